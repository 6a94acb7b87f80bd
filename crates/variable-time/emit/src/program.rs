//! Stages that run one after another.

use revca::Result;

use super::feed_matrix::FeedMatrix;
use super::stage::Stage;
use super::target::Target;

/// Past this many pairs of terms, two stages are not tried as one: it is slow, and hardly ever gains.
const MAX_PAIRS_TO_JOIN: usize = 256;

pub struct Program {
    cells: usize,
    target: Target,
    /// No stage is the identity.
    stages: Vec<Stage>,
}

impl Program {
    /// Joins neighbours wherever one stage is cheaper than the two.
    pub fn new(
        cells: usize,
        target: Target,
        stages: impl IntoIterator<Item = Stage>,
    ) -> Result<Self> {
        let mut kept: Vec<Stage> = Vec::new();
        for mut stage in stages {
            while let Some(last) = kept.last()
                && let Some(both) = cheaper_as_one(last, &stage, target)?
            {
                kept.pop();
                stage = both;
            }
            if !stage.is_identity() {
                kept.push(stage);
            }
        }
        Ok(Self {
            cells,
            target,
            stages: kept,
        })
    }

    /// One stage for the whole matrix.
    pub fn direct(matrix: &FeedMatrix, target: Target) -> Result<Self> {
        Self::new(matrix.cells(), target, [Stage::of(matrix, target)])
    }

    pub fn cells(&self) -> usize {
        self.cells
    }

    pub fn target(&self) -> Target {
        self.target
    }

    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    pub fn cost(&self) -> usize {
        let costs = self.stages.iter().map(|stage| stage.cost(self.target));
        costs.sum()
    }

    /// Becomes `other` if that is cheaper.
    pub fn improve(&mut self, other: Self) {
        if other.cost() < self.cost() {
            *self = other;
        }
    }

    /// Becomes `other` unless that is dearer.
    pub fn prefer(&mut self, other: Self) {
        if other.cost() <= self.cost() {
            *self = other;
        }
    }

    /// What the terms compute, as they will be printed.
    pub fn matrix(&self) -> Result<FeedMatrix> {
        let mut matrices = self.stages.iter().map(Stage::matrix);
        match matrices.next() {
            Some(first) => matrices.try_fold(first, |product, next| product.then(&next)),
            None => Ok(FeedMatrix::identity(self.cells)),
        }
    }
}

fn cheaper_as_one(first: &Stage, second: &Stage, target: Target) -> Result<Option<Stage>> {
    if first.terms().len() * second.terms().len() > MAX_PAIRS_TO_JOIN {
        return Ok(None);
    }
    let both = Stage::of(&first.matrix().then(&second.matrix())?, target);
    Ok((both.cost(target) < first.cost(target) + second.cost(target)).then_some(both))
}
