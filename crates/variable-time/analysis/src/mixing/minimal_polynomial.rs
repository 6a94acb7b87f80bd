//! The minimal polynomial of a layer on `n` cells, by Krylov chains under the matrix and its transpose
//! in turn.
//!
//! A Krylov *chain* is a row, its image under the layer's matrix `T`, the image of that, and so on,
//! until one depends on the rows so far. The dependency is the chain's *recurrence*: the least
//! polynomial that takes its start into the span of the earlier chains. Each recurrence divides the
//! minimal polynomial, but for arbitrary starts their lcm can fall short of it, and following every
//! start to its own end takes `n^4` operations on a layer with many chains.
//!
//! So the code keeps two spans, of chains under `T` and under its transpose, and adds a chain to each
//! in turn. A chain starts at a vector that is orthogonal to every row in the other span but the last;
//! or, if the spans have one dimension, at any vector other than 0 that is orthogonal to all of it.
//! When a span is the whole space, the answer is the lcm of all the recurrences.
//!
//! Why that is exact: let `W` be the span of one chain, `u` a vector orthogonal to all its rows but the
//! last, and `K` the rows orthogonal to the whole chain of `u`. Enough generations carry any nonzero
//! row of `W` onto that last row, so `K` meets `W` only in 0, and the space `V` embeds in the sum of
//! `V/K` and `V/W`. The minimal polynomial is therefore the lcm of the recurrence of `u` and the
//! minimal polynomial of `V/W`. The rest of the chain of `u` is one chain in the dual of `V/W`, so the
//! same argument goes on there, with the sides exchanged. If nothing of it is left, `V` has split, and
//! the other part starts afresh. No choice is random. Each span takes at most `n` rows, so the work is
//! `O(n^3)` bit operations for every layer.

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
