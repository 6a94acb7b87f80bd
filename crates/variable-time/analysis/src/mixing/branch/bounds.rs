//! What a search has proved so far, and when it must stop.

use revca_base::clock::Deadline;
use revca_base::error::Error;
use revca_base::monitor::Monitor;
use revca_kernels::secret::Words;

/// Work between two looks at the clock.
const WORK_BETWEEN_LOOKS: u64 = 20_000;

/// Why a search ends. It never ends in any other way.
pub(super) enum Stop {
    /// The bounds have met, or the search time is over.
    Answered,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) type Searching<T = ()> = Result<T, Stop>;

pub(super) struct Bounds<'a> {
    at_least: usize,
    at_most: usize,
    /// A row whose codeword weighs `at_most`.
    witness: Words,
    /// Divides every weight.
    divisor: usize,
    monitor: Monitor<'a>,
    deadline: Option<Deadline>,
    work: u64,
    next_look: u64,
}

impl<'a> Bounds<'a> {
    /// Starts from a nonzero row and the weight of its codeword.
    pub(super) fn new(
        witness: Words,
        weight: usize,
        deadline: Option<Deadline>,
        monitor: Monitor<'a>,
    ) -> Self {
        let mut bounds = Self {
            at_least: 1,
            at_most: weight,
            witness,
            divisor: 1,
            monitor,
            deadline,
            work: 0,
            next_look: WORK_BETWEEN_LOOKS,
        };
        bounds.report();
        bounds
    }

    pub(super) fn at_least(&self) -> usize {
        self.at_least
    }

    pub(super) fn at_most(&self) -> usize {
        self.at_most
    }

    pub(super) fn witness(&self) -> &[u64] {
        &self.witness
    }

    /// The greatest weight that would beat the witness. It is at least `at_least` until the stop.
    #[inline(always)]
    pub(super) fn wanted(&self) -> usize {
        self.at_most - self.divisor
    }

    pub(super) fn has_deadline(&self) -> bool {
        self.deadline.is_some()
    }

    /// All the work that has been counted.
    pub(super) fn work(&self) -> f64 {
        self.work as f64
    }

    /// Records that `divisor` divides every weight.
    pub(super) fn set_divisor(&mut self, divisor: usize) -> Searching {
        debug_assert!(self.at_most.is_multiple_of(divisor));
        self.divisor = divisor;
        self.raise(self.at_least)
    }

    /// Records that a codeword lighter than the witness would weigh at least `weight`.
    pub(super) fn raise(&mut self, weight: usize) -> Searching {
        let weight = weight.next_multiple_of(self.divisor);
        self.at_least = weight.clamp(self.at_least, self.at_most);
        self.go_on()
    }

    /// Records a lighter codeword, whose row `write` adds to zeros.
    pub(super) fn lower(&mut self, weight: usize, write: impl FnOnce(&mut [u64])) -> Searching {
        assert!((self.at_least..self.at_most).contains(&weight));
        self.at_most = weight;
        self.witness.fill(0);
        write(&mut self.witness);
        self.go_on()
    }

    /// Counts work, and stops if the time is over or the caller cancels.
    #[inline]
    pub(super) fn tick(&mut self, work: usize) -> Searching {
        self.monitor.tick(work)?;
        self.work += work as u64;
        if self.work >= self.next_look {
            self.next_look = self.work + WORK_BETWEEN_LOOKS;
            if self.deadline.is_some_and(Deadline::has_passed) {
                return Err(Stop::Answered);
            }
        }
        Ok(())
    }

    fn go_on(&mut self) -> Searching {
        self.report();
        if self.at_least == self.at_most {
            return Err(Stop::Answered);
        }
        Ok(())
    }

    fn report(&mut self) {
        self.monitor
            .set_progress(self.at_least as u64, Some(self.at_most as u64));
    }
}
