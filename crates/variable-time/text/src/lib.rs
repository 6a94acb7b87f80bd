//! Reads rules, key files, layers, tables and numbers from text, and writes rules and key files. All of it
//! takes variable time. A rule or a table may be secret, so it is kept in wiped storage; code and numbers
//! are public.
//!
//! This crate is a part of `revca`, which documents each function here that it has a method for. Its
//! interface may change in any release.

#![cfg_attr(not(test), no_std)]
#![cfg_attr(
    not(test),
    deny(clippy::cast_possible_truncation, clippy::cast_possible_wrap)
)]

extern crate alloc;

pub mod key_file;
pub mod layer;
pub mod number;
pub mod rule;
mod scanner;
pub mod table;
mod wiped_text;
