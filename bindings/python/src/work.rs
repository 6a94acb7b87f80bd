//! Calls that may take long: they release the interpreter's lock, and stop at Ctrl-C.

use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};
use std::thread::{self, ThreadId};

use pyo3::prelude::*;
use revca::Options;

use crate::convert::Natural;
use crate::errors::{Fault, OrRaise};

/// Runs Python's signal handlers, and keeps what one raises.
pub struct Signals {
    caller: ThreadId,
    raised: OnceLock<PyErr>,
}

impl Signals {
    pub fn check(&self) -> ControlFlow<()> {
        if thread::current().id() == self.caller
            && let Err(error) = Python::attach(|py| py.check_signals())
        {
            let _ = self.raised.set(error);
        }
        self.raised
            .get()
            .map_or(ControlFlow::Continue(()), |_| ControlFlow::Break(()))
    }
}

pub fn watched<T: Send, E: Fault>(
    py: Python,
    work: impl FnOnce(Arc<Signals>) -> Result<T, E> + Send,
) -> PyResult<T> {
    let signals = Arc::new(Signals {
        caller: thread::current().id(),
        raised: OnceLock::new(),
    });
    let outcome = py.detach(|| work(signals.clone()));
    match signals.raised.get() {
        Some(error) => Err(error.clone_ref(py)),
        None => outcome.or_raise(),
    }
}

pub fn with_primes<T: Send>(
    py: Python,
    primes: Option<Vec<Natural>>,
    work: impl FnOnce(&Options) -> revca::Result<T> + Send,
) -> PyResult<T> {
    watched(py, |signals| {
        let mut options = Options::new();
        options.set_progress(move |_, _| signals.check());
        for prime in primes.iter().flatten() {
            options.add_prime(&prime.0)?;
        }
        work(&options)
    })
}

pub fn long<T: Send>(
    py: Python,
    work: impl FnOnce(&Options) -> revca::Result<T> + Send,
) -> PyResult<T> {
    with_primes(py, None, work)
}

/// For a call of the library that takes no options.
pub fn unlocked<T: Send>(
    py: Python,
    work: impl FnOnce() -> revca::Result<T> + Send,
) -> PyResult<T> {
    py.detach(work).or_raise()
}
