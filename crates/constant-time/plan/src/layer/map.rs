//! The layer itself, and its way to and from blocks of bytes.

use alloc::vec::Vec;
use core::fmt;

use revca_base::cast::exact;
use revca_base::error::{Result, refuse};
use revca_base::limits::MAX_LAYER_CELLS;
use revca_core::{Depth, scrubbed};
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits;
use revca_kernels::secret::zeroed_bytes;
use zeroize::Zeroizing;

/// What `revca::Layer` wraps and documents.
pub struct Layer {
    /// Row `i` is what a lone 1 in cell `i` becomes.
    matrix: Matrix,
    secrecy: Secrecy,
}

/// Whether a layer's entries may decide how its steps run.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
// A whole word, so that a layer has no padding to carry stale bytes off the stack.
#[repr(usize)]
pub enum Secrecy {
    /// It was read from text, or made only from such layers.
    Public,
    Secret,
}

impl Layer {
    /// For a square matrix of a size that [`checked_cells`] accepts.
    pub fn new(matrix: Matrix, secrecy: Secrecy) -> Self {
        debug_assert_eq!(matrix.height(), matrix.columns());
        debug_assert!(checked_cells(matrix.height() as u64).is_ok());
        Self { matrix, secrecy }
    }

    pub fn from_matrix(images: &[u8], cells: u64) -> Result<Self> {
        let cells = checked_cells(cells)?;
        check_blocks("the matrix", images.len(), cells, cells)?;
        let mut matrix = Matrix::zero(cells, cells)?;
        scrubbed(Depth::Shallow, || {
            for (row, image) in matrix.rows_mut().zip(images.chunks(cells.div_ceil(8))) {
                bits::read_bytes(row, image);
            }
            matrix.clear_padding();
        });
        Ok(Self::new(matrix, Secrecy::Secret))
    }

    pub fn to_matrix(&self) -> Result<Zeroizing<Vec<u8>>> {
        scrubbed(Depth::Shallow, || {
            self.blocks(self.matrix.height(), self.matrix.rows())
        })
    }

    pub fn cells(&self) -> u64 {
        self.matrix.height() as u64
    }

    pub fn block_size(&self) -> usize {
        self.matrix.height().div_ceil(8)
    }

    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    pub(crate) fn secrecy(&self) -> Secrecy {
        self.secrecy
    }

    /// The first `count` of `rows`, as blocks.
    pub fn blocks<'a>(
        &self,
        count: usize,
        rows: impl IntoIterator<Item = &'a [u64]>,
    ) -> Result<Zeroizing<Vec<u8>>> {
        let mut blocks = zeroed_bytes(count * self.block_size())?;
        for (block, row) in blocks.chunks_mut(self.block_size()).zip(rows) {
            bits::write_bytes(block, row);
        }
        Ok(blocks)
    }
}

/// `cells`, if a layer may have that many.
pub fn checked_cells(cells: u64) -> Result<usize> {
    if cells == 0 {
        refuse!(Argument, "a layer needs at least 1 cell, not 0");
    }
    if cells > MAX_LAYER_CELLS {
        refuse!(
            Limit,
            "{cells} cells are past a layer's limit of {MAX_LAYER_CELLS}; use fewer"
        );
    }
    Ok(exact(cells))
}

/// Refuses a buffer of `len` bytes that should be `count` blocks of `cells` cells.
pub fn check_blocks(name: &str, len: usize, count: usize, cells: usize) -> Result<()> {
    let size = cells.div_ceil(8);
    if len != count * size {
        refuse!(
            Argument,
            "{name} has {len} bytes; on {cells} cells it needs {count} x {size} = {}",
            count * size
        );
    }
    Ok(())
}

impl fmt::Debug for Layer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Layer")
            .field("cells", &self.cells())
            .finish_non_exhaustive()
    }
}
