//! Equally spaced strips within [`Buffers`](super::buffers::Buffers), checked once so that inner loops
//! need not be.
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

/// Blocks of one size, for `CHAINS` vectors of a token `C`, read and written a lane from each at a time.
pub(super) struct SideBySide<'a, C, const CHAINS: usize> {
    cpu: C,
    input: *const u8,
    output: *mut u8,
    size: usize,
    borrow: PhantomData<&'a mut [u8]>,
}

impl<C: Cpu, const CHAINS: usize> SideBySide<'_, C, CHAINS> {
    /// # Safety
    /// `CHAINS * C::LANES` blocks of `size` bytes, at least a lane, can be read at `input` and written at
    /// `output`, for as long as the value lives.
    #[inline(always)]
    pub(super) unsafe fn new(cpu: C, input: *const u8, output: *mut u8, size: usize) -> Self {
        Self {
            cpu,
            input,
            output,
            size,
            borrow: PhantomData,
        }
    }

    /// Where a chain's first lane lies, for the lanes from byte `at` of each block.
    #[inline(always)]
    fn offset(&self, chain: usize, at: usize) -> usize {
        debug_assert!(chain < CHAINS && at <= self.size - LANE_BYTES);
        // Already so, and unlike a check this needs no branch.
        chain * C::LANES * self.size + at.min(self.size - LANE_BYTES)
    }

    #[inline(always)]
    pub(super) fn gather(&self, at: usize) -> [C::Vector; CHAINS] {
        let mut vectors = [self.cpu.zero(); CHAINS];
        for (chain, vector) in vectors.iter_mut().enumerate() {
            // SAFETY: `offset` gives only lanes within the blocks.
            *vector = unsafe {
                self.cpu
                    .gather(self.input.add(self.offset(chain, at)), self.size)
            };
        }
        vectors
    }

    #[inline(always)]
    pub(super) fn scatter(&mut self, at: usize, vectors: [C::Vector; CHAINS]) {
        for (chain, vector) in vectors.into_iter().enumerate() {
            // SAFETY: `offset` gives only lanes within the blocks.
            unsafe { vector.scatter(self.output.add(self.offset(chain, at)), self.size) }
        }
    }
}
