//! The storage of a matrix.

use revca_base::error::Result;
use revca_core::logic_words;

use crate::poly::bits::{self, words_for};
use crate::secret::HeapWords;

/// Rows of bits on the heap, wiped on drop. Bits past the last column are 0, and every change must
/// leave them so.
pub struct Matrix {
    words: HeapWords,
    height: usize,
    columns: usize,
    /// The words from one row to the next: whole vectors.
    stride: usize,
}

impl Matrix {
    /// `height` rows, which may be none, of at least 1 column.
    pub fn zero(height: usize, columns: usize) -> Result<Self> {
        debug_assert!(columns >= 1);
        let stride = words_for(columns).next_multiple_of(logic_words());
        Ok(Self {
            words: HeapWords::zeroed(height * stride)?,
            height,
            columns,
            stride,
        })
    }

    pub fn identity(size: usize) -> Result<Self> {
        let mut identity = Self::zero(size, size)?;
        identity.add_identity();
        Ok(identity)
    }

    pub fn try_clone(&self) -> Result<Self> {
        let mut copy = Self::zero(self.height, self.columns)?;
        copy.words.copy_from_slice(&self.words);
        Ok(copy)
    }

    #[inline(always)]
    pub fn height(&self) -> usize {
        self.height
    }

    #[inline(always)]
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The words in a row: enough for the columns, rounded up to whole vectors.
    #[inline(always)]
    pub fn stride(&self) -> usize {
        self.stride
    }

    /// All the rows, one after another.
    #[inline(always)]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline(always)]
    pub fn words_mut(&mut self) -> &mut [u64] {
        &mut self.words
    }

    #[inline(always)]
    pub fn row(&self, index: usize) -> &[u64] {
        &self.words[index * self.stride..][..self.stride]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.words[index * self.stride..][..self.stride]
    }

    #[inline(always)]
    pub fn rows(&self) -> impl Iterator<Item = &[u64]> {
        self.words.chunks_exact(self.stride)
    }

    #[inline(always)]
    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut [u64]> {
        self.words.chunks_exact_mut(self.stride)
    }

    /// For a square matrix.
    pub fn add_identity(&mut self) {
        debug_assert_eq!(self.height, self.columns);
        for (index, row) in self.rows_mut().enumerate() {
            bits::flip(row, index);
        }
    }

    /// Restores the zeros past the last column.
    pub fn clear_padding(&mut self) {
        let columns = self.columns;
        self.rows_mut().for_each(|row| bits::truncate(row, columns));
    }
}
