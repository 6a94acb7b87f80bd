//! Key set-up: a reversible rule from a seed.

use core::fmt;

use num_traits::One;
use revca_base::error::refuse;
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};
use revca_integer::mersenne::known_factors;
use revca_plan::derive;
use zeroize::Zeroizing;

use crate::entropy::fill_with_entropy;
use crate::{Boundary, Options, Result, Rule};

/// What a derived rule must be. All of it is public, and all of it affects which rule a seed gives.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RuleSpec(derive::RuleSpec);

impl RuleSpec {
    /// A rule with these radii, both at least 1, that is reversible on `cells` cells, at least 1.
    pub fn new(left: u32, right: u32, boundary: Boundary, cells: u64) -> Self {
        Self(derive::RuleSpec {
            left,
            right,
            boundary: boundary.closed(),
            cells,
            maximal_period: false,
            long_cycles: false,
        })
    }

    /// Whether its polynomial must be primitive too, which gives the period 2^degree - 1. A period
    /// counts cells, not generations: this does not keep a row from coming back soon.
    #[must_use]
    pub fn maximal_period(self, maximal_period: bool) -> Self {
        Self(derive::RuleSpec {
            maximal_period,
            ..self.0
        })
    }

    /// Whether every row but 0 must take at least 2^d - 1 generations to come back, where `d` is the
    /// cell count if that is odd, and half of it if even. It needs the null boundary, and at most
    /// [`MAX_LAYER_CELLS`](crate::limits::MAX_LAYER_CELLS) cells. It promises no diffusion: on 128
    /// cells, such rules had a branch number in bytes of at most 9 at radii 64, and 3 at radii 15,
    /// where 17 is possible.
    #[must_use]
    pub fn long_cycles(self, long_cycles: bool) -> Self {
        Self(derive::RuleSpec {
            long_cycles,
            ..self.0
        })
    }

    fn derive(&self, seed: &[u8], options: &Options) -> Result<Rule> {
        // No deeper search: it would delay the refusal by most of a second, and hardly ever finish.
        let primes_of = |degree: u32, monitor: &mut Monitor| {
            let factors = known_factors(degree, options.0.primes(), monitor)?;
            Ok(factors.cofactor.is_one().then_some(factors.primes))
        };
        self.0
            .derive(seed, &primes_of, &mut options.0.monitor())
            .map(Rule)
    }
}

impl fmt::Debug for RuleSpec {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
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
