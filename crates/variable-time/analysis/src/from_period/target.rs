//! The period that rules are to have, with the orders that decide their degrees.

use alloc::format;
use alloc::vec::Vec;
use core::cmp::Reverse;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use revca_base::error::{Error, ErrorKind, Result, error_of};
use revca_base::limits::MAX_DEGREE;
use revca_base::monitor::Monitor;
use revca_integer::prime_power::PrimePower;
use revca_integer::small::saturating_lcm;
use revca_integer::small_order::small_order;
use revca_integer::work::Effort;

use super::factored::{FactoredPeriod, check_factored};

pub(super) fn degree_past_limit() -> Error {
    let message = format!(
        "a rule with this period has a degree past the limit of {MAX_DEGREE}; \
         choose a period that divides 2^d - 1 for a smaller d"
    );
    error_of(ErrorKind::Limit, message)
}

/// A period that no single prime power puts past the degree limit.
///
/// An odd divisor of it is written as its exponents, one for each of [`Target::primes`].
pub(super) struct Target {
    primes: Vec<TargetPrime>,
    /// The exponent of 2.
    twos: u32,
}

/// An odd prime of a [`Target`].
pub(super) struct TargetPrime {
    /// Its *full power*: the highest that divides the period.
    pub(super) power: PrimePower,
    /// The order modulo the prime to each exponent, from 0 to that of the full power.
    orders: Vec<u32>,
}

impl TargetPrime {
    /// Fails if the order modulo the full power is past the degree limit.
    fn new(prime: BigUint, exponent: u32, monitor: &mut Monitor) -> Result<Self> {
        let order = small_order(&prime, monitor)?.ok_or_else(degree_past_limit)?;
        let power = PrimePower::new(prime, exponent, order.into(), monitor)?;
        let orders = (0..=exponent).map(|exponent| {
            let order = power.order(exponent).to_u32();
            let order = order.filter(|&order| order <= MAX_DEGREE);
            order.ok_or_else(degree_past_limit)
        });
        let orders = orders.collect::<Result<_>>()?;
        Ok(Self { power, orders })
    }

    /// The order modulo the full power.
    pub(super) fn full_order(&self) -> u32 {
        self.orders[self.power.exponent as usize]
    }
}

impl Target {
    pub(super) fn new(period: &BigUint, extra: &[BigUint], monitor: &mut Monitor) -> Result<Self> {
        // A period is less than 2^degree.
        if period.bits() > u64::from(MAX_DEGREE) {
            return Err(degree_past_limit());
        }
        let FactoredPeriod { twos, odd } =
            FactoredPeriod::new(period, extra, &mut Effort::new(), monitor)?;
        if twos > MAX_DEGREE.ilog2() + 1 {
            return Err(degree_past_limit());
        }
        let mut primes = Vec::new();
        for (prime, exponent) in odd.primes {
            primes.push(TargetPrime::new(prime, exponent, monitor)?);
        }
        // Last, because more primes would not mend a degree that is past the limit already.
        check_factored(&odd.cofactor)?;
        primes.sort_by_key(|prime| Reverse(prime.full_order()));
        Ok(Self { primes, twos })
    }

    /// The odd primes, by descending order of the full power, and ascending where those are equal.
    pub(super) fn primes(&self) -> &[TargetPrime] {
        &self.primes
    }

    /// Whether the divisor with these exponents has the full power of the prime at `index`.
    pub(super) fn has_full_power(&self, exponents: &[u32], index: usize) -> bool {
        exponents[index] == self.primes[index].power.exponent
    }

    /// The order modulo the divisor with these exponents, capped at `u32::MAX`: the degree of the
    /// irreducible polynomials that have it as their period. Exponents left off the end count as 0.
    pub(super) fn order(&self, exponents: &[u32]) -> u32 {
        debug_assert!(exponents.len() <= self.primes.len());
        let primes = self.primes.iter().zip(exponents);
        let orders = primes.map(|(prime, &exponent)| prime.orders[exponent as usize]);
        orders.fold(1, saturating_lcm)
    }

    /// The multiplicity that some factor must reach to give the period its power of 2; 0 for an odd
    /// period.
    pub(super) fn needed_multiplicity(&self) -> u32 {
        match self.twos {
            0 => 0,
            _ => self.max_multiplicity() / 2 + 1,
        }
    }

    /// The multiplicity that no factor may pass.
    pub(super) fn max_multiplicity(&self) -> u32 {
        1 << self.twos
    }
}
