//! Key set-up: a reversible rule from a seed. `docs/derivation.md` specifies it; it never changes.

mod long_cycles;
mod primitive;
mod sieve;
mod tried;

use shake::{ExtendableOutput, Shake256, Update, XofReader};
use zeroize::Zeroizing;

use self::long_cycles::LongCycles;
use self::primitive::Primitivity;
use self::tried::Tried;
use crate::arch::{Depth, fill_with_entropy, scrubbed};
use crate::boundary::Boundary;
use crate::error::{Result, refuse};
use crate::limits::MIN_SEED_BYTES;
use crate::monitor::Monitor;
use crate::options::Options;
use crate::reversibility::verdict;
use crate::rule::{Rule, checked_degree};
use crate::secret::zeroed_bytes;

const DOMAIN: &[u8] = b"revca rule v1";
const CANDIDATES_PER_DEGREE: u64 = 256;

/// A search starts to skip repeats once so many candidates have fallen. Most end sooner.
const FALLEN_BEFORE_REPEATS_COUNT: u64 = 64;

/// What a derived rule must be. All of it is public, and all of it affects which rule a seed gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuleSpec {
    left: u32,
    right: u32,
    boundary: Boundary,
    cells: u64,
    maximal_period: bool,
    long_cycles: bool,
}

impl RuleSpec {
    /// A rule with these radii, both at least 1, that is reversible on `cells` cells, at least 1.
    pub fn new(left: u32, right: u32, boundary: Boundary, cells: u64) -> Self {
        Self {
            left,
            right,
            boundary,
            cells,
            maximal_period: false,
            long_cycles: false,
        }
    }

    /// Whether its polynomial must be primitive too, which gives the period 2^degree - 1. A period
    /// counts cells, not generations: this does not keep a row from coming back soon.
    #[must_use]
    pub fn maximal_period(self, maximal_period: bool) -> Self {
        Self {
            maximal_period,
            ..self
        }
    }

    /// Whether every row but 0 must take at least 2^d - 1 generations to come back, where `d` is the
    /// cell count if that is odd, and half of it if even. It needs the null boundary, and at most
    /// [`MAX_LAYER_CELLS`](crate::limits::MAX_LAYER_CELLS) cells. It promises no diffusion: on 128
    /// cells, such rules had a branch number in bytes of at most 9 at radii 64, and 3 at radii 15,
    /// where 17 is possible.
    #[must_use]
    pub fn long_cycles(self, long_cycles: bool) -> Self {
        Self {
            long_cycles,
            ..self
        }
    }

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

    fn most_candidates(&self, degree: u64) -> u64 {
        CANDIDATES_PER_DEGREE
            * match (self.long_cycles, self.maximal_period) {
                (false, _) => degree,
                (true, false) => degree.max(self.cells),
                (true, true) => degree * degree.max(self.cells),
            }
    }

    fn candidate_stream(&self, seed: &[u8]) -> impl XofReader + use<> {
        let flags = u32::from(self.maximal_period) | u32::from(self.long_cycles) << 1;
        let mut shake = Shake256::default();
        for field in [
            DOMAIN,
            &self.left.to_le_bytes(),
            &self.right.to_le_bytes(),
            &self.boundary.code().to_le_bytes(),
            &self.cells.to_le_bytes(),
            &flags.to_le_bytes(),
            seed,
        ] {
            shake.update(field);
        }
        shake.finalize_xof()
    }

    fn derive(&self, seed: &[u8], options: &Options) -> Result<Rule> {
        let degree = self.checked_degree()?;
        if seed.len() < MIN_SEED_BYTES as usize {
            refuse!(
                Argument,
                "the seed has {} bytes; give at least {MIN_SEED_BYTES}",
                seed.len()
            );
        }
        let monitor = &mut options.monitor();
        monitor.tick(0)?;
        let conditions = Conditions::new(self, degree, options, monitor)?;

        let mut stream = self.candidate_stream(seed);
        let mut bits = zeroed_bytes(degree / 8 + 1)?;
        let mut candidate = Rule::with_outermost_ones(self.left as usize, self.right as usize)?;
        let (most, mut tried) = (self.most_candidates(degree as u64), None);
        for fallen in 0..most {
            monitor.set_progress(fallen, None);
            monitor.tick(degree)?;
            stream.read(&mut bits);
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
        options: &Options,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        let mut maximal_period = None;
        if spec.maximal_period {
            maximal_period = Primitivity::new(degree, options, monitor)?;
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
            .then(|| LongCycles::new(spec.cells, options, monitor));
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

impl Rule {
    /// The rule that a seed of at least 16 bytes stands for: the same on every CPU and in every
    /// release. The time shows how many candidates fell, and nothing of the one returned.
    ///
    /// ```
    /// use revca::{Boundary, Options, Rule, RuleSpec};
    /// let spec = RuleSpec::new(128, 128, Boundary::Null, 4096);
    /// let rule = Rule::derive(b"thirty-two bytes of key material", &spec, &Options::new())?;
    /// assert!(rule.is_reversible(Boundary::Null, 4096)?);
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Argument` for a short seed, a radius of 0, 0 cells, or long cycles under another boundary than
    /// null; `Limit`; `NotFound` if the shape has no such rule; `Unfactored` if a maximal period or
    /// long cycles need primes that the library lacks; `Cancelled`; `Memory`.
    pub fn derive(seed: &[u8], spec: &RuleSpec, options: &Options) -> Result<Self> {
        scrubbed(Depth::Deep, || spec.derive(seed, options))
    }

    /// [`Rule::derive`] from 32 bytes of the system's entropy.
    ///
    /// # Errors
    /// `Entropy`; those of [`Rule::derive`].
    pub fn random(spec: &RuleSpec, options: &Options) -> Result<Self> {
        scrubbed(Depth::Deep, || {
            let mut seed = Zeroizing::new([0; 32]);
            if let Err(cause) = fill_with_entropy(&mut *seed) {
                refuse!(
                    Entropy,
                    "the system gave no random bytes ({cause}); derive the rule from a seed of \
                     your own"
                );
            }
            spec.derive(&*seed, options)
        })
    }
}
