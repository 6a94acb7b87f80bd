//! What every crate above the core shares: errors, limits, casts and cancellation. None holds a secret.
//!
//! This crate is a part of `revca`, and its interface may change in any release.

#![cfg_attr(not(test), no_std)]
#![cfg_attr(
    not(test),
    deny(clippy::cast_possible_truncation, clippy::cast_possible_wrap)
)]

extern crate alloc;
#[cfg(not(any(target_os = "none", target_os = "unknown")))]
extern crate std;

pub mod cast;
pub mod clock;
pub mod error;
pub mod limits;
pub mod monitor;
