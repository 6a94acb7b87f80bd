//! Times a method under a cap, and shows its progress.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use revca::{ErrorKind, Options};

use crate::Outcome;

/// Quick methods are repeated for this long, and get their mean time.
const MIN_MEASURED: Duration = Duration::from_millis(20);

/// Replaces the progress line. Off a terminal, the rows of a table show progress well enough.
pub fn show_progress(text: &str) {
    if io::stderr().is_terminal() {
        eprint!("\x1b[K{text}\r");
    }
}

pub fn capped(method: &'static str, cap: Duration) -> Options {
    let mut options = Options::new();
    options
        .set_time_limit(Some(cap))
        .set_progress(move |done, total| {
            // Every run reports 0 as it starts, and printing that would swamp the short times.
            if done > 0 {
                let of_total = total.map_or(String::new(), |total| format!(" of {total}"));
                show_progress(&format!("{method}: {done}{of_total}"));
            }
            ControlFlow::Continue(())
        });
    options
}

pub fn written(time: Duration) -> String {
    format!("{time:.1?}")
}

/// A method's answer, if it got one, and the cell of the table: its time, or why it stopped.
pub fn timed<T>(mut method: impl FnMut() -> revca::Result<T>) -> Outcome<(Option<T>, String)> {
    let (start, mut runs) = (Instant::now(), 1);
    let mut answer = method();
    while answer.is_ok() && start.elapsed() < MIN_MEASURED {
        // Doubling keeps the cost of reading the clock out of the shortest times.
        for _ in 0..runs {
            answer = method();
        }
        runs *= 2;
    }
    let time = start.elapsed() / runs;
    show_progress("");
    match answer {
        Ok(answer) => Ok((Some(answer), written(time))),
        Err(error) if error.kind() == ErrorKind::Cancelled => Ok((None, "capped".into())),
        Err(error) if error.kind() == ErrorKind::Limit => Ok((None, "too wide".into())),
        Err(error) => Err(error.into()),
    }
}
