//! Without GFNI, the 16 sums of four bytes of a line make a table that fills a lane. One bit of each of
//! a row's four entries makes a place in it. There is a sum for each such bit, to be scaled at the end.

use revca_core::{Bytes, Cpu, NO_PLACE, Vector, nibbles, spread};

use super::kernel::{Kernel, spread_bytes};
use crate::mds::matrix::Panel;

#[derive(Clone, Copy)]
pub(super) struct ByTables;

/// Turns columns into places: bit `k` of each nibble of chunk `b` is bit `b` of that nibble of column `k`.
pub(super) fn arrange(panel: &mut Panel) {
    const NIBBLE_ONES: u64 = 0x1111_1111_1111_1111;
    let columns = *panel;
    for (bit, places) in panel.iter_mut().enumerate() {
        *places = columns.iter().rfold([0; 2], |[low, high], column| {
            [
                low << 1 | column[0] >> bit & NIBBLE_ONES,
                high << 1 | column[1] >> bit & NIBBLE_ONES,
            ]
        });
    }
}

/// Row `k` picks byte `k` for each entry of a table whose number has bit `k`.
#[rustfmt::skip]
const TERMS: [[u8; 16]; 4] = {
    const N: u8 = NO_PLACE;
    [
        [N, 0, N, 0, N, 0, N, 0, N, 0, N, 0, N, 0, N, 0],
        [N, N, 1, 1, N, N, 1, 1, N, N, 1, 1, N, N, 1, 1],
        [N, N, N, N, 2, 2, 2, 2, N, N, N, N, 2, 2, 2, 2],
        [N, N, N, N, N, N, N, N, 3, 3, 3, 3, 3, 3, 3, 3],
    ]
};

impl<C: Cpu<Vector: Bytes>> Kernel<C> for ByTables {
    /// For each bit of a nibble, those of the low one and of the high one.
    type Sums = [[C::Vector; 2]; 4];

    #[inline(always)]
    fn no_sums(cpu: C) -> Self::Sums {
        [[cpu.zero(); 2]; 4]
    }

    #[inline(always)]
    fn add(self, cpu: C, sums: &mut Self::Sums, panel: &Panel, chunks: C::Vector) {
        let mut table = cpu.zero();
        for &places in &TERMS {
            table = table ^ chunks.pick(spread_bytes(cpu, places));
        }
        for (sum, places) in sums.iter_mut().zip(panel) {
            let [low, high] = nibbles(cpu, spread(cpu, places));
            *sum = [sum[0] ^ table.pick(low), sum[1] ^ table.pick(high)];
        }
    }

    #[inline(always)]
    fn total(cpu: C, [a, b, c, [mut low, mut high]]: Self::Sums) -> C::Vector {
        /// Each nibble times x^8.
        const OVERFLOWS: [u8; 16] = {
            let (mut products, mut nibble) = (0u128, 0);
            while nibble < 16 {
                products |= (nibble ^ nibble << 1 ^ nibble << 3 ^ nibble << 4) << (8 * nibble);
                nibble += 1;
            }
            products.to_le_bytes()
        };
        for sum in [c, b, a] {
            (low, high) = (low.times_x() ^ sum[0], high.times_x() ^ sum[1]);
        }
        let [kept, overflow] = nibbles(cpu, high);
        low ^ kept.shift_left(cpu.splat(4)) ^ spread_bytes(cpu, OVERFLOWS).pick(overflow)
    }
}
