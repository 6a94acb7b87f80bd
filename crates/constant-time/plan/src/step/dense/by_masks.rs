//! One row times a matrix, on any CPU.
//!
//! Each tile of the matrix is kept as its 64 diagonals, which wrap round. A word of the row masks a diagonal,
//! and the result is turned by that diagonal's number. A few vectors sum those results over all the words, so
//! that each is turned only once, at the end.

use core::slice;

use revca_base::error::Result;
use revca_core::token::Portable;
use revca_core::{Cpu, Vector, has_byte_vectors, logic_words};
use revca_kernels::matrix::{Matrix, Tile, transpose_square};
use revca_kernels::secret::HeapWords;
use revca_kernels::slices::Load;

use super::whole_bytes::{MAX_ROW_WORDS, Row, tiles_by_image_word};
use crate::step::block::Block;
use crate::step::buffers::Buffers;
use crate::step::engine::Engine;

const SUMS: usize = 8;
/// Its vectors may take four registers each.
const PORTABLE_SUMS: usize = 2;

/// The tiles of each word of an image, and within that of each word of a row.
pub(in crate::step) struct DenseByMasks(HeapWords);

impl DenseByMasks {
    pub(in crate::step) fn new(matrix: &Matrix, block: Block) -> Result<Self> {
        tiles_by_image_word(matrix, block).map(Self::of_tiles)
    }

    pub(super) fn of_tiles(mut tiles: HeapWords) -> Self {
        // The sums hold so many diagonals. For the later ones, the row's word is turned beforehand.
        let held = logic_words()
            * if has_byte_vectors() {
                SUMS
            } else {
                PORTABLE_SUMS
            };
        for tile in tiles.as_chunks_mut().0 {
            for (row, word) in (0..).zip(&mut *tile) {
                *word = word.rotate_right(row);
            }
            transpose_square(tile);
            for (turn, diagonals) in (0..).step_by(held).zip(tile.chunks_exact_mut(held)) {
                for diagonal in diagonals {
                    *diagonal = diagonal.rotate_left(turn);
                }
            }
        }
        Self(tiles)
    }

    /// For a token that has vectors of bytes.
    #[cfg(byte_vectors)]
    #[inline(always)]
    pub(super) fn multiply_one<C: Cpu, const MOST_WORDS: usize>(&self, cpu: C, row: Buffers) {
        self.multiply::<C, SUMS, MOST_WORDS>(cpu, row);
    }

    #[inline(always)]
    fn multiply<C: Cpu, const SUMS: usize, const MOST_WORDS: usize>(&self, cpu: C, row: Buffers) {
        let mut row = Row::<MOST_WORDS>::new(row);
        let (words, mut write) = row.read();
        let mut tiles = self.0.as_chunks().0.iter();
        for at in 0..words.len() {
            write(at, image_word::<C, SUMS>(cpu, words, &mut tiles));
        }
    }
}

/// For the portable back end.
impl Engine for DenseByMasks {
    fn run(&self, block: Block, blocks: Buffers, _: &mut [u64]) {
        debug_assert!(!has_byte_vectors());
        block.each(blocks, |row| {
            self.multiply::<_, PORTABLE_SUMS, MAX_ROW_WORDS>(Portable, row)
        });
    }
}

/// Takes a tile for each word of the row.
#[inline(always)]
fn image_word<C: Cpu, const SUMS: usize>(
    cpu: C,
    row: &[u64],
    tiles: &mut slice::Iter<Tile>,
) -> u64 {
    debug_assert!(C::WORDS == logic_words() && row.len() <= tiles.len());
    let mut sums = [cpu.zero(); SUMS];
    for (&word, tile) in row.iter().zip(tiles) {
        for (index, diagonals) in tile.chunks_exact(SUMS * C::WORDS).enumerate() {
            let mask = turned(cpu, cpu.splat(word), index * SUMS * C::WORDS);
            for (sum, diagonals) in sums.iter_mut().zip(diagonals.chunks_exact(C::WORDS)) {
                *sum = *sum ^ cpu.load(diagonals) & mask;
            }
        }
    }
    let mut total = cpu.zero();
    for (index, sum) in sums.into_iter().enumerate() {
        total = total ^ turned(cpu, sum, index * C::WORDS);
    }
    let words = total.to_words();
    (0..)
        .zip(&words[..C::WORDS])
        .fold(0, |image, (turn, word)| image ^ word.rotate_left(turn))
}

/// Each word turned left by less than 64.
#[inline(always)]
fn turned<C: Cpu>(cpu: C, words: C::Vector, turn: usize) -> C::Vector {
    words.funnel(words, [cpu.splat(turn as u64), cpu.splat(64 - turn as u64)])
}
