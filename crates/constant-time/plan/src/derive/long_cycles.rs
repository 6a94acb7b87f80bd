//! Whether no row but 0 comes back soon under a candidate's step. `docs/derivation.md`, "Long cycles".
//!
//! The step's characteristic polynomial must be a power of a primitive one, `g`, of degree `d`. On an
//! odd count of cells it is then `g`. On an even count it is always a square, so it is `g^2`, and `g`
//! is a recurrence of every second generation. Either way, watch one cell: the shortest recurrence
//! of its values divides the characteristic polynomial, so it is primitive of degree `d` exactly if
//! the step qualifies. A candidate that passes takes the same steps as any other that does.

use revca_base::cast::exact;
use revca_base::error::{Result, refuse};
use revca_base::limits::MAX_LAYER_CELLS;
use revca_base::monitor::Monitor;
use revca_kernels::poly::bits::{self, words_for};
use revca_kernels::poly::divsteps::connection_polynomial;
use revca_kernels::secret::{Words, zeroed_bytes};

use super::primitive::{PrimesOfDegree, Primitivity};
use crate::boundary::Boundary;
use crate::rule::Rule;
use crate::step::Plan;
use crate::verdict;

pub(super) struct LongCycles {
    cells: usize,
    /// The generations between two looks at the cell.
    stride: usize,
    primitivity: Primitivity,
}

impl LongCycles {
    pub(super) fn check(boundary: Boundary, cells: u64) -> Result<()> {
        match boundary {
            Boundary::Null => {}
            Boundary::Periodic | Boundary::Reflect | Boundary::Mirror => refuse!(
                Argument,
                "long cycles need the null boundary: under the others the row of ones never changes"
            ),
        }
        if cells > MAX_LAYER_CELLS {
            refuse!(
                Limit,
                "{cells} cells are past the limit of {MAX_LAYER_CELLS} for long cycles; use fewer"
            );
        }
        Ok(())
    }

    /// For at least 1 cell, and no more than [`LongCycles::check`] allows.
    pub(super) fn new(
        cells: u64,
        primes_of: PrimesOfDegree,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        debug_assert!((1..=MAX_LAYER_CELLS).contains(&cells));
        let cells: usize = exact(cells);
        let stride = 2 - cells % 2;
        let Some(primitivity) = Primitivity::new(cells / stride, primes_of, monitor)? else {
            refuse!(
                Unfactored,
                "long cycles on {cells} cells need the primes of 2^{}-1, and the library's table lacks \
                 some; add them to the options, or use another count, such as any up to 928",
                cells / stride
            );
        };
        Ok(Self {
            cells,
            stride,
            primitivity,
        })
    }

    /// For a candidate that is reversible on the cells.
    pub(super) fn holds(&self, candidate: &Rule, monitor: &mut Monitor) -> Result<bool> {
        let degree = self.cells / self.stride;
        if degree > 1 && self.has_fixed_row(candidate, monitor)? {
            return Ok(false);
        }
        let values = self.values_of_first_cell(candidate, 2 * degree, monitor)?;
        // This is `g` mirrored, which is primitive if `g` is. It has the full degree, as `g(0)` is 1.
        let Some(mirrored) = connection_polynomial(&values, degree, monitor)?.make_public() else {
            return Ok(false);
        };
        Ok(!self.primitivity.is_ruled_out(&mirrored)
            && self.primitivity.holds(&mirrored, monitor)?)
    }

    /// One verdict spares half of the candidates the long test: the step less the identity is that of
    /// the rule with its centre flipped.
    fn has_fixed_row(&self, candidate: &Rule, monitor: &mut Monitor) -> Result<bool> {
        let mut words = Words::copied(candidate.words())?;
        bits::flip(&mut words, candidate.outline().right);
        let flipped = Rule::from_words(&words, candidate.left(), candidate.right())?;
        Ok(!verdict::decide(
            &flipped,
            Boundary::Null,
            &[self.cells as u64],
            monitor,
        )?)
    }

    /// What cell 0 holds at each look, from a lone 1 in it.
    fn values_of_first_cell(
        &self,
        candidate: &Rule,
        count: usize,
        monitor: &mut Monitor,
    ) -> Result<Words> {
        let step = Plan::forward(candidate, Boundary::Null, self.cells as u64, 1)?;
        let (mut row, mut values) = (
            zeroed_bytes(step.block_size())?,
            Words::zeroed(words_for(count))?,
        );
        let work =
            words_for(self.cells) * words_for(candidate.outline().degree().min(2 * self.cells));
        row[0] = 1;
        for at in 0..count {
            monitor.tick(self.stride * (work + 50))?;
            values[at / 64] |= u64::from(row[0] & 1) << (at % 64);
            for _ in 0..self.stride {
                step.apply_in_place(&mut row)?;
            }
        }
        Ok(values)
    }
}
