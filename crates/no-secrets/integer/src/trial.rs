//! Trial division of a number whose primes share a known order.

use num_bigint::BigUint;
use num_traits::Zero;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::halves;

use crate::work::tick;

/// The work of trying one candidate.
pub(super) const CANDIDATE_WORK: u64 = 40;

/// The odd numbers that are 1 modulo `order`, as every prime is modulo which 2 has that order.
#[derive(Clone)]
pub(super) struct TrialDivisors {
    pub(super) order: u32,
    last_tried: u64,
}

impl TrialDivisors {
    /// For an order above 4, so that 3 and 5 are not among the primes sought.
    pub(super) fn new(order: u32) -> Self {
        debug_assert!(order > 4);
        Self {
            order,
            last_tried: 1,
        }
    }

    /// The next candidate that divides `n`, a divisor of 2^order - 1. Each candidate takes one of
    /// `tries`, and the search stops when none is left.
    pub(super) fn find(
        &mut self,
        n: &BigUint,
        tries: &mut u64,
        monitor: &mut Monitor,
    ) -> Result<Option<BigUint>> {
        let step = u64::from(self.order) << (self.order % 2);
        while *tries > 0 {
            *tries -= 1;
            self.last_tried += step;
            let candidate = self.last_tried;
            tick(monitor, CANDIDATE_WORK)?;
            if !(candidate.is_multiple_of(3) || candidate.is_multiple_of(5))
                && divides_all_ones(candidate, self.order)
                && (n % candidate).is_zero()
            {
                return Ok(Some(candidate.into()));
            }
        }
        Ok(None)
    }
}

/// Whether the odd `n`, between 1 and 2^62, divides 2^d - 1, for d >= 1.
fn divides_all_ones(n: u64, d: u32) -> bool {
    debug_assert!(n % 2 == 1 && (3..1 << 62).contains(&n) && d > 0);
    // 1 / n modulo 2^64, by Newton's method.
    let inverse = (0..5).fold(n, |x, _| {
        x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x)))
    });
    // Montgomery's form: a residue r is held as r * 2^64.
    let one = n.wrapping_neg() % n;
    let mut power = one;
    for bit in (0..=d.ilog2()).rev() {
        let [low, high] = halves(u128::from(power) * u128::from(power << (d >> bit & 1)));
        let [_, cancelled] = halves(u128::from(low.wrapping_mul(inverse)) * u128::from(n));
        let (difference, borrow) = high.overflowing_sub(cancelled);
        power = difference.wrapping_add(if borrow { n } else { 0 });
    }
    power == one
}

#[cfg(test)]
mod tests {
    use num_traits::One;

    use super::*;

    /// Only a candidate past 2^32 takes both ways through Montgomery's reduction.
    #[test]
    fn long_trial_divisors_agree_with_num_bigint() {
        for (prime, order) in [(7910022330311, 6217), (2941232948099472833, 6217u32)] {
            for (n, d) in [
                (prime, order),
                (prime, 3 * order),
                (prime, order + 1),
                (prime + 2, order),
            ] {
                let power = BigUint::from(2u32).modpow(&d.into(), &n.into());
                assert_eq!(divides_all_ones(n, d), power.is_one(), "{n} {d}");
            }
            assert!(divides_all_ones(prime, order));
        }
    }
}
