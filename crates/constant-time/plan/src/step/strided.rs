//! Equally spaced strips within [`Buffers`](super::buffers::Buffers), checked once so that inner loops need not be.
#![allow(unsafe_code)]

use core::marker::PhantomData;

use revca_core::{Cpu, LANE_BYTES, Vector};

/// A strip is read a cache line at a time.
pub(super) const LINE_BYTES: usize = 64;
/// The pairs of words, a lane's worth each, in a line.
pub(super) const LINE_PAIRS: usize = LINE_BYTES / LANE_BYTES;

pub(super) struct Strided<'a> {
    input: *const u8,
    output: *mut u8,
    stride: usize,
    strips: usize,
    lines: usize,
    borrow: PhantomData<&'a mut [u8]>,
}

impl Strided<'_> {
    /// # Safety
    /// For each `i < strips`, the `lines` lines from `i * stride` can be read at `input` and written at
    /// `output`, for as long as the value lives.
    #[inline(always)]
    pub(super) unsafe fn new(
        input: *const u8,
        output: *mut u8,
        stride: usize,
        strips: usize,
        lines: usize,
    ) -> Self {
        Self {
            input,
            output,
            stride,
            strips,
            lines,
            borrow: PhantomData,
        }
    }

    /// Where vector `index` of a group's line lies: they take a vector from each strip in turn.
    #[inline(always)]
    fn offset<C: Cpu>(&self, group: usize, line: usize, index: usize) -> usize {
        assert!(group < self.strips / C::LANES && line < self.lines && index < LINE_PAIRS);
        let strip = group * C::LANES + index % C::LANES;
        strip * self.stride + line * LINE_BYTES + index / C::LANES * 8 * C::WORDS
    }

    /// Reads a line of each strip in a group of as many as there are lanes.
    #[inline(always)]
    pub(super) fn read<C: Cpu>(
        &self,
        cpu: C,
        group: usize,
        line: usize,
    ) -> [C::Vector; LINE_PAIRS] {
        let mut vectors = [cpu.zero(); LINE_PAIRS];
        for (index, vector) in vectors.iter_mut().enumerate() {
            // SAFETY: `offset` gives only vectors within the strips.
            *vector = unsafe { cpu.read(self.input.add(self.offset::<C>(group, line, index))) };
        }
        vectors
    }

    #[inline(always)]
    pub(super) fn write<C: Cpu>(
        &mut self,
        group: usize,
        line: usize,
        vectors: [C::Vector; LINE_PAIRS],
    ) {
        for (index, vector) in vectors.into_iter().enumerate() {
            // SAFETY: `offset` gives only vectors within the strips.
            unsafe { vector.write(self.output.add(self.offset::<C>(group, line, index))) }
        }
    }
}
