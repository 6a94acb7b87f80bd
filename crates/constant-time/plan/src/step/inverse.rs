//! Plans an inverse step.

use alloc::format;

use revca_base::error::{Error, ErrorKind, Result, error_of};
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};

use super::choice::{self, Hardware, Inverse};
use super::corners::Corners;
use super::division::{ChunkedDivision, MultiWordDivision, OneWordDivision};
use super::forward::by_product;
use super::of_layer::by_matrix;
use super::operands;
use super::plan::{Plan, Prepared};
use super::shape::Shape;
use super::small::SmallToeplitz;
use super::toeplitz::WideToeplitz;
use crate::boundary::{Boundary, ProductBoundary};
use crate::rule::Rule;
use crate::verdict::verdict_of_outline;

impl Plan {
    pub fn inverse(rule: &Rule, boundary: Boundary, cells: u64, generations: u64) -> Result<Self> {
        let shape = Shape::new(rule.outline(), boundary, cells, generations)?;
        if verdict_of_outline(shape.outline, boundary) == Some(false) {
            return Err(irreversible(shape));
        }
        scrubbed(Depth::Deep, || {
            let stages = choice::inverse(shape, Hardware::in_use()).stages();
            let prepared = |(engine, passes)| Ok((prepare(engine, rule, shape)?, passes));
            Self::new(shape.block, &mut stages.map(prepared))
        })
    }
}

fn prepare(engine: Inverse, rule: &Rule, shape: Shape) -> Result<Prepared> {
    let (block, none) = (shape.block, || irreversible(shape));
    match engine {
        Inverse::Product(product) => {
            let f = operands::inverse_factor(rule, product.factor, product.reach)?;
            by_product(product, &f.ok_or_else(none)?, block)
        }
        Inverse::SmallToeplitz => {
            let generators = operands::matrix_inverse(rule, block)?.ok_or_else(none)?;
            Prepared::with_routine(SmallToeplitz::new(&generators, block)?, block)
        }
        Inverse::WideToeplitz => {
            let generators = operands::matrix_inverse(rule, block)?.ok_or_else(none)?;
            Prepared::new(WideToeplitz::new(&generators)?)
        }
        Inverse::OneWordDivision(divisor, lanes) => {
            let f = operands::divisor(rule, divisor)?;
            let corners = match (divisor.shape.boundary, divisor.power) {
                (ProductBoundary::Null, 2..) => Some(Corners::new(rule, divisor.power, &f)?),
                (ProductBoundary::Null | ProductBoundary::Periodic, _) => None,
            };
            let engine = OneWordDivision::new(&f, divisor.shape, lanes, block, corners.as_ref())?;
            Prepared::new(engine.ok_or_else(none)?)
        }
        Inverse::MultiWordDivision(divisor, lanes) => {
            let f = operands::divisor(rule, divisor)?;
            let engine = MultiWordDivision::new(&f, divisor.shape, lanes, block)?;
            Prepared::new(engine.ok_or_else(none)?)
        }
        Inverse::ChunkedDivision(divisor) => {
            let f = operands::divisor(rule, divisor)?;
            let engine = ChunkedDivision::new(&f, divisor.shape, block)?;
            Prepared::new(engine.ok_or_else(none)?)
        }
        Inverse::Matrix(engine) => {
            let monitor = &mut Monitor::idle();
            let inverse = operands::matrix(rule, shape)?
                .inverse(monitor)?
                .make_public();
            let matrix = inverse
                .ok_or_else(none)?
                .power(&[shape.generations], monitor)?;
            by_matrix(engine, &matrix, block)
        }
    }
}

/// The advice depends on the shape alone, and is true of every rule that has it.
fn irreversible(shape: Shape) -> Error {
    let advice = match (shape.boundary, shape.outline.one_sided_centre()) {
        (Boundary::Null, Some(false)) => {
            "a one-sided rule whose centre coefficient is 0 is reversible on no row; set the centre \
             coefficient"
        }
        (Boundary::Null, _) => "take the next reversible cell count, or another rule",
        (Boundary::Periodic, _) => {
            "take another rule, or, only if this one has an odd number of 1s, another cell count"
        }
        (Boundary::Reflect | Boundary::Mirror, _) => {
            "take another rule, or ask whether this one has a next reversible cell count"
        }
    };
    let cells = shape.block.cells;
    let message = format!("the rule is not reversible on {cells} cells; {advice}");
    error_of(ErrorKind::Irreversible, message)
}
