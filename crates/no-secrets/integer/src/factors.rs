//! A factorisation that may be incomplete.

use alloc::vec::Vec;

use num_bigint::BigUint;
use revca_base::error::Result;
use revca_base::monitor::Monitor;

use crate::arithmetic::divide_out;

/// A number as primes and a cofactor.
pub struct Factors {
    /// Ascending, with their exponents.
    pub primes: Vec<(BigUint, u32)>,
    /// Coprime to the primes; 1 when they are complete.
    pub cofactor: BigUint,
}

impl Factors {
    pub(super) fn distinct_primes(&self) -> impl Iterator<Item = &BigUint> {
        self.primes.iter().map(|(prime, _)| prime)
    }

    /// Moves those of `primes` that divide the cofactor out of it.
    pub(super) fn take<'a>(
        &mut self,
        primes: impl IntoIterator<Item = &'a BigUint>,
        monitor: &mut Monitor,
    ) -> Result<()> {
        for prime in primes {
            let exponent = divide_out(&mut self.cofactor, prime, monitor)?;
            if exponent > 0 {
                let at = self.primes.partition_point(|(found, _)| found < prime);
                self.primes.insert(at, (prime.clone(), exponent));
            }
        }
        Ok(())
    }
}
