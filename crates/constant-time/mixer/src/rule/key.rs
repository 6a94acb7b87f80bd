//! How a mixer's body holds the polynomials of a rule. Each has its lowest word first.

use crate::limits::MAX_MIXER_DEGREE;
use crate::shape::RuleShape;

pub(super) const MAX_WORDS: usize = MAX_MIXER_DEGREE as usize / 64 + 1;

/// `W`, the words of each factor: those of a residue, or of a polynomial of degree `R` if that has more.
#[inline]
pub(super) fn factor_words(shape: RuleShape) -> usize {
    (shape.degree() as usize - 1).max(shape.right as usize) / 64 + 1
}

/// `1 / f` modulo x^128, and then the *slots*, of `W + 1` words each.
#[inline]
pub(crate) fn body_words(shape: RuleShape) -> usize {
    2 + SLOTS * (factor_words(shape) + 1)
}

/// The first is `f`, and set-up works in those past a [`Key`]'s.
const SLOTS: usize = 8;

#[inline]
pub(super) fn slots_of(
    body: &mut [u64],
    shape: RuleShape,
) -> Option<(&mut [u64; 2], [&mut [u64]; SLOTS])> {
    let (reciprocal, mut rest) = body.split_first_chunk_mut()?;
    let mut slots: [&mut [u64]; SLOTS] = Default::default();
    for slot in &mut slots {
        (*slot, rest) = rest.split_at_mut_checked(factor_words(shape) + 1)?;
    }
    Some((reciprocal, slots))
}

/// From the first slot on.
#[inline]
pub(super) fn polynomial_of(body: &mut [u64]) -> &mut [u64] {
    body.get_mut(2..).unwrap_or_default()
}

/// What the two directions multiply by. Each slice has `W` words.
#[derive(Clone, Copy)]
pub(super) struct Key<'a> {
    pub(super) reciprocal: &'a [u64; 2],
    /// `f`, moved up until its highest term lies just past these words.
    pub(super) aligned: &'a [u64],
    /// x^-128 modulo `f`.
    pub(super) feedback: &'a [u64],
    /// Takes a row's residue to where a division starts.
    pub(super) start: &'a [u64],
    /// Under the null boundary, `x v` and `r` of the division steps.
    pub(super) bezout: [&'a [u64]; 2],
}

impl<'a> Key<'a> {
    #[inline]
    pub(super) fn of(body: &'a [u64], words: usize) -> Option<Self> {
        let slot = |index: usize| body.get(2 + index * (words + 1)..)?.get(..words);
        Some(Self {
            bezout: [slot(4)?, slot(5)?],
            start: slot(3)?,
            feedback: slot(2)?,
            aligned: slot(1)?,
            reciprocal: body.first_chunk()?,
        })
    }
}
