//! Undoes `I + N`, where some power of `N` is 0, as `(I + N)(I + N^2)(I + N^4)...`.
//!
//! So `x ^= x << 13` is undone by shifts of 13, 26, 52 and so on.

use revca::Result;

use crate::feed_matrix::FeedMatrix;
use crate::stage::Stage;
use crate::target::Target;

/// `None` if the matrix is of another kind, or the stages would cost more than `budget`.
pub fn inverse(matrix: &FeedMatrix, target: Target, budget: usize) -> Result<Option<Vec<Stage>>> {
    let (mut power, mut stages, mut cost) = (matrix.clone(), Vec::new(), 0);
    while !power.is_identity() {
        // If any power of `N` is 0, that by the cell count is.
        if 1 << stages.len() >= matrix.cells() {
            return Ok(None);
        }
        let stage = Stage::of(&power, target);
        cost += stage.cost(target);
        if cost > budget {
            return Ok(None);
        }
        stages.push(stage);
        power = power.then(&power)?;
    }
    Ok(Some(stages))
}
