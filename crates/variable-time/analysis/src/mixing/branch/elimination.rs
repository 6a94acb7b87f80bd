//! The inner loop of Gaussian elimination, on codewords that lie one after another.

use revca_core::dispatch_logic;
use revca_kernels::poly::bits;

/// Adds `pivot` to each of the codewords that has `bit`.
#[inline(always)]
pub(super) fn clear_bit(codewords: &mut [u64], pivot: &[u64], bit: usize) {
    match *pivot {
        [a, b] => clear_in_short(codewords, [a, b], bit),
        [a, b, c, d] => clear_in_short(codewords, [a, b, c, d], bit),
        _ => clear_in_long(codewords, pivot, bit),
    }
}

/// The work of [`clear_bit`] on `count` codewords of `width` limbs.
#[inline(always)]
pub(super) fn clearing_work(count: usize, width: usize) -> usize {
    let quarters = if width <= 4 {
        width + 1
    } else {
        16 + width / 2
    };
    3 + count * quarters / 4
}

/// Exchanges two codewords of `width` limbs, which may be the same one.
#[inline(always)]
pub(super) fn swap(codewords: &mut [u64], width: usize, a: usize, b: usize) {
    if a != b {
        let (before, after) = codewords.split_at_mut(a.max(b) * width);
        before[a.min(b) * width..][..width].swap_with_slice(&mut after[..width]);
    }
}

/// By masks, since a missed branch costs more than the sum.
#[inline(always)]
fn clear_in_short<const WIDTH: usize>(codewords: &mut [u64], pivot: [u64; WIDTH], bit: usize) {
    for codeword in codewords.as_chunks_mut::<WIDTH>().0 {
        let mask = (codeword[bit / 64 % WIDTH] >> (bit % 64) & 1).wrapping_neg();
        *codeword = core::array::from_fn(|at| codeword[at] ^ pivot[at] & mask);
    }
}

fn clear_in_long(codewords: &mut [u64], pivot: &[u64], bit: usize) {
    let width = pivot.len();
    // Testing 64 codewords first leaves one missed branch for them all.
    dispatch_logic!(_cpu => for run in codewords.chunks_mut(64 * width) {
        let mut chosen = 0;
        for (index, codeword) in run.chunks_exact(width).enumerate() {
            chosen |= (codeword[bit / 64] >> (bit % 64) & 1) << index;
        }
        while chosen != 0 {
            bits::add(&mut run[chosen.trailing_zeros() as usize * width..], pivot);
            chosen &= chosen - 1;
        }
    });
}
