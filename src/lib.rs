//! One-dimensional linear cellular automata over GF(2): periods, reversibility, forward and inverse
//! steps, rules with a given period, and key set-up. Start at [`Rule`]; for any other linear map and
//! how well it mixes, at [`Layer`]; and for a cipher's keyed layer, at [`Mixer`].
//!
//! ```
//! use revca::{Boundary, Options, Rule};
//!
//! let rule: Rule = "x^4 + x^3 + 1".parse()?;
//! assert_eq!(rule.period(&Options::new())?.to_u64(), Some(15));
//! assert!(rule.is_reversible(Boundary::Periodic, 64)?);
//!
//! let mut row = *b"8 bytes!";
//! rule.forward(Boundary::Periodic, 64, 1)?.apply_in_place(&mut row)?;
//! rule.inverse(Boundary::Periodic, 64, 1)?.apply_in_place(&mut row)?;
//! assert_eq!(&row, b"8 bytes!");
//! # Ok::<(), revca::Error>(())
//! ```
//!
//! **A linear step is a mixing layer, not a cipher:** known input and output give the rule away.
//! Functions whose docs say "constant time" have no branch, address or division that depends on a
//! seed, a coefficient or a cell.
//!
//! The default feature, `c-api`, exports the C functions; the Rust API is whole without it. On a target
//! with no operating system the crate needs only `alloc`, and has neither a clock nor entropy: time
//! limits and [`Rule::random`] give errors that say so.

#![cfg_attr(not(test), no_std)]
#![warn(missing_docs)]
// `cast::exact` checks a conversion that could lose a value; on 32-bit targets many more can.
#![cfg_attr(
    not(test),
    deny(clippy::cast_possible_truncation, clippy::cast_possible_wrap)
)]

extern crate alloc;
// build.rs sets `hosted` where there is an operating system.
#[cfg(hosted)]
extern crate std;

mod boundary;
mod derive;
mod entropy;
#[cfg(feature = "c-api")]
mod ffi;
mod from_period;
mod key_file;
mod layer;
pub mod limits;
mod mixing;
mod nat;
mod options;
mod period;
pub mod reference;
mod reversibility;
mod rule;
mod rule_polynomial;
mod step;

pub use boundary::Boundary;
pub use derive::RuleSpec;
pub use from_period::{RuleIter, count_rules, count_rules_at_least};
pub use key_file::KeyFile;
pub use layer::Layer;
pub use mixing::Cycles;
pub use nat::Nat;
pub use options::Options;
pub use period::PeriodBounds;
#[doc(inline)]
pub use revca_analysis::mixing::{Branch, BranchNumber};
#[doc(inline)]
pub use revca_base::error::{Error, ErrorKind, Result};
#[doc(inline)]
pub use revca_mixer::{Mixer, MixerError, RuleShape};
#[doc(inline)]
pub use revca_text::rule::Format;
pub use rule::Rule;
pub use step::Step;
/// What holds a rule's bits or text, and wipes them on drop.
pub use zeroize::Zeroizing;

/// The version of this library, such as `"1.2.0"`.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The back end in use: `"portable"`, `"pclmul"`, `"avx2-pclmul"`, `"avx2"`, `"avx2-gfni"`, `"avx512"` or
/// `"pmull"`.
///
/// It is the fastest that the CPU has, unless the environment variable `REVCA_BACKEND` names
/// another that it has. The variable is read once, and ignored in a set-uid process.
pub fn backend() -> &'static str {
    revca_core::backend_name()
        .to_str()
        .expect("the names are ASCII")
}

/// Runs the manual's Rust samples as doc tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/conventions.md")]
struct Manual;
