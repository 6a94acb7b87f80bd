//! The product of a band with one line in each lane.

use revca_core::{Bytes, Cpu, halves, spread};

use crate::mds::matrix::Panel;

pub(super) trait Kernel<C: Cpu<Vector: Bytes>>: Copy {
    /// What it has added up so far.
    type Sums;

    fn no_sums(cpu: C) -> Self::Sums;

    /// Adds the product of a panel with the first four bytes of each lane.
    fn add(self, cpu: C, sums: &mut Self::Sums, panel: &Panel, chunks: C::Vector);

    fn total(cpu: C, sums: Self::Sums) -> C::Vector;

    /// Adds the products of up to four panels, which is a whole chunk of each line.
    #[inline(always)]
    fn add_chunk(self, cpu: C, sums: &mut Self::Sums, panels: &[Panel], mut chunks: C::Vector) {
        const NEXT_FOUR: [u8; 16] = [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3];
        for panel in panels {
            self.add(cpu, sums, panel, chunks);
            chunks = chunks.pick(spread_bytes(cpu, NEXT_FOUR));
        }
    }
}

/// These bytes in every lane.
#[inline(always)]
pub(super) fn spread_bytes<C: Cpu>(cpu: C, bytes: [u8; 16]) -> C::Vector {
    spread(cpu, &halves(u128::from_le_bytes(bytes)))
}
