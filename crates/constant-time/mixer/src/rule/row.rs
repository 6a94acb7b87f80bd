//! A block as lanes of cells, with zeros past both its ends.

use core::slice;

use revca_core::{Cpu, LANE_BYTES, Vector, halves, read_vector, write_vector};

use crate::rest::{read_rest, write_rest};

pub(super) const LANE_CELLS: usize = 8 * LANE_BYTES;

/// The spare bits of the block are 0, and are left with any value.
pub(super) struct Row<'a, C> {
    pub(super) cpu: C,
    whole: &'a mut [[u8; LANE_BYTES]],
    rest: &'a mut [u8],
    /// With that of the rest.
    pub(super) lanes: usize,
    /// Those that have 128 cells.
    pub(super) full: usize,
}

impl<'a, C: Cpu> Row<'a, C> {
    #[inline(always)]
    pub(super) fn new(cpu: C, block: &'a mut [u8], cells: u64) -> Self {
        let lanes = block.len().div_ceil(LANE_BYTES);
        let full = lanes - usize::from(!cells.is_multiple_of(128));
        let (whole, rest) = block.as_chunks_mut();
        Self {
            cpu,
            whole,
            rest,
            lanes,
            full,
        }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn lane(&self, index: usize) -> C::Vector {
        match self.whole.get(index) {
            Some(lane) => read_vector(self.cpu, slice::from_ref(lane)),
            None if index >= self.lanes => self.cpu.zero(),
            None => {
                let [low, high] = halves(read_rest(self.rest));
                self.cpu.splat_lane(low, high)
            }
        }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn set_lane(&mut self, index: usize, lane: C::Vector) {
        match self.whole.get_mut(index) {
            Some(place) => write_vector(lane, slice::from_mut(place)),
            None => {
                let mut bytes = [[0; LANE_BYTES]];
                write_vector(lane, &mut bytes);
                write_rest(&bytes[0], self.rest);
            }
        }
    }

    /// The lane that starts at this cell, which lies less than a lane before the row, or later.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[allow(
        clippy::cast_possible_truncation,
        reason = "the lane before the row gets the last index"
    )]
    pub(super) fn at(&self, cell: i64) -> C::Vector {
        let (index, shift) = ((cell >> 7) as usize, (cell & 127).cast_unsigned());
        match (self.lane(index), shift) {
            (lane, 0) => lane,
            (low, _) => funnel(self.cpu, low, self.lane(index.wrapping_add(1)), shift),
        }
    }
}

/// The lane that starts `shift` cells, under 128, into `low`, and goes on into `high`.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn funnel<C: Cpu>(cpu: C, low: C::Vector, high: C::Vector, shift: u64) -> C::Vector {
    let middle = low.straddle(high);
    let (low, high) = if shift < 64 {
        (low, middle)
    } else {
        (middle, high)
    };
    low.shift_right(cpu.splat(shift % 64)) ^ high.shift_left(cpu.splat(64 - shift % 64))
}
