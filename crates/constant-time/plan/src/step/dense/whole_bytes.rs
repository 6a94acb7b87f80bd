//! The dense engines work on whole bytes: a block's spare bits count as cells that stay as they are.

use revca_base::error::Result;
use revca_base::limits::MAX_LAYER_CELLS;
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits;

use crate::step::block::Block;
use crate::step::buffers::Buffers;

/// For a square matrix with a row for each cell.
pub(super) fn with_spare_bits(matrix: &Matrix, block: Block) -> Result<Matrix> {
    let mut of_bytes = Matrix::zero(8 * block.size, 8 * block.size)?;
    for (index, row) in of_bytes.rows_mut().enumerate() {
        match index < matrix.height() {
            true => row.copy_from_slice(matrix.row(index)),
            false => bits::flip(row, index),
        }
    }
    Ok(of_bytes)
}

/// One block, read whole so that its image can be written a word at a time.
pub(super) struct Row<'a> {
    block: Buffers<'a>,
    words: [u64; (MAX_LAYER_CELLS / 64) as usize],
}

impl<'a> Row<'a> {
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
