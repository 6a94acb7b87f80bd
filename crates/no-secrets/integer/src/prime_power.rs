//! The order of 2, and the totient, modulo the powers of an odd prime.

use num_bigint::BigUint;
use revca_base::error::Result;
use revca_base::monitor::Monitor;

use crate::arithmetic::is_multiple_of_order;

/// `prime^exponent`, for an odd prime and an exponent of at least 1.
pub struct PrimePower {
    pub prime: BigUint,
    pub exponent: u32,
    /// The order modulo the prime.
    order: BigUint,
    /// How often the prime divides 2^order - 1, capped at `exponent`. Each power past that multiplies
    /// the order by the prime. It is 1 except at Wieferich primes, such as 1093 and 3511.
    pub valuation: u32,
}

impl PrimePower {
    /// `order` is that of 2 modulo `prime`.
    pub fn new(
        prime: BigUint,
        exponent: u32,
        order: BigUint,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        debug_assert!(prime.bit(0) && exponent >= 1);
        debug_assert!(&prime % &order == BigUint::ONE);
        let mut valuation = 1;
        while valuation < exponent
            && is_multiple_of_order(&order, &prime.pow(valuation + 1), monitor)?
        {
            valuation += 1;
        }
        Ok(Self {
            prime,
            exponent,
            order,
            valuation,
        })
    }

    /// The order of 2 modulo the prime to this exponent, which is at most the power's own.
    pub fn order(&self, exponent: u32) -> BigUint {
        debug_assert!(exponent <= self.exponent);
        match exponent {
            0 => BigUint::ONE,
            _ => &self.order * self.prime.pow(exponent.saturating_sub(self.valuation)),
        }
    }

    /// How many units there are modulo the prime to this exponent.
    pub fn totient(&self, exponent: u32) -> BigUint {
        match exponent {
            0 => BigUint::ONE,
            _ => (&self.prime - 1u32) * self.prime.pow(exponent - 1),
        }
    }
}
