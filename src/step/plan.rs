//! A step's engines, prepared, and the loop that passes blocks through them.

use alloc::format;

use super::block::Block;
use super::choice::{Direction, Engine, Factor, Hardware, Request, Shape, choose};
use super::chunked_product::ChunkedProduct;
use super::corners::{Corners, MendedProduct};
use super::dense::Dense;
use super::diagonals::{Diagonals, nonzero_diagonals};
use super::division::{ChunkedDivision, MultiWordDivision, OneWordDivision};
use super::operands;
use super::small::{
    self, SmallBand, SmallDense, SmallDiagonals, SmallProduct, SmallRing, SmallToeplitz,
};
use super::stack::{scrub_with_scratch, with_scratch};
use super::stream::StreamProduct;
use super::toeplitz::WideToeplitz;
use crate::arch::{Buffers, Cpu, dispatch, has_gfni, tuning};
use crate::boundary::Boundary;
use crate::error::{Error, ErrorKind, Result};
use crate::layer::{Layer, Secrecy};
use crate::matrix::Matrix;
use crate::poly::bits;
use crate::reversibility::verdict::verdict_of_outline;
use crate::rule::Rule;
use crate::secret::WipedVec;

/// Repeated passes take this many bytes of blocks at a time, so that those stay in the cache.
const BATCH_BYTES: usize = 16 * 1024;

/// An [`Engine`] with its operands.
// A tag of its own, so that a routine knows its engine by one comparison.
#[repr(u8)]
pub(super) enum Stage {
    SmallBand(SmallBand),
    SmallRing(SmallRing),
    SmallProduct(SmallProduct),
    StreamProduct(StreamProduct),
    ChunkedProduct(ChunkedProduct),
    SmallToeplitz(SmallToeplitz),
    WideToeplitz(WideToeplitz),
    OneWordDivision(OneWordDivision),
    MultiWordDivision(MultiWordDivision),
    ChunkedDivision(ChunkedDivision),
    Dense(Dense),
    MendedProduct(MendedProduct),
    SmallDense(SmallDense),
    Diagonals(Diagonals),
    SmallDiagonals(SmallDiagonals),
}

pub(crate) struct Plan {
    block: Block,
    /// Each with how often the blocks pass through it.
    stages: WipedVec<(Stage, u64)>,
    /// The most that any stage needs.
    scratch_words: usize,
}

impl Plan {
    pub(super) fn of_rule(rule: &Rule, shape: Shape) -> Result<Self> {
        let is_hopeless = verdict_of_outline(shape.outline, shape.boundary) == Some(false);
        if shape.direction == Direction::Inverse && is_hopeless {
            return Err(irreversible(shape));
        }
        Self::new(Request::Rule(shape), |engine| {
            Stage::of_rule(engine, rule, shape)?.ok_or_else(|| irreversible(shape))
        })
    }

    pub(super) fn of_layer(layer: &Layer) -> Result<Self> {
        let block = Block::new(layer.cells())?;
        let diagonals = match layer.secrecy() {
            Secrecy::Public => Some(bits::weight_vartime(&nonzero_diagonals(layer.matrix())?)),
            Secrecy::Secret => None,
        };
        Self::new(Request::Layer(block, diagonals), |engine| {
            Stage::of_matrix(engine, layer.matrix(), block)
        })
    }

    fn new(request: Request, prepare: impl Fn(Engine) -> Result<Stage>) -> Result<Self> {
        let hardware = Hardware {
            tuning: tuning(),
            has_gfni: has_gfni(),
        };
        let (Request::Rule(Shape { block, .. }) | Request::Layer(block, _)) = request;
        let choice = choose(request, hardware);
        let mut stages = WipedVec::with_capacity(choice.stages().count())?;
        for (engine, passes) in choice.stages() {
            stages.push((prepare(engine)?, passes))?;
        }
        let scratch_words = stages
            .iter()
            .map(|(stage, _)| stage.scratch_words(block))
            .max();
        Ok(Self {
            block,
            stages,
            scratch_words: scratch_words.unwrap_or(0),
        })
    }

    pub(super) fn block(&self) -> Block {
        self.block
    }

    /// The stage that takes the whole step, if one does.
    #[inline(always)]
    pub(super) fn lone_stage(&self) -> Option<&Stage> {
        match &self.stages[..] {
            [(stage, 1)] => Some(stage),
            _ => None,
        }
    }

    /// For a whole number of blocks. It fails, if at all, before it writes.
    #[inline]
    pub(super) fn run(&self, mut blocks: Buffers) -> Result<()> {
        // To clear a whole batch's scratch would take a good part of one block's time.
        if let Some(Stage::Dense(dense)) = self.lone_stage()
            && blocks.len() == self.block.size
        {
            dense.run_one(blocks);
            return Ok(());
        }
        with_scratch(self.scratch_words, &mut |scratch| {
            dispatch!(cpu => self.run_with(cpu, &mut blocks, scratch));
        })
    }

    #[inline(always)]
    fn run_with<C: Cpu>(&self, cpu: C, blocks: &mut Buffers, scratch: &mut [u64]) {
        let is_one_pass = self.lone_stage().is_some();
        let batch = match is_one_pass {
            true => blocks.len(),
            false => BATCH_BYTES.next_multiple_of(self.block.size),
        };
        let mut at = 0;
        while at < blocks.len() {
            let len = batch.min(blocks.len() - at);
            let mut batch = match is_one_pass {
                true => blocks.part(at, len),
                false => blocks.watch_output(at, len),
            };
            for (stage, passes) in self.stages.iter() {
                for _ in 0..*passes {
                    stage.run(cpu, self.block, batch.part(0, len), scratch);
                }
            }
            at += len;
        }
    }

    /// Clears the stack as far down as [`Plan::run`] goes.
    #[inline(always)]
    pub(super) fn scrub_stack(&self) {
        scrub_with_scratch(self.scratch_words);
    }
}

impl Stage {
    /// `None` if the engine would invert a rule that is not reversible.
    fn of_rule(engine: Engine, rule: &Rule, shape: Shape) -> Result<Option<Self>> {
        let block = shape.block;
        let product = |factor, reach, stage: &dyn Fn(&[u64]) -> Result<Self>| {
            let factor = operands::factor(rule, factor, reach)?;
            factor.map(|factor| stage(&factor)).transpose()
        };
        match engine {
            Engine::SmallProduct(factor, reach) => product(factor, reach, &|f| {
                Ok(Self::SmallProduct(SmallProduct::new(f, reach, block)))
            }),
            Engine::SmallBand(factor, reach) => product(factor, reach, &|f| {
                Ok(Self::SmallBand(SmallBand::new(f, reach, block)))
            }),
            Engine::SmallRing(factor, reach) => product(factor, reach, &|f| {
                SmallRing::new(f, block).map(Self::SmallRing)
            }),
            Engine::StreamProduct(factor, reach) => product(factor, reach, &|f| {
                StreamProduct::new(f, reach, block).map(Self::StreamProduct)
            }),
            Engine::ChunkedProduct(factor, reach) => product(factor, reach, &|f| {
                ChunkedProduct::new(f, reach, block).map(Self::ChunkedProduct)
            }),
            Engine::SmallToeplitz => operands::matrix_inverse(rule, block)?
                .map(|inverse| SmallToeplitz::new(&inverse, block).map(Self::SmallToeplitz))
                .transpose(),
            Engine::WideToeplitz => operands::matrix_inverse(rule, block)?
                .map(|inverse| WideToeplitz::new(&inverse).map(Self::WideToeplitz))
                .transpose(),
            Engine::OneWordDivision(divisor) => {
                let f = operands::divisor(rule, divisor)?;
                Ok(
                    OneWordDivision::new(&f, divisor.shape, block, None)?
                        .map(Self::OneWordDivision),
                )
            }
            Engine::MultiWordDivision(divisor) => {
                let f = operands::divisor(rule, divisor)?;
                Ok(MultiWordDivision::new(&f, divisor.shape, block)?.map(Self::MultiWordDivision))
            }
            Engine::ChunkedDivision(divisor) => {
                let f = operands::divisor(rule, divisor)?;
                Ok(ChunkedDivision::new(&f, divisor.shape, block)?.map(Self::ChunkedDivision))
            }
            Engine::MendedProduct(generations, reach) => {
                product(Factor::Power(generations), reach, &|f| {
                    let corners = Corners::new(rule, generations, f)?;
                    MendedProduct::new(f, reach, corners, block).map(Self::MendedProduct)
                })
            }
            Engine::MendedDivision(divisor) => {
                let f = operands::divisor(rule, divisor)?;
                let corners = Some(&Corners::new(rule, divisor.power, &f)?);
                Ok(OneWordDivision::new(&f, divisor.shape, block, corners)?
                    .map(Self::OneWordDivision))
            }
            Engine::Diagonals | Engine::SmallDiagonals => unreachable!("a rule is secret"),
            Engine::Dense | Engine::SmallDense => operands::matrix(rule, shape)?
                .map(|matrix| Self::of_matrix(engine, &matrix, block))
                .transpose(),
        }
    }

    fn of_matrix(engine: Engine, matrix: &Matrix, block: Block) -> Result<Self> {
        match engine {
            Engine::Dense => Dense::new(matrix, block).map(Self::Dense),
            Engine::SmallDense => SmallDense::new(matrix, block).map(Self::SmallDense),
            Engine::Diagonals => Diagonals::new(matrix, block).map(Self::Diagonals),
            Engine::SmallDiagonals => {
                SmallDiagonals::of_public(matrix, block).map(Self::SmallDiagonals)
            }
            Engine::SmallProduct(..)
            | Engine::SmallBand(..)
            | Engine::SmallRing(..)
            | Engine::StreamProduct(..)
            | Engine::ChunkedProduct(..)
            | Engine::SmallToeplitz
            | Engine::WideToeplitz
            | Engine::OneWordDivision(_)
            | Engine::MultiWordDivision(_)
            | Engine::MendedProduct(..)
            | Engine::MendedDivision(_)
            | Engine::ChunkedDivision(_) => unreachable!("these are chosen only for rules"),
        }
    }

    fn scratch_words(&self, block: Block) -> usize {
        match self {
            Self::SmallProduct(_)
            | Self::SmallBand(_)
            | Self::SmallRing(_)
            | Self::SmallDense(_)
            | Self::SmallDiagonals(_)
            | Self::StreamProduct(_)
            | Self::MendedProduct(_)
            | Self::SmallToeplitz(_)
            | Self::OneWordDivision(_)
            | Self::MultiWordDivision(_) => 0,
            Self::ChunkedProduct(stage) => stage.scratch_words(block),
            Self::WideToeplitz(stage) => stage.scratch_words(),
            Self::ChunkedDivision(stage) => stage.scratch_words(),
            Self::Dense(stage) => stage.scratch_words(),
            Self::Diagonals(stage) => stage.scratch_words(),
        }
    }

    /// Steps every block once. The scratch holds junk.
    #[inline(always)]
    fn run<C: Cpu>(&self, cpu: C, block: Block, blocks: Buffers, scratch: &mut [u64]) {
        match self {
            Self::SmallBand(stage) => small::run(stage, cpu, block, blocks),
            Self::SmallRing(stage) => small::run(stage, cpu, block, blocks),
            Self::SmallProduct(stage) => small::run(stage, cpu, block, blocks),
            Self::StreamProduct(stage) => stage.run(cpu, block, blocks),
            Self::ChunkedProduct(stage) => stage.run(cpu, block, blocks, scratch),
            Self::SmallToeplitz(stage) => small::run(stage, cpu, block, blocks),
            Self::WideToeplitz(stage) => stage.run(cpu, block, blocks, scratch),
            Self::OneWordDivision(stage) => stage.run(cpu, block, blocks),
            Self::MultiWordDivision(stage) => stage.run(cpu, block, blocks),
            Self::ChunkedDivision(stage) => stage.run(cpu, block, blocks, scratch),
            Self::MendedProduct(stage) => stage.run(cpu, block, blocks),
            Self::Dense(stage) => stage.run(block, blocks, scratch),
            Self::SmallDense(stage) => stage.run(cpu, block, blocks),
            Self::Diagonals(stage) => stage.run(cpu, blocks, scratch),
            Self::SmallDiagonals(stage) => stage.run(cpu, block, blocks),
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
    Error::new(ErrorKind::Irreversible, message)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::bits;

    /// A call rounds its scratch up to a tier, which would hide too low an estimate.
    #[test]
    fn a_step_needs_no_more_scratch_than_its_plan_says() {
        for radius in [300, 1100, 2048, 4200, 8300] {
            let len = 2 * radius + 1;
            let next = |word: &u64| Some(word.wrapping_mul(6364136223846793005).rotate_left(29));
            let mut words: Vec<u64> = std::iter::successors(Some(1), next)
                .take(len / 64 + 1)
                .collect();
            bits::truncate(&mut words, len - 1);
            bits::flip(&mut words, len - 1);
            // An even weight would make every ring irreversible.
            words[0] ^= u64::from(bits::weight_vartime(&words).is_multiple_of(2)) << 1;
            let rule = Rule::from_words(&words, radius as u32, radius as u32).unwrap();
            let counts = (1..=9)
                .map(|fifths| len + len * fifths / 5)
                .chain([len / 2, 5 * len]);
            for cells in counts {
                for boundary in [Boundary::Null, Boundary::Periodic] {
                    let cells = rule.next_reversible(boundary, cells as u64).unwrap();
                    let before: Vec<u8> =
                        (0..cells.div_ceil(8)).map(|at| (at % 251) as u8).collect();
                    let mut row = before.clone();
                    for direction in [Direction::Forward, Direction::Inverse] {
                        let shape = Shape::new(rule.outline(), direction, boundary, cells, 1);
                        let plan = Plan::of_rule(&rule, shape.unwrap()).unwrap();
                        let scratch = &mut vec![u64::MAX; plan.scratch_words];
                        let blocks = &mut Buffers::in_place(&mut row);
                        dispatch!(cpu => plan.run_with(cpu, blocks, scratch));
                    }
                    assert!(row == before, "{radius} {boundary:?} {cells}");
                }
            }
        }
    }
}
