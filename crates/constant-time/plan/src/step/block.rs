//! The size of a block, and access to its cells by place.
//!
//! A byte's place fits a `usize`, but on a 32-bit target a cell's does not: it is a `u64` or `i64`.

use revca_base::cast::exact;
use revca_base::error::{Result, refuse};
use revca_base::limits::MAX_STEP_CELLS;
use revca_core::halves;
use revca_kernels::poly::bits;

use super::buffers::Buffers;

#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    pub(super) cells: u64,
    /// In bytes.
    pub(super) size: usize,
}

impl Block {
    pub(super) fn new(cells: u64) -> Result<Self> {
        if cells == 0 {
            refuse!(Argument, "a step needs at least 1 cell, not 0");
        }
        if cells > MAX_STEP_CELLS {
            refuse!(
                Limit,
                "{cells} cells are past a step's limit of {MAX_STEP_CELLS}; use shorter blocks"
            );
        }
        let size = exact(cells.div_ceil(8));
        Ok(Self { cells, size })
    }

    /// Calls `step` on each block of `blocks` in turn.
    #[inline(always)]
    pub(super) fn each(self, mut blocks: Buffers, mut step: impl FnMut(Buffers)) {
        debug_assert!(blocks.len().is_multiple_of(self.size));
        let mut at = 0;
        while at < blocks.len() {
            step(blocks.part(at, self.size));
            at += self.size;
        }
    }

    /// The bytes that have no spare bit.
    #[inline(always)]
    pub(super) fn whole_bytes(self) -> usize {
        exact(self.cells / 8)
    }

    /// The cells from byte `at` to the end, which must be few enough for a `usize`.
    #[inline(always)]
    pub(super) fn cells_from(self, at: usize) -> usize {
        exact(self.cells - 8 * at as u64)
    }

    /// Reads the cells from byte `at` into `words`, with zeros past the last cell.
    #[inline(always)]
    pub(super) fn read(self, row: &Buffers, at: usize, words: &mut [u64]) {
        let len = (self.size - at).min(size_of_val(words));
        row.read_bytes(at, len, words);
        if at + len == self.size {
            bits::truncate(words, self.cells_from(at));
        }
    }

    /// The 64 cells from `from`, with zeros for places outside the block, which has at least 16 bytes.
    #[inline(always)]
    pub(super) fn window(self, row: &Buffers, from: i64) -> u64 {
        if from <= -64 || from >= self.cells.cast_signed() {
            return 0;
        }
        let start = from.max(0).cast_unsigned();
        let at = exact::<usize, _>(start / 8).min(self.size - 16);
        let pair = u128::from(row.read_word(at, 8)) | u128::from(row.read_word(at + 8, 8)) << 64;
        let [word, _] = halves(pair >> (start - 8 * at as u64));
        let inside = bits::mask_below(exact((self.cells - start).min(64)), 0);
        (word & inside) << (start.cast_signed() - from)
    }

    /// Reads the last byte's spare bits, for an engine that will overwrite them.
    #[inline(always)]
    pub(super) fn save_spare_bits(self, row: &Buffers) -> u64 {
        match self.cells % 8 {
            0 => 0,
            used => row.read_word(self.size - 1, 1) >> used << used,
        }
    }

    /// Writes the row from byte `at` to its end: `words` from their byte `skip`, and the spare bits.
    #[inline(always)]
    pub(super) fn write_end(
        self,
        row: &mut Buffers,
        at: usize,
        (words, skip): (&[u64], usize),
        spare_bits: u64,
    ) {
        row.write_bytes(at, self.size - at, words, skip);
        let used = (self.cells % 8) as usize;
        if used != 0 {
            let last = skip + self.size - 1 - at;
            let cells = words[last / 8] >> (8 * (last % 8)) & bits::mask_below(used, 0);
            row.write_word(self.size - 1, 1, cells | spare_bits);
        }
    }
}
