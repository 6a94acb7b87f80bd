//! A search for prime factors that stops after a fixed amount of work.

use alloc::vec::Vec;

use num_bigint::BigUint;
use revca_base::error::Result;
use revca_base::monitor::Monitor;

use crate::pollard::{PMinusOne, Rho, Walk};
use crate::primality::is_prime;
use crate::trial::{CANDIDATE_WORK, TrialDivisors};
use crate::work::{Effort, product_work};

/// The work of a method's turn on one number, which doubles from each round to the next.
const FIRST_TURN: u64 = 1 << 14;
const LONGEST_TURN: u64 = 1 << 23;

/// An odd number above 1 that awaits factoring, and how far each method has come.
#[derive(Clone)]
pub(super) struct Pending {
    value: BigUint,
    known_composite: bool,
    /// Where the order is known, trial division outruns rho for as far as the effort reaches.
    trial: Option<TrialDivisors>,
    rho: Rho,
    p_minus_one: PMinusOne,
}

impl Pending {
    /// `order` is that of 2 modulo each prime of `value`, if they are known to share one.
    pub(super) fn new(value: BigUint, order: Option<u32>) -> Self {
        debug_assert!(value.bit(0) && value.bits() > 1);
        Self {
            value,
            known_composite: false,
            trial: order.map(TrialDivisors::new),
            rho: Rho::new(),
            p_minus_one: PMinusOne::new(),
        }
    }

    /// Gives each of two methods this much work.
    fn find_divisor(&mut self, work: u64, monitor: &mut Monitor) -> Result<Option<BigUint>> {
        let n = &self.value;
        let found = match &mut self.trial {
            Some(trial) => trial.find(n, &mut (work / CANDIDATE_WORK), monitor)?,
            None => self.rho.find(n, work, monitor)?,
        };
        // A few steps of p - 1 would not pay for their gcd.
        if found.is_some() || work < 256 * product_work(n) {
            return Ok(found);
        }
        if let Some(trial) = &self.trial {
            self.p_minus_one.start_from(trial.order, n, monitor)?;
        }
        self.p_minus_one.find(n, work, monitor)
    }

    /// A divisor of the value, for which the methods go on from where they are.
    fn with_value(&self, value: BigUint) -> Self {
        Self {
            value,
            known_composite: false,
            ..self.clone()
        }
    }
}

/// The primes of the numbers that the effort reveals; one may come twice. The numbers take turns of
/// growing length, the smallest first, so a hard one does not starve the others.
pub(super) fn find_primes(
    mut pending: Vec<Pending>,
    effort: &mut Effort,
    monitor: &mut Monitor,
) -> Result<Vec<BigUint>> {
    let mut primes = Vec::new();
    let mut turn = FIRST_TURN;
    while !pending.is_empty() {
        let mut round = core::mem::take(&mut pending);
        round.sort_by(|a, b| b.value.cmp(&a.value));
        while let Some(mut number) = round.pop() {
            // What it costs to show that a number is composite. A long one waits for longer turns.
            let test_work = product_work(&number.value) * number.value.bits();
            if !number.known_composite && test_work / 64 <= turn && effort.try_spend(test_work) {
                if is_prime(&number.value, monitor)? {
                    // A prime went through the rest of the test too.
                    effort.charge(3 * test_work);
                    primes.push(number.value);
                    continue;
                }
                number.known_composite = true;
            }
            if !effort.try_spend(2 * turn) {
                continue;
            }
            match number.find_divisor(turn, monitor)? {
                Some(divisor) if divisor != number.value => {
                    round.push(number.with_value(&number.value / &divisor));
                    round.push(number.with_value(divisor));
                }
                _ => pending.push(number),
            }
        }
        turn = (2 * turn).min(LONGEST_TURN);
    }
    Ok(primes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::small;

    fn primes_of(n: u128) -> Vec<BigUint> {
        let pending = vec![Pending::new(n.into(), None)];
        let mut primes = find_primes(pending, &mut Effort::new(), &mut Monitor::idle()).unwrap();
        primes.sort();
        primes
    }

    #[test]
    fn every_small_odd_number_is_factored() {
        for n in (3..4000u32).step_by(2) {
            let expected: Vec<BigUint> = small::prime_powers(n)
                .flat_map(|(prime, exponent)| vec![prime.into(); exponent as usize])
                .collect();
            assert_eq!(primes_of(n.into()), expected);
        }
    }

    #[test]
    fn rho_and_p_minus_1_each_find_what_the_other_cannot() {
        // Two safe primes; then 2^61 - 1, whose p - 1 has no prime above 1321, and 2^64 - 59.
        for [p, q] in [
            [2147483579, 4294967087],
            [(1 << 61) - 1, (1u128 << 64) - 59],
        ] {
            assert_eq!(primes_of(p * q), [p.into(), q.into()]);
        }
    }

    #[test]
    fn p_minus_1_starts_from_a_known_order() {
        // Both divide 2^9377 - 1, and p - 1 is 2^3 * 113 * 181 * 197 * 337 * 9377.
        let (p, q) = (101860791942473u128, 445614242726959);
        let mut number = Pending::new((p * q).into(), Some(9377));
        let work = 1024 * PMinusOne::PRODUCTS * product_work(&number.value);
        let divisor = number.find_divisor(work, &mut Monitor::idle());
        assert_eq!(divisor, Ok(Some(p.into())));
    }
}
