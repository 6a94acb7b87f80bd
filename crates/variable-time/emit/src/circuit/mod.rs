//! Searches for a circuit of few XOR gates.
//!
//! `starts` makes circuits by `sharing` and `elimination`, and `annealing` improves them by `moves` on a
//! `graph`. Every choice comes from `draws` with a fixed seed, and work is counted and never timed.
//!
//! It starts from several circuits:
//!
//! - Paar's greedy method, which adds the commonest pair of terms once for all rows. Under a bound `D`
//!   it keeps each row's sum of `2^depth` over its terms within `2^D`, which is just when they fit;
//! - the same on each stage that `search` finds, and on each statement of the layer's text that changes
//!   the row reversibly. So without a bound no circuit has more gates than those. It does not follow a
//!   chain of temporaries;
//! - the transpose's circuit, run backwards;
//! - greedy elimination, which adds rows or columns to each other while that thins the matrix, or the
//!   matrix and its inverse.
//!
//! Up to eight of them are then annealed side by side. A move makes a gate from another pair of signals
//! with the same sum, and gates that nothing uses go. A move that adds a gate is taken with a small
//! chance, which falls. While there is depth to spare, half of the moves are on the transposed circuit,
//! and the best circuits replace the worst as it goes. The result is checked against the matrix.

mod annealing;
mod draws;
mod elimination;
mod graph;
mod moves;
mod netlist;
mod sharing;
mod starts;
mod workers;

use revca::Result;

use crate::feed_matrix::FeedMatrix;
use crate::mask;

pub use netlist::{Circuit, Signal};
pub use workers::Watcher;

/// How a search goes.
#[derive(Clone, Copy)]
pub struct Settings<'a> {
    pub effort: f64,
    pub max_depth: Option<u32>,
    pub threads: usize,
    pub watcher: Option<Watcher<'a>>,
}

/// That of a balanced tree for the heaviest line.
pub fn least_depth(matrix: &FeedMatrix) -> u32 {
    let weights = (0..matrix.cells()).map(|to| mask::weight(matrix.line(to)));
    weights.max().unwrap_or(0).next_power_of_two().ilog2()
}

/// With whether the watcher cut the search short. Each of `factorings` has the product `matrix`, and its
/// factors in the order in which they run.
pub fn search(
    matrix: &FeedMatrix,
    factorings: &[Vec<FeedMatrix>],
    settings: Settings,
) -> Result<(Circuit, bool)> {
    debug_assert!(
        settings
            .max_depth
            .is_none_or(|depth| depth >= least_depth(matrix))
    );
    let starts = starts::circuits(matrix, factorings, settings)?;
    Ok(annealing::improve(starts, fewest_gates(matrix), settings))
}

/// Each sum among the lines takes a gate of its own.
fn fewest_gates(matrix: &FeedMatrix) -> usize {
    let lines = (0..matrix.cells()).map(|to| matrix.line(to));
    std::collections::BTreeSet::from_iter(lines.filter(|line| mask::weight(line) > 1)).len()
}
