//! Equally spaced runs within [`Rows`](super::Rows), checked once so that inner loops need not be.

use std::marker::PhantomData;

use super::{Kernel, LANE_BYTES, Vector};

/// A run is read a cache line at a time.
pub(crate) const TILE_BYTES: usize = 64;
pub(crate) const TILE_DIGITS: usize = TILE_BYTES / LANE_BYTES;

pub(crate) struct Strided<'a> {
    input: *const u8,
    output: *mut u8,
    stride: usize,
    runs: usize,
    tiles: usize,
    borrow: PhantomData<&'a mut [u8]>,
}

impl Strided<'_> {
    /// # Safety
    /// For each `i < runs`, the `tiles` tiles from `i * stride` can be read at `input` and written at
    /// `output`, for as long as the value lives.
    #[inline(always)]
    pub(super) unsafe fn new(
        input: *const u8,
        output: *mut u8,
        stride: usize,
        runs: usize,
        tiles: usize,
    ) -> Self {
        Self {
            input,
            output,
            stride,
            runs,
            tiles,
            borrow: PhantomData,
        }
    }

    /// Where vector `index` of a group's tile lies: they take a vector from each run in turn.
    #[inline(always)]
    fn offset<K: Kernel>(&self, group: usize, tile: usize, index: usize) -> usize {
        assert!(group < self.runs / K::LANES && tile < self.tiles && index < TILE_DIGITS);
        let run = group * K::LANES + index % K::LANES;
        run * self.stride + tile * TILE_BYTES + index / K::LANES * 8 * K::WORDS
    }

    /// Reads a tile of each run in a group of as many as there are lanes.
    #[inline(always)]
    pub(crate) fn read<K: Kernel>(
        &self,
        kernel: K,
        group: usize,
        tile: usize,
    ) -> [K::Vector; TILE_DIGITS] {
        let mut vectors = [kernel.zero(); TILE_DIGITS];
        for (index, vector) in vectors.iter_mut().enumerate() {
            // SAFETY: `offset` gives only vectors within the runs.
            *vector = unsafe { kernel.read(self.input.add(self.offset::<K>(group, tile, index))) };
        }
        vectors
    }

    #[inline(always)]
    pub(crate) fn write<K: Kernel>(
        &mut self,
        group: usize,
        tile: usize,
        vectors: [K::Vector; TILE_DIGITS],
    ) {
        for (index, vector) in vectors.into_iter().enumerate() {
            // SAFETY: `offset` gives only vectors within the runs.
            unsafe { vector.write(self.output.add(self.offset::<K>(group, tile, index))) }
        }
    }
}
