//! Shares out a singular layer's words anew, so that both sides come nearer to full rank.

use super::bounds::{Bounds, Searching};
use super::side::Side;
use crate::draws::Draws;

/// On a dense layer an exchange succeeds about every other time.
const MAX_FAILURES_IN_A_ROW: usize = 16;

/// The cost of [`rebalance`].
pub(super) fn cost(sides: [&Side; 2]) -> f64 {
    let exchanges = 6 * nullity(sides) + 2 * MAX_FAILURES_IN_A_ROW;
    exchanges as f64 * Side::exchange_cost(sides[0].layout())
}

pub(super) fn nullity([a, b]: [&Side; 2]) -> usize {
    a.nullity() + b.nullity()
}

/// Exchanges words between two opposite sides while that shrinks their kernels.
pub(super) fn rebalance(sides: [&Side; 2], bounds: &mut Bounds) -> Searching<[Side; 2]> {
    let [mut a, mut b] = [sides[0].try_clone()?, sides[1].try_clone()?];
    let (layout, mut draws, mut failures) = (*a.layout(), Draws::new(), 0);
    while failures < MAX_FAILURES_IN_A_ROW {
        let before = nullity([&a, &b]);
        if before == 0 {
            break;
        }
        if draws.below(before) >= a.nullity() {
            core::mem::swap(&mut a, &mut b);
        }
        // `a` gives up a word that lacks a pivot, for one that tells a codeword of its kernel from 0.
        let mut draw_cell = || a.kernel().nth(draws.below(a.nullity()));
        let (spare, unseen) = draw_cell().zip(draw_cell()).expect("it has a kernel");
        let is_nonzero = |word| layout.is_nonzero(a.codeword(unseen), word);
        let taken = draws.find(layout.words, is_nonzero).expect("it is not 0");
        let given = spare / layout.word_cells;
        a.exchange(given, taken, bounds)?;
        b.exchange(taken, given, bounds)?;
        if nullity([&a, &b]) < before {
            failures = 0;
        } else {
            a.exchange(given, taken, bounds)?;
            b.exchange(taken, given, bounds)?;
            failures += 1;
        }
    }
    Ok([a, b])
}
