//! Without GFNI, the 16 sums of four bytes of a line make a table that fills a lane. One bit of each of
//! a row's four entries makes a place in it. There is a sum for each such bit, to be scaled at the end.

use core::slice;

use revca_core::{Bytes, Cpu, NO_PLACE, Vector, nibbles, spread, write_vector};

use super::kernel::{Four, Kernel, Lane, OneLane, Share, lanes_in, lanes_of};
use crate::mds::matrix::Panel;

#[derive(Clone, Copy)]
pub(super) struct ByTables;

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
    /// For the low nibble and for the high one, that of each bit.
    type Sums = [[C::Vector; 4]; 2];

    /// Turns columns into places: bit `k` of each nibble of chunk `b` is bit `b` of that nibble of column `k`.
    #[inline(always)]
    fn arrange(cpu: OneLane, panels: &mut [Panel]) {
        for panel in panels {
            let [a, b, c, d] = lanes_in(cpu, panel);
            let ([a, b], [c, d]) = (
                exchange(cpu, [a, b], 1, 0x55),
                exchange(cpu, [c, d], 1, 0x55),
            );
            let ([a, c], [b, d]) = (
                exchange(cpu, [a, c], 2, 0x33),
                exchange(cpu, [b, d], 2, 0x33),
            );
            for (chunk, places) in panel.iter_mut().zip([a, b, c, d]) {
                write_vector(places, slice::from_mut(chunk));
            }
        }
    }

    #[inline(always)]
    fn no_sums(cpu: C) -> Self::Sums {
        [[cpu.zero(); 4]; 2]
    }

    #[inline(always)]
    fn add(
        self,
        cpu: C,
        share: Share,
        sums: &mut Self::Sums,
        panel: &Panel,
        four: Four<C::Vector>,
    ) {
        let mut table = cpu.zero();
        for places in &TERMS {
            table = table ^ four.pick(spread(cpu, places));
        }
        let [lows, highs] = sums;
        for (at, (low, high)) in (0..share.vectors::<C>()).zip(lows.iter_mut().zip(highs)) {
            let places = nibbles(cpu, share.vector(cpu, panel, at));
            (*low, *high) = (*low ^ table.pick(places[0]), *high ^ table.pick(places[1]));
        }
    }

    #[inline(always)]
    fn total_of_all(one_lane: OneLane, [lows, highs]: Self::Sums) -> Lane {
        let sums = [lanes_of(one_lane, &lows), lanes_of(one_lane, &highs)];
        Self::total_of_each(one_lane, sums)
    }

    #[inline(always)]
    fn total_of_each(cpu: C, [lows, highs]: Self::Sums) -> C::Vector {
        /// Each nibble times x^8.
        const OVERFLOWS: [u8; 16] = {
            let (mut products, mut nibble) = (0u128, 0);
            while nibble < 16 {
                products |= (nibble ^ nibble << 1 ^ nibble << 3 ^ nibble << 4) << (8 * nibble);
                nibble += 1;
            }
            products.to_le_bytes()
        };
        let [kept, overflow] = nibbles(cpu, scaled_sum(highs));
        scaled_sum(lows) ^ kept.shift_left(cpu.splat(4)) ^ spread(cpu, &OVERFLOWS).pick(overflow)
    }
}

/// Exchanges the bits of `second` under the mask with those of `first` that are `distance` higher.
#[inline(always)]
fn exchange(cpu: OneLane, [first, second]: [Lane; 2], distance: u64, mask: u8) -> [Lane; 2] {
    let (distance, mask) = (cpu.splat(distance), spread(cpu, &[mask; 16]));
    let change = (first.shift_right(distance) ^ second) & mask;
    [first ^ change.shift_left(distance), second ^ change]
}

/// Term `b` counts x^b times.
#[inline(always)]
fn scaled_sum<V: Bytes>([a, b, c, d]: [V; 4]) -> V {
    a ^ (b ^ (c ^ d.times_x()).times_x()).times_x()
}
