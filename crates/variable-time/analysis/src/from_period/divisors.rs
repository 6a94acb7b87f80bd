//! The periods that a product's next factor may have: the pruning of the search in `tree.rs`.
//!
//! They are odd divisors of the target, written as exponents and compared lexicographically.

use alloc::vec::Vec;

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_integer::small::saturating_lcm;

use super::cover::{self, Search};
use super::target::Target;

/// What a product lacks to have the target period, and the degree that it may spend on that.
#[derive(Clone)]
pub(super) struct Shortfall {
    /// The primes whose full power divides no factor's period, as ascending indices.
    pub(super) primes: Vec<usize>,
    /// The multiplicity that some factor has yet to reach, or 0.
    pub(super) multiplicity: u32,
    pub(super) degree_left: u32,
}

impl Shortfall {
    /// The multiplicity that is yet to be reached after a factor with this one, or 0.
    pub(super) fn multiplicity_after(&self, multiplicity: u32) -> u32 {
        match multiplicity < self.multiplicity {
            true => self.multiplicity,
            false => 0,
        }
    }
}

/// A period for the next factor, with which the product can still reach the target.
#[derive(Clone)]
pub(super) struct Divisor {
    pub(super) exponents: Vec<u32>,
    /// The least degree of the factors that must follow, to supply the primes that it lacks.
    pub(super) degree_to_follow: u32,
}

/// The least such divisor above `after` and not above `ceiling`. `None` for either is no bound.
///
/// It counts through the exponents like an odometer, and skips each prefix that cannot be completed.
pub(super) fn next_divisor(
    target: &Target,
    shortfall: &Shortfall,
    after: Option<Vec<u32>>,
    ceiling: Option<&[u32]>,
    monitor: &mut Monitor,
) -> Result<Option<Divisor>> {
    let prime_count = target.primes().len();
    debug_assert!(
        after
            .as_ref()
            .is_none_or(|after| after.len() == prime_count)
    );
    debug_assert!(ceiling.is_none_or(|ceiling| ceiling.len() == prime_count));
    let mut next = match after {
        Some(exponents) => next_prefix(target, exponents),
        None => Some(Vec::new()),
    };
    while let Some(mut prefix) = next
        && ceiling.is_none_or(|ceiling| prefix.as_slice() <= ceiling)
    {
        next = match degree_to_follow(target, shortfall, &prefix, monitor)? {
            None => next_prefix(target, prefix),
            Some(_) if prefix.len() < prime_count => {
                prefix.push(0);
                Some(prefix)
            }
            Some(degree_to_follow) => {
                return Ok(Some(Divisor {
                    exponents: prefix,
                    degree_to_follow,
                }));
            }
        };
    }
    Ok(None)
}

/// The least prefix above all the divisors that start with this one.
fn next_prefix(target: &Target, mut prefix: Vec<u32>) -> Option<Vec<u32>> {
    loop {
        let last = prefix.len().checked_sub(1)?;
        if !target.has_full_power(&prefix, last) {
            prefix[last] += 1;
            return Some(prefix);
        }
        prefix.pop();
    }
}

/// The least degree that must follow a factor whose exponents start with `prefix`, to supply the
/// missing primes; or `None` if the product could not then be completed. It is exact for a whole
/// divisor, and else a lower bound.
fn degree_to_follow(
    target: &Target,
    shortfall: &Shortfall,
    prefix: &[u32],
    monitor: &mut Monitor,
) -> Result<Option<u32>> {
    debug_assert!(shortfall.primes.is_sorted());
    monitor.tick(target.primes().len().saturating_mul(40))?;
    // No later factor has a higher divisor, so none could supply the first missing prime either.
    if let Some(&first) = shortfall.primes.first()
        && first < prefix.len()
        && !target.has_full_power(prefix, first)
        && prefix[..first].iter().all(|&exponent| exponent == 0)
    {
        return Ok(None);
    }
    // The missing multiplicity is cheapest from x + 1, which may be this very factor.
    let degree = target.order(prefix);
    let with_multiplicity = match degree {
        1 => shortfall.multiplicity.max(1),
        _ => shortfall.multiplicity.saturating_add(degree),
    };
    let Some(spare) = shortfall.degree_left.checked_sub(with_multiplicity) else {
        return Ok(None);
    };
    let full_order = |index: usize| target.primes()[index].full_order();
    // A prime past the prefix must be left to later factors if this one could not afford it.
    let must_follow = |&index: &usize| match index < prefix.len() {
        true => !target.has_full_power(prefix, index),
        false => saturating_lcm(degree, full_order(index)) > degree + spare,
    };
    let later_primes = shortfall.primes.iter().copied().filter(must_follow);
    let cover = cover::cheapest(later_primes.map(full_order), spare, Search::Exact, monitor)?;
    Ok(cover.map(|degrees| degrees.iter().sum()))
}
