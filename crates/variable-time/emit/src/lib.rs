//! Finds a short circuit for a layer or its inverse, and writes either as source code. `docs/emit.md` shows
//! the routines. All of it takes variable time, and nothing is wiped.
//!
//! ```
//! use revca_emit::{Language, Request};
//!
//! // Each cell becomes the XOR of itself and all below it.
//! let gray = revca::Layer::parse("x ^ x << 1", 8)?;
//! let request = Request::new(&gray).inverse(true);
//! assert_eq!(request.circuit()?.gate_count(), 7);
//! let request = request.max_depth(Some(3)).effort(0.1);
//! assert_eq!(request.circuit()?.depth(), 3);
//! assert!(request.source(Language::Verilog, "undo")?.contains("module undo("));
//! # Ok::<(), revca_emit::Error>(())
//! ```

#![warn(missing_docs)]

// `search` writes the layer's `feed_matrix` as a short `program` of `stage`s on the whole row, which `c`
// prints. `circuit` starts from that too, and `gates` prints what it finds.
mod c;
mod circuit;
mod comment;
mod error;
mod feed_matrix;
mod gates;
mod lines;
mod mask;
mod name;
mod program;
mod request;
mod search;
mod stage;
mod target;
mod term;

pub use circuit::{Circuit, Signal, Watcher};
pub use error::Error;
pub use request::{MAX_EFFORT, Request};

/// What a routine is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// C99 on one row, by shifts and masks. The others are circuits.
    C,
    /// C99 on an array of words, one for each cell.
    BitslicedC,
    /// Verilog-2001.
    Verilog,
    /// VHDL-93.
    Vhdl,
}

/// Whether a routine may have this name.
///
/// # Errors
/// `Argument`.
pub fn check_name(name: &str, language: Language) -> Result<(), Error> {
    let outcome = match language {
        Language::C | Language::BitslicedC => name::check_for_c(name),
        Language::Verilog => name::check_for_verilog(name),
        Language::Vhdl => name::check_for_vhdl(name),
    };
    outcome.map_err(Error::Argument)
}
