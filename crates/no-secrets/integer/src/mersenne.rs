//! The primes of 2^d - 1.
//!
//! The *primitive part* of 2^k - 1 is made of the primes modulo which 2 has order k. It is the k-th
//! cyclotomic polynomial at 2, less any prime that divides k. Each prime of 2^d - 1 is in the
//! primitive part for exactly one k, and that k divides d.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};
use revca_base::error::Result;
use revca_base::limits::MAX_PRIME_BITS;
use revca_base::monitor::Monitor;

use crate::arithmetic::{all_ones, divide_out, gcd};
use crate::factors::Factors;
use crate::primality::is_prime;
use crate::search::{Pending, find_primes};
use crate::small;
use crate::table::{self, Entry, Rest};
use crate::trial::TrialDivisors;
use crate::work::{Effort, product_work, tick};

pub use super::table::word_factors;

/// Trial division finds every prime below this, so the table's incomplete entries omit them.
const QUICK_BOUND: u32 = 1 << 20;

/// What the table, the caller's primes and a quick trial division say of 2^d - 1, for d >= 1.
pub fn known_factors(d: u32, extra: &[BigUint], monitor: &mut Monitor) -> Result<Factors> {
    let (mut primes, mut cofactor) = (Vec::with_capacity(32), BigUint::ONE);
    for order in small::divisors(d) {
        let mut rest = list_primitive_part(order, &mut primes, monitor)?;
        if !rest.is_one() {
            let helped = list_dividing(order, &mut rest, extra, &mut primes, monitor)?;
            if helped && rest.bits() <= MAX_PRIME_BITS.into() && is_prime(&rest, monitor)? {
                primes.push((rest, 1));
            } else {
                tick(monitor, product_work(&rest))?;
                cofactor *= rest;
            }
        }
    }
    primes.sort();
    // The exponent of p in 2^d - 1 is that in its primitive part, plus that in d.
    for (prime, exponent) in &mut primes {
        *exponent += prime.to_u32().map_or(0, |p| small::valuation(d, p));
    }
    Ok(Factors { primes, cofactor })
}

/// Looks harder for primes in the cofactor that [`known_factors`] left of 2^d - 1, for as long as
/// the effort lasts.
pub fn search_factors(
    d: u32,
    factors: &mut Factors,
    effort: &mut Effort,
    monitor: &mut Monitor,
) -> Result<()> {
    if factors.cofactor.is_one() || !effort.try_spend(4 * product_work(&factors.cofactor)) {
        return Ok(());
    }
    debug_assert!((all_ones(d) % &factors.cofactor).is_zero());
    let known: Vec<BigUint> = factors.distinct_primes().cloned().collect();
    let mut pending = Vec::new();
    for order in small::divisors(d) {
        let mut rest = list_primitive_part(order, &mut Vec::new(), monitor)?;
        list_dividing(order, &mut rest, &known, &mut Vec::new(), monitor)?;
        // Aurifeuille: 2^(4h - 2) + 1 = (2^(2h - 1) + 2^h + 1)(2^(2h - 1) - 2^h + 1).
        let half = if order % 8 == 4 {
            let factor = (BigUint::ONE << (order / 4)) + (BigUint::ONE << (order / 8 + 1)) + 1u32;
            gcd(&rest, &factor, monitor)?
        } else {
            BigUint::ONE
        };
        let halves = [rest / &half, half].into_iter().filter(|n| !n.is_one());
        pending.extend(halves.map(|half| Pending::new(half, Some(order))));
    }
    factors.take(&find_primes(pending, effort, monitor)?, monitor)
}

/// Appends the primes of order `order` that the table and a quick trial division give, with their
/// exponents in the primitive part. Returns what is left of that part.
pub(super) fn list_primitive_part(
    order: u32,
    primes: &mut Vec<(BigUint, u32)>,
    monitor: &mut Monitor,
) -> Result<BigUint> {
    let entry = table::entry(order);
    let kind = entry.as_ref().map_or(Rest::Unfactored, |entry| entry.rest);
    let start = primes.len();
    for prime in entry.iter().flat_map(Entry::primes) {
        match primes.last_mut() {
            Some((last, exponent)) if *last == prime => *exponent += 1,
            _ => primes.push((prime, 1)),
        }
    }
    if kind == Rest::One {
        return Ok(BigUint::ONE);
    }
    let powers = primes[start..].iter().map(|(prime, e)| prime.pow(*e));
    let mut rest = primitive_part(order, monitor)? / powers.product::<BigUint>();
    if kind == Rest::Prime {
        primes.push((rest, 1));
        return Ok(BigUint::ONE);
    }
    let mut trial = TrialDivisors::new(order);
    let mut tries = u64::from(QUICK_BOUND / order);
    // The candidates ascend, so one that still divides is a prime.
    while let Some(prime) = trial.find(&rest, &mut tries, monitor)? {
        let exponent = divide_out(&mut rest, &prime, monitor)?;
        primes.push((prime, exponent));
    }
    Ok(rest)
}

/// Moves those of `given` that divide `rest`, a divisor of the primitive part of 2^order - 1, from it
/// to `primes`. Says whether there were any.
fn list_dividing(
    order: u32,
    rest: &mut BigUint,
    given: &[BigUint],
    primes: &mut Vec<(BigUint, u32)>,
    monitor: &mut Monitor,
) -> Result<bool> {
    let before = primes.len();
    for prime in given {
        tick(monitor, prime.bits() / 8)?;
        if (prime % order).is_one() {
            let exponent = divide_out(rest, prime, monitor)?;
            primes.extend((exponent > 0).then(|| (prime.clone(), exponent)));
        }
    }
    Ok(primes.len() > before)
}

/// The primitive part of 2^order - 1, for an order above 6.
fn primitive_part(order: u32, monitor: &mut Monitor) -> Result<BigUint> {
    debug_assert!(order > 6);
    // The cyclotomic value is less than 2^bits, so it is found modulo that.
    let bits = small::totient(order) + 2;
    let mask = all_ones(bits);
    let mut value = BigUint::ONE;
    for binomial in small::cyclotomic_binomials(order, bits) {
        monitor.tick(bits as usize / 8)?;
        let shifted = &value << binomial.degree & &mask;
        value = match binomial.is_difference {
            true => value + &mask + 1u32 - shifted,
            false => value + shifted,
        } & &mask;
    }
    // Only the largest prime of the order can divide the value, and only once.
    match small::prime_powers(order).last() {
        Some((largest, _)) if (&value % largest).is_zero() => Ok(value / largest),
        _ => Ok(value),
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;

    fn known(d: u32, extra: &[BigUint]) -> Factors {
        let factors = known_factors(d, extra, &mut Monitor::idle()).unwrap();
        assert_well_formed(d, &factors);
        factors
    }

    fn assert_well_formed(d: u32, factors: &Factors) {
        let product: BigUint = factors.primes.iter().map(|(p, e)| p.pow(*e)).product();
        assert!(product * &factors.cofactor == all_ones(d), "{d}");
        assert!(factors.distinct_primes().is_sorted_by(|a, b| a < b), "{d}");
        for prime in factors.distinct_primes() {
            assert!(!factors.cofactor.is_multiple_of(prime), "{d}");
        }
    }

    fn searched(d: u32) -> Factors {
        let mut factors = known(d, &[]);
        search_factors(d, &mut factors, &mut Effort::new(), &mut Monitor::idle()).unwrap();
        assert_well_formed(d, &factors);
        factors
    }

    fn has(factors: &Factors, prime: u64) -> bool {
        factors
            .distinct_primes()
            .any(|found| *found == prime.into())
    }

    #[test]
    fn the_table_is_complete_up_to_928_and_for_most_up_to_2400() {
        let complete: Vec<u32> = (1..=2400)
            .filter(|&d| known(d, &[]).cofactor.is_one())
            .collect();
        assert_eq!(complete[927], 928);
        assert!(complete.len() >= 1813, "{}", complete.len());
    }

    #[test]
    fn large_exponents_multiply_out() {
        // 1093 and 3511 divide their primitive parts twice, and here they divide d too.
        for d in [1093 * 364, 3510, 19999, 110503, 120120, 131071, 131072] {
            assert_eq!(known(d, &[]).cofactor.is_one() && d > 3510, d == 110503);
        }
    }

    #[test]
    fn word_factors_are_the_known_factors() {
        for d in 1..=64 {
            let words = word_factors(d).iter().map(|&(p, e)| (p.into(), e));
            assert_eq!(words.collect::<Vec<_>>(), known(d, &[]).primes);
        }
    }

    #[test]
    fn every_small_prime_is_found() {
        for (d, prime) in [
            (4002, 4003),
            (131058, 131059),
            (131070, 131071),
            (65536, 65537),
        ] {
            assert!(has(&known(d, &[]), prime), "{d}");
        }
    }

    #[test]
    fn the_search_finds_primes_past_the_quick_bound() {
        // Found with PARI/GP.
        assert!(!has(&known(20129, &[]), 105959057));
        assert!(has(&searched(20129), 105959057));
    }

    #[test]
    fn the_search_splits_a_primitive_part_by_aurifeuilles_identity() {
        // By PARI/GP, this factor of 2^5206 + 1 has a prime of 2435 bits.
        let half = (BigUint::ONE << 2603u32) - (BigUint::ONE << 1302u32) + 1u32;
        let is_found = |factors: Factors| {
            let mut primes = factors.distinct_primes();
            primes.any(|prime| prime.bits() == 2435 && half.is_multiple_of(prime))
        };
        assert!(!is_found(known(10412, &[])));
        assert!(is_found(searched(10412)));
    }

    #[test]
    fn the_search_gives_up() {
        assert!(searched(1277).cofactor == all_ones(1277));
    }
}
