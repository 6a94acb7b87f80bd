//! Steps a lone small block, and touches no byte past it.

use revca_core::{Clmul, Cpu, Vector};
use revca_kernels::poly::bits;

use super::map::SmallMap;
use crate::step::buffers::Buffers;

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
