//! What a routine runs on, which decides what its operations cost.

use super::mask::WORD_CELLS;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// The row is one integer.
    Word,
    /// The row is an array of words.
    Array,
    /// A circuit, in which all but XOR is wiring.
    Gates,
}

impl Target {
    pub fn c(cells: usize) -> Self {
        if cells <= WORD_CELLS {
            Self::Word
        } else {
            Self::Array
        }
    }
}
