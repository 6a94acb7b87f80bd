//! MDS mixers. `docs/methods.md`, "MDS mixers".
//!
//! A *line* is the bytes of a block along one side, and a *chunk* 16 bytes of a line.

mod by_masks;
mod cauchy;
mod field;
mod lines;
mod matrix;
#[cfg(byte_vectors)]
mod vectors;

pub(crate) use cauchy::derive;
pub(crate) use lines::mix;
pub(crate) use matrix::body_words;
