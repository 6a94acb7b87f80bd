//! The branch number of a layer: the least weight in the code of the pairs (row, image). "The branch
//! number" in `docs/methods.md` proves the bounds. Variable time.
//!
//! Here a *word* is the caller's group of cells, a *limb* is a `u64`, and a *weight* is a count of
//! nonzero words. Costs and work are rough nanoseconds. They are the same for every back end, so a
//! search that ends by itself gives the same witness everywhere.

mod balance;
mod bounds;
mod dial;
mod elimination;
mod layout;
mod level;
mod listing;
mod number;
mod pairs;
mod rank_tests;
mod search;
mod side;
mod sparse;
mod structure;
mod subsets;
mod table;
#[cfg(test)]
mod tests;
mod walk;

pub use number::{Branch, BranchNumber, branch_number};
