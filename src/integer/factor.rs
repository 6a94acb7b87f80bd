//! Factors any number, as far as a bounded effort goes.

use num_bigint::BigUint;
use num_traits::One;

use super::arithmetic::division_work;
use super::mersenne::{Effort, Factors, known_factors, list_piece, search_factors};
use super::order::small_order;
use super::search::{Part, find_primes};
use super::small;
use super::table::{self, Rest};
use crate::error::Result;
use crate::monitor::Monitor;

/// Factors `n`, which is not 0, with the help of the caller's primes and the table.
pub(crate) fn factor(
    n: BigUint,
    extra: &[BigUint],
    effort: &mut Effort,
    monitor: &mut Monitor,
) -> Result<Factors> {
    let twos = n.trailing_zeros().unwrap_or(0) as u32;
    let mut factors = Factors {
        primes: Vec::from_iter((twos > 0).then(|| (2u32.into(), twos))),
        cofactor: n >> twos,
    };
    factors.take(extra, monitor)?;
    let trial_bound = (16 * factors.cofactor.bits()).min(1 << 17) as u32;
    let small_primes = (3..trial_bound).filter(|&n| small::is_prime(n));
    take_within(&mut factors, small_primes.map(Into::into), effort, monitor)?;

    // Up to one word, the search alone is quicker than the table.
    let is_long = |factors: &Factors| factors.cofactor.bits() > 64;
    if is_long(&factors) && !take_by_order(&mut factors, extra, effort, monitor)? {
        for order in table::orders() {
            if !is_long(&factors) {
                break;
            }
            let mut primes = Vec::new();
            match table::row(order) {
                (_, Rest::Prime) => drop(list_piece(order, &mut primes, monitor)?),
                (listed, _) => primes.extend(listed.map(|prime| (prime, 1))),
            }
            let primes = primes.into_iter().map(|pair| pair.0);
            take_within(&mut factors, primes, effort, monitor)?;
        }
        if is_long(&factors) {
            take_by_order(&mut factors, extra, effort, monitor)?;
        }
    }
    if !factors.cofactor.is_one() {
        let parts = vec![Part::new(factors.cofactor.clone(), None)];
        factors.take(&find_primes(parts, effort, monitor)?, monitor)?;
    }
    Ok(factors)
}

/// Tries each prime that the effort can pay for.
fn take_within(
    factors: &mut Factors,
    primes: impl Iterator<Item = BigUint>,
    effort: &mut Effort,
    monitor: &mut Monitor,
) -> Result<()> {
    for prime in primes {
        if prime <= factors.cofactor && effort.spend(division_work(&factors.cofactor, &prime)) {
            factors.take(&[prime], monitor)?;
        }
    }
    Ok(())
}

/// If the cofactor divides 2^d - 1 for a small d, takes the primes of that, and says so.
fn take_by_order(
    factors: &mut Factors,
    extra: &[BigUint],
    effort: &mut Effort,
    monitor: &mut Monitor,
) -> Result<bool> {
    let Some(d) = small_order(&factors.cofactor, monitor)? else {
        return Ok(false);
    };
    let mut whole = known_factors(d, extra, monitor)?;
    factors.take(whole.primes.iter().map(|pair| &pair.0), monitor)?;
    // The cofactor is a small share of a long 2^d - 1 more often than not, and then cheaper to
    // search by itself.
    if 2 * factors.cofactor.bits() > whole.cofactor.bits() {
        search_factors(d, &mut whole, effort, monitor)?;
        factors.take(whole.primes.iter().map(|pair| &pair.0), monitor)?;
    }
    Ok(true)
}
