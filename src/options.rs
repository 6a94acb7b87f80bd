//! The caller's control of long work.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use num_bigint::BigUint;

use crate::monitor::{Monitor, Progress};

/// A time limit, a progress callback and extra primes. The default has none of them.
#[derive(Clone, Default)]
pub struct Options {
    time_limit: Option<Duration>,
    progress: Option<Arc<Progress>>,
    primes: Vec<BigUint>,
}

impl Options {
    /// No time limit, no callback, no extra primes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Cancels each call that runs for longer than `limit`.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) -> &mut Self {
        self.time_limit = limit;
        self
    }

    /// Calls `progress(done, total)` on the working thread as work starts and then about every
    /// 10 ms. The units depend on the call. `ControlFlow::Break` cancels the call.
    pub fn set_progress(
        &mut self,
        progress: impl Fn(u64, Option<u64>) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> &mut Self {
        self.progress = Some(Arc::new(progress));
        self
    }

    /// Removes the progress callback.
    pub fn clear_progress(&mut self) -> &mut Self {
        self.progress = None;
        self
    }

    pub(crate) fn primes(&self) -> &[BigUint] {
        &self.primes
    }

    #[inline]
    pub(crate) fn monitor(&self) -> Monitor<'_> {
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
