//! Rows times a matrix, by GFNI's products of 8 by 8 bits.
//!
//! Rows go in *octets*. The same word of eight rows is transposed, so that each word holds one byte
//! of them all. One instruction multiplies such a word by the *squares* of the matrix that take that
//! byte to each byte of a word of the image. The sum over all bytes is transposed back.

use revca_base::error::Result;
use revca_core::{Cpu, Gfni, Vector, dispatch_gfni};
use revca_kernels::matrix::Matrix;
use revca_kernels::secret::HeapWords;
use revca_kernels::slices::{Load, Store};

use super::batch::{BATCH_BLOCKS, Batch};
use super::whole_bytes::{MAX_ROW_WORDS, Row, tiles_by_image_word};
use crate::step::block::Block;
use crate::step::buffers::Buffers;
use crate::step::engine::Engine;

/// The squares between a word of a row and a word of its image: eight for each byte of the first.
type WordSquares = [[u64; 8]; 8];

/// A matrix as its squares of 8 by 8 bits.
pub(in crate::step) struct DenseByGfni {
    /// The [`WordSquares`] of each word of an image, and within that of each word of a row.
    words: HeapWords,
    row_words: usize,
}

impl DenseByGfni {
    pub(in crate::step) fn new(matrix: &Matrix, block: Block) -> Result<Self> {
        let (mut words, row_words) = (tiles_by_image_word(matrix, block)?, block.size.div_ceil(8));
        dispatch_gfni!(gfni => for rows in words.as_chunks_mut().0 {
            rows.reverse();
            gfni.turn_into_squares(rows);
        }, else unreachable!("it is chosen only with GFNI"));
        Ok(Self { words, row_words })
    }

    #[inline(always)]
    fn of_image_word(&self, word: usize) -> &[WordSquares] {
        let all = self.words.as_chunks::<8>().0.as_chunks().0;
        &all[word * self.row_words..][..self.row_words]
    }

    #[inline(never)]
    fn multiply(&self, block: Block, blocks: Buffers, scratch: &mut [u64]) {
        let (mut all, mut first) = (Batch::new(blocks, block.size), 0);
        // Up to half a batch, octets cost less one at a time.
        dispatch_gfni!(gfni => while first < all.count() {
            if all.count() - first > BATCH_BLOCKS / 2 {
                self.multiply_octets::<_, 8>(gfni, all.part(first, BATCH_BLOCKS), scratch);
                first += BATCH_BLOCKS;
            } else {
                self.multiply_octets::<_, 1>(gfni, all.part(first, 8), scratch);
                first += 8;
            }
        }, else unreachable!("it is chosen only with GFNI"));
    }

    /// A lone row's word stands for an octet that is not transposed: of the products for its byte `i`,
    /// only byte `i` of each word counts.
    #[inline(always)]
    fn multiply_one(&self, block: Buffers) {
        let mut row = Row::<MAX_ROW_WORDS>::new(block);
        let (row, mut write) = row.read();
        dispatch_gfni!(gfni => for at in 0..self.row_words {
            write(at, image_word(gfni, row, self.of_image_word(at)));
        }, else unreachable!("it is chosen only with GFNI"));
    }

    /// For rows that fit in `OCTETS` octets. The places of those that are missing hold junk.
    #[inline(always)]
    fn multiply_octets<G: Gfni, const OCTETS: usize>(
        &self,
        gfni: G,
        mut batch: Batch,
        scratch: &mut [u64],
    ) {
        let cpu = gfni.cpu();
        let sliced = &mut scratch.as_chunks_mut::<8>().0[..self.row_words * OCTETS];
        // All the copies come first: a vector that is read from words just written would stall.
        for (at, octets) in sliced.chunks_exact_mut(OCTETS).enumerate() {
            batch.read_across(at, octets.as_flattened_mut());
        }
        for octet in sliced.iter_mut() {
            gfni.transpose_bytes(octet);
        }

        let sliced = sliced.as_chunks::<OCTETS>().0;
        for at in (0..self.row_words).rev() {
            let mut images = [[0; 8]; OCTETS];
            for part in (0..8).step_by(G::Cpu::WORDS) {
                let mut sums = [cpu.zero(); OCTETS];
                for (octets, squares) in sliced.iter().zip(self.of_image_word(at)) {
                    for (byte, squares) in squares.iter().enumerate() {
                        let squares = cpu.load(&squares[part..]);
                        for (sum, octet) in sums.iter_mut().zip(octets) {
                            *sum = *sum ^ gfni.transform(cpu.splat(octet[byte]), squares);
                        }
                    }
                }
                for (sum, image) in sums.into_iter().zip(&mut images) {
                    sum.store(&mut image[part..]);
                }
            }
            for image in &mut images {
                gfni.transpose_bytes(image);
            }
            batch.write_across(at, images.as_flattened());
        }
    }
}

impl Engine for DenseByGfni {
    fn run(&self, block: Block, blocks: Buffers, scratch: &mut [u64]) {
        match blocks.len() == block.size {
            true => self.multiply_one(blocks),
            false => self.multiply(block, blocks, scratch),
        }
    }

    fn scratch_words(&self) -> usize {
        self.row_words * BATCH_BLOCKS
    }

    /// To clear a whole batch's scratch would take a good part of one block's time.
    fn scratch_words_for_one(&self) -> usize {
        0
    }
}

#[inline(always)]
fn image_word<G: Gfni>(gfni: G, row: &[u64], squares: &[WordSquares]) -> u64 {
    let (cpu, mut image) = (gfni.cpu(), [0; 8]);
    for part in (0..8).step_by(G::Cpu::WORDS) {
        let mut sums = [cpu.zero(); 8];
        for (&word, squares) in row.iter().zip(squares) {
            for (sum, squares) in sums.iter_mut().zip(squares) {
                *sum = *sum ^ gfni.transform(cpu.splat(word), cpu.load(&squares[part..]));
            }
        }
        let mut in_low_bytes = cpu.zero();
        for (byte, sum) in (0..).zip(sums) {
            in_low_bytes = in_low_bytes ^ sum.shift_right(cpu.splat(8 * byte));
        }
        in_low_bytes.store(&mut image[part..]);
    }
    gfni.transpose_bytes(&mut image);
    image[0]
}
