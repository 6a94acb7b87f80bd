//! Polynomials that know their degree, their factors, and elimination that picks its pivots. All of it
//! takes variable time. It may be given a key, so it keeps values in wiped storage.
//!
//! This crate is a part of `revca`, and its interface may change in any release.

#![cfg_attr(not(test), no_std)]
#![cfg_attr(
    not(test),
    deny(clippy::cast_possible_truncation, clippy::cast_possible_wrap)
)]

mod echelon;
pub mod factor;
pub mod irreducible;
mod multiples;
mod poly;
mod sparse;

pub use echelon::Echelon;
pub use multiples::next_multiple_of_order;
pub use poly::Poly;
