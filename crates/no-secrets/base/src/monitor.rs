//! Progress reports, cancellation and the time limit, as long loops see them.

use core::ops::ControlFlow;
use core::time::Duration;

use crate::clock::Deadline;
use crate::error::{Result, refuse};

pub type Progress = dyn Fn(u64, Option<u64>) -> ControlFlow<()> + Send + Sync;

/// Work between two looks at the clock: well under a millisecond, even on the portable back end.
const WORK_BETWEEN_POLLS: u64 = 20_000;
const TIME_BETWEEN_REPORTS: Duration = Duration::from_millis(10);

/// Watches one call. Every loop that can run for milliseconds calls [`Monitor::tick`].
pub struct Monitor<'a> {
    progress: Option<&'a Progress>,
    /// An error, where there is no clock, waits here for the first tick.
    deadline: Option<Result<Deadline>>,
    next_report: Option<Deadline>,
    work_until_poll: u64,
    done: u64,
    total: Option<u64>,
    holds_progress: bool,
}

impl<'a> Monitor<'a> {
    /// Starts the clock. The first tick always reports.
    #[inline]
    pub fn new(time_limit: Option<Duration>, progress: Option<&'a Progress>) -> Self {
        let watched = time_limit.is_some() || progress.is_some();
        Self {
            progress,
            deadline: time_limit.map(Deadline::after),
            next_report: None,
            work_until_poll: if watched { 0 } else { u64::MAX },
            done: 0,
            total: None,
            holds_progress: false,
        }
    }

    /// For calls that take no options. Never cancels.
    #[inline]
    pub fn idle() -> Self {
        Self::new(None, None)
    }

    /// Sets what the next report says. `done` should never fall within a call.
    #[inline]
    pub fn set_progress(&mut self, done: u64, total: Option<u64>) {
        if !self.holds_progress {
            (self.done, self.total) = (done, total);
        }
    }

    /// Runs a part of the call whose own measure of progress is not the call's.
    pub fn holding_progress<T>(&mut self, part: impl FnOnce(&mut Self) -> T) -> T {
        let held = core::mem::replace(&mut self.holds_progress, true);
        let outcome = part(self);
        self.holds_progress = held;
        outcome
    }

    /// Counts `work`, in products of two words (about a nanosecond each), and fails if the call
    /// is to stop.
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<()> {
        match self.work_until_poll.checked_sub(work as u64 + 1) {
            Some(left) => {
                self.work_until_poll = left;
                Ok(())
            }
            None => self.poll(),
        }
    }

    #[cold]
    fn poll(&mut self) -> Result<()> {
        self.work_until_poll = WORK_BETWEEN_POLLS;
        let deadline = self.deadline.clone().transpose()?;
        if deadline.is_some_and(Deadline::has_passed) {
            refuse!(Cancelled, "the time limit ran out; allow more time");
        }
        if let Some(progress) = self.progress
            && self.next_report.is_none_or(Deadline::has_passed)
        {
            if progress(self.done, self.total).is_break() {
                refuse!(Cancelled, "the progress callback cancelled the work");
            }
            // With no clock, every poll reports.
            self.next_report = Deadline::after(TIME_BETWEEN_REPORTS).ok();
        }
        Ok(())
    }
}
