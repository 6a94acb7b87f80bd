//! The secret polynomials and matrices that the engines work with, from a rule. `None` means that
//! the rule is not reversible, which is public.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::divsteps::{Series, ToeplitzGenerators};
use revca_kernels::poly::{bits, cyclic};
use revca_kernels::secret::Words;

use super::block::Block;
use super::choice::{Divisor, Factor};
use super::convolution::Reach;
use super::shape::Shape;
use crate::layer::rule_matrix;
use crate::rule::Rule;

/// A polynomial of degree at most `reach.left + reach.right`.
pub(super) fn factor(rule: &Rule, factor: Factor, reach: Reach) -> Result<Words> {
    let (terms, right) = (reach.left + reach.right + 1, rule.outline().right);
    match factor {
        Factor::Clipped => bits::cut(rule.words(), exact(right - reach.right), terms),
        // With a place for every term, nothing wraps.
        Factor::Power(power) => cyclic::power(rule.words(), power, terms),
        Factor::Rotation => bits::monomial(reach.left, reach.left / 64 + 1),
        Factor::WholeRing(power) => cyclic::power(&round_ring(rule, terms)?, power, terms),
    }
}

/// As [`factor`], for an inverse step.
pub(super) fn inverse_factor(rule: &Rule, of: Factor, reach: Reach) -> Result<Option<Words>> {
    let Factor::WholeRing(power) = of else {
        return factor(rule, of, reach).map(Some);
    };
    let cells = reach.left + 1;
    let inverse = cyclic::inverse(&round_ring(rule, cells)?, cells)?.make_public();
    inverse
        .map(|inverse| cyclic::power(&inverse, power, cells))
        .transpose()
}

fn round_ring(rule: &Rule, cells: usize) -> Result<Words> {
    cyclic::wrapped(
        rule.words(),
        (cells - rule.outline().right % cells) % cells,
        cells,
    )
}

pub(super) fn divisor(rule: &Rule, divisor: Divisor) -> Result<Words> {
    let odd_part = rule.odd_part()?;
    match divisor.power {
        1 => Ok(odd_part),
        power => cyclic::power(&odd_part, power, divisor.shape.degree + 1),
    }
}

/// Under the null boundary a step's matrix is Toeplitz, with the coefficients as its diagonals. The
/// block is small, or no longer than the rule.
pub(super) fn matrix_inverse(rule: &Rule, block: Block) -> Result<Option<ToeplitzGenerators>> {
    let cells: usize = exact(block.cells);
    let first = (rule.outline().right + 1).cast_signed() - cells.cast_signed();
    let diagonals = bits::cut(rule.words(), first, 2 * cells - 1)?;
    let generators =
        Series::of_terms(&diagonals).toeplitz_generators(cells, &mut Monitor::idle())?;
    Ok(generators.make_public())
}

/// The matrix of one generation forward, for as many cells as a layer may have.
pub(super) fn matrix(rule: &Rule, shape: Shape) -> Result<Matrix> {
    rule_matrix(rule, shape.boundary, exact(shape.block.cells))
}
