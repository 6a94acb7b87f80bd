//! The candidates that a search has tried. A narrow shape has few rules, and draws each many times.

use revca_base::error::Result;
use revca_core::SecretBit;
use revca_kernels::secret::Words;

use crate::rule::Rule;

/// Past this, a pass over the set would cost more than the repeats that it saves.
const MAX_DEGREE: usize = 16;

/// A shift of a wider word by a secret count branches on some 32-bit CPUs.
const RULES_PER_WORD: u8 = 32;

/// A bit for each rule of one degree whose outermost coefficients are 1.
pub(super) struct Tried {
    bits: Words,
    rules: usize,
    untried: usize,
}

impl Tried {
    /// `None` if the rules are too many.
    pub(super) fn new(degree: usize) -> Result<Option<Self>> {
        debug_assert!(degree >= 2);
        if degree > MAX_DEGREE {
            return Ok(None);
        }
        let rules: usize = 1 << (degree - 1);
        Ok(Some(Self {
            bits: Words::zeroed(rules.div_ceil(RULES_PER_WORD.into()))?,
            rules,
            untried: rules,
        }))
    }

    pub(super) fn has_all(&self) -> bool {
        self.untried == 0
    }

    /// Says whether `candidate` is new, and shows nothing else of it: it may be the one returned.
    pub(super) fn insert(&mut self, candidate: &Rule) -> bool {
        let index = candidate.words()[0] >> 1 & (self.rules as u64 - 1);
        let place = index / u64::from(RULES_PER_WORD);
        let bit = u64::from(1u32 << (index.to_le_bytes()[0] % RULES_PER_WORD));
        let mut seen = 0;
        for (at, word) in (0..).zip(self.bits.iter_mut()) {
            let own = SecretBit::is_zero(&[at ^ place]).mask() & bit;
            seen |= *word & own;
            *word |= own;
        }
        let is_new = SecretBit::is_zero(&[seen]).make_public();
        self.untried -= usize::from(is_new);
        is_new
    }
}
