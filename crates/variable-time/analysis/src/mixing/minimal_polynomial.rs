//! The minimal polynomial, by Krylov chains under the matrix and its transpose in turn. See "The
//! minimal polynomial" in `docs/methods.md`.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};
use revca_integer::Options;
use revca_kernels::matrix::Matrix;
use revca_plan::layer::Layer;
use revca_plan::rule::Rule;

use super::chains::Chains;
use super::recurrence::Recurrence;

pub fn minimal_polynomial(layer: &Layer, options: &Options) -> Result<Rule> {
    scrubbed(Depth::Deep, || {
        of_matrix(layer.matrix(), &mut options.monitor())?.to_rule()
    })
}

/// For a square matrix. Progress counts the dimensions that the chains span.
pub(super) fn of_matrix(matrix: &Matrix, monitor: &mut Monitor) -> Result<Recurrence> {
    debug_assert_eq!(matrix.height(), matrix.columns());
    let transposed = matrix.transposed()?;
    let (mut behind, mut ahead) = (Chains::new(matrix)?, Chains::new(&transposed)?);
    let mut minimal = Recurrence::new(&[1])?;
    while ahead.span.rank() < matrix.height() {
        behind.row.fill(0);
        // This choice is what makes the least common multiple exact.
        if ahead.span.rank() == behind.span.rank() {
            ahead.span.make_orthogonal(&mut behind.row);
        } else {
            ahead.span.make_dual_of_newest(&mut behind.row);
        }
        let recurrence = behind.add_chain(ahead.span.rank(), monitor)?;
        minimal.absorb(recurrence, monitor)?;
        core::mem::swap(&mut behind, &mut ahead);
    }
    Ok(minimal)
}
