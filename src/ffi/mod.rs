//! The C interface. Each entry point checks its pointers and constants, calls one Rust function
//! and translates the outcome.
//!
//! cbindgen turns the doc comments of the `pub` items into `include/revca.h`, in the order of the
//! modules below; `make header` rewrites it. The header's rules for callers are what makes the
//! pointers here valid. A pointer to one value arrives as an `Option` of a reference, which has the
//! same layout, and an output as `MaybeUninit`.
#![allow(unsafe_code)]

mod buffer;
mod handle;

mod status;

mod library;

mod nat;

mod rule;

mod options;

mod period;

mod reversibility;

mod step;

mod from_period;

mod rule_polynomial;

mod keygen;

mod key_file;

mod layer;

mod from_function;

mod mixing;
