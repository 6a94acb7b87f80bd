//! Several generations in one pass, under the null boundary.
//!
//! Let the rule `f` have degree `m` and the radii `L` and `R`, on `n` cells. On a ring, `k` generations
//! are one step of the rule `f^k`. Under the null boundary they are not, since what leaves the row
//! never comes back. But that changes only the ends. With `F = f^k`, and `y` the row `k` generations
//! after `c`:
//!
//! ```text
//! F c = start + x^(kR) y + x^n end
//! ```
//!
//! Both `start` and `end` are below the degree `km` of `F`. `start` is linear in the first `kR` cells
//! of `c`, and `end` in its last `kL`; planning finds both maps by stepping lone 1s.
//!
//! - **Forward,** `y` is the product with `F`, corrected at each end by a few masked words.
//! - **Back,** `c = (start + x^(kR) y) / F`. Modulo `F` the equation above is `km` equations in those
//!   `km` cells, with the fold of `y` on the other side. One inverted matrix gives `start` from the
//!   fold.
//!
//! `k` is as large as keeps `F` within one word, so a pass of `k` generations costs what one of a
//! single generation does.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_core::{Clmul, dispatch_one_lane, halves};
use revca_kernels::poly::bits::{self, mask_below};
use revca_kernels::secret::Words;

use super::block::Block;
use super::buffers::Buffers;
use super::convolution::Reach;
use super::engine::{Engine, pass};
use super::stream::StreamProduct;
use crate::rule::Rule;

/// The blocks whose ends are set aside at a time.
const BATCH_BLOCKS: usize = 16;

/// How `F c` differs from `x^right y`, where `y` is the image of a lone 1, `c`, near an end. Each
/// difference is below the degree of `F`, which is at most 64.
pub(super) struct Corners {
    /// For each of the first `right` cells.
    pub(super) at_start: Words,
    /// For each of the last `left` cells, in order, and divided by x to the cell count.
    pub(super) at_end: Words,
}

impl Corners {
    /// `power` is `F`: the rule to this many generations, whose degree is at most 64.
    pub(super) fn new(rule: &Rule, generations: u64, power: &[u64]) -> Result<Self> {
        let scaled = |radius: usize| exact::<usize, _>(radius as u64 * generations);
        let (left, right) = (scaled(rule.outline().left), scaled(rule.outline().right));
        debug_assert!(generations >= 2 && left + right <= 64);
        let power = u128::from(power[0]) | u128::from(bits::word(power, 1)) << 64;
        // A lone 1 that near one end of a row of 64 cells never reaches the other.
        let difference = |cell: usize| {
            let mut row = 1 << cell;
            dispatch_one_lane!(cpu => for _ in 0..generations {
                let product = cpu.mul_words(row, rule.words()[0]);
                row = bits::window(&product, rule.outline().right.cast_signed());
            });
            halves(power << cell ^ u128::from(row) << right)
        };
        let (mut at_start, mut at_end) = (Words::zeroed(right)?, Words::zeroed(left)?);
        for (cell, entry) in at_start.iter_mut().enumerate() {
            [*entry, _] = difference(cell);
        }
        for (cell, entry) in (64 - left..).zip(at_end.iter_mut()) {
            [_, *entry] = difference(cell);
        }
        Ok(Self { at_start, at_end })
    }
}

/// The sum of the entries for which `cells` has a 1.
#[inline(always)]
fn masked_sum(entries: &[u64], cells: u64) -> u64 {
    let terms = entries.iter().enumerate();
    terms.fold(0, |sum, (at, entry)| {
        sum ^ entry & bits::mask_of(cells >> at)
    })
}

/// The engine that multiplies by `F`, and then corrects both ends.
pub(super) struct CorneredProduct {
    product: StreamProduct,
    corners: Corners,
}

impl CorneredProduct {
    /// `reach` is that of `power`, and the block has at least 128 cells.
    pub(super) fn new(power: &[u64], reach: Reach, corners: Corners, block: Block) -> Result<Self> {
        debug_assert!(
            (reach.left, reach.right) == (corners.at_end.len(), corners.at_start.len())
                && block.cells >= 128
        );
        let product = StreamProduct::new(power, reach, block)?;
        Ok(Self { product, corners })
    }
}

impl Engine for CorneredProduct {
    fn run(&self, block: Block, mut blocks: Buffers, scratch: &mut [u64]) {
        let (left, right) = (self.corners.at_end.len(), self.corners.at_start.len());
        let (batch_bytes, mut at) = (block.size.saturating_mul(BATCH_BLOCKS), 0);
        let end_at = block.size - size_of::<u128>();
        while at < blocks.len() {
            let len = batch_bytes.min(blocks.len() - at);
            let (mut batch, starts) = (blocks.part(at, len), (0..len).step_by(block.size));
            let mut corrections = [[0; 3]; BATCH_BLOCKS];
            for (from, correction) in starts.clone().zip(&mut corrections) {
                let row = batch.part(from, block.size);
                let last_cells = block.window(&row, exact(block.cells - left as u64));
                let at_start = masked_sum(&self.corners.at_start, block.window(&row, 0));
                let at_end = masked_sum(&self.corners.at_end, last_cells);
                // The rest of each difference is what falls off the row anyway.
                let first = at_start.unbounded_shr(exact(right)) & mask_below(left, 0);
                let last = u128::from(at_end & mask_below(right, 0));
                let [low, high] =
                    halves(last.unbounded_shl(exact(block.cells_from(end_at) - right)));
                *correction = [first, low, high];
            }
            let mut written = pass(&self.product, block, batch, scratch);
            let mut images = written.in_place();
            for (from, correction) in starts.zip(corrections) {
                for (place, term) in [from, from + end_at, from + end_at + 8]
                    .into_iter()
                    .zip(correction)
                {
                    images.write_word(place, 8, images.read_word(place, 8) ^ term);
                }
            }
            at += len;
        }
    }
}
