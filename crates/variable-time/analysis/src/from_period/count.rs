//! How many polynomials have a given period: `docs/methods.md`, "Counting".
//!
//! In that example, the paper's bound counts only a power of `A` times a power of one polynomial for
//! each odd prime: `A^i B^j C^k` or `A^i B^j D^k`, with `j` and `k` from 1 to 4. There are 2 * 4^2 = 32
//! choices apart from `i`, and all count with `i = 4`. With `i` from 0 to 3, it leaves out the 2 * 2^2
//! = 8 whose `j` and `k` are both at most 2. So the bound is 32 + 4 * 24 = 128.

use alloc::format;
use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint};
use revca_base::error::{Error, ErrorKind, Result, check_nat_bits, error_of, refuse};
use revca_base::limits::MAX_NAT_BITS;
use revca_base::monitor::Monitor;
use revca_integer::Options;
use revca_integer::order::order_modulo_prime;
use revca_integer::prime_power::PrimePower;
use revca_integer::work::{Effort, tick};

use super::cosets::count_cosets;
use super::factored::{FactoredPeriod, check_factored};

pub fn count_rules(period: &BigUint, options: &Options) -> Result<BigUint> {
    let monitor = &mut options.monitor();
    let PrimePowers { twos, odd } = PrimePowers::of(period, options, monitor)?;
    // Each coset at least doubles the number of divisors of x^T + 1.
    let cosets = count_cosets(&odd, MAX_NAT_BITS + 1, monitor)?.ok_or_else(count_past_limit)?;
    // With c cosets x^T + 1 has (2^t + 1)^c divisors, and more than an eighth of them have the
    // period T. Each coset adds at least t + 2^-t bits.
    let all_primes = cosets.len() - 1;
    let all_cosets = u64::from(cosets[all_primes]);
    let fewest_bits = all_cosets * u64::from(twos) + all_cosets.unbounded_shr(twos);
    if fewest_bits > u64::from(MAX_NAT_BITS + 4) {
        return Err(count_past_limit());
    }
    // Moebius inversion: a term for each T / s, where s is a product of distinct primes of T.
    let mut count = BigInt::ZERO;
    for twos_in_s in 0..=twos.min(1) {
        let multiplicities = (BigInt::ONE << (twos - twos_in_s)) + 1u32;
        for (full_powers, &irreducibles) in cosets.iter().enumerate() {
            tick(monitor, u64::from(irreducibles) * u64::from(twos + 1))?;
            let divisors = multiplicities.pow(irreducibles);
            let primes_in_s = twos_in_s + (all_primes ^ full_powers).count_ones();
            match primes_in_s.is_multiple_of(2) {
                true => count += divisors,
                false => count -= divisors,
            }
        }
    }
    let count = BigUint::try_from(count).expect("a count is not negative");
    within_limit(count)
}

pub fn count_rules_at_least(period: &BigUint, options: &Options) -> Result<BigUint> {
    let monitor = &mut options.monitor();
    let PrimePowers { twos, odd } = PrimePowers::of(period, options, monitor)?;
    let (t, r) = (u64::from(twos), odd.len() as u64);
    if t * r > u64::from(MAX_NAT_BITS) {
        return Err(count_past_limit());
    }
    // The ways to choose one irreducible polynomial for each prime.
    let mut choices = BigUint::ONE;
    for power in &odd {
        tick(monitor, choices.bits())?;
        choices *= power.totient(1) / power.order(1);
    }
    // Each takes a multiplicity from 1 to 2^t. Those with one above 2^(t - 1) have the period
    // whatever the multiplicity of x + 1, and all have it when that is 2^t.
    let products = &choices << (t * r);
    let with_low_multiplicities = match t {
        0 => BigUint::ZERO,
        _ => choices << ((t - 1) * r),
    };
    let bound = ((&products - with_low_multiplicities) << t) + products;
    within_limit(bound)
}

fn within_limit(count: BigUint) -> Result<BigUint> {
    check_nat_bits(count.bits()).map_err(|_| count_past_limit())?;
    Ok(count)
}

fn count_past_limit() -> Error {
    let message = format!(
        "the count is past the limit of {MAX_NAT_BITS} bits; list rules up to a degree instead"
    );
    error_of(ErrorKind::Limit, message)
}

/// A period's prime powers with their orders. Unlike those of a `Target`, they may be of any size.
struct PrimePowers {
    /// The exponent of 2.
    twos: u32,
    odd: Vec<PrimePower>,
}

impl PrimePowers {
    fn of(period: &BigUint, options: &Options, monitor: &mut Monitor) -> Result<Self> {
        let (extra, effort) = (options.primes(), &mut Effort::new());
        let factored = FactoredPeriod::new(period, extra, effort, monitor)?;
        check_factored(&factored.odd.cofactor)?;
        let (twos, mut odd) = (factored.twos, Vec::new());
        for (prime, exponent) in factored.odd.primes {
            let Some(order) = order_modulo_prime(&prime, extra, effort, monitor)? else {
                refuse!(
                    Unfactored,
                    "the period has a prime p of {} bits, and the library could not find the \
                     primes of p - 1; add them to the options",
                    prime.bits()
                );
            };
            odd.push(PrimePower::new(prime, exponent, order, monitor)?);
        }
        Ok(Self { twos, odd })
    }
}
