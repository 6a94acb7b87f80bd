//! Rules, layers, verdicts, steps and derivation: all that revca does with a key in constant time.
//!
//! This crate is a part of `revca`, which documents each function here that it has a method for. Its
//! interface may change in any release.

#![cfg_attr(not(test), no_std)]
#![cfg_attr(
    not(test),
    deny(clippy::cast_possible_truncation, clippy::cast_possible_wrap)
)]

extern crate alloc;

pub mod boundary;
pub mod criteria;
pub mod derive;
pub mod layer;
pub mod order;
pub mod rule;
pub mod step;
pub mod verdict;
