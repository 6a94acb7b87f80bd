//! Periods, scans, factors, rules from a period or a sequence, layers from functions, and how well a layer mixes. All of it takes variable
//! time. It may be given a key, so it keeps values in wiped storage and scrubs the stack.
//!
//! This crate is a part of `revca`, which documents each function here that it has a method for. Its
//! interface may change in any release.

#![cfg_attr(not(test), no_std)]
#![cfg_attr(
    not(test),
    deny(clippy::cast_possible_truncation, clippy::cast_possible_wrap)
)]

extern crate alloc;

mod draws;
pub mod equations;
pub mod from_function;
pub mod from_period;
pub mod mixing;
pub mod period;
pub mod rule_polynomial;
pub mod scan;
pub mod sequence;
