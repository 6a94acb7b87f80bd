//! Signed integers a little wider than the widest word. They never allocate, as a `BigInt` would,
//! with no way to fail softly.

use revca_base::cast::exact;
use revca_base::limits::MAX_LAYER_CELLS;
use revca_core::halves;
use revca_kernels::poly::bits;

#[expect(clippy::cast_possible_truncation, reason = "the limit is small")]
pub(super) const MAX_CELLS: usize = MAX_LAYER_CELLS as usize;

/// The most bits in a magnitude: `1 << cells` is needed on the way to a mask of all ones.
pub(super) const MAX_BITS: usize = MAX_CELLS + 1;

/// With room for the sign, and for the carry of a product with one word.
const WORDS: usize = bits::words_for(MAX_BITS + 65);

/// In two's complement. An operation gives `None` if its result would pass [`MAX_BITS`].
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Integer([u64; WORDS]);

impl Integer {
    /// The natural number that `words` hold, in at most [`MAX_CELLS`] bits.
    pub(super) fn from_words(words: &[u64]) -> Self {
        debug_assert!(bits::length_vartime(words) <= MAX_CELLS);
        Self(core::array::from_fn(|at| bits::word(words, at)))
    }

    pub(super) fn small(value: u64) -> Self {
        Self::from_words(&[value])
    }

    pub(super) fn words(&self) -> &[u64] {
        &self.0
    }

    pub(super) fn is_negative(&self) -> bool {
        self.0[WORDS - 1] >> 63 == 1
    }

    pub(super) fn to_u64(&self) -> Option<u64> {
        self.0[1..].iter().all(|&it| it == 0).then_some(self.0[0])
    }

    /// The bits up to the highest that differs from the sign.
    pub(super) fn length(&self) -> usize {
        if self.is_negative() {
            return bits::length_vartime(&self.complement().0);
        }
        bits::length_vartime(&self.0)
    }

    /// Whether it is a natural number below `2^width`.
    pub(super) fn fits(&self, width: usize) -> bool {
        !self.is_negative() && self.length() <= width
    }

    /// The lowest and the highest of its ones from bit `first` to bit `last`.
    pub(super) fn outer_ones(&self, first: u64, last: u64) -> Option<(u64, u64)> {
        let length = self.length() as u64;
        let is_one = |&at: &u64| bits::bit(&self.0, exact(at.min(length))) == 1;
        // From its length up, every bit is the sign.
        let mut places = first..=last.min(length.max(first));
        let lowest = places.clone().find(is_one)?;
        let highest = Some(last).filter(is_one);
        Some((lowest, highest.or_else(|| places.rfind(is_one))?))
    }

    /// Modulo `2^width`.
    pub(super) fn truncated(mut self, width: usize) -> Self {
        bits::truncate(&mut self.0, width);
        self
    }

    pub(super) fn complement(&self) -> Self {
        Self(self.0.map(|word| !word))
    }

    pub(super) fn bitwise(&self, other: &Self, join: impl Fn(u64, u64) -> u64) -> Self {
        Self(core::array::from_fn(|at| join(self.0[at], other.0[at])))
    }

    pub(super) fn negated(&self) -> Option<Self> {
        self.complement().times_plus(1, 1)
    }

    pub(super) fn plus(&self, other: &Self) -> Option<Self> {
        Self::carried(0, |at| u128::from(self.0[at]) + u128::from(other.0[at]))
    }

    /// `self * factor + term`.
    pub(super) fn times_plus(&self, factor: u64, term: u64) -> Option<Self> {
        Self::carried(term, |at| u128::from(self.0[at]) * u128::from(factor))
    }

    fn carried(mut carry: u64, column: impl Fn(usize) -> u128) -> Option<Self> {
        let mut sum = Self([0; WORDS]);
        for (at, word) in sum.0.iter_mut().enumerate() {
            [*word, carry] = halves(column(at) + u128::from(carry));
        }
        (sum.length() <= MAX_BITS).then_some(sum)
    }

    /// The quotient and the remainder of a natural number, by a divisor other than 0.
    pub(super) fn divided(&self, divisor: u64) -> (Self, Self) {
        debug_assert!(!self.is_negative() && divisor != 0);
        let (mut quotient, mut remainder) = (self.clone(), 0);
        let used = &mut quotient.0[..bits::words_for(self.length())];
        for word in used.iter_mut().rev() {
            let part = remainder << 64 | u128::from(*word);
            *word = exact(part / u128::from(divisor));
            remainder = part % u128::from(divisor);
        }
        (quotient, Self::small(exact(remainder)))
    }

    pub(super) fn shifted_left(&self, count: usize) -> Option<Self> {
        (count <= MAX_BITS - self.length()).then(|| self.shifted(count.cast_signed()))
    }

    /// It copies the sign.
    pub(super) fn shifted_right(&self, count: usize) -> Self {
        if self.is_negative() {
            return self.complement().shifted_right(count).complement();
        }
        self.shifted(-count.min(MAX_BITS).cast_signed())
    }

    fn shifted(&self, shift: isize) -> Self {
        let mut shifted = Self([0; WORDS]);
        bits::add_shifted(&mut shifted.0, &self.0, shift);
        shifted
    }
}
