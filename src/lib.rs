//! One-dimensional linear cellular automata over GF(2).

mod arch;
#[cfg(test)]
#[path = "../tests/common/backend.rs"]
mod backend;
mod error;
mod ffi;
mod generate;
mod integer;
mod keygen;
pub mod limits;
mod monitor;
mod nat;
mod options;
mod period;
mod poly;
pub mod reference;
mod reversibility;
mod rule;
mod secret;
mod step;
mod text;

pub use arch::backend;
pub use error::{Error, ErrorKind, Result};
pub use generate::{RuleIter, count_rules, count_rules_at_least};
pub use keygen::RuleSpec;
pub use nat::Nat;
pub use options::Options;
pub use period::PeriodBounds;
pub use rule::{Boundary, Format, Rule};
pub use step::Step;

/// The version of this library, such as `"1.0.0"`.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
