//! Rule mixers. `docs/methods.md`, "Rule mixers", whose letters these files use: `f` is the rule's
//! polynomial, `n` the cell count, and `L` and `R` the radii.
//!
//! A *lane* is 128 cells. Both directions stream a row's lanes through [`product::Product`].
//!
//! Where there are CPU features, all that touches a vector must be inlined. In firmware it is left to the
//! compiler, which there builds for size.

mod derive;
mod forward;
mod inverse;
mod key;
mod mix;
mod product;
mod residues;
mod row;
mod set_up;

pub(crate) use derive::{derive, from_bits, has_outer_ones};
pub(crate) use key::body_words;
pub(crate) use mix::mix;
