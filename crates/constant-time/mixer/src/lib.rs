//! A *mixer* is a keyed linear step and its inverse, in the caller's memory. This crate uses no `std`,
//! no heap and no atomics on a microcontroller, never panics, and takes constant time throughout.
//!
//! ```
//! use revca_mixer::Mixer;
//!
//! const SIDES: [u32; 3] = [16, 1, 1];
//! let mut memory = [0; Mixer::mds_size(SIDES)];
//! let mixer = Mixer::derive_mds(&mut memory, b"16 bytes or more", SIDES)?;
//! assert_eq!(mixer.branch_number(), Some(17));
//!
//! let mut block = [0; 16];
//! block[5] = 1;
//! mixer.forward_in_place(&mut block)?;
//! assert!(!block.contains(&0));
//! mixer.inverse_in_place(&mut block)?;
//! assert_eq!(u128::from_le_bytes(block), 1 << 40);
//! # Ok::<(), revca_mixer::MixerError>(())
//! ```
//!
//! **A mixer is no cipher:** known inputs and outputs give it away.
//!
//! The crate `revca` has these types too, and its promises of compatibility hold for them here.

#![cfg_attr(not(test), no_std)]
#![warn(missing_docs)]
#![cfg_attr(
    not(test),
    deny(
        clippy::cast_possible_truncation,
        clippy::cast_possible_wrap,
        clippy::expect_used,
        clippy::indexing_slicing,
        clippy::missing_panics_doc,
        clippy::panic,
        clippy::unreachable,
        clippy::unwrap_used
    )
)]

mod error;
#[cfg(feature = "c-api")]
mod ffi;
mod header;
mod limits;
mod mds;
mod memory;
mod mixer;
mod rest;
mod rule;
mod set_up;
mod shape;

pub use error::MixerError;
pub use limits::{MAX_MIXER_DEGREE, MAX_MIXER_SIDE};
pub use mixer::Mixer;
pub use shape::RuleShape;

/// For `revca`, which holds these to its own.
#[doc(hidden)]
pub use limits::{MAX_CELLS, MIN_SEED_LEN};
