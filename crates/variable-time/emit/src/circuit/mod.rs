//! Searches for a circuit of few XOR gates. `docs/emit.md`, "Circuits".
//!
//! `starts` makes circuits by `sharing` and `elimination`, and `annealing` improves them by `moves` on a
//! `graph`. Every choice comes from `draws` with a fixed seed, and work is counted and never timed.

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
