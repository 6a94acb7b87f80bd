//! A random walk through information sets. It proves nothing, but finds light codewords early.

use super::bounds::{Bounds, Searching};
use super::layout::Layout;
use super::level::Level;
use super::side::Side;
use crate::draws::Draws;

/// An exchange of wide words seldom keeps the full rank. One that leaves more than this is undone.
const MAX_NULLITY: usize = 3;

pub(super) struct Walk {
    side: Side,
    draws: Draws,
}

impl Walk {
    /// Starts from a side without a kernel.
    pub(super) fn new(side: Side) -> Self {
        debug_assert_eq!(side.nullity(), 0);
        let draws = Draws::new();
        Self { side, draws }
    }

    /// The cost of a round's exchanges. Its levels cost up to a few times as much.
    pub(super) fn moving_cost(layout: &Layout) -> f64 {
        exchanges(layout) as f64 * Side::exchange_cost(layout)
    }

    /// Moves to another information set, and searches its cheap levels.
    pub(super) fn round(&mut self, bounds: &mut Bounds) -> Searching {
        let (layout, side) = (*self.side.layout(), &mut self.side);
        for _ in 0..exchanges(&layout) {
            let cell = self.draws.below(layout.cells());
            let is_reached = |word| layout.is_nonzero(side.codeword(cell), word);
            let other = self.draws.find(layout.words, is_reached);
            bounds.tick(layout.words)?;
            let Some(other) = other else { continue };
            let own = cell / layout.word_cells;
            side.exchange(own, other, bounds)?;
            if side.nullity() > MAX_NULLITY {
                side.exchange(own, other, bounds)?;
            }
        }
        side.offer_basis(bounds)?;
        for words in side.level_past_basis()..=bounds.at_least().min(layout.words) {
            let level = Level::plan(side, words, layout.words, bounds);
            if level.cost > 4.0 * Self::moving_cost(&layout) {
                break;
            }
            level.search(side, bounds)?;
        }
        Ok(())
    }
}

fn exchanges(layout: &Layout) -> usize {
    layout.words.div_ceil(8)
}
