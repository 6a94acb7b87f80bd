//! One level of the search, by the cheaper of the two methods.

use super::bounds::{Bounds, Searching};
use super::side::Side;
use super::subsets::Window;
use super::{listing, rank_tests};

/// The codewords with a given number of nonzero words in a side's own half.
#[derive(Clone, Copy)]
pub(super) struct Level {
    words: usize,
    window: Window,
    lists_values: bool,
    pub(super) cost: f64,
}

impl Level {
    /// For no more words than `bounds` still wants, and a side that rotation by `stride` words maps
    /// to itself. Unless `stride` is all the words, its pivots must come as early as they can.
    pub(super) fn plan(side: &Side, words: usize, stride: usize, bounds: &Bounds) -> Self {
        debug_assert!(words <= bounds.wanted());
        let window = Window::up_to_rotation(side.layout().words, stride, words);
        let by_ranks = rank_tests::cost(side, words, window, bounds.wanted());
        let by_values = listing::cost(side, words, window).filter(|&cost| cost < by_ranks);
        Self {
            words,
            window,
            lists_values: by_values.is_some(),
            cost: by_values.unwrap_or(by_ranks),
        }
    }

    /// Afterwards, none of these codewords is lighter than the witness.
    pub(super) fn search(self, side: &Side, bounds: &mut Bounds) -> Searching {
        if self.lists_values {
            listing::search(side, self.words, self.window, bounds)
        } else {
            rank_tests::search(side, self.words, self.window, bounds)
        }
    }
}
