//! Results go to standard output, and all else to standard error. Neither runs into the progress bar.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use crate::failure::{Failure, Result};
use crate::{progress, show, streams};

pub const NOT_ENCRYPTION: &str =
    "a linear step is not encryption: known input and output give the rule away";

static QUIET: AtomicBool = AtomicBool::new(false);

pub fn be_quiet() {
    QUIET.store(true, Ordering::Relaxed);
}

pub fn is_quiet() -> bool {
    QUIET.load(Ordering::Relaxed)
}

pub fn print(bytes: impl AsRef<[u8]>) -> Result {
    let write = || {
        let mut out = streams::output()?;
        out.write_all(bytes.as_ref()).and_then(|()| out.flush())
    };
    let outcome = match io::stdout().is_terminal() {
        true => progress::aside(write),
        false => write(),
    };
    outcome.map_err(|error| Failure::writing("standard output", &error))
}

pub fn warn(message: &str) {
    if !is_quiet() {
        tell("warning", message);
    }
}

pub fn error(message: &str) {
    tell("error", message);
}

fn tell(kind: &str, message: &str) {
    let line = format!("{kind}: {}\n", show::printable(message));
    // There is nowhere to report that this failed.
    let _ = progress::aside(|| io::stderr().write_all(line.as_bytes()));
}
