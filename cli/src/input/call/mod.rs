//! `--call`: the compiler says what code means. `docs/layer-input.md`, "C and C++".

mod build;
mod process;
mod program;
mod read;
mod source;
mod state;

pub use read::read;
