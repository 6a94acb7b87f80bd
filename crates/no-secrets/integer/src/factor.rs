//! Factors any number, as far as a bounded effort goes.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::{One, Zero};
use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;

use crate::arithmetic::split_twos;
use crate::factors::Factors;
use crate::mersenne::{known_factors, list_primitive_part, search_factors};
use crate::search::{Pending, find_primes};
use crate::small;
use crate::small_order::small_order;
use crate::table::{self, Rest};
use crate::work::{Effort, division_work};

/// Factors `n`, which is not 0, with the help of the caller's primes and the table.
pub fn factor(
    n: BigUint,
    extra: &[BigUint],
    effort: &mut Effort,
    monitor: &mut Monitor,
) -> Result<Factors> {
    debug_assert!(!n.is_zero());
    let (odd, twos) = split_twos(&n);
    let mut factors = Factors {
        primes: Vec::from_iter((twos > 0).then(|| (2u32.into(), exact(twos)))),
        cofactor: odd,
    };
    factors.take(extra, monitor)?;
    let trial_bound: u32 = exact((16 * factors.cofactor.bits()).min(1 << 17));
    let small_primes = (3..trial_bound).filter(|&n| small::is_prime(n));
    take_within(&mut factors, small_primes.map(Into::into), effort, monitor)?;

    if is_long(&factors) && !take_by_order(&mut factors, extra, effort, monitor)? {
        take_from_table(&mut factors, effort, monitor)?;
        if is_long(&factors) {
            take_by_order(&mut factors, extra, effort, monitor)?;
        }
    }
    if !factors.cofactor.is_one() {
        let pending = vec![Pending::new(factors.cofactor.clone(), None)];
        factors.take(&find_primes(pending, effort, monitor)?, monitor)?;
    }
    Ok(factors)
}

/// Whether the cofactor is worth a look at the table. Up to one word, the search alone is quicker.
fn is_long(factors: &Factors) -> bool {
    factors.cofactor.bits() > 64
}

/// Tries each prime that the effort can pay for.
fn take_within(
    factors: &mut Factors,
    primes: impl Iterator<Item = BigUint>,
    effort: &mut Effort,
    monitor: &mut Monitor,
) -> Result<()> {
    for prime in primes {
        if prime <= factors.cofactor && effort.try_spend(division_work(&factors.cofactor, &prime)) {
            factors.take(&[prime], monitor)?;
        }
    }
    Ok(())
}

/// Tries the table's primes, of every order, while the cofactor is long.
fn take_from_table(
    factors: &mut Factors,
    effort: &mut Effort,
    monitor: &mut Monitor,
) -> Result<()> {
    for entry in table::entries() {
        if !is_long(factors) {
            break;
        }
        match entry.rest {
            Rest::One | Rest::Unfactored => take_within(factors, entry.primes(), effort, monitor)?,
            Rest::Prime => {
                let mut powers = Vec::new();
                list_primitive_part(entry.order, &mut powers, monitor)?;
                let primes = powers.into_iter().map(|(prime, _)| prime);
                take_within(factors, primes, effort, monitor)?;
            }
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
    let mut mersenne = known_factors(d, extra, monitor)?;
    factors.take(mersenne.distinct_primes(), monitor)?;
    // The cofactor is a small share of a long 2^d - 1 more often than not, and then cheaper to
    // search by itself.
    if 2 * factors.cofactor.bits() > mersenne.cofactor.bits() {
        search_factors(d, &mut mersenne, effort, monitor)?;
        factors.take(mersenne.distinct_primes(), monitor)?;
    }
    Ok(true)
}
