//! Splits a sum of rotations of one word into sums of three, such as the generations of Ascon's layer.
//!
//! Bit `i` of a sum says whether it has the rotation to the left by `i`.

use super::ring;
use crate::feed_matrix::FeedMatrix;
use crate::mask::{self, WORD_CELLS};
use crate::stage::Stage;

/// The factors, which may run in any order. `None` unless the ring has `2^k` cells, where every sum of
/// three rotations has an inverse, and some factor saves a rotation.
pub fn factors(matrix: &FeedMatrix) -> Option<Vec<FeedMatrix>> {
    let cells = matrix.cells();
    if cells > WORD_CELLS || !cells.is_power_of_two() {
        return None;
    }
    let counts = ring::counts_of(matrix)?;
    let mut rest = counts.iter().fold(0_u64, |sum, count| sum | 1 << count);
    let mut sums = Vec::new();
    loop {
        let pairs = (1..cells).flat_map(|high| (1..high).map(move |low| [low, high]));
        let quotients = pairs.map(|pair| (divided(rest, pair, cells), pair));
        match quotients.min_by_key(|(quotient, _)| quotient.count_ones()) {
            Some((quotient, [low, high])) if quotient.count_ones() + 2 < rest.count_ones() => {
                sums.push(1 | 1 << low | 1 << high);
                rest = quotient;
            }
            _ => break,
        }
    }
    if sums.is_empty() {
        return None;
    }
    sums.push(rest);
    let counts = sums.into_iter().map(|sum| mask::ones(&[sum]).collect());
    let stages = ring::stages(counts.collect(), cells);
    Some(stages.iter().map(Stage::matrix).collect())
}

/// By `1 + x^low + x^high`, whose inverse is the product of its repeated squares.
fn divided(sum: u64, pair: [usize; 2], cells: usize) -> u64 {
    let all = u64::MAX >> (WORD_CELLS - cells);
    let rotated = |sum: u64, count: usize| sum << count & all | sum >> ((cells - count) % cells);
    (0..cells.ilog2()).fold(sum, |sum, squarings| {
        let [low, high] = pair.map(|count| (count << squarings) % cells);
        sum ^ rotated(sum, low) ^ rotated(sum, high)
    })
}
