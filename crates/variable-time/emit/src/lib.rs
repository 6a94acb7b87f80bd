//! Writes a layer or its inverse as source code. `docs/emit.md` shows the routines and the methods.
//!
//! `search` writes the layer's `feed_matrix` as a short `program` of `stage`s, and `c` or `verilog`
//! prints it. All of it takes variable time, and nothing is wiped.
//!
//! This crate is a part of the `revca` command. Its interface may change in any release.

mod c;
mod comment;
mod feed_matrix;
mod lines;
mod mask;
mod name;
mod program;
mod search;
mod stage;
mod target;
mod term;
mod verilog;

use revca::Layer;

use comment::Comment;
use feed_matrix::FeedMatrix;
use target::Target;

/// What the routine is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    C,
    Verilog,
}

/// One routine to write.
pub struct Request<'a> {
    /// The forward layer, with its generations applied.
    pub layer: &'a Layer,
    /// The layer's text, if it has one. It is only a hint at the factors.
    pub code: Option<&'a str>,
    pub inverse: bool,
    pub language: Language,
    /// One that [`check_name`] accepts.
    pub name: &'a str,
    /// How the user gave the layer, for the comment. Any text is safe.
    pub description: &'a str,
    /// Doubts about that text, for the comment too.
    pub warnings: &'a [String],
}

/// Says why a routine cannot have this name, if it cannot.
pub fn check_name(name: &str, language: Language) -> Result<(), String> {
    match language {
        Language::C => name::check_for_c(name),
        Language::Verilog => name::check_for_verilog(name),
    }
}

/// The whole source file. Its time depends on the layer.
///
/// # Errors
/// `Irreversible` for an inverse that does not exist; `Memory`.
pub fn source(request: &Request) -> revca::Result<String> {
    debug_assert_eq!(check_name(request.name, request.language), Ok(()));
    let forward = FeedMatrix::of(request.layer)?;
    let target = match request.language {
        Language::C => Target::c(forward.cells()),
        Language::Verilog => Target::Gates,
    };
    let hinted = match request.code {
        Some(code) => search::factors_of_text(code, &forward)?,
        None => Vec::new(),
    };
    let (program, wanted) = if request.inverse {
        let inverse = FeedMatrix::of(&request.layer.inverse()?)?;
        let program = search::backward(&forward, &inverse, &hinted, target)?;
        (program, inverse)
    } else {
        (search::forward(&forward, &hinted, target)?, forward)
    };
    assert!(
        program.matrix()? == wanted,
        "the routine that was found does not compute the layer; please report this fault in revca"
    );
    let comment = Comment::new(
        &program,
        request.inverse,
        request.description,
        request.warnings,
    );
    Ok(match request.language {
        Language::C => c::source(&program, request.name, &comment),
        Language::Verilog => verilog::source(&program, request.name, &comment),
    })
}
