//! Forward and inverse steps.

use core::fmt;

use revca_plan::step::Plan;

use crate::{Boundary, Layer, Result, Rule};

/// Some generations of a rule, forward or back, or a [`Layer`], on blocks of a fixed number of cells.
///
/// Cell `i` is bit `i % 8` of byte `i / 8` of a block. Spare high bits of a block's last byte take
/// no part and are copied through. A step is as secret as its [`Rule`], and like it is wiped on drop.
/// Applying it leaves cells and parts of it on the stack; dropping it clears as much of the
/// thread's stack as that takes.
///
/// ```
/// use revca::{Boundary, Rule};
/// let rule: Rule = "11111".parse()?;
/// let mut row = *b"eighty bit";
/// rule.forward(Boundary::Null, 80, 1)?.apply_in_place(&mut row)?;
/// assert_ne!(&row, b"eighty bit");
/// rule.inverse(Boundary::Null, 80, 1)?.apply_in_place(&mut row)?;
/// assert_eq!(&row, b"eighty bit");
/// # Ok::<(), revca::Error>(())
/// ```
pub struct Step(pub(crate) Plan);

impl Rule {
    /// Plans `generations` steps forward on `cells` cells, both at least 1. Constant time.
    ///
    /// More generations can mix less: see [`Boundary::Periodic`].
    ///
    /// # Errors
    /// `Argument` for 0 cells or generations; `Limit`; `Memory`.
    pub fn forward(&self, boundary: Boundary, cells: u64, generations: u64) -> Result<Step> {
        Plan::forward(&self.0, boundary.closed(), cells, generations).map(Step)
    }

    /// Plans the step that undoes [`Rule::forward`]. On a long row it takes memory proportional to
    /// the degree. Constant time.
    ///
    /// # Errors
    /// `Irreversible` if there is no such step; the errors of [`Rule::forward`].
    pub fn inverse(&self, boundary: Boundary, cells: u64, generations: u64) -> Result<Step> {
        Plan::inverse(&self.0, boundary.closed(), cells, generations).map(Step)
    }
}

impl Layer {
    /// Plans a step that applies the layer once. Constant time, except in a layer that came only
    /// from text: that is public, and its step is quicker if it has few diagonals.
    ///
    /// # Errors
    /// `Memory`.
    pub fn step(&self) -> Result<Step> {
        Plan::of_layer(&self.0).map(Step)
    }
}

impl Step {
    /// The bytes in a block: the cells divided by 8, rounded up.
    #[inline]
    pub fn block_size(&self) -> usize {
        self.0.block_size()
    }

    /// Applies the step to each block of `input`, and writes the results to `output`. Constant time.
    ///
    /// # Errors
    /// `Argument` unless both are the same whole number of blocks; `Memory`, only past degree 4096.
    /// The output is then untouched.
    pub fn apply(&self, input: &[u8], output: &mut [u8]) -> Result<()> {
        self.0.apply(input, output)
    }

    /// As [`Step::apply`], with one buffer as input and output.
    ///
    /// # Errors
    /// As [`Step::apply`].
    pub fn apply_in_place(&self, blocks: &mut [u8]) -> Result<()> {
        self.0.apply_in_place(blocks)
    }
}

impl fmt::Debug for Step {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Step")
            .field("cells", &self.0.cells())
            .finish_non_exhaustive()
    }
}
