//! The engine that multiplies a long row by a wide rule, a chunk at a time, and carries the overlap.

use super::block::Block;
use super::convolution::{Convolution, Reach};
use crate::arch::{Buffers, Cpu, Tuning, tuning, with_features};
use crate::boundary::ProductBoundary;
use crate::cast::exact;
use crate::error::Result;
use crate::poly::{bits, product, vectors};
use crate::secret::Arena;

/// Long enough to hide a product's start and end, small enough for the first-level cache.
const CHUNK_WORDS: usize = 256;

pub(super) struct ChunkedProduct(Convolution);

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
        Convolution::new(f, reach, width, block).map(Self)
    }

    #[inline(always)]
    fn layout<'a>(&self, tuning: Tuning, block: Block, arena: &mut Arena<'a>) -> Layout<'a> {
        let overlap = tuning.padded(self.0.width());
        let block_words = tuning.padded(block.size.div_ceil(8));
        let chunk = CHUNK_WORDS.next_multiple_of(overlap).min(block_words);
        let last_chunk = (block_words - 1) % chunk + 1;
        let for_product =
            |len: usize| product::scratch_for(tuning, len.min(overlap), len.max(overlap));
        Layout {
            chunk: arena.take(chunk),
            sum: arena.take(chunk + overlap),
            carry: arena.take(if chunk < block_words { overlap } else { 0 }),
            start: arena.take(tuning.padded(self.0.bytes_ahead.div_ceil(8))),
            for_products: arena.take(for_product(chunk).max(for_product(last_chunk))),
        }
    }

    pub(super) fn scratch_words(&self, block: Block) -> usize {
        Arena::measure(|arena| self.layout(tuning(), block, arena))
    }

    #[inline(never)]
    pub(super) fn run<C: Cpu>(&self, cpu: C, block: Block, blocks: Buffers, scratch: &mut [u64]) {
        let mut layout = self.layout(C::TUNING, block, &mut Arena::over(scratch));
        block.each(blocks, |row| {
            with_features!(cpu, self.step(cpu, block, row, &mut layout))
        });
    }

    #[inline(always)]
    fn step<C: Cpu>(&self, cpu: C, block: Block, mut row: Buffers, layout: &mut Layout) {
        let (rule, top) = self.0.polynomial.split_at(self.0.width());
        let (ahead, overlap) = (self.0.bytes_ahead, C::TUNING.padded(rule.len()));
        let chunk_bytes = size_of_val(layout.chunk);
        let spare_bits = block.save_spare_bits(&row);
        // On a ring, what spills past each end is added to the other.
        let mut ends = matches!(self.0.boundary, ProductBoundary::Periodic).then(|| {
            let wrapped_to = block.whole_bytes() - ahead;
            [
                row.watch_output(0, (8 * overlap).min(block.size)),
                row.watch_output(wrapped_to, block.size - wrapped_to),
            ]
        });
        for at in (0..block.size).step_by(chunk_bytes) {
            let len = (block.size - at).min(chunk_bytes);
            let chunk = &mut layout.chunk[..C::TUNING.padded(len.div_ceil(8))];
            let sum = &mut layout.sum[..chunk.len() + overlap];
            block.read(&row, at, chunk);
            if rule.len() >= C::KARATSUBA_WORDS && rule.len() > chunk.len() {
                product::multiply(cpu, sum, chunk, rule, layout.for_products);
            } else {
                product::multiply(cpu, sum, rule, chunk, layout.for_products);
            }
            vectors::add_vectors_if(cpu, &mut sum[rule.len()..], chunk, top[0]);
            if at == 0 {
                layout.start.copy_from_slice(&sum[..layout.start.len()]);
            } else {
                vectors::add_vectors(cpu, sum, layout.carry);
            }

            // Byte `i` of the product is byte `i - ahead` of the output.
            let from = at.saturating_sub(ahead);
            if at + len < block.size {
                row.write_bytes(from, at + len - ahead - from, sum, from + ahead - at);
                layout.carry.copy_from_slice(&sum[chunk.len()..]);
                continue;
            }
            block.write_end(&mut row, from, (sum, from + ahead - at), spare_bits);
            if let Some([first, last]) = &mut ends {
                let past_end = block.cells_from(at) + 8 * ahead;
                add_to_bytes(first, sum, -exact::<isize, _>(past_end), layout.chunk);
                bits::truncate(layout.start, 8 * ahead);
                add_to_bytes(last, layout.start, exact(block.cells % 8), layout.sum);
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
