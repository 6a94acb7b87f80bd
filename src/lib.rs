//! One-dimensional linear cellular automata over GF(2).

mod error;
mod ffi;
mod integer;
pub mod limits;
mod monitor;
mod nat;
mod options;
pub mod reference;
mod rule;
mod secret;
mod text;

pub use error::{Error, ErrorKind, Result};
pub use nat::Nat;
pub use options::Options;
pub use rule::{Boundary, Format, Rule};
