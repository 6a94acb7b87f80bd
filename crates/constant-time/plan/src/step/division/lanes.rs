//! Shares out the blocks of a call among the lanes, for a divisor that fits in registers.
//! Division is a recurrence, so one chain of it would wait on the multiplier.
//!
//! Where there are enough blocks, and they are not long, each takes a lane. Short ones make a
//! [`Group`], and go a pair of words at a time. Longer ones go by lines, and what is past a block's
//! last whole line is copied out and filled with zeros to make one more:
//!
//! ```text
//! lane 0   | line | line | line | end 000|     block 0
//! lane 1   | line | line | line | end 000|     block 1
//! ```
//!
//! Any other block is cut into a *segment* for each lane, and a *rest* that takes one lane:
//!
//! ```text
//!            | segment 0 | segment 1 | segment 2 | segment 3 | rest: line | end 000|
//! 1. fold      lane 0      lane 1      lane 2      lane 3
//! 2. join      fold 0  ->  + fold 1 -> + fold 2 -> + fold 3 -> fold on -> the initial state
//! 3. spread    state 0 ->  state 1  -> state 2  -> state 3  -> state of the rest
//! 4. divide    lane 0      lane 1      lane 2      lane 3      one lane
//! ```
//!
//! Step 3 needs no division of the row, because the state after a segment follows from the state
//! before it and the segment's fold. A block too small for segments is all rest.

use revca_core::{Clmul, with_features};
use revca_kernels::poly::Plain;

use super::divider::FoldAndDivide;
use super::lane_plan::{LanePlan, LaneUse, Segments};
use super::rests::Rests;
use super::strips::{InLines, PerStrip, Strips};
use crate::step::block::Block;
use crate::step::buffers::Buffers;
use crate::step::group::{Group, Pairs};
use crate::step::strided::LINE_BYTES;

/// A wider divisor fills a whole line by itself, and gains little from going in pairs.
pub(in crate::step) const MAX_IN_PAIRS_WIDTH: usize = 4;

/// How many vectors take turns, to fill the wait for a product. Wider divisors have less of it.
pub(in crate::step) const fn chains(width: usize) -> usize {
    match width {
        1 => 3,
        2 => 2,
        _ => 1,
    }
}

/// Steps every block once. `W` is the width, and `CHAINS` is [`chains`] of it, or else 1 where there are
/// no segments.
#[inline(always)]
pub(super) fn run<C: Clmul, const W: usize, const CHAINS: usize>(
    cpu: C,
    divider: &impl FoldAndDivide<W>,
    block: Block,
    blocks: Buffers,
) {
    debug_assert!(CHAINS == chains(W) || divider.plan().segments.is_none());
    let (all, one) = (
        Lanes::<_, _, CHAINS>(cpu, divider),
        Lanes::<_, _, 1>(cpu.one_lane(), divider),
    );
    let loops = Loops {
        plan: divider.plan(),
        in_pairs: [&all, &Lanes::<_, _, 1>(cpu, divider), &one],
        all: &all,
        one: &one,
        lanes: C::LANES,
        strips: CHAINS * C::LANES,
    };
    loops.run(block, blocks);
}

/// The loops of one back end. All that calls them is compiled just once for each width.
struct Loops<'a, const W: usize> {
    plan: &'a LanePlan,
    /// For a block in each strip, in each lane, and in one lane.
    in_pairs: [&'a dyn InPairs<W>; 3],
    all: &'a dyn InLines<W>,
    one: &'a dyn InLines<W>,
    lanes: usize,
    strips: usize,
}

impl<const W: usize> Loops<'_, W> {
    #[inline(never)]
    fn run(&self, block: Block, mut blocks: Buffers) {
        debug_assert_eq!(W, self.plan.modulus.width());
        let LaneUse {
            in_pairs,
            side_by_side,
            ..
        } = self.plan.lanes;
        let (len, mut at) = (blocks.len(), 0);
        let group = block.size.saturating_mul(self.strips);
        if in_pairs && len >= group {
            at = self.in_pairs[0].step_groups(block, blocks.part(0, len));
        }
        if in_pairs && self.lanes > 1 && len - at >= self.lanes * block.size {
            at += self.in_pairs[1].step_groups(block, blocks.part(at, len - at));
        }
        while side_by_side && len - at >= group {
            self.in_lines(self.all, block, blocks.part(at, group));
            at += group;
        }
        block.each(blocks.part(at, len - at), |row| match &self.plan.segments {
            Some(segments) => self.in_segments(segments, block, row),
            None if in_pairs => _ = self.in_pairs[2].step_groups(block, row),
            None => self.in_lines(self.one, block, row),
        });
    }

    /// For a block in each strip.
    #[inline(never)]
    fn in_lines(&self, lines: &dyn InLines<W>, block: Block, mut blocks: Buffers) {
        let (mut rests, mut values) = (Rests::new(block, &mut blocks, 0), PerStrip::ZERO);
        if let Some(factor) = self.plan.initial_state.factor() {
            rests.fold(lines, &mut blocks, &mut values);
            lines.to_states(factor, &mut values);
        }
        rests.divide(lines, &mut blocks, &mut values);
    }

    #[inline(never)]
    fn in_segments(&self, segments: &Segments, block: Block, mut row: Buffers) {
        let (plan, count) = (self.plan, self.strips);
        let strips = Strips {
            at: 0,
            stride: segments.len,
            lines: segments.len / LINE_BYTES,
        };
        let mut rest = Rests::new(block, &mut row, count * segments.len);
        let (mut of_segments, mut of_rest) = (PerStrip::ZERO, PerStrip::ZERO);
        self.all.fold(&mut row, strips, &mut of_segments);
        if let Some(factor) = plan.initial_state.factor() {
            plan.join(segments, count, &of_segments, &mut of_rest);
            rest.fold(self.one, &mut row, &mut of_rest);
            self.one.to_states(factor, &mut of_rest);
        }
        plan.spread(segments, count, &mut of_segments, &mut of_rest);
        rest.divide(self.one, &mut row, &mut of_rest);
        self.all.divide(&mut row, strips, &mut of_segments);
    }
}

trait InPairs<const W: usize> {
    /// Steps as many short blocks as make whole groups, and returns the byte at which they end.
    fn step_groups(&self, block: Block, blocks: Buffers) -> usize;
}

/// A divider in the lanes of `CHAINS` vectors.
struct Lanes<'a, C, D, const CHAINS: usize>(C, &'a D);

impl<C: Clmul, D: FoldAndDivide<W>, const W: usize, const CHAINS: usize> InPairs<W>
    for Lanes<'_, C, D, CHAINS>
{
    fn step_groups(&self, block: Block, mut blocks: Buffers) -> usize {
        if const { W > MAX_IN_PAIRS_WIDTH } {
            unreachable!("such a divisor goes by lines");
        }
        let (cpu, divider, plan) = (self.0, self.1, self.1.plan());
        with_features!(cpu, {
            // A copy of the pointers and the length, which the writes then cannot seem to change.
            let mut blocks = blocks.part(0, blocks.len());
            let pairs = Pairs::new(cpu, block);
            let (len, mut at) = (Group::<C, CHAINS>::BLOCKS * block.size, 0);
            while blocks.len() - at >= len {
                let mut group = Group::<C, CHAINS>::new(pairs, blocks.part(at, len));
                let mut states = [[cpu.zero(); W]; CHAINS];
                if let Some(factor) = &plan.factor_in_pairs {
                    states = divider.fold_group(cpu, &group);
                    plan.to_states(cpu, factor, &mut states);
                }
                divider.divide_group(cpu, &mut group, states);
                at += len;
            }
            at
        })
    }
}

impl<C: Clmul, D: FoldAndDivide<W>, const W: usize, const CHAINS: usize> InLines<W>
    for Lanes<'_, C, D, CHAINS>
{
    fn fold(&self, buffers: &mut Buffers, strips: Strips, folds: &mut PerStrip<W>) {
        self.1.fold::<C, CHAINS>(self.0, buffers, strips, folds);
    }

    fn to_states(&self, factor: &Plain, values: &mut PerStrip<W>) {
        let (cpu, plan) = (self.0, self.1.plan());
        with_features!(cpu, {
            let mut states = values.load_chains::<C, CHAINS>(cpu);
            plan.to_states_out_of_line(cpu, factor, &mut states);
            values.store_chains::<C, CHAINS>(states);
        });
    }

    fn divide(&self, buffers: &mut Buffers, strips: Strips, states: &mut PerStrip<W>) {
        self.1.divide::<C, CHAINS>(self.0, buffers, strips, states);
    }
}
