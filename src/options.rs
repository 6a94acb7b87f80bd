//! The caller's control of long work.

use core::fmt;
use core::ops::ControlFlow;
use core::time::Duration;

use crate::{Nat, Result};

/// A time limit, a progress callback and extra primes. The default has none of them.
#[derive(Clone, Default)]
pub struct Options(pub(crate) revca_integer::Options);

impl Options {
    /// No time limit, no callback, no extra primes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Cancels each call that runs for longer than `limit`.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) -> &mut Self {
        self.0.set_time_limit(limit);
        self
    }

    /// Calls `progress(done, total)` on the working thread as work starts and then about every
    /// 10 ms. The units depend on the call. `ControlFlow::Break` cancels the call.
    pub fn set_progress(
        &mut self,
        progress: impl Fn(u64, Option<u64>) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> &mut Self {
        self.0.set_progress(progress);
        self
    }

    /// Removes the progress callback.
    pub fn clear_progress(&mut self) -> &mut Self {
        self.0.clear_progress();
        self
    }

    /// Supplies a prime that the library cannot find itself: a factor of 2^d - 1, or of a period.
    /// It is tested here, which takes up to about a second for the largest and is not cancelled.
    ///
    /// # Errors
    /// `Argument` if it is not a prime; `Limit` past [`MAX_PRIME_BITS`](crate::limits::MAX_PRIME_BITS),
    /// unless it is one of the table's Mersenne primes; `Memory`.
    pub fn add_prime(&mut self, prime: &Nat) -> Result<&mut Self> {
        self.0.add_prime(&prime.0)?;
        Ok(self)
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
