//! A search for prime factors that stops after a fixed amount of work.

use std::iter::StepBy;
use std::ops::RangeFrom;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::arithmetic::{gcd, multiply_mod, power_mod, product_work};
use super::primality::is_prime;
use super::small;
use crate::error::Result;
use crate::monitor::Monitor;

/// The work of one candidate in [`TrialDivisors`].
const CANDIDATE_WORK: usize = 40;

/// What one call may spend on factoring: about half a second. It is counted in work, not in time,
/// so that an input gets the same answer on every machine.
pub(crate) struct Effort {
    left: usize,
}

impl Effort {
    pub(crate) fn new() -> Self {
        Self { left: 500_000_000 }
    }

    /// Takes `work` from the allowance, if that much is left.
    pub(super) fn spend(&mut self, work: usize) -> bool {
        let enough = work <= self.left;
        self.left -= if enough { work } else { 0 };
        enough
    }
}

/// The odd numbers that are 1 modulo `order`, as every prime is modulo which 2 has that order.
#[derive(Clone)]
pub(super) struct TrialDivisors {
    order: u32,
    candidates: StepBy<RangeFrom<u64>>,
}

impl TrialDivisors {
    pub(super) fn new(order: u32) -> Self {
        let step = u64::from(order) << (order % 2);
        let candidates = (1 + step..).step_by(step as usize);
        Self { order, candidates }
    }

    /// The next of at most `count` candidates that divides `n`, a divisor of 2^order - 1.
    pub(super) fn find(
        &mut self,
        n: &BigUint,
        count: &mut usize,
        monitor: &mut Monitor,
    ) -> Result<Option<BigUint>> {
        while *count > 0
            && let Some(candidate) = self.candidates.next()
        {
            *count -= 1;
            monitor.tick(CANDIDATE_WORK)?;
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

/// Whether the odd `n`, between 1 and 2^62, divides 2^d - 1.
fn divides_all_ones(n: u64, d: u32) -> bool {
    let inverse = (0..5).fold(n, |x, _| {
        x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x)))
    });
    // Montgomery's form: a residue r is held as r * 2^64.
    let one = n.wrapping_neg() % n;
    let mut power = one;
    for bit in (0..=d.ilog2()).rev() {
        let square = u128::from(power) * u128::from(power << (d >> bit & 1));
        let multiple = u128::from((square as u64).wrapping_mul(inverse)) * u128::from(n);
        let (difference, borrow) = ((square >> 64) as u64).overflowing_sub((multiple >> 64) as u64);
        power = difference.wrapping_add(if borrow { n } else { 0 });
    }
    power == one
}

/// Pollard's rho, in Brent's form.
#[derive(Clone)]
struct Rho {
    constant: u32,
    steps: u64,
    anchor: BigUint,
    walker: BigUint,
}

/// Pollard's p - 1: `power` is 3 to the lcm of the numbers up to `bound`.
#[derive(Clone)]
struct Smooth {
    bound: u32,
    power: BigUint,
}

/// A method whose steps give values that sooner or later share a factor with `n`.
trait Walk: Clone {
    /// The products that a step costs, on average.
    const PRODUCTS: usize;
    fn step(&mut self, n: &BigUint, monitor: &mut Monitor) -> Result<Option<BigUint>>;
    /// Called when one step caught every prime of `n` at once.
    fn restart(&mut self);

    /// A proper divisor of `n`, if about this much work finds one.
    fn find(&mut self, n: &BigUint, work: usize, monitor: &mut Monitor) -> Result<Option<BigUint>> {
        let steps = work / product_work(n) / Self::PRODUCTS;
        let mut batch = steps.min(1024);
        let mut done = 0;
        while done < steps {
            let before = self.clone();
            let mut product = BigUint::ONE;
            for _ in 0..batch {
                if let Some(value) = self.step(n, monitor)? {
                    product = multiply_mod(&product, &value, n, monitor)?;
                }
            }
            let divisor = gcd(&product, n, monitor)?;
            if divisor.is_one() {
                done += batch;
            } else if divisor != *n {
                return Ok(Some(divisor));
            } else if batch > 1 {
                (*self, batch) = (before, batch / 2);
            } else {
                self.restart();
                break;
            }
        }
        Ok(None)
    }
}

impl Walk for Rho {
    const PRODUCTS: usize = 2;

    fn step(&mut self, n: &BigUint, monitor: &mut Monitor) -> Result<Option<BigUint>> {
        self.steps += 1;
        if self.steps.is_power_of_two() {
            self.anchor.clone_from(&self.walker);
        }
        self.walker = multiply_mod(&self.walker, &self.walker, n, monitor)? + self.constant;
        let (a, b) = (&self.anchor, &self.walker);
        Ok(Some(a.max(b) - a.min(b)))
    }

    fn restart(&mut self) {
        (self.constant, self.steps) = (self.constant + 1, 0);
    }
}

impl Walk for Smooth {
    const PRODUCTS: usize = 3;

    fn step(&mut self, n: &BigUint, monitor: &mut Monitor) -> Result<Option<BigUint>> {
        self.bound += 1;
        match small::prime_powers(self.bound).next() {
            Some((prime, exponent)) if prime.pow(exponent) == self.bound => {
                self.power = power_mod(&self.power, &prime.into(), n, monitor)?;
                Ok(Some(&self.power + n - 1u32))
            }
            _ => Ok(None),
        }
    }

    fn restart(&mut self) {
        self.power = BigUint::from(self.bound) + 3u32;
    }
}

/// An odd number above 1 that awaits factoring, and how far each method has come.
#[derive(Clone)]
pub(super) struct Part {
    value: BigUint,
    known_composite: bool,
    /// Where the order is known, trial division outruns rho for as far as the effort reaches.
    trial: Option<TrialDivisors>,
    rho: Rho,
    smooth: Smooth,
}

impl Part {
    /// `order` is that of 2 modulo each prime of `value`, if they are known to share one.
    pub(super) fn new(value: BigUint, order: Option<u32>) -> Self {
        Self {
            value,
            known_composite: false,
            trial: order.map(TrialDivisors::new),
            rho: Rho {
                constant: 1,
                steps: 0,
                anchor: BigUint::ZERO,
                walker: BigUint::from(2u32),
            },
            smooth: Smooth {
                bound: 0,
                power: BigUint::from(3u32),
            },
        }
    }

    /// Gives each of two methods this much work.
    fn find_divisor(&mut self, work: usize, monitor: &mut Monitor) -> Result<Option<BigUint>> {
        let n = &self.value;
        let found = match &mut self.trial {
            Some(trial) => trial.find(n, &mut (work / CANDIDATE_WORK), monitor)?,
            None => self.rho.find(n, work, monitor)?,
        };
        // A few steps of p - 1 would not pay for their gcd.
        if found.is_some() || work < 256 * product_work(n) {
            return Ok(found);
        }
        if let Some(trial) = &self.trial
            && self.smooth.bound == 0
        {
            self.smooth.power = power_mod(&self.smooth.power, &trial.order.into(), n, monitor)?;
        }
        self.smooth.find(n, work, monitor)
    }

    fn with_value(&self, value: BigUint) -> Self {
        Self {
            value,
            known_composite: false,
            ..self.clone()
        }
    }
}

/// The primes of the parts that the effort reveals; one may come twice. The parts take turns of
/// growing length, so a hard one does not starve the others.
pub(super) fn find_primes(
    mut parts: Vec<Part>,
    effort: &mut Effort,
    monitor: &mut Monitor,
) -> Result<Vec<BigUint>> {
    let mut primes = Vec::new();
    let mut turn = 1 << 14;
    while !parts.is_empty() {
        let mut waiting = std::mem::take(&mut parts);
        small::sort(&mut waiting, |a, b| a.value > b.value);
        while let Some(mut part) = waiting.pop() {
            let test_work = product_work(&part.value).saturating_mul(part.value.bits() as usize);
            if !part.known_composite && test_work / 64 <= turn && effort.spend(test_work) {
                if is_prime(&part.value, monitor)? {
                    effort.left = effort.left.saturating_sub(3 * test_work);
                    primes.push(part.value);
                    continue;
                }
                part.known_composite = true;
            }
            if !effort.spend(2 * turn) {
                continue;
            }
            match part.find_divisor(turn, monitor)? {
                Some(divisor) if divisor != part.value => {
                    waiting.push(part.with_value(&part.value / &divisor));
                    waiting.push(part.with_value(divisor));
                }
                _ => parts.push(part),
            }
        }
        turn = (2 * turn).min(1 << 23);
    }
    Ok(primes)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn primes_of(n: u128) -> Vec<BigUint> {
        let parts = vec![Part::new(n.into(), None)];
        let mut primes = find_primes(parts, &mut Effort::new(), &mut Monitor::idle()).unwrap();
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

    #[test]
    fn p_minus_1_starts_from_a_known_order() {
        // Both divide 2^9377 - 1, and p - 1 is 2^3 * 113 * 181 * 197 * 337 * 9377.
        let (p, q) = (101860791942473u128, 445614242726959);
        let mut part = Part::new((p * q).into(), Some(9377));
        let work = 1024 * Smooth::PRODUCTS * product_work(&part.value);
        let divisor = part.find_divisor(work, &mut Monitor::idle());
        assert_eq!(divisor, Ok(Some(p.into())));
    }

    #[test]
    fn p_minus_1_takes_another_base_when_it_catches_every_prime_at_once() {
        // 3 has order 6 modulo 7, and 3 modulo 13.
        let Part {
            value, mut smooth, ..
        } = Part::new(91u32.into(), None);
        let mut find = || smooth.find(&value, 1 << 16, &mut Monitor::idle()).unwrap();
        assert_eq!(find(), None);
        assert!(find().is_some_and(|divisor| [7u32.into(), 13u32.into()].contains(&divisor)));
    }
}
