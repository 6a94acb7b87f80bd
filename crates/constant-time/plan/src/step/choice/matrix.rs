//! Which engine applies a matrix.

use super::engines::{ByMatrix, Hardware, OfLayer};
use crate::step::block::Block;
use crate::step::small::MAX_WORD_CELLS;

/// For a secret matrix.
pub(super) fn by_matrix(block: Block, hardware: Hardware) -> ByMatrix {
    match (block.cells <= MAX_WORD_CELLS, hardware.has_gfni) {
        (true, true) if hardware.permutes_bytes() => ByMatrix::SmallSquares,
        (_, true) => ByMatrix::DenseByGfni,
        // Two or more such blocks share a word, and its shifts.
        _ if block.size <= 4 => ByMatrix::SmallRotations,
        _ if hardware.has_byte_vectors => ByMatrix::DenseByTables,
        _ => ByMatrix::DenseByMasks,
    }
}

/// `diagonals` counts those that are not zero, if the layer's entries are public.
pub(in crate::step) fn layer(block: Block, diagonals: Option<u32>, hardware: Hardware) -> OfLayer {
    let Some(diagonals) = diagonals.map(u64::from) else {
        return OfLayer::Matrix(by_matrix(block, hardware));
    };
    let is_word = block.cells <= MAX_WORD_CELLS;
    let is_few = match (is_word, hardware.permutes_bytes()) {
        // GFNI takes a round for each byte, and is quicker to load blocks that do not fill words.
        (true, true) => matches!((block.size, diagonals), (2, ..=2) | (4, ..=4) | (8, ..=10)),
        (true, false) => diagonals <= 32 || !hardware.has_gfni && block.size <= 4,
        (false, _) => 3 * diagonals / hardware.logic_words as u64 <= matrix_cost(block, hardware),
    };
    match (is_few, is_word) {
        (true, true) => OfLayer::SmallRotations,
        (true, false) => OfLayer::Diagonals,
        (false, _) => OfLayer::Matrix(by_matrix(block, hardware)),
    }
}

/// The cycles that a matrix takes for each word of a block, roughly.
pub(super) fn matrix_cost(block: Block, hardware: Hardware) -> u64 {
    let (words, vector_words) = (block.cells.div_ceil(64), hardware.logic_words as u64);
    match (hardware.has_gfni, hardware.has_byte_vectors) {
        (true, _) => 8 * words / vector_words + 4,
        // Between the cost for many blocks and that for one.
        (false, true) => 16 * words / vector_words + 8,
        (false, false) => 24 * words + 16,
    }
}
