//! The caller's control of long work.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;
use core::time::Duration;

use num_bigint::BigUint;
use revca_base::error::{Result, refuse, reserved};
use revca_base::limits::MAX_PRIME_BITS;
use revca_base::monitor::{Monitor, Progress};

use crate::primality::{is_mersenne_prime, is_prime};

/// What `revca::Options` wraps and documents. It lives here since it tests the primes that it is given.
#[derive(Clone, Default)]
pub struct Options {
    time_limit: Option<Duration>,
    progress: Option<Arc<Progress>>,
    primes: Vec<BigUint>,
}

impl Options {
    pub fn set_time_limit(&mut self, limit: Option<Duration>) -> &mut Self {
        self.time_limit = limit;
        self
    }

    pub fn set_progress(
        &mut self,
        progress: impl Fn(u64, Option<u64>) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> &mut Self {
        self.progress = Some(Arc::new(progress));
        self
    }

    pub fn clear_progress(&mut self) -> &mut Self {
        self.progress = None;
        self
    }

    pub fn add_prime(&mut self, prime: &BigUint) -> Result<&mut Self> {
        let Err(at) = self.primes.binary_search(prime) else {
            return Ok(self);
        };
        if !is_mersenne_prime(prime) {
            if prime.bits() > u64::from(MAX_PRIME_BITS) {
                refuse!(
                    Limit,
                    "a number of {} bits is too large to test for primality; the limit is {MAX_PRIME_BITS}",
                    prime.bits()
                );
            }
            if !is_prime(prime, &mut Monitor::idle())? {
                refuse!(
                    Argument,
                    "the number is not a prime; add its prime factors one by one"
                );
            }
        }
        reserved(self.primes.try_reserve(1))?;
        self.primes.insert(at, prime.clone());
        Ok(self)
    }

    pub fn primes(&self) -> &[BigUint] {
        &self.primes
    }

    #[inline]
    pub fn monitor(&self) -> Monitor<'_> {
        Monitor::new(self.time_limit, self.progress.as_deref())
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Options")
            .field("time_limit", &self.time_limit)
            .field("progress", &self.progress.is_some())
            .field("primes", &self.primes.len())
            .finish()
    }
}
