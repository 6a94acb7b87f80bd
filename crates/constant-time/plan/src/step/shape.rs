//! What is public of a step.

use revca_base::error::{Result, refuse};
use revca_base::limits::{MAX_GENERATIONS, MAX_SHORT_RING_CELLS};

use super::block::Block;
use crate::boundary::Boundary;
use crate::rule::Outline;

/// All that is public of a step, within the limits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) outline: Outline,
    pub(super) boundary: Boundary,
    pub(super) block: Block,
    pub(super) generations: u64,
}

impl Shape {
    pub(super) fn new(
        outline: Outline,
        boundary: Boundary,
        cells: u64,
        generations: u64,
    ) -> Result<Self> {
        boundary.check_cells(cells)?;
        let shape = Self {
            outline,
            boundary,
            block: Block::new(cells)?,
            generations,
        };
        if generations == 0 {
            refuse!(Argument, "a step needs at least 1 generation, not 0");
        }
        if generations > MAX_GENERATIONS && !shape.is_short_ring() {
            refuse!(
                Limit,
                "{generations} generations are past the limit of {MAX_GENERATIONS}, which only rings \
                 of up to {MAX_SHORT_RING_CELLS} cells may pass; apply a step of fewer, repeatedly"
            );
        }
        Ok(shape)
    }

    pub(super) fn is_short_ring(&self) -> bool {
        match self.boundary {
            Boundary::Null | Boundary::Reflect | Boundary::Mirror => false,
            Boundary::Periodic => self.block.cells <= MAX_SHORT_RING_CELLS,
        }
    }
}
