//! Finds programs for a matrix in several ways, and keeps the cheapest.
//!
//! Whatever is known of a matrix's inverse is tried too, so an inverse that is given as a dense matrix
//! gets the routine that `--inverse` would give. A tie goes to what reads best: the user's own
//! statements, and then the short ones of doubling.

mod band;
mod doubling;
mod peel;
mod permutation;
mod ring;
mod text;
mod trinomials;

use revca::Result;

use super::feed_matrix::FeedMatrix;
use super::program::Program;
use super::stage::Stage;
use super::target::Target;

pub use text::factors_of_text;

/// A program for `matrix`. `hinted` is empty, or its factors in the order in which they run.
pub fn forward(matrix: &FeedMatrix, hinted: &[FeedMatrix], target: Target) -> Result<Program> {
    let mut best = from_its_factors(matrix, target)?;
    // To undo a matrix that is the denser of the two would be the long way round.
    if let Some(inverse) = matrix.inverse()?
        && inverse.weight() <= matrix.weight()
    {
        best.prefer(from_the_factors_undone(&inverse, matrix, target)?);
    }
    if !hinted.is_empty() {
        best.prefer(product(hinted, target)?);
    }
    Ok(best)
}

/// A program for `inverse`, which undoes `matrix`. `hinted` is as for [`forward`].
pub fn backward(
    matrix: &FeedMatrix,
    inverse: &FeedMatrix,
    hinted: &[FeedMatrix],
    target: Target,
) -> Result<Program> {
    let mut best = from_the_factors_undone(matrix, inverse, target)?;
    best.improve(from_its_factors(inverse, target)?);
    if hinted.len() > 1 {
        best.prefer(undone_product(hinted, target)?);
    }
    Ok(best)
}

/// Each is at least one factor, in the order in which they run.
fn factorings(matrix: &FeedMatrix) -> impl Iterator<Item = Vec<FeedMatrix>> {
    peel::factorings(matrix)
        .into_iter()
        .chain(trinomials::factors(matrix))
}

fn from_its_factors(matrix: &FeedMatrix, target: Target) -> Result<Program> {
    let mut best = Program::direct(matrix, target)?;
    for factors in factorings(matrix).chain(permutation::factorings(matrix)) {
        best.improve(product(&factors, target)?);
    }
    Ok(best)
}

/// A program for `inverse`.
fn from_the_factors_undone(
    matrix: &FeedMatrix,
    inverse: &FeedMatrix,
    target: Target,
) -> Result<Program> {
    let mut best = undone(matrix, inverse, target)?;
    for factors in factorings(matrix) {
        best.improve(undone_product(&factors, target)?);
    }
    Ok(best)
}

/// For at least one factor.
fn product(factors: &[FeedMatrix], target: Target) -> Result<Program> {
    let stages = factors.iter().map(|factor| Stage::of(factor, target));
    Program::new(factors[0].cells(), target, stages)
}

/// For at least one factor, and only reversible ones.
fn undone_product(factors: &[FeedMatrix], target: Target) -> Result<Program> {
    let mut stages = Vec::new();
    for factor in factors.iter().rev() {
        stages.extend(undone_factor(factor, target)?);
    }
    Program::new(factors[0].cells(), target, stages)
}

fn undone_factor(factor: &FeedMatrix, target: Target) -> Result<Vec<Stage>> {
    // For `x ^= term`, doubling is the way, and needs no dense inverse.
    if let Some([_]) = Stage::of(factor, target).added_terms()
        && let Some(stages) = doubling::inverse(factor, target, usize::MAX)?
    {
        return Ok(stages);
    }
    let inverse = factor.inverse()?.expect("the product is reversible");
    Ok(undone(factor, &inverse, target)?.stages().to_vec())
}

/// A program for `inverse`, from the shape of `matrix` as a whole.
fn undone(matrix: &FeedMatrix, inverse: &FeedMatrix, target: Target) -> Result<Program> {
    let mut best = Program::direct(inverse, target)?;
    let cells = matrix.cells();
    if let Some(candidates) = ring::inverses(matrix, inverse) {
        for stages in candidates {
            best.improve(Program::new(cells, target, stages)?);
        }
    } else if let Some(stages) = doubling::inverse(matrix, target, best.cost())? {
        best.prefer(Program::new(cells, target, stages)?);
    }
    for split in band::splits(matrix) {
        if let Some(stages) = split.inverse(inverse, target, best.cost())? {
            best.improve(Program::new(cells, target, stages)?);
        }
    }
    Ok(best)
}
