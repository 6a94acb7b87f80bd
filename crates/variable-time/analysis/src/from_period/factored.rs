//! A period as a power of 2 and powers of odd primes.

use num_bigint::BigUint;
use num_traits::{One, Zero};
use revca_base::error::{Result, refuse};
use revca_base::monitor::Monitor;
use revca_integer::factor::factor;
use revca_integer::factors::Factors;
use revca_integer::work::Effort;

pub(super) struct FactoredPeriod {
    /// The exponent of 2.
    pub(super) twos: u32,
    /// The odd part, as far as it was factored.
    pub(super) odd: Factors,
}

impl FactoredPeriod {
    /// Refuses 0. `extra` are the caller's primes.
    pub(super) fn new(
        period: &BigUint,
        extra: &[BigUint],
        effort: &mut Effort,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        if period.is_zero() {
            refuse!(Argument, "no rule has the period 0; use 1 or more");
        }
        monitor.tick(0)?;
        let mut odd = factor(period.clone(), extra, effort, monitor)?;
        let mut twos = 0;
        if !period.bit(0) {
            (_, twos) = odd.primes.remove(0);
        }
        Ok(Self { twos, odd })
    }
}

/// Fails unless this, the cofactor of a period, is 1.
pub(super) fn check_factored(cofactor: &BigUint) -> Result<()> {
    if !cofactor.is_one() {
        refuse!(
            Unfactored,
            "the period has a factor of {} bits whose primes the library could not find; add them \
             to the options",
            cofactor.bits()
        );
    }
    Ok(())
}
