//! Layers: any linear map on a fixed number of cells, as its matrix.

mod algebra;
mod automaton;
mod map;
mod stencil;

pub use automaton::rule_matrix;
pub use map::{Layer, Secrecy, check_blocks, checked_cells};
