//! The second capability of a CPU: carry-less products. Its vectors may be narrower than the widest
//! that the CPU has for logic.

use crate::vector::{Cpu, Vector};

/// A vector that multiplies, in constant time.
pub trait Carryless: Vector {
    /// The widest operands, in words, whose product is worth a copy wherever it is used. Wider ones do
    /// not stay in the registers anyway.
    const INLINE_WORDS: usize = 4;

    /// In each lane, the carry-less product of the two low words.
    fn mul_low(self, other: Self) -> Self;
    /// In each lane, the carry-less product of the two high words.
    fn mul_high(self, other: Self) -> Self;

    /// The token that made it.
    fn token(self) -> impl Clmul<Vector = Self>;
}

/// A token whose vectors multiply.
pub trait Clmul: Cpu<Vector: Carryless> {
    /// The token of one lane, whose instructions are a subset of this one's.
    type OneLane: Clmul;

    /// The least operand, in words, that Karatsuba's method multiplies faster.
    const KARATSUBA_WORDS: usize;
    /// The widest rule, in words, that is worth unrolled code of its own: 2, 4 or 8.
    const REGISTER_WORDS: usize = 8;
    /// Whether independent products overlap, so that chains of them gain from taking turns.
    const IS_PIPELINED: bool = true;
    const TUNING: Tuning = Tuning {
        vector_words: Self::WORDS,
        karatsuba_words: Self::KARATSUBA_WORDS,
        register_words: Self::REGISTER_WORDS,
        is_pipelined: Self::IS_PIPELINED,
    };

    fn one_lane(self) -> Self::OneLane;

    /// As [`Cpu::enter`]. A token that several back ends share may compile `work` once more, in the encoding of a
    /// wider one, which saves the copies between registers.
    #[inline(always)]
    fn enter_best_encoding<T>(self, work: impl FnOnce() -> T) -> T {
        self.enter(work)
    }

    /// The carry-less product of two words, low word first.
    #[inline(always)]
    fn mul_words(self, a: u64, b: u64) -> [u64; 2] {
        let narrow = self.one_lane();
        let [low, high, ..] = narrow.splat(a).mul_low(narrow.splat(b)).to_words();
        [low, high]
    }
}

/// What a plan must know of the multiplier that will run it.
#[derive(Clone, Copy)]
pub struct Tuning {
    pub vector_words: usize,
    pub karatsuba_words: usize,
    pub register_words: usize,
    pub is_pipelined: bool,
}

impl Tuning {
    /// `words` rounded up to whole vectors.
    #[inline(always)]
    pub fn padded(self, words: usize) -> usize {
        (words + self.vector_words - 1) & !(self.vector_words - 1)
    }
}

/// The low and the high word.
#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "both halves are returned")]
pub const fn halves(value: u128) -> [u64; 2] {
    [value as u64, (value >> 64) as u64]
}
