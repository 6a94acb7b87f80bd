//! Steps many blocks of up to a word, side by side in the words of vectors.

use revca_core::{Cpu, LANE_BYTES, MAX_VECTOR_WORDS, Vector};
use revca_kernels::matrix::Matrix;
use revca_kernels::slices::Store;

use crate::step::buffers::Buffers;

pub(in crate::step) const MAX_WORD_CELLS: u64 = 64;

/// The vectors that are stepped together.
pub(super) const BATCH: usize = 4;

/// What a lone 1 in a bit of a block becomes. A spare bit stays as it is.
pub(super) fn image_of_bit(matrix: &Matrix, bit: usize) -> u64 {
    debug_assert!(matrix.height() as u64 <= MAX_WORD_CELLS && bit < 64);
    match bit < matrix.height() {
        true => matrix.row(bit)[0],
        false => 1 << bit,
    }
}

/// Puts `stride` bytes, from 1 to 8, at the start of each word, with junk after them. Steps whole
/// batches, and returns the byte at which they end.
#[inline(always)]
pub(super) fn run_batches<C: Cpu>(
    cpu: C,
    stride: usize,
    mut blocks: Buffers,
    step: impl Fn(&mut [C::Vector; BATCH]),
) -> usize {
    debug_assert!((1..=8).contains(&stride));
    // A copy of the pointers and the length, which the writes then cannot seem to change.
    let mut blocks = blocks.part(0, blocks.len());
    let (len, mut at) = (BATCH * C::WORDS * stride, 0);
    if stride == 8 {
        while blocks.len() - at >= len {
            let (mut batch, mut vectors) = (blocks.part(at, len), [cpu.zero(); BATCH]);
            for (index, vector) in vectors.iter_mut().enumerate() {
                *vector = batch.read(cpu, 8 * C::WORDS * index);
            }
            step(&mut vectors);
            for (index, vector) in vectors.into_iter().enumerate() {
                batch.write(8 * C::WORDS * index, vector);
            }
            at += len;
        }
        return at;
    }
    let words = &mut [0; BATCH * MAX_VECTOR_WORDS][..BATCH * C::WORDS];
    // Already so, but now the compiler can drop the checks of bounds.
    let stride = stride.clamp(1, 7);
    let len = BATCH * C::WORDS * stride;
    // Each word is read as a whole lane and written whole, and so may run on past the batch.
    while blocks.len() - at >= len + LANE_BYTES {
        let (mut batch, mut vectors) = (blocks.part(at, len + LANE_BYTES), [cpu.zero(); BATCH]);
        for (index, vector) in vectors.iter_mut().enumerate() {
            let first = index * C::WORDS * stride;
            let even = batch.gather(cpu, first, 2 * stride);
            *vector = even.join_lows(batch.gather(cpu, first + stride, 2 * stride));
        }
        step(&mut vectors);
        for (vector, words) in vectors.into_iter().zip(words.chunks_exact_mut(C::WORDS)) {
            vector.store(words);
        }
        // Each word overwrites the junk of those before it, and the last's is undone.
        let next = batch.read_word(len, 8);
        for (index, &word) in words.iter().enumerate() {
            batch.write_word(index * stride, 8, word);
        }
        batch.write_word(len, 8, next);
        at += len;
    }
    at
}
