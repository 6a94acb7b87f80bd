//! Why there is no circuit or source.

use std::fmt;

/// Why there is no circuit or source.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// An inverse that does not exist, or a lack of memory.
    Layer(revca::Error),
    /// No circuit is as shallow as was asked.
    Depth {
        /// The least bound that can be met.
        least: u32,
    },
    /// A name or an effort that cannot be taken, and why.
    Argument(String),
}

impl From<revca::Error> for Error {
    fn from(error: revca::Error) -> Self {
        Self::Layer(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Layer(error) => error.fmt(out),
            Self::Depth { least } => {
                write!(out, "no circuit is so shallow; the least depth is {least}")
            }
            Self::Argument(reason) => out.write_str(reason),
        }
    }
}

impl std::error::Error for Error {}
