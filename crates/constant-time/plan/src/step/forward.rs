//! Plans a forward step.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};

use super::block::Block;
use super::choice::{self, Factor, Forward, Hardware, Multiplication, Product};
use super::chunked_product::ChunkedProduct;
use super::corners::{CorneredProduct, Corners};
use super::of_layer::by_matrix;
use super::operands;
use super::plan::{Plan, Prepared};
use super::shape::Shape;
use super::small::{SmallBand, SmallRing, SmallTriangles};
use super::stream::StreamProduct;
use crate::boundary::Boundary;
use crate::rule::Rule;

impl Plan {
    pub fn forward(rule: &Rule, boundary: Boundary, cells: u64, generations: u64) -> Result<Self> {
        let shape = Shape::new(rule.outline(), boundary, cells, generations)?;
        scrubbed(Depth::Deep, || {
            let stages = choice::forward(shape, Hardware::in_use()).stages();
            let prepared = |(engine, passes)| Ok((prepare(engine, rule, shape)?, passes));
            Self::new(shape.block, &mut stages.map(prepared))
        })
    }
}

fn prepare(engine: Forward, rule: &Rule, shape: Shape) -> Result<Prepared> {
    let block = shape.block;
    match engine {
        Forward::Product(product) => by_product(
            product,
            &operands::factor(rule, product.factor, product.reach)?,
            block,
        ),
        Forward::CorneredProduct(generations, reach) => {
            let power = operands::factor(rule, Factor::Power(generations), reach)?;
            let corners = Corners::new(rule, generations, &power)?;
            Prepared::new(CorneredProduct::new(&power, reach, corners, block)?)
        }
        Forward::Matrix(engine) => {
            let matrix = operands::matrix(rule, shape)?;
            by_matrix(
                engine,
                &matrix.power(&[shape.generations], &mut Monitor::idle())?,
                block,
            )
        }
    }
}

/// `f` is the product's factor.
pub(super) fn by_product(product: Product, f: &[u64], block: Block) -> Result<Prepared> {
    let reach = product.reach;
    match product.engine {
        Multiplication::SmallBand => Prepared::with_routine(SmallBand::new(f, reach, block), block),
        Multiplication::SmallRing => Prepared::with_routine(SmallRing::new(f, block)?, block),
        Multiplication::SmallTriangles => {
            Prepared::with_routine(SmallTriangles::new(f, reach, block), block)
        }
        Multiplication::StreamProduct => Prepared::new(StreamProduct::new(f, reach, block)?),
        Multiplication::ChunkedProduct => Prepared::new(ChunkedProduct::new(f, reach, block)?),
    }
}
