//! MDS mixers. `docs/methods.md`, "MDS mixers".
//!
//! A *line* is the bytes of a block along one side, and a *chunk* 16 bytes of a line, or of a column.
//! A line's *stride* is the distance between its bytes, and a *slab* as many lines, interleaved. A *panel* is 16
//! rows of four columns of a side's matrix, and a *band* all the panels of those rows.
//!
//! The first side's lines have a stride of 1, and take a lane each, or one takes them all. For the
//! later sides, see `vectors::strips`.
//!
//! | Back end | Method |
//! |---|---|
//! | With GFNI | Each byte of the line, spread over the lane, times its column |
//! | Other vectors | The 16 sums of four bytes of the line fill a lane, as a table. Bit `b` of four entries of a row picks one, by a shuffle, and the eight totals are scaled by `x^b` at the end. A shuffle reads a register, so no address is secret |
//! | `portable` | Each bit of the line selects a column, by a mask |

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
