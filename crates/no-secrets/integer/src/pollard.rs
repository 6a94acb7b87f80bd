//! Pollard's rho and p - 1 methods, which can stop and go on.

use num_bigint::BigUint;
use num_traits::One;
use revca_base::error::Result;
use revca_base::monitor::Monitor;

use crate::arithmetic::{gcd, multiply_mod, power_mod};
use crate::small;
use crate::work::product_work;

/// A method whose steps give values that sooner or later share a factor with `n`.
pub(super) trait Walk: Clone {
    /// The products that a step costs, on average.
    const PRODUCTS: u64;
    /// The next value, if this step has one.
    fn step(&mut self, n: &BigUint, monitor: &mut Monitor) -> Result<Option<BigUint>>;
    /// Called when one step caught every prime of `n` at once.
    fn restart(&mut self);

    /// A proper divisor of `n`, if about this much work finds one.
    fn find(&mut self, n: &BigUint, work: u64, monitor: &mut Monitor) -> Result<Option<BigUint>> {
        let steps = work / product_work(n) / Self::PRODUCTS;
        // One gcd serves a batch of steps. A batch that catches every prime is retried by halves.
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

/// Pollard's rho, in Brent's form.
#[derive(Clone)]
pub(super) struct Rho {
    constant: u32,
    steps: u64,
    /// The walker as it was at the last power of 2 of steps.
    anchor: BigUint,
    walker: BigUint,
}

impl Rho {
    pub(super) fn new() -> Self {
        Self {
            constant: 1,
            steps: 0,
            anchor: BigUint::ZERO,
            walker: BigUint::from(2u32),
        }
    }
}

impl Walk for Rho {
    const PRODUCTS: u64 = 2;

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

/// Pollard's p - 1: `power` is a base to the lcm of the numbers up to `bound`.
#[derive(Clone)]
pub(super) struct PMinusOne {
    bound: u32,
    power: BigUint,
}

impl PMinusOne {
    pub(super) fn new() -> Self {
        Self {
            bound: 0,
            power: BigUint::from(3u32),
        }
    }

    /// Makes use of a number that divides p - 1 for each prime p of `n`. Once the walk has begun,
    /// it does nothing.
    pub(super) fn start_from(
        &mut self,
        divisor: u32,
        n: &BigUint,
        monitor: &mut Monitor,
    ) -> Result<()> {
        if self.bound == 0 {
            self.power = power_mod(&self.power, &divisor.into(), n, monitor)?;
        }
        Ok(())
    }
}

impl Walk for PMinusOne {
    const PRODUCTS: u64 = 3;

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn p_minus_1_takes_another_base_when_it_catches_every_prime_at_once() {
        // 3 has order 6 modulo 7, and 3 modulo 13.
        let (value, mut walk) = (BigUint::from(91u32), PMinusOne::new());
        let mut find = || walk.find(&value, 1 << 16, &mut Monitor::idle()).unwrap();
        assert_eq!(find(), None);
        assert!(find().is_some_and(|divisor| [7u32.into(), 13u32.into()].contains(&divisor)));
    }
}
