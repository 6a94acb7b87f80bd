//! Moves cells between rows and vectors whose lanes each work on a row, or part of one, of their own.
//!
//! A *digit* is a lane's 128 cells. A *chunk* is the `D` digits that an engine takes at a time.

use crate::arch::{Kernel, LANE_BYTES, Rows, Vector};
use crate::poly::{bits, fixed};

/// Reads a chunk for each lane `i` from `at + i * stride`: `len` bytes, then zeros.
#[inline(always)]
pub(super) fn read<K: Kernel, const D: usize>(
    kernel: K,
    rows: &Rows,
    (at, stride): (usize, usize),
    len: usize,
) -> [K::Vector; D] {
    let mut digits = [kernel.zero(); D];
    for (index, digit) in digits.iter_mut().enumerate() {
        let offset = index * LANE_BYTES;
        if offset < len {
            *digit = rows.gather(kernel, at + offset, stride, len - offset);
        }
    }
    digits
}

/// Writes `len` bytes of each lane `i` at `at + i * stride`.
#[inline(always)]
pub(super) fn write<K: Kernel, const D: usize>(
    digits: [K::Vector; D],
    rows: &mut Rows,
    (at, stride): (usize, usize),
    len: usize,
) {
    for (index, digit) in digits.into_iter().enumerate() {
        let offset = index * LANE_BYTES;
        if offset < len {
            rows.scatter::<K>(digit, at + offset, stride, len - offset);
        }
    }
}

/// Masks for the first `cells` cells of a chunk.
#[inline(always)]
pub(super) fn masks<K: Kernel, const D: usize>(kernel: K, cells: usize) -> [K::Vector; D] {
    let mut masks = [kernel.zero(); D];
    for (index, mask) in masks.iter_mut().enumerate() {
        let [low, high] = [2 * index, 2 * index + 1];
        *mask = kernel.splat_lane(bits::mask_below(cells, low), bits::mask_below(cells, high));
    }
    masks
}

/// `new` under the masks, and `old`, with its spare bits, elsewhere.
#[inline(always)]
pub(super) fn blend<V: Vector, const D: usize>(new: [V; D], old: [V; D], masks: [V; D]) -> [V; D] {
    fixed::add(old, fixed::and(fixed::add(new, old), masks))
}

/// The first `W` words of a chunk, as [`fixed`] holds them.
#[inline(always)]
pub(super) fn to_words<V: Vector, const D: usize, const W: usize>(digits: [V; D]) -> [V; W] {
    let mut words = [digits[0]; W];
    for (index, word) in words.iter_mut().enumerate() {
        let digit = digits[index / 2];
        *word = if index % 2 == 0 {
            digit
        } else {
            digit.high_to_low()
        };
    }
    words
}

#[inline(always)]
pub(super) fn to_digits<V: Vector, const D: usize, const W: usize>(words: [V; W]) -> [V; D] {
    let mut digits = [words[0]; D];
    for (digit, pair) in digits.iter_mut().zip(words.chunks_exact(2)) {
        *digit = pair[0].join_lows(pair[1]);
    }
    digits
}
