//! The order of 2 modulo an odd number.

use num_bigint::BigUint;
use num_traits::One;

use super::arithmetic::{power_mod, product_work};
use super::factor::factor;
use super::mersenne::Effort;
use crate::error::Result;
use crate::limits::MAX_DEGREE;
use crate::monitor::Monitor;

/// The order modulo `n`, odd and above 1, if it is at most the largest degree.
pub(crate) fn small_order(n: &BigUint, monitor: &mut Monitor) -> Result<Option<u32>> {
    // Baby steps and giant steps, where the baby steps are the powers of 2 below `n`.
    let stride = n.bits();
    let mut power = BigUint::ONE;
    for start in (0..u64::from(MAX_DEGREE)).step_by(stride as usize) {
        monitor.tick(product_work(n))?;
        power = (power << stride) % n;
        if power.count_ones() == 1 {
            let order = (start + stride + 1 - power.bits()) as u32;
            return Ok(Some(order).filter(|&order| order <= MAX_DEGREE));
        }
    }
    Ok(None)
}

/// The order modulo an odd prime, unless it needs factors of `prime - 1` that cannot be found.
pub(crate) fn order_modulo_prime(
    prime: &BigUint,
    extra: &[BigUint],
    effort: &mut Effort,
    monitor: &mut Monitor,
) -> Result<Option<BigUint>> {
    if let Some(order) = small_order(prime, monitor)? {
        return Ok(Some(order.into()));
    }
    let factors = factor(prime - 1u32, extra, effort, monitor)?;
    let mut order = (prime - 1u32) / factors.cofactor;
    if !is_multiple_of_order(&order, prime, monitor)? {
        return Ok(None);
    }
    for (divisor, exponent) in factors.primes {
        for _ in 0..exponent {
            let smaller = &order / &divisor;
            if !is_multiple_of_order(&smaller, prime, monitor)? {
                break;
            }
            order = smaller;
        }
    }
    Ok(Some(order))
}

fn is_multiple_of_order(exponent: &BigUint, n: &BigUint, monitor: &mut Monitor) -> Result<bool> {
    Ok(power_mod(&2u32.into(), exponent, n, monitor)?.is_one())
}

/// A power of an odd prime, and the order of 2 modulo each power up to it.
pub(crate) struct PrimePower {
    pub(crate) prime: BigUint,
    pub(crate) exponent: u32,
    /// The order modulo the prime.
    order: BigUint,
    /// The highest exponent that has that same order: 1, except at primes such as 1093 and 3511.
    pub(crate) plateau: u32,
}

impl PrimePower {
    pub(crate) fn new(
        (prime, exponent): (BigUint, u32),
        order: BigUint,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        let mut plateau = 1;
        while plateau < exponent && is_multiple_of_order(&order, &prime.pow(plateau + 1), monitor)?
        {
            plateau += 1;
        }
        Ok(Self {
            prime,
            exponent,
            order,
            plateau,
        })
    }

    /// The order of 2 modulo the prime to this exponent.
    pub(crate) fn order(&self, exponent: u32) -> BigUint {
        match exponent {
            0 => BigUint::ONE,
            _ => &self.order * self.prime.pow(exponent.saturating_sub(self.plateau)),
        }
    }

    /// How many units there are modulo the prime to this exponent.
    pub(crate) fn totient(&self, exponent: u32) -> BigUint {
        match exponent {
            0 => BigUint::ONE,
            _ => (&self.prime - 1u32) * self.prime.pow(exponent - 1),
        }
    }
}
