//! One-dimensional linear cellular automata over GF(2).

mod error;
pub mod limits;
mod monitor;
mod options;
mod rule;
mod secret;

pub use error::{Error, ErrorKind, Result};
pub use options::Options;
pub use rule::{Boundary, Rule};
