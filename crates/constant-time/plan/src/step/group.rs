//! Short blocks side by side, one in each lane, read and written a *pair* of words at a time.
//! On such a block the two ends cost more than the middle, and so one instruction serves the ends of several.
//!
//! A block's last pair may be short. It is reached through the block's last 16 bytes, which overlap
//! the pair before, so that a block of any size takes only whole loads and stores, all inside it:
//!
//! ```text
//! the pairs       |     0     |     1     | 2 |
//! the accesses    |===========|===========|
//!                                 |===========|
//! ```
//!
//! Forward, a ring is continued at each end by its other end, shifted to fit. Back, the fold stops at
//! the last pair instead of the last line, and has a power of `x` of its own.

use revca_base::cast::exact;
use revca_core::{Carryless, Clmul, LANE_BYTES};
use revca_kernels::poly::bits;

use super::block::Block;
use super::buffers::Buffers;
use super::strided::SideBySide;

pub(super) const PAIR_CELLS: usize = 8 * LANE_BYTES;

/// Takes a pair's worth of cells from two pairs, at a public place.
#[derive(Clone, Copy)]
pub(super) struct Window<V> {
    /// The shift that brings those cells into the higher pair, as words and as a funnel's counts.
    words_up: usize,
    bits_up: [V; 2],
}

impl<V: Carryless> Window<V> {
    /// The window that starts `from` cells into the lower pair: 0 to [`PAIR_CELLS`].
    #[inline(always)]
    pub(super) fn new<C: Clmul<Vector = V>>(cpu: C, from: usize) -> Self {
        debug_assert!(from <= PAIR_CELLS);
        let up = PAIR_CELLS - from;
        let bits = up as u64 % 64;
        Self {
            words_up: up / 64,
            bits_up: [cpu.splat(bits), cpu.splat(64 - bits)],
        }
    }

    #[inline(always)]
    pub(super) fn of(self, lower: V, higher: V) -> V {
        let middle = lower.straddle(higher);
        match self.words_up {
            0 => higher.funnel(middle, self.bits_up),
            1 => middle.funnel(lower, self.bits_up),
            _ => lower,
        }
    }
}

/// How a block is cut into pairs.
#[derive(Clone, Copy)]
pub(super) struct Pairs<C: Clmul> {
    cpu: C,
    size: usize,
    /// The index of the last pair, and its cells: 1 to [`PAIR_CELLS`].
    pub(super) last: usize,
    pub(super) last_cells: usize,
    last_mask: C::Vector,
    /// From the block's last 16 bytes to its last pair, and from its last two pairs back.
    to_last_pair: Window<C::Vector>,
    to_last_bytes: Window<C::Vector>,
}

impl<C: Clmul> Pairs<C> {
    /// For a block of more than two pairs.
    #[inline(always)]
    pub(super) fn new(cpu: C, block: Block) -> Self {
        debug_assert!(block.size > 2 * LANE_BYTES);
        // Already so, but now the compiler knows that the first two pairs are whole.
        let last = ((block.size - 1) / LANE_BYTES).max(2);
        let last_cells: usize = exact((block.cells - 1) % PAIR_CELLS as u64 + 1);
        let last_bits = last_cells.next_multiple_of(8);
        Self {
            cpu,
            size: block.size,
            last,
            last_cells,
            last_mask: cpu.splat_lane(
                bits::mask_below(last_cells, 0),
                bits::mask_below(last_cells, 1),
            ),
            to_last_pair: Window::new(cpu, PAIR_CELLS - last_bits),
            to_last_bytes: Window::new(cpu, last_bits),
        }
    }
}

/// A block in each lane of `CHAINS` vectors. Pairs are written in order, and none is read after it
/// has been written.
pub(super) struct Group<'a, C: Clmul, const CHAINS: usize> {
    pub(super) pairs: Pairs<C>,
    blocks: SideBySide<'a, C, CHAINS>,
    /// The last pair with its spare bits, read before any write could overlap it.
    last_input: [C::Vector; CHAINS],
    latest_output: [C::Vector; CHAINS],
}

impl<'a, C: Clmul, const CHAINS: usize> Group<'a, C, CHAINS> {
    pub(super) const BLOCKS: usize = CHAINS * C::LANES;

    /// For exactly [`Self::BLOCKS`] blocks.
    #[inline(always)]
    pub(super) fn new(pairs: Pairs<C>, blocks: Buffers<'a>) -> Self {
        debug_assert_eq!(blocks.len(), Self::BLOCKS * pairs.size);
        let zeros = [pairs.cpu.zero(); CHAINS];
        let mut group = Self {
            pairs,
            blocks: blocks.side_by_side(pairs.cpu, pairs.size),
            last_input: zeros,
            latest_output: zeros,
        };
        group.last_input = group.blocks.gather(pairs.size - LANE_BYTES);
        for bytes in &mut group.last_input {
            *bytes = pairs.to_last_pair.of(*bytes, *bytes);
        }
        group
    }

    /// The cells of a pair, with zeros for all places past the block's end.
    #[inline(always)]
    pub(super) fn read(&self, pair: usize) -> [C::Vector; CHAINS] {
        if pair < self.pairs.last {
            return self.blocks.gather(pair * LANE_BYTES);
        }
        let mut cells = [self.pairs.cpu.zero(); CHAINS];
        if pair == self.pairs.last {
            for (cells, input) in cells.iter_mut().zip(self.last_input) {
                *cells = input & self.pairs.last_mask;
            }
        }
        cells
    }

    /// Writes as much of a pair as lies inside the block. The spare bits come from the input.
    #[inline(always)]
    pub(super) fn write(&mut self, pair: usize, mut cells: [C::Vector; CHAINS]) {
        if pair < self.pairs.last {
            self.blocks.scatter(pair * LANE_BYTES, cells);
            self.latest_output = cells;
        } else if pair == self.pairs.last {
            for (chain, cells) in cells.iter_mut().enumerate() {
                let input = self.last_input[chain];
                let output = input ^ (input ^ *cells) & self.pairs.last_mask;
                *cells = (self.pairs.to_last_bytes).of(self.latest_output[chain], output);
            }
            self.blocks.scatter(self.pairs.size - LANE_BYTES, cells);
        }
    }
}
