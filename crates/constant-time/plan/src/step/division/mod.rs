//! The inverse step on a long row `y`, as a division of power series. `docs/methods.md`, "The inverse
//! step", works an example.
//!
//! The row sought is the series `(state + x^right y) / f`. The *initial state* is the part of the
//! forward product that the boundary cut off or wrapped round, and depends only on `y` modulo `f`.
//! So it reads the row twice:
//!
//! 1. *Fold* `y` modulo `f`, as a CRC does. [`initial_state`] turns that into the initial state.
//! 2. *Divide*, from that state.
//!
//! | Engine | For a divisor of | Its fold and division |
//! |---|---|---|
//! | [`OneWordDivision`] | one word | [`one_word`], side by side in [`lanes`] |
//! | [`MultiWordDivision`] | up to eight words | [`multi_word`], side by side in [`lanes`] |
//! | [`ChunkedDivision`] | more | [`chunked`] |
//!
//! The code folds whole cache lines or chunks, so it also divides by `x` for each zero that fills the
//! last one, and its product with the fold divides by the radix. The power of `x` that the plan keeps
//! in place of `x^right` makes up for both.

mod chunked;
mod divider;
mod initial_state;
mod lane_plan;
mod lanes;
mod multi_word;
mod one_word;
mod rests;
mod strips;

pub(super) use chunked::ChunkedDivision;
pub(super) use initial_state::DivisorShape;
pub(super) use lane_plan::LaneUse;
pub(super) use lanes::{MAX_IN_PAIRS_WIDTH, chains};
pub(super) use multi_word::MultiWordDivision;
pub(super) use one_word::OneWordDivision;
