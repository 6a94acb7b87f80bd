//! The invariant factors of a matrix `T`, by splitting off one Krylov chain after another.
//!
//! Two chains are as long as each other just when they split the space: a chain `W` under `T`, and the
//! chain under the transpose from a `u` as in `minimal_polynomial.rs`, whose recurrence is always a
//! multiple of `W`'s. If `u`'s is longer, `W` is dropped, and the two sides change places. If not, `W`
//! is a summand, and the work goes on among the rows orthogonal to `u`'s chain. Exchanging gcds and
//! lcms then sorts the summands' recurrences until each divides the next.
//!
//! Each start has its free entries drawn from a fixed pseudo-random sequence. An irreducible factor
//! then reaches its highest power with a chance of at least one half at each turn, so a summand takes a
//! few chains. The draws decide only the time, and never the answer.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};
use revca_integer::Options;
use revca_kernels::matrix::Matrix;
use revca_kernels::secret::WipedVec;
use revca_plan::layer::Layer;
use revca_plan::rule::Rule;

use super::chains::Chains;
use super::recurrence::Recurrence;
use crate::draws::Draws;
use crate::from_period::RuleIter;

pub fn invariant_factors(layer: &Layer, options: &Options) -> Result<RuleIter> {
    // The iterator has unused bytes, so it is made once the stack is clean.
    scrubbed(Depth::Deep, || {
        counted(layer.matrix(), &mut options.monitor())
    })
    .map(RuleIter::over)
}

/// Each factor with how often it comes, the least first.
fn counted(matrix: &Matrix, monitor: &mut Monitor) -> Result<WipedVec<(Rule, usize)>> {
    let (size, transposed) = (matrix.height(), matrix.transposed()?);
    let (mut first, mut second) = (Chains::new(matrix)?, Chains::new(&transposed)?);
    let (mut factors, mut draws) = (WipedVec::new(), Draws::new());
    while let done = first.span.rank()
        && done < size
    {
        // The draws decide only how soon two chains are as long as each other.
        draws.fill(&mut first.row, size);
        second.span.make_orthogonal(&mut first.row);
        let mut recurrence = first.add_chain(done, monitor)?;
        loop {
            draws.fill(&mut second.row, size);
            first.span.make_dual_of_newest(&mut second.row);
            let multiple = second.add_chain(first.span.rank(), monitor)?;
            if multiple.degree() == recurrence.degree() {
                break;
            }
            first.span.truncate(done);
            core::mem::swap(&mut first, &mut second);
            recurrence = multiple;
        }
        include(&mut factors, recurrence, monitor)?;
    }
    let mut counted = WipedVec::new();
    for run in factors.chunk_by(|a, b| a.degree() == b.degree()).rev() {
        counted.push((run[0].to_rule()?, run.len()))?;
    }
    Ok(counted)
}

/// Adds a part of the space to `factors`, each of which the next divides.
fn include(
    factors: &mut WipedVec<Recurrence>,
    mut rest: Recurrence,
    monitor: &mut Monitor,
) -> Result<()> {
    let mut last_degree = 0;
    for factor in factors.iter_mut() {
        // One of the same degree is the same polynomial, which the rest by now divides.
        if factor.degree() != core::mem::replace(&mut last_degree, factor.degree()) {
            rest = factor.absorb(rest, monitor)?;
        }
    }
    match rest.degree() {
        0 => Ok(()),
        _ => factors.push(rest),
    }
}
