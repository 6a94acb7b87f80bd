//! Moves the cells of a row of `2^k` in a few stages, each of which exchanges cells a fixed distance
//! apart.
//!
//! That takes at most `2k - 1` stages: a Beneš network. A layer that moves the bits of a cell's index,
//! as a reversal and PRESENT's permutation do, takes at most `k`.

use crate::feed_matrix::FeedMatrix;
use crate::mask;

/// For each cell, the cell that it receives.
type Sources = Vec<usize>;

/// Ways to factor the matrix, each in the order in which it runs. None unless it permutes `2^k` cells.
pub fn factorings(matrix: &FeedMatrix) -> Vec<Vec<FeedMatrix>> {
    let cells = matrix.cells();
    let Some(sources) = sources_of(matrix).filter(|_| cells > 1 && cells.is_power_of_two()) else {
        return Vec::new();
    };
    let to_matrix = |sources: Sources| FeedMatrix::from_entries(cells, (0..).zip(sources));
    let to_matrices = |steps: Vec<Sources>| steps.into_iter().map(to_matrix).collect();
    let ways = [by_index_bits(sources.clone()), Some(by_benes(sources))];
    ways.into_iter().flatten().map(to_matrices).collect()
}

fn sources_of(matrix: &FeedMatrix) -> Option<Sources> {
    let cells = matrix.cells();
    if matrix.weight() != cells {
        return None;
    }
    let sources = (0..cells).map(|to| mask::ones(matrix.line(to)).next());
    let sources: Sources = sources.collect::<Option<_>>()?;
    // A repeated source would cancel.
    (mask::Mask::of(cells, sources.iter().copied()).weight() == cells).then_some(sources)
}

/// For a permutation that exchanges and flips the bits of a cell's index, as a transpose and a
/// reversal do. It puts one bit right at a time.
fn by_index_bits(mut rest: Sources) -> Option<Vec<Sources>> {
    let cells = rest.len();
    let bits = || (0..cells.ilog2()).map(|place| 1 << place);
    let mut steps = Vec::new();
    for bit in bits() {
        let other = bits().find(|&other| rest[other] ^ rest[0] == bit)?;
        let exchanged = |index: usize| match (index & bit == 0) == (index & other == 0) {
            true => index,
            false => index ^ bit ^ other,
        };
        let undo = Vec::from_iter((0..cells).map(|index| exchanged(index ^ (rest[0] & bit))));
        rest = undo.iter().map(|&index| rest[index]).collect();
        steps.insert(0, inverted(&undo));
    }
    rest.into_iter().eq(0..cells).then_some(steps)
}

/// A Beneš network. Exchanges at one distance, before and after, leave a permutation that keeps each
/// cell in its half; the halves are then done side by side.
fn by_benes(mut rest: Sources) -> Vec<Sources> {
    let cells = rest.len();
    let (mut before, mut after) = (Vec::new(), Vec::new());
    for distance in (0..cells.ilog2()).rev().map(|place| 1 << place) {
        let halves = halves(&rest, distance);
        let routed = |index: usize, from: usize| index & !distance | halves[from];
        let inward = Vec::from_iter((0..cells).map(|from| routed(from, from)));
        let outward = Vec::from_iter((0..cells).map(|to| routed(to, rest[to])));
        // Each of the two is its own inverse.
        rest = outward.iter().map(|&to| inward[rest[to]]).collect();
        before.push(inward);
        after.insert(0, outward);
    }
    [before, after].concat()
}

/// For each cell, 0 or `distance`: the half through which it goes. Two cells that start or end that far
/// apart take different halves.
fn halves(sources: &Sources, distance: usize) -> Vec<usize> {
    let destinations = inverted(sources);
    let mut halves = vec![None; sources.len()];
    for start in 0..sources.len() {
        let mut from = start;
        while halves[from].is_none() {
            (halves[from], halves[from ^ distance]) = (Some(0), Some(distance));
            from = sources[destinations[from ^ distance] ^ distance];
        }
    }
    halves.into_iter().flatten().collect()
}

fn inverted(sources: &Sources) -> Sources {
    let mut destinations = vec![0; sources.len()];
    for (to, &from) in sources.iter().enumerate() {
        destinations[from] = to;
    }
    destinations
}
