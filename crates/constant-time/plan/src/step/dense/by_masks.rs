//! A row times a matrix, on any CPU: each bit of a row masks a row of the matrix.

use revca_base::error::Result;
use revca_core::{Cpu, Vector, select, with_features};
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits::{self, words_for};
use revca_kernels::slices::Load;

use super::whole_bytes::{Row, with_spare_bits};
use crate::step::block::Block;
use crate::step::buffers::Buffers;
use crate::step::engine::Engine;

/// How many vectors of an image are summed at a time, so that one mask serves them all.
const SUMS: usize = 4;

pub(in crate::step) struct DenseByMasks(Matrix);

impl DenseByMasks {
    pub(in crate::step) fn new(matrix: &Matrix, block: Block) -> Result<Self> {
        with_spare_bits(matrix, block).map(Self)
    }
}

impl Engine for DenseByMasks {
    fn run(&self, block: Block, blocks: Buffers, _: &mut [u64]) {
        block.each(blocks, |row| {
            let mut row = Row::new(row);
            let (words, write) = row.read();
            // With AVX-512 comes GFNI.
            select!([Avx2Logic, Pclmul], cpu => with_features!(cpu, multiply(cpu, &self.0, words, write)));
        });
    }
}

/// Gives `write` each word of the row's image, with its index.
#[inline(always)]
fn multiply<C: Cpu>(cpu: C, matrix: &Matrix, row: &[u64], mut write: impl FnMut(usize, u64)) {
    let mut from = 0;
    while from < matrix.stride() {
        from += match (matrix.stride() - from) / C::WORDS {
            1 => image_part::<C, 1>(cpu, matrix, row, from, &mut write),
            2..SUMS => image_part::<C, 2>(cpu, matrix, row, from, &mut write),
            _ => image_part::<C, SUMS>(cpu, matrix, row, from, &mut write),
        };
    }
}

/// Writes `VECTORS` vectors of the image from word `from`, and returns how many words that is.
#[inline(always)]
fn image_part<C: Cpu, const VECTORS: usize>(
    cpu: C,
    matrix: &Matrix,
    row: &[u64],
    from: usize,
    write: &mut impl FnMut(usize, u64),
) -> usize {
    let mut sums = [cpu.zero(); VECTORS];
    for (&word, terms) in row.iter().zip(matrix.words().chunks(64 * matrix.stride())) {
        let mut rest = word;
        for term in terms.chunks_exact(matrix.stride()) {
            let (term, mask) = (
                &term[from..][..VECTORS * C::WORDS],
                cpu.splat(bits::mask_of(rest)),
            );
            for (sum, term) in sums.iter_mut().zip(term.chunks_exact(C::WORDS)) {
                *sum = *sum ^ cpu.load(term) & mask;
            }
            rest >>= 1;
        }
    }
    for (vector, sum) in sums.into_iter().enumerate() {
        let places = from + vector * C::WORDS..words_for(matrix.columns());
        for (at, &word) in places.zip(&sum.to_words()[..C::WORDS]) {
            write(at, word);
        }
    }
    VECTORS * C::WORDS
}
