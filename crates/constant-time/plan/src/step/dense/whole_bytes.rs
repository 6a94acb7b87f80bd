//! The dense engines work on whole bytes: a block's spare bits count as cells that stay as they are.

use revca_base::error::Result;
use revca_base::limits::MAX_LAYER_CELLS;
use revca_kernels::matrix::Matrix;
use revca_kernels::secret::HeapWords;

use crate::step::block::Block;
use crate::step::buffers::Buffers;

pub(super) const MAX_ROW_WORDS: usize = (MAX_LAYER_CELLS / 64) as usize;

/// The tiles of a square matrix with a row for each cell: those of each word of an image, and within that of
/// each word of a row.
pub(super) fn tiles_by_image_word(matrix: &Matrix, block: Block) -> Result<HeapWords> {
    let row_words = block.size.div_ceil(8);
    let mut tiles = HeapWords::zeroed(64 * row_words * row_words)?;
    for (index, row) in matrix.rows().enumerate() {
        let places = tiles[index..].iter_mut().step_by(64 * row_words);
        places.zip(row).for_each(|(place, &word)| *place = word);
    }
    for spare in matrix.height()..8 * block.size {
        tiles[64 * row_words * (row_words - 1) + spare] = 1 << (spare % 64);
    }
    Ok(tiles)
}

/// One block, read whole so that its image can be written a word at a time.
pub(super) struct Row<'a, const MOST_WORDS: usize> {
    block: Buffers<'a>,
    words: [u64; MOST_WORDS],
}

impl<'a, const MOST_WORDS: usize> Row<'a, MOST_WORDS> {
    #[inline(always)]
    pub(super) fn new(block: Buffers<'a>) -> Self {
        Self {
            block,
            words: [0; _],
        }
    }

    /// Its words, and what writes a word of its image.
    #[inline(always)]
    pub(super) fn read(&mut self) -> (&[u64], impl FnMut(usize, u64)) {
        let (size, block) = (self.block.len(), &mut self.block);
        let words = &mut self.words[..size.div_ceil(8)];
        for (at, word) in words.iter_mut().enumerate() {
            *word = block.read_word(8 * at, size - 8 * at);
        }
        (words, move |at, word| {
            block.write_word(8 * at, size - 8 * at, word)
        })
    }
}
