//! The number of cyclotomic cosets modulo an odd `u`, which is that of the irreducible factors of
//! x^u + 1: the `c(u)` of `docs/methods.md`, "Counting".
//!
//! Each divisor `e` of `u` adds `totient(e) / order(e)` cosets. A set of primes is a bit mask over
//! their indices.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_integer::arithmetic::{divide_out, gcd};
use revca_integer::prime_power::PrimePower;

/// For each set of the primes, the number of cosets modulo the `u` that has the full power of those
/// in the set, and one factor less of each other. `None` if the last and largest is past `limit`,
/// which is not 0.
pub(super) fn count_cosets(
    powers: &[PrimePower],
    limit: u32,
    monitor: &mut Monitor,
) -> Result<Option<Vec<u32>>> {
    debug_assert!(limit > 0);
    // Each prime at least doubles the number of divisors.
    if powers.len() > limit.ilog2() as usize {
        return Ok(None);
    }
    let classes = (0..powers.len()).map(|index| classes_of_powers(powers, index, monitor));
    let classes = classes.collect::<Result<Vec<_>>>()?;
    let mut tally = Tally {
        cosets: vec![0; 1 << powers.len()],
        left: limit,
    };
    if !tally.add_multiples(&DivisorClass::ONE, &classes, monitor)? {
        return Ok(None);
    }
    // A divisor divides the `u` of a set exactly when its own full powers are among that set.
    let mut cosets = tally.cosets;
    for prime in (0..powers.len()).map(|index| 1 << index) {
        for set in (0..cosets.len()).filter(|set| set & prime != 0) {
            cosets[set] += cosets[set ^ prime];
        }
    }
    Ok(Some(cosets))
}

/// Divisors that add as many cosets as one another, and go on doing so when multiplied by powers of
/// the other primes. Only the ratio of `totient` to `order` need be that of each.
struct DivisorClass {
    totient: BigUint,
    order: BigUint,
    /// How many divisors there are, capped at `u64::MAX`.
    size: u64,
    /// The set of primes whose full power they have.
    full_powers: usize,
}

impl DivisorClass {
    const ONE: Self = Self {
        totient: BigUint::ONE,
        order: BigUint::ONE,
        size: 1,
        full_powers: 0,
    };

    /// The products with the divisors of a class that has no prime in common with this one.
    fn times(&self, other: &Self, monitor: &mut Monitor) -> Result<Self> {
        debug_assert_eq!(self.full_powers & other.full_powers, 0);
        Ok(Self {
            totient: &self.totient * &other.totient,
            order: &other.order / gcd(&self.order, &other.order, monitor)? * &self.order,
            size: self.size.saturating_mul(other.size),
            full_powers: self.full_powers | other.full_powers,
        })
    }
}

/// The powers of the prime at `index`, in classes. The highest come first, so that a count past the
/// limit shows at once.
fn classes_of_powers(
    powers: &[PrimePower],
    index: usize,
    monitor: &mut Monitor,
) -> Result<Vec<DivisorClass>> {
    let power = &powers[index];
    // How often the prime can divide the order modulo a product of the other primes' powers.
    let mut in_other_orders = 0;
    for other in powers {
        let exponent = divide_out(&mut other.order(1), &power.prime, monitor)?;
        in_other_orders = in_other_orders.max(exponent);
    }
    // Past this exponent, one more factor multiplies both the totient and the order of any divisor
    // by the prime. So even 3^100000 has only three classes.
    let stable = power.exponent.min(power.valuation + in_other_orders);
    let class = |exponent, size, full_powers| DivisorClass {
        totient: power.totient(exponent),
        order: power.order(exponent),
        size,
        full_powers,
    };
    let mut classes = vec![class(stable, 1, 1 << index)];
    if stable < power.exponent {
        classes.push(class(stable, (power.exponent - stable).into(), 0));
    }
    classes.extend((0..stable).map(|exponent| class(exponent, 1, 0)));
    Ok(classes)
}

struct Tally {
    /// For each set, the cosets added by the divisors that have the full power of just those primes.
    cosets: Vec<u32>,
    /// How many more the limit allows.
    left: u32,
}

impl Tally {
    /// Adds the cosets of each product of `divisors` and one class from each list of `later_primes`.
    /// Says whether the total is still within the limit, and stops as soon as it is not.
    fn add_multiples(
        &mut self,
        divisors: &DivisorClass,
        later_primes: &[Vec<DivisorClass>],
        monitor: &mut Monitor,
    ) -> Result<bool> {
        let Some((classes, later_primes)) = later_primes.split_first() else {
            let added = (&divisors.totient / &divisors.order * divisors.size).to_u32();
            let Some(added) = added.filter(|&added| added <= self.left) else {
                return Ok(false);
            };
            self.left -= added;
            self.cosets[divisors.full_powers] += added;
            return Ok(true);
        };
        for class in classes {
            if !self.add_multiples(&divisors.times(class, monitor)?, later_primes, monitor)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
