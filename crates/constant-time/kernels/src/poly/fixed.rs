//! Polynomials of a few words, held in registers.
//!
//! Word `i` is the low half of each lane of vector `i`, and the high halves hold junk. So each lane
//! is a polynomial of its own, and one pass serves as many as there are lanes.

use revca_core::{Carryless, Clmul, with_features};

use super::bits;
use crate::secret::debug_assert_secret;

/// The first `W` words of `words`, in every lane.
#[inline(always)]
pub fn splat<C: Clmul, const W: usize>(cpu: C, words: &[u64]) -> [C::Vector; W] {
    let words = &words[..W];
    let mut vectors = [cpu.zero(); W];
    for i in 0..W {
        vectors[i] = cpu.splat(words[i]);
    }
    vectors
}

/// The polynomial in the first lane.
#[inline(always)]
pub(crate) fn first_lane<V: Carryless, const W: usize>(vectors: &[V; W]) -> [u64; W] {
    let mut words = [0; W];
    for i in 0..W {
        words[i] = vectors[i].to_words()[0];
    }
    words
}

/// The `W` words from word `first` of `pairs`, which hold two words in each lane.
#[inline(always)]
pub fn from_pairs<V: Carryless, const W: usize>(pairs: &[V], first: usize) -> [V; W] {
    let mut words = [pairs[0]; W];
    for (index, word) in words.iter_mut().enumerate() {
        let pair = pairs[(first + index) / 2];
        *word = if (first + index).is_multiple_of(2) {
            pair
        } else {
            pair.high_to_low()
        };
    }
    words
}

/// Writes the words to the start of `pairs`. If they are odd in number, the last has junk above it.
#[inline(always)]
pub fn to_pairs<V: Carryless, const W: usize>(words: [V; W], pairs: &mut [V]) {
    pairs[(W - 1) / 2] = words[W - 1];
    for at in 0..W / 2 {
        pairs[at] = words[2 * at].join_lows(words[2 * at + 1]);
    }
}

#[inline(always)]
pub fn add<V: Carryless, const W: usize>(mut a: [V; W], b: [V; W]) -> [V; W] {
    for i in 0..W {
        a[i] = a[i] ^ b[i];
    }
    a
}

#[inline(always)]
pub fn and<V: Carryless, const W: usize>(mut a: [V; W], masks: [V; W]) -> [V; W] {
    for i in 0..W {
        a[i] = a[i] & masks[i];
    }
    a
}

/// The sum of the products `a[i] * b[j]` with `i + j = column`, of which there is at least one.
#[inline(always)]
fn column<V: Carryless, const W: usize>(a: &[V; W], b: &[V; W], column: usize) -> V {
    debug_assert!(column < 2 * W - 1);
    let first = column.saturating_sub(W - 1);
    let mut sum = a[first].mul_low(b[column - first]);
    for i in 1..W {
        if first < i && i <= column {
            sum = sum ^ a[i].mul_low(b[column - i]);
        }
    }
    sum
}

/// The low `W` words of `a * b`.
#[inline(always)]
pub fn low_product<V: Carryless, const W: usize>(a: &[V; W], b: &[V; W]) -> [V; W] {
    #[inline(never)]
    fn out_of_line<V: Carryless, const W: usize>(a: &[V; W], b: &[V; W]) -> [V; W] {
        with_features!(a[0].token(), low_columns(a, b))
    }
    match const { W <= V::INLINE_WORDS } {
        true => low_columns(a, b),
        false => out_of_line(a, b),
    }
}

/// [`low_product`], always inline.
#[inline(always)]
pub(crate) fn low_columns<V: Carryless, const W: usize>(a: &[V; W], b: &[V; W]) -> [V; W] {
    let mut below = column(a, b, 0);
    let mut words = [below; W];
    for (i, word) in words.iter_mut().enumerate().skip(1) {
        let sum = column(a, b, i);
        (*word, below) = (sum ^ below.high_to_low(), sum);
    }
    words
}

/// The high `W` words of `a * b`.
#[inline(always)]
pub fn high_product<V: Carryless, const W: usize>(a: &[V; W], b: &[V; W]) -> [V; W] {
    #[inline(never)]
    fn out_of_line<V: Carryless, const W: usize>(a: &[V; W], b: &[V; W]) -> [V; W] {
        with_features!(a[0].token(), high_columns(a, b))
    }
    match const { W <= V::INLINE_WORDS } {
        true => high_columns(a, b),
        false => out_of_line(a, b),
    }
}

/// [`high_product`], always inline.
#[inline(always)]
pub(crate) fn high_columns<V: Carryless, const W: usize>(a: &[V; W], b: &[V; W]) -> [V; W] {
    let mut below = column(a, b, W - 1);
    let mut words = [below; W];
    for (i, word) in words.iter_mut().enumerate().take(W - 1) {
        let sum = column(a, b, W + i);
        (*word, below) = (sum ^ below.high_to_low(), sum);
    }
    words[W - 1] = below.high_to_low();
    words
}

/// A polynomial of degree up to `64 W`, which is one term more than `W` words hold.
#[derive(Clone, Copy)]
pub struct WithTopTerm<V, const W: usize> {
    pub words: [V; W],
    /// All ones if it has the term x^(64 W).
    pub top_mask: V,
}

impl<V: Carryless, const W: usize> WithTopTerm<V, W> {
    /// For `W + 1` words, the last of them 0 or 1.
    #[inline(always)]
    pub fn splat<C: Clmul<Vector = V>>(cpu: C, words: &[u64]) -> Self {
        debug_assert_eq!(words.len(), W + 1);
        debug_assert_secret!(bits::is_below(words, 64 * W + 1));
        Self {
            words: splat(cpu, words),
            top_mask: cpu.splat(bits::mask_of(words[W])),
        }
    }

    /// The product with `factor`, without its low `W` words.
    #[inline(always)]
    pub fn high_product(&self, factor: &[V; W]) -> [V; W] {
        add(
            high_product(factor, &self.words),
            and(*factor, [self.top_mask; W]),
        )
    }
}
