//! The question and its answer.

use alloc::vec::Vec;
use core::time::Duration;

use revca_base::cast::exact;
use revca_base::clock::Deadline;
use revca_base::error::{Result, refuse};
use revca_core::{Depth, scrubbed};
use revca_integer::Options;
use revca_plan::layer::Layer;
use zeroize::Zeroizing;

use super::search::search;

/// Which branch number is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Branch {
    /// That of the layer itself, which bounds differential trails.
    Differential,
    /// That of the transposed matrix, which bounds linear trails.
    Linear,
}

/// Proved bounds on a branch number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BranchNumber {
    /// No row other than 0 has fewer nonzero words in itself and its image.
    pub at_least: u32,
    /// The witness has this many.
    pub at_most: u32,
    /// A row other than 0, as one block. For [`Branch::Linear`] its image is that under the
    /// transposed matrix.
    pub witness: Zeroizing<Vec<u8>>,
}

impl BranchNumber {
    pub fn is_exact(&self) -> bool {
        self.at_least == self.at_most
    }
}

pub fn branch_number(
    layer: &Layer,
    branch: Branch,
    word_cells: u32,
    search_time: Option<Duration>,
    options: &Options,
) -> Result<BranchNumber> {
    let cells = layer.cells();
    if !cells.is_multiple_of(word_cells.into()) {
        refuse!(
            Argument,
            "words of {word_cells} cells do not make up {cells} cells; use a divisor of {cells}"
        );
    }
    let deadline = search_time.map(Deadline::after).transpose()?;
    scrubbed(Depth::Deep, || {
        let transposed;
        let matrix = match branch {
            Branch::Differential => layer.matrix(),
            Branch::Linear => {
                transposed = layer.matrix().transposed()?;
                &transposed
            }
        };
        let bounds = search(matrix, exact(word_cells), deadline, options.monitor())?;
        Ok(BranchNumber {
            at_least: exact(bounds.at_least()),
            at_most: exact(bounds.at_most()),
            witness: layer.blocks(1, [bounds.witness()])?,
        })
    })
}
