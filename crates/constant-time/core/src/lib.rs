//! The bottom of revca: the back ends, answers on which nothing may branch, and the clearing of the
//! stack. It uses no `std` and no heap, never panics, and takes constant time throughout.
//!
//! An algorithm is written once, generic over [`Cpu`] or, if it multiplies polynomials, over
//! [`Clmul`], with every function on its hot path `#[inline(always)]`. [`dispatch!`] and its like pick
//! a token, and compile the algorithm inside a function that has the token's CPU features. A function
//! or closure that is not inlined loses those and calls each intrinsic, so it must enter again through
//! [`with_features!`].
//!
//! A function that other crates call and do not inline is `extern "C"`. They then know that it cannot
//! unwind, and link none of Rust's panics for it.
//!
//! This crate is a part of `revca`, and its interface may change in any release.

#![cfg_attr(not(test), no_std)]
#![allow(unsafe_code)]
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

#[cfg(target_endian = "big")]
compile_error!("revca reads rows of cells as little-endian words");

mod backend;
mod barrier;
#[cfg(byte_vectors)]
mod bytes;
mod candidates;
mod clmul;
mod count;
mod dispatch;
mod features;
#[cfg(byte_vectors)]
mod implement;
#[cfg(arm_backends)]
mod pmull;
mod portable;
mod routine;
mod scrub;
mod secret_bit;
mod shake;
#[cfg(byte_vectors)]
mod system;
#[cfg(test)]
mod tests;
mod unaligned;
mod vector;
#[cfg(x86_backends)]
mod x86;

pub use backend::backend_name;
pub use barrier::{opaque, select_if_overlap};
#[cfg(byte_vectors)]
pub use bytes::{Bytes, NO_PLACE, nibbles, zipped};
pub use candidates::{CANDIDATES_PER_DEGREE, start_candidates};
pub use clmul::{Carryless, Clmul, Tuning, halves};
pub use count::Count;
pub use dispatch::{has_byte_vectors, has_gfni, logic_words, tuning};
pub use routine::{Routine, RoutineBody};
pub use scrub::{Depth, scrub_bytes, scrubbed};
pub use secret_bit::{SecretBit, SecretOption};
pub use shake::Shake256;
pub use unaligned::{read_vector, spread, write_vector};
pub use vector::{Cpu, LANE_BYTES, MAX_LANES, MAX_VECTOR_WORDS, Vector};
#[cfg(x86_backends)]
pub use x86::gfni::{Gfni, VectorOf};

/// In AES's field.
pub const X_TO_THE_8: u8 = 0x1b;

/// Values that prove CPU features. Each but `Portable` comes from its `selected`, which gives one only
/// if the back end in use has them all.
pub mod token {
    #[cfg(arm_backends)]
    pub use crate::pmull::Pmull;
    pub use crate::portable::Portable;
    #[cfg(x86_backends)]
    pub use crate::x86::{
        avx2::{Avx2Clmul, Avx2Logic},
        avx512::Avx512,
        gfni::Avx2Gfni,
        pclmul::Pclmul,
    };
}
