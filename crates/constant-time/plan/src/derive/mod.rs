//! Key set-up: a reversible rule from a seed. `docs/derivation.md` specifies it; it never changes.
//!
//! The order of the tests is free. For a maximal period, a candidate of degree `m` meets a sieve of the
//! irreducibles up to degree 10, then the verdict, a search for factors of middling degree, the test
//! `x^(2^m) = x`, and last the tree of powers. Each test is constant time and only its outcome is made
//! public. The accepted candidate passes all of them, so its time is fixed.
//!
//! Up to degree 16 a candidate that has already fallen is skipped, and the search fails once all have.
//! That changes no result.

mod long_cycles;
mod primitive;
mod sieve;
mod tried;

use revca_base::error::{Result, refuse};
use revca_base::limits::MIN_SEED_BYTES;
use revca_base::monitor::Monitor;
use revca_core::{CANDIDATES_PER_DEGREE, Shake256, start_candidates};
use revca_kernels::secret::zeroed_bytes;

use self::long_cycles::LongCycles;
pub use self::primitive::PrimesOfDegree;
use self::primitive::Primitivity;
use self::tried::Tried;
use crate::boundary::Boundary;
use crate::rule::{Rule, checked_degree};
use crate::verdict;

/// A search starts to skip repeats once so many candidates have fallen. Most end sooner.
const FALLEN_BEFORE_REPEATS_COUNT: u64 = 64;

/// What `revca::RuleSpec` wraps and documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuleSpec {
    pub left: u32,
    pub right: u32,
    pub boundary: Boundary,
    pub cells: u64,
    pub maximal_period: bool,
    pub long_cycles: bool,
}

impl RuleSpec {
    fn checked_degree(&self) -> Result<usize> {
        let degree = checked_degree(self.left, self.right)?;
        if self.left == 0 || self.right == 0 {
            refuse!(Argument, "a derived rule needs both radii to be at least 1");
        }
        if self.cells == 0 {
            refuse!(Argument, "a derived rule needs at least 1 cell, not 0");
        }
        if self.long_cycles {
            LongCycles::check(self.boundary, self.cells)?;
        }
        self.boundary.check_cells(self.cells)?;
        Ok(degree)
    }

    fn max_candidates(&self, degree: u64) -> u64 {
        u64::from(CANDIDATES_PER_DEGREE)
            * match (self.long_cycles, self.maximal_period) {
                (false, _) => degree,
                (true, false) => degree.max(self.cells),
                (true, true) => degree * degree.max(self.cells),
            }
    }

    fn candidate_stream(&self, seed: &[u8]) -> Shake256 {
        let flags = u32::from(self.maximal_period) | u32::from(self.long_cycles) << 1;
        let (mut stream, radii) = (Shake256::EMPTY, [self.left, self.right]);
        start_candidates(
            &mut stream,
            seed,
            radii,
            self.boundary.code(),
            self.cells,
            flags,
        );
        stream
    }

    /// The caller scrubs the stack.
    pub fn derive(
        &self,
        seed: &[u8],
        primes_of: PrimesOfDegree,
        monitor: &mut Monitor,
    ) -> Result<Rule> {
        let degree = self.checked_degree()?;
        if seed.len() < MIN_SEED_BYTES as usize {
            refuse!(
                Argument,
                "the seed has {} bytes; give at least {MIN_SEED_BYTES}",
                seed.len()
            );
        }
        monitor.tick(0)?;
        let conditions = Conditions::new(self, degree, primes_of, monitor)?;

        let mut stream = self.candidate_stream(seed);
        let mut bits = zeroed_bytes(degree / 8 + 1)?;
        let mut candidate = Rule::with_outermost_ones(self.left as usize, self.right as usize)?;
        let (most, mut tried) = (self.max_candidates(degree as u64), None);
        for fallen in 0..most {
            monitor.set_progress(fallen, None);
            monitor.tick(degree)?;
            bits.fill_with(|| stream.squeeze());
            candidate.set_inner_coefficients(&bits);
            if fallen == FALLEN_BEFORE_REPEATS_COUNT {
                tried = Tried::new(degree)?;
            }
            let is_new = tried.as_mut().is_none_or(|it| it.insert(&candidate));
            if is_new && conditions.admit(self, &candidate, monitor)? {
                return Ok(candidate);
            }
            if tried.as_ref().is_some_and(Tried::has_all) {
                refuse!(
                    NotFound,
                    "no rule with radii {} and {} meets the conditions on {} cells, whatever the \
                     seed; use larger radii or another cell count",
                    self.left,
                    self.right,
                    self.cells
                );
            }
        }
        refuse!(
            NotFound,
            "none of {most} candidates with radii {} and {} meets the conditions on {} cells; use \
             larger radii or another cell count",
            self.left,
            self.right,
            self.cells
        )
    }
}

/// What a candidate must meet besides its verdict.
struct Conditions {
    maximal_period: Option<Primitivity>,
    long_cycles: Option<LongCycles>,
}

impl Conditions {
    fn new(
        spec: &RuleSpec,
        degree: usize,
        primes_of: PrimesOfDegree,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        let mut maximal_period = None;
        if spec.maximal_period {
            maximal_period = Primitivity::new(degree, primes_of, monitor)?;
            if maximal_period.is_none() {
                refuse!(
                    Unfactored,
                    "a maximal period needs the primes of 2^{degree}-1, and the library's table lacks \
                     some; add them to the options, or use another degree, such as any up to 928"
                );
            }
        }
        let long_cycles = spec
            .long_cycles
            .then(|| LongCycles::new(spec.cells, primes_of, monitor));
        Ok(Self {
            maximal_period,
            long_cycles: long_cycles.transpose()?,
        })
    }

    /// The cheap tests come first. Their order does not affect the result.
    fn admit(&self, spec: &RuleSpec, candidate: &Rule, monitor: &mut Monitor) -> Result<bool> {
        let (primitivity, polynomial) = (self.maximal_period.as_ref(), candidate.words());
        Ok(
            !primitivity.is_some_and(|test| test.is_ruled_out(polynomial))
                && verdict::decide(candidate, spec.boundary, &[spec.cells], monitor)?
                && primitivity.map_or(Ok(true), |test| test.holds(polynomial, monitor))?
                && self
                    .long_cycles
                    .as_ref()
                    .map_or(Ok(true), |test| test.holds(candidate, monitor))?,
        )
    }
}
