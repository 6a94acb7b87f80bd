//! Polynomials and matrices over GF(2), and the wiped storage that holds them. All of it takes constant
//! time in coefficients and entries. Lengths, degrees and exponents are public, and so is whatever is
//! given to one of the three helpers in [`poly::bits`] whose names end in `_vartime`.
//!
//! This crate is a part of `revca`, and its interface may change in any release.

#![cfg_attr(not(test), no_std)]
#![cfg_attr(
    not(test),
    deny(clippy::cast_possible_truncation, clippy::cast_possible_wrap)
)]

extern crate alloc;

pub mod matrix;
pub mod poly;
pub mod secret;
pub mod slices;
