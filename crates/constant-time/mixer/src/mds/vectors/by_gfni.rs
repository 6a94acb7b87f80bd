//! With GFNI, a byte of a line multiplies its column in one instruction.

use revca_core::{Bytes, Cpu, FieldProduct, spread};

use super::kernel::Kernel;
use crate::mds::matrix::Panel;

#[derive(Clone, Copy)]
pub(super) struct ByGfni<G>(pub(super) G);

impl<C: Cpu<Vector: Bytes>, G: FieldProduct<C::Vector>> Kernel<C> for ByGfni<G> {
    type Sums = C::Vector;

    #[inline(always)]
    fn no_sums(cpu: C) -> C::Vector {
        cpu.zero()
    }

    #[inline(always)]
    fn add(self, cpu: C, sum: &mut C::Vector, panel: &Panel, chunks: C::Vector) {
        for (column, place) in panel.iter().zip(&[0, 1, 2, 3]) {
            let byte = chunks.pick(splat_byte(cpu, *place));
            *sum = *sum ^ self.0.field_product(byte, spread(cpu, column));
        }
    }

    #[inline(always)]
    fn total(_: C, sum: C::Vector) -> C::Vector {
        sum
    }
}

#[inline(always)]
fn splat_byte<C: Cpu>(cpu: C, byte: u8) -> C::Vector {
    cpu.splat(u64::from_le_bytes([byte; 8]))
}
