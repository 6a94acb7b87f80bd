//! The engine that multiplies a long row by a wide rule, a chunk at a time, and carries the overlap.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_core::{Clmul, dispatch, tuning};
use revca_kernels::poly::{bits, product, vectors};
use revca_kernels::secret::Arena;

use super::block::Block;
use super::buffers::Buffers;
use super::convolution::{Convolution, Reach};
use super::engine::{Engine, pass};
use crate::boundary::ProductBoundary;

/// Long enough to hide a product's start and end, small enough for the first-level cache.
const CHUNK_WORDS: usize = 256;

pub(super) struct ChunkedProduct(Unwrapped);

/// Cuts the product to the row, and leaves in the scratch what spills past each end.
struct Unwrapped {
    convolution: Convolution,
    /// In words, as are the other lengths.
    overlap: usize,
    chunk: usize,
    carry: usize,
    start: usize,
    for_products: usize,
    /// The byte at which the last chunk starts.
    last_at: usize,
}

struct Layout<'a> {
    /// It covers either the overlap or the whole block.
    chunk: &'a mut [u64],
    /// A chunk's product: the chunk's words, then the overlap.
    sum: &'a mut [u64],
    /// The overlap that the last chunk left. Empty if one chunk covers the block.
    carry: &'a mut [u64],
    /// What the first product has before the first cell, which on a ring wraps round to the end.
    start: &'a mut [u64],
    for_products: &'a mut [u64],
}

impl ChunkedProduct {
    /// As [`Convolution::new`].
    pub(super) fn new(f: &[u64], reach: Reach, block: Block) -> Result<Self> {
        // A schoolbook product takes whole lanes, and Karatsuba's whole vectors.
        let width = match reach.words() {
            words if words + 1 < tuning().karatsuba_words => words.next_multiple_of(2),
            words => tuning().padded(words),
        };
        let (convolution, tuning) = (Convolution::new(f, reach, width, block)?, tuning());
        let (overlap, block_words) = (tuning.padded(width), tuning.padded(block.size.div_ceil(8)));
        let chunk = CHUNK_WORDS.next_multiple_of(overlap).min(block_words);
        let last_chunk = (block_words - 1) % chunk + 1;
        let for_product =
            |len: usize| product::scratch_for(tuning, len.min(overlap), len.max(overlap));
        Ok(Self(Unwrapped {
            overlap,
            chunk,
            carry: if chunk < block_words { overlap } else { 0 },
            start: tuning.padded(convolution.bytes_ahead.div_ceil(8)),
            for_products: for_product(chunk).max(for_product(last_chunk)),
            last_at: 8 * (block_words - last_chunk),
            convolution,
        }))
    }
}

impl Engine for ChunkedProduct {
    fn run(&self, block: Block, blocks: Buffers, scratch: &mut [u64]) {
        let (inner, ahead) = (&self.0, self.0.convolution.bytes_ahead);
        if inner.convolution.boundary == ProductBoundary::Null {
            return inner.run(block, blocks, scratch);
        }
        // On a ring, what spills past each end is added to the other.
        let (past_end, wrapped_to) = (
            block.cells_from(inner.last_at) + 8 * ahead,
            block.whole_bytes() - ahead,
        );
        block.each(blocks, |row| {
            let mut written = pass(inner, block, row, scratch);
            let (mut image, layout) = (written.in_place(), inner.layout(&mut Arena::over(scratch)));
            let sum = &layout.sum
                [..tuning().padded((block.size - inner.last_at).div_ceil(8)) + inner.overlap];
            let first = &mut image.part(0, (8 * inner.overlap).min(block.size));
            add_to_bytes(first, sum, -exact::<isize, _>(past_end), layout.chunk);
            bits::truncate(layout.start, 8 * ahead);
            let last = &mut image.part(wrapped_to, block.size - wrapped_to);
            add_to_bytes(last, layout.start, exact(block.cells % 8), layout.sum);
        });
    }

    fn scratch_words(&self) -> usize {
        Arena::measure(|arena| self.0.layout(arena))
    }
}

impl Engine for Unwrapped {
    fn run(&self, block: Block, blocks: Buffers, scratch: &mut [u64]) {
        let layout = &mut self.layout(&mut Arena::over(scratch));
        block.each(
            blocks,
            |row| dispatch!(cpu => self.step(cpu, block, row, layout)),
        );
    }
}

impl Unwrapped {
    #[inline(always)]
    fn layout<'a>(&self, arena: &mut Arena<'a>) -> Layout<'a> {
        Layout {
            chunk: arena.take(self.chunk),
            sum: arena.take(self.chunk + self.overlap),
            carry: arena.take(self.carry),
            start: arena.take(self.start),
            for_products: arena.take(self.for_products),
        }
    }

    #[inline(always)]
    fn step<C: Clmul>(&self, cpu: C, block: Block, mut row: Buffers, layout: &mut Layout) {
        let (rule, top) = self
            .convolution
            .polynomial
            .split_at(self.convolution.width());
        let (ahead, chunk_bytes) = (self.convolution.bytes_ahead, size_of_val(layout.chunk));
        let spare_bits = block.save_spare_bits(&row);
        for at in (0..block.size).step_by(chunk_bytes) {
            let len = (block.size - at).min(chunk_bytes);
            let chunk = &mut layout.chunk[..C::TUNING.padded(len.div_ceil(8))];
            let sum = &mut layout.sum[..chunk.len() + self.overlap];
            block.read(&row, at, chunk);
            if rule.len() >= C::KARATSUBA_WORDS && rule.len() > chunk.len() {
                product::multiply(sum, chunk, rule, layout.for_products);
            } else {
                product::multiply(sum, rule, chunk, layout.for_products);
            }
            vectors::add_vectors_if(cpu, &mut sum[rule.len()..], chunk, top[0]);
            if at == 0 {
                layout.start.copy_from_slice(&sum[..layout.start.len()]);
            } else {
                vectors::add_vectors(cpu, sum, layout.carry);
            }

            // Byte `i` of the product is byte `i - ahead` of the output.
            let from = at.saturating_sub(ahead);
            if at < self.last_at {
                row.write_bytes(from, at + len - ahead - from, sum, from + ahead - at);
                layout.carry.copy_from_slice(&sum[chunk.len()..]);
            } else {
                block.write_end(&mut row, from, (sum, from + ahead - at), spare_bits);
            }
        }
    }
}

/// Adds `term * x^shift` to the bytes, as far as they go. They fit in `spare`.
#[inline(always)]
fn add_to_bytes(bytes: &mut Buffers, term: &[u64], shift: isize, spare: &mut [u64]) {
    let words = &mut spare[..bytes.len().div_ceil(8)];
    bytes.read_bytes(0, bytes.len(), words);
    bits::add_shifted(words, term, shift);
    bytes.write_bytes(0, bytes.len(), words, 0);
}
