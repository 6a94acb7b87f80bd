//! A matrix cut into *tiles* of 64 by 64 bits, each in one piece of memory, as products want it.

use revca_base::error::Result;

use super::storage::Matrix;
use crate::poly::bits::words_for;
use crate::secret::HeapWords;

/// A word for each row.
pub type Tile = [u64; 64];

/// A *tile row* is the tiles of 64 rows. Bits past the last row or column are 0.
pub(super) struct Tiles {
    words: HeapWords,
    height: usize,
    columns: usize,
    /// How many tiles at the start of each tile row are 0 whatever the secret. Products skip them.
    pub(super) blank_tiles: usize,
}

impl Tiles {
    pub(super) fn zero(height: usize, columns: usize) -> Result<Self> {
        debug_assert!(columns >= 1);
        Ok(Self {
            words: HeapWords::zeroed(64 * words_for(height) * words_for(columns))?,
            height,
            columns,
            blank_tiles: 0,
        })
    }

    pub(super) fn of(matrix: &Matrix) -> Result<Self> {
        let mut tiles = Self::zero(matrix.height(), matrix.columns())?;
        for (index, row) in matrix.rows().enumerate() {
            for (tile, &word) in tiles.tile_row_mut(index / 64).iter_mut().zip(row) {
                tile[index % 64] = word;
            }
        }
        Ok(tiles)
    }

    pub(super) fn to_matrix(&self) -> Result<Matrix> {
        let mut matrix = Matrix::zero(self.height, self.columns)?;
        for (index, row) in matrix.rows_mut().enumerate() {
            for (word, tile) in row.iter_mut().zip(self.tile_row(index / 64)) {
                *word = tile[index % 64];
            }
        }
        Ok(matrix)
    }

    /// A copy of the columns of one tile.
    pub(super) fn tile_column(&self, across: usize) -> Result<Self> {
        let mut copy = Self::zero(self.height, (self.columns - 64 * across).min(64))?;
        for (down, tile) in copy.words.as_chunks_mut().0.iter_mut().enumerate() {
            *tile = self.tile_row(down)[across];
        }
        Ok(copy)
    }

    /// A copy of one tile row, which is blank before the diagonal.
    pub(super) fn rows_from_diagonal(&self, down: usize) -> Result<Self> {
        let mut copy = Self::zero(self.rows_in(down), self.columns)?;
        copy.tile_row_mut(0)[down..].copy_from_slice(&self.tile_row(down)[down..]);
        copy.blank_tiles = down;
        Ok(copy)
    }

    pub(super) fn height(&self) -> usize {
        self.height
    }

    pub(super) fn columns(&self) -> usize {
        self.columns
    }

    /// The rows of the matrix that lie in a tile row: 64, except in the last.
    pub(super) fn rows_in(&self, down: usize) -> usize {
        (self.height - 64 * down).min(64)
    }

    pub(super) fn tile_row(&self, down: usize) -> &[Tile] {
        let across = words_for(self.columns);
        &self.words.as_chunks().0[down * across..][..across]
    }

    pub(super) fn tile_row_mut(&mut self, down: usize) -> &mut [Tile] {
        let across = words_for(self.columns);
        &mut self.words.as_chunks_mut().0[down * across..][..across]
    }
}
