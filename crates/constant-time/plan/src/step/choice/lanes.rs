//! Whether a divisor works in registers, and how its blocks then share the lanes.

use revca_core::Tuning;
use revca_kernels::poly::bits;

use crate::step::block::Block;
use crate::step::division::{DivisorShape, LaneUse, MAX_IN_PAIRS_WIDTH, chains};
use crate::step::strided::LINE_BYTES;

/// Past this size the end of a block costs less than reading it a pair at a time.
const MAX_IN_PAIRS_BYTES: usize = 1536;

/// Past this size joining a block's segments costs little, and blocks side by side crowd the cache.
const MAX_SIDE_BY_SIDE_BYTES: usize = 8 * 1024;

pub(super) fn in_lanes(shape: DivisorShape, block: Block, tuning: Tuning) -> Option<LaneUse> {
    // The delay must be less than the width too.
    let width = bits::words_for(shape.degree.max(shape.right + 1)).next_power_of_two();
    (width <= tuning.register_words).then(|| LaneUse {
        width,
        in_pairs: width <= MAX_IN_PAIRS_WIDTH && block.size <= MAX_IN_PAIRS_BYTES,
        side_by_side: block.size <= MAX_SIDE_BY_SIDE_BYTES,
        segment_bytes: segment_bytes(width, block, tuning),
    })
}

/// `None` if the block is too small to repay the products that join its segments.
fn segment_bytes(width: usize, block: Block, tuning: Tuning) -> Option<usize> {
    let count = tuning.vector_words / 2 * chains(width);
    let mut len = block.whole_bytes() / count / LINE_BYTES * LINE_BYTES;
    // Segments a whole number of pages apart would fight for the same few cache lines.
    while len > 0 && (1..count).any(|apart| (apart * len).is_multiple_of(4096)) {
        len -= LINE_BYTES;
    }
    (tuning.is_pipelined && count > 1 && len >= LINE_BYTES * width.div_ceil(2)).then_some(len)
}
