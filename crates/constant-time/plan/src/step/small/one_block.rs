//! Steps a lone small block, and touches no byte past it.

use revca_base::cast::exact;
use revca_core::{Clmul, Cpu, Vector, select, with_features};
use revca_kernels::poly::bits;

use super::map::{SmallMap, width};
use crate::step::block::Block;
use crate::step::buffers::Buffers;

/// For a block of any small size, in one lane.
#[inline(always)]
pub(super) fn step_any(map: &impl SmallMap, block: Block, row: Buffers) {
    let cells = exact(block.cells);
    select!([Pclmul], cpu => match width(block) {
        1 => step_out_of_line::<_, 1>(map, cpu, cells, row),
        2 => step_out_of_line::<_, 2>(map, cpu, cells, row),
        3 => step_out_of_line::<_, 3>(map, cpu, cells, row),
        _ => step_out_of_line::<_, 4>(map, cpu, cells, row),
    });
}

#[inline(never)]
fn step_out_of_line<C: Clmul, const W: usize>(
    map: &impl SmallMap,
    cpu: C,
    cells: usize,
    mut row: Buffers,
) {
    with_features!(cpu, {
        // Already so, but now the compiler can drop the checks of bounds.
        let cells = cells.clamp(64 * W - 63, 64 * W);
        step::<C, W>(map, cpu, cells, row.part(0, cells.div_ceil(8)));
    });
}

/// For a row of `W` words. With constant `cells` that fill them, nothing is left but the products.
#[inline(always)]
pub(super) fn step<C: Clmul, const W: usize>(
    map: &impl SmallMap,
    cpu: C,
    cells: usize,
    mut row: Buffers,
) {
    debug_assert!(bits::words_for(cells) == W && row.len() == cells.div_ceil(8));
    let (last, last_mask) = (8 * (W - 1), u64::MAX >> (cells.wrapping_neg() % 64));
    let mut words = [0; W];
    for (index, word) in words.iter_mut().enumerate().take(W - 1) {
        *word = row.read_word(8 * index, 8);
    }
    let last_word = row.read_word(last, row.len() - last);
    words[W - 1] = last_word & last_mask;

    let mut image = map.image_of_one(cpu, cells, words);
    let cpu = cpu.one_lane();
    image[W - 1] = image[W - 1] & cpu.splat(last_mask) ^ cpu.splat(last_word & !last_mask);
    // Whole lanes where they fit: a load can take its bytes from one recent store, but not from two.
    for (pair, words) in image.chunks(2).enumerate() {
        let (at, len) = (16 * pair, row.len() - 16 * pair);
        match *words {
            [low, high] if len >= 16 => row.write(at, low.join_lows(high)),
            [low, high] => {
                row.write_word(at, 8, low.to_words()[0]);
                row.write_word(at + 8, len - 8, high.to_words()[0]);
            }
            _ => row.write_word(at, len, words[0].to_words()[0]),
        }
    }
}
