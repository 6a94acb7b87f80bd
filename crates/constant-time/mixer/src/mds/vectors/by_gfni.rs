//! With GFNI, a byte of a line multiplies its column in one instruction.

use revca_core::{Bytes, Cpu, Gfni};

use super::kernel::{Four, Kernel, Lane, OneLane, Share, lanes_of};
use crate::mds::matrix::Panel;

#[derive(Clone, Copy)]
pub(super) struct ByGfni<G>(pub(super) G);

/// Chunk `k` picks byte `k` for every place.
const PLACES: Panel = {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    [[0; 2], [ONES; 2], [2 * ONES; 2], [3 * ONES; 2]]
};

impl<C: Cpu<Vector: Bytes>, G: Gfni<Cpu = C>> Kernel<C> for ByGfni<G> {
    type Sums = C::Vector;

    #[inline(always)]
    fn no_sums(cpu: C) -> C::Vector {
        cpu.zero()
    }

    #[inline(always)]
    fn add(self, cpu: C, share: Share, sum: &mut C::Vector, panel: &Panel, four: Four<C::Vector>) {
        for at in 0..share.vectors::<C>() {
            let bytes = four.pick(share.vector(cpu, &PLACES, at));
            *sum = *sum ^ self.0.field_product(bytes, share.vector(cpu, panel, at));
        }
    }

    #[inline(always)]
    fn total_of_each(_: C, sum: C::Vector) -> C::Vector {
        sum
    }

    #[inline(always)]
    fn total_of_all(one_lane: OneLane, sum: C::Vector) -> Lane {
        let [a, b, c, d] = lanes_of(one_lane, &[sum]);
        a ^ b ^ c ^ d
    }
}
