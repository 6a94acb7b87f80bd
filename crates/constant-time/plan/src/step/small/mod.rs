//! The engines for blocks of up to four words, which take the whole step in registers.
//! `docs/methods.md`, "Small blocks".
//!
//! Those that multiply polynomials are each a [`map::SmallMap`]. They share the loops of [`lanes`] and
//! [`words`] for many blocks, and [`one_block`] for the rest.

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
