//! The tables that the command reads: `docs/layer-input.md`. Any may be secret, so a message gives a
//! place and quotes nothing.

mod bit_text;
mod entries;
mod field;
mod frame;
mod labels;
mod line;
mod matrix;
mod permutation;
mod rows;
mod wrappers;

pub use bit_text::{Picture, picture, sequence};
pub use entries::Notation;
pub use field::Field;
pub use line::check_filled;
pub use matrix::{PrintedMatrix, matrix};
pub use permutation::{Permutation, permutation};
