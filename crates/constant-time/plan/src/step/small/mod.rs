//! The engines for blocks of up to four words, which take the whole step in registers.
//!
//! Those that multiply polynomials are each a [`map::SmallMap`]. They share the loops of [`lanes`] and
//! [`words`] for many blocks, and [`one_block`] for the rest.
//!
//! On a block of `w` words, a step costs this many 64-bit products:
//!
//! | Step | Products |
//! |---|---|
//! | Forward, degree up to 64 | `w` |
//! | Any step on a ring | `w^2` |
//! | Forward under the null boundary, by the two triangles of its matrix | `w (w + 1)` |
//! | Back under the null boundary, by its generators | `2 w (w + 1)` |
//!
//! Many blocks take a lane each, or on up to 64 cells a word, or a part of one. A lone block shares its
//! products between two lanes where that is quicker. On `avx512`, any matrix on blocks of `s` bytes, up
//! to 8, takes `s` GFNI products and `s + 1` permutations of bytes for each vector.

mod band;
mod lanes;
mod map;
mod one_block;
mod ring;
mod rotations;
mod routine;
#[cfg(x86_backends)]
mod squares;
mod toeplitz;
mod triangles;
mod words;

pub(super) use band::{MAX_BAND_DEGREE, SmallBand};
pub(super) use map::MAX_SMALL_CELLS;
pub(super) use ring::SmallRing;
pub(super) use rotations::SmallRotations;
#[cfg(x86_backends)]
pub(super) use squares::SmallSquares;
pub(super) use toeplitz::SmallToeplitz;
pub(super) use triangles::SmallTriangles;
pub(super) use words::MAX_WORD_CELLS;
