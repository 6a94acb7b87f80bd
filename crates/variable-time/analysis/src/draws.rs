//! A fixed pseudo-random sequence, so that a search can be repeated.

use revca_base::cast::exact;
use revca_kernels::poly::bits;

/// A linear congruential generator with Knuth's constants, of which only the high half is used.
pub(crate) struct Draws(u64);

impl Draws {
    pub(crate) fn new() -> Self {
        Self(1)
    }

    fn half_word(&mut self) -> u64 {
        let product = self.0.wrapping_mul(6_364_136_223_846_793_005);
        self.0 = product.wrapping_add(1_442_695_040_888_963_407);
        self.0 >> 32
    }

    /// Fills the lowest `count` bits, and clears the others.
    pub(crate) fn fill(&mut self, words: &mut [u64], count: usize) {
        words.fill_with(|| self.half_word() << 32 | self.half_word());
        bits::truncate(words, count);
    }

    /// For a bound from 1 to 2^32.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        debug_assert!(bound >= 1);
        exact((self.half_word() * bound as u64) >> 32)
    }

    /// The first number below `bound` that `suits`, going round from a random one.
    pub(crate) fn find(&mut self, bound: usize, suits: impl Fn(usize) -> bool) -> Option<usize> {
        let start = self.below(bound);
        (start..bound).chain(0..start).find(|&at| suits(at))
    }
}
