//! Several generations in one pass, under the null boundary. `docs/methods.md`, "Many generations".
//!
//! With `F` a power of the rule, those generations take a row `c` to `F c / x^right`, as if `F` were
//! a rule, except that what leaves the row never comes back. That matters only to the first `right`
//! cells of `c` and its last `left`, where both are the radii of `F`.

use super::block::Block;
use super::convolution::Reach;
use super::stream::StreamProduct;
use crate::arch::{Buffers, Cpu, dispatch_one_lane};
use crate::cast::{exact, halves};
use crate::error::Result;
use crate::poly::bits::{self, mask_below};
use crate::rule::Rule;
use crate::secret::Words;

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

/// The engine that multiplies by `F`, and then mends both ends.
pub(super) struct MendedProduct {
    product: StreamProduct,
    corners: Corners,
}

impl MendedProduct {
    /// `reach` is that of `power`, and the block has at least 128 cells.
    pub(super) fn new(power: &[u64], reach: Reach, corners: Corners, block: Block) -> Result<Self> {
        debug_assert!(
            (reach.left, reach.right) == (corners.at_end.len(), corners.at_start.len())
                && block.cells >= 128
        );
        let product = StreamProduct::new(power, reach, block)?;
        Ok(Self { product, corners })
    }

    #[inline(never)]
    pub(super) fn run<C: Cpu>(&self, cpu: C, block: Block, mut blocks: Buffers) {
        let (left, right) = (self.corners.at_end.len(), self.corners.at_start.len());
        let (batch_bytes, mut at) = (block.size.saturating_mul(BATCH_BLOCKS), 0);
        let end_at = block.size - size_of::<u128>();
        while at < blocks.len() {
            let len = batch_bytes.min(blocks.len() - at);
            let mut batch = blocks.part(at, len);
            let mut mends = [const { None }; BATCH_BLOCKS];
            for (from, mend) in (0..len).step_by(block.size).zip(&mut mends) {
                let row = batch.part(from, block.size);
                let last_cells = block.window(&row, exact(block.cells - left as u64));
                let at_start = masked_sum(&self.corners.at_start, block.window(&row, 0));
                let at_end = masked_sum(&self.corners.at_end, last_cells);
                // The rest of each difference is what falls off the row anyway.
                let first = at_start.unbounded_shr(exact(right)) & mask_below(left, 0);
                let last = u128::from(at_end & mask_below(right, 0));
                let last = last.unbounded_shl(exact(block.cells_from(end_at) - right));
                let [low, high] = [0, 8].map(|at| batch.watch_output(from + end_at + at, 8));
                let [to_low, to_high] = halves(last);
                *mend = Some([
                    (batch.watch_output(from, 8), first),
                    (low, to_low),
                    (high, to_high),
                ]);
            }
            self.product.run(cpu, block, batch.part(0, len));
            for (word, term) in mends.iter_mut().flatten().flatten() {
                word.write_word(0, 8, word.read_word(0, 8) ^ *term);
            }
            at += len;
        }
    }
}
