//! Plans the step of a layer, or of any matrix.

use revca_base::error::Result;
use revca_core::{Depth, scrubbed};
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits;

use super::block::Block;
use super::choice::{self, ByMatrix, Hardware, OfLayer};
use super::dense::DenseByMasks;
#[cfg(byte_vectors)]
use super::dense::DenseByTables;
use super::diagonals::{Diagonals, nonzero_diagonals};
use super::plan::{Plan, Prepared};
use super::small::SmallRotations;
#[cfg(x86_backends)]
use super::{dense::DenseByGfni, small::SmallSquares};
use crate::layer::{Layer, Secrecy};

impl Plan {
    pub fn of_layer(layer: &Layer) -> Result<Self> {
        let (block, matrix) = (Block::new(layer.cells())?, layer.matrix());
        scrubbed(Depth::Deep, || {
            let diagonals = match layer.secrecy() {
                Secrecy::Public => Some(bits::weight_vartime(&nonzero_diagonals(matrix)?)),
                Secrecy::Secret => None,
            };
            let engine = match choice::layer(block, diagonals, Hardware::in_use()) {
                OfLayer::Matrix(engine) => by_matrix(engine, matrix, block),
                OfLayer::SmallRotations => {
                    Prepared::with_routine(SmallRotations::of_public(matrix, block)?, block)
                }
                OfLayer::Diagonals => Prepared::new(Diagonals::new(matrix, block)?),
            };
            Self::new(block, &mut [Ok((engine?, 1))].into_iter())
        })
    }
}

/// For a square matrix with a row for each cell.
pub(super) fn by_matrix(engine: ByMatrix, matrix: &Matrix, block: Block) -> Result<Prepared> {
    debug_assert!(matrix.height() as u64 == block.cells && matrix.columns() == matrix.height());
    match engine {
        ByMatrix::DenseByMasks => Prepared::new(DenseByMasks::new(matrix, block)?),
        #[cfg(byte_vectors)]
        ByMatrix::DenseByTables => {
            Prepared::with_routine(DenseByTables::new(matrix, block)?, block)
        }
        ByMatrix::SmallRotations => {
            Prepared::with_routine(SmallRotations::of_secret(matrix, block)?, block)
        }
        #[cfg(x86_backends)]
        ByMatrix::DenseByGfni => Prepared::new(DenseByGfni::new(matrix, block)?),
        #[cfg(x86_backends)]
        ByMatrix::SmallSquares => Prepared::with_routine(SmallSquares::new(matrix, block)?, block),
        #[cfg(not(x86_backends))]
        _ => unreachable!("the choice names no engine that the target lacks"),
    }
}
