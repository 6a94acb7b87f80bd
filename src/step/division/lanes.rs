//! Shares out the blocks of a call among the lanes, for a divisor that fits in registers.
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

use super::initial_state::{DivisorShape, InitialState, Powers};
use super::strips::{FoldAndDivide, MAX_STRIPS, PerStrip, Strips, folded_cells_in_pairs};
use crate::arch::{Buffers, Cpu, LINE_BYTES, Tuning, Vector, tuning, with_features};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::monitor::Monitor;
use crate::poly::modular::FixedModulus;
use crate::poly::{Modulus, Plain, Residue, bits, fixed};
use crate::step::block::Block;
use crate::step::corners::Corners;
use crate::step::group::{Group, Pairs};
use crate::step::toeplitz::{FixedToeplitzInverse, ToeplitzInverse};

/// Past this size the end of a block costs less than reading it a pair at a time.
const MAX_IN_PAIRS_BYTES: usize = 1536;

/// Past this size joining a block's segments costs little, and blocks side by side crowd the cache.
const MAX_SIDE_BY_SIDE_BYTES: usize = 8 * 1024;

/// The width in which a divisor works in registers, if it does. The delay must be less than that.
pub(crate) fn register_width(shape: DivisorShape, tuning: Tuning) -> Option<usize> {
    let width = bits::words_for(shape.degree.max(shape.right + 1)).next_power_of_two();
    (width <= tuning.register_words).then_some(width)
}

/// How many vectors take turns, to fill the wait for a product. Wider divisors have less of it.
pub(super) const fn chains(width: usize) -> usize {
    match width {
        1 => 3,
        2 => 2,
        _ => 1,
    }
}

/// What both engines in lanes plan.
pub(super) struct LanePlan {
    pub(super) modulus: Modulus,
    pub(super) right: usize,
    initial_state: InitialState,
    /// The initial state's factor for a fold in pairs, if the block is short and needs one.
    factor_in_pairs: Option<Plain>,
    segments: Option<Segments>,
}

struct Segments {
    /// The bytes in each.
    len: usize,
    /// x to minus a segment's cells: it carries a fold or a state past a segment.
    past_segment: Residue,
    /// Times a segment's fold, it gives what the segment adds to the state after it.
    fold_to_share: Plain,
}

impl LanePlan {
    /// For a shape that has a [`register_width`]. `None` if the rule is not reversible. With
    /// `corners`, `f` is the power that they are of.
    pub(super) fn new(
        f: &[u64],
        shape: DivisorShape,
        block: Block,
        corners: Option<&Corners>,
    ) -> Result<Option<Self>> {
        let width = register_width(shape, tuning()).expect("the engine was chosen for it");
        let (modulus, monitor) = (
            Modulus::with_width(f, shape.degree, width)?,
            &mut Monitor::idle(),
        );
        let Powers { criterion, unfold } = Powers::exponents(&modulus, shape, block, LINE_BYTES);
        let (powers, segments) = match segment_len(width, block) {
            None => {
                let [criterion, unfold] = modulus.x_powers([criterion, unfold], monitor)?;
                (Powers { criterion, unfold }, None)
            }
            Some(len) => {
                // One is wanted as a residue, and the other takes the fold as one.
                let radix = modulus.radix_bits() as i128;
                let (past_segment, fold_to_share) =
                    (radix - 8 * len as i128, radix + shape.right as i128);
                let [criterion, unfold, past_segment, fold_to_share] =
                    modulus.x_powers([criterion, unfold, past_segment, fold_to_share], monitor)?;
                let segments = Segments {
                    len,
                    past_segment: past_segment.over_radix(),
                    fold_to_share,
                };
                (Powers { criterion, unfold }, Some(segments))
            }
        };
        let initial_state = match corners {
            Some(corners) => InitialState::of_generations(&modulus, corners, block, powers)?,
            None => InitialState::new(&modulus, shape, powers, |generators| {
                ToeplitzInverse::new(generators, width)
            })?,
        };
        let Some(initial_state) = initial_state else {
            return Ok(None);
        };
        let factor_in_pairs = (initial_state.factor())
            .filter(|_| block.size <= MAX_IN_PAIRS_BYTES)
            .map(|in_lines| factor_in_pairs(&modulus, block, in_lines))
            .transpose()?;
        Ok(Some(Self {
            modulus,
            right: shape.right,
            initial_state,
            factor_in_pairs,
            segments,
        }))
    }

    /// Steps every block once. `W` is the width, and `CHAINS` is [`chains`] of it, or else 1 where
    /// there are no segments.
    #[inline(never)]
    pub(super) fn run<C: Cpu, const W: usize, const CHAINS: usize>(
        &self,
        cpu: C,
        divider: &impl FoldAndDivide<W>,
        block: Block,
        mut blocks: Buffers,
    ) {
        debug_assert!(
            W == self.modulus.width() && (CHAINS == chains(W) || self.segments.is_none())
        );
        let (len, mut at) = (blocks.len(), 0);
        let is_short = block.size <= MAX_IN_PAIRS_BYTES;
        let group = block.size.saturating_mul(CHAINS * C::LANES);
        if is_short && len >= group {
            at = self.in_pairs::<C, W, CHAINS>(cpu, divider, block, blocks.part(0, len));
        }
        if is_short && C::LANES > 1 && len - at >= C::LANES * block.size {
            at += self.in_pairs::<C, W, 1>(cpu, divider, block, blocks.part(at, len - at));
        }
        while block.size <= MAX_SIDE_BY_SIDE_BYTES && len - at >= group {
            self.in_lines::<C, W, CHAINS>(cpu, divider, block, blocks.part(at, group));
            at += group;
        }
        block.each(blocks.part(at, len - at), |row| match &self.segments {
            Some(segments) => self.in_segments::<C, W, CHAINS>(cpu, divider, segments, block, row),
            None if is_short => _ = self.in_pairs::<_, W, 1>(cpu.one_lane(), divider, block, row),
            None => self.in_lines::<_, W, 1>(cpu.one_lane(), divider, block, row),
        });
    }

    /// Steps as many short blocks as make whole groups, and returns the byte at which they end.
    #[inline(never)]
    fn in_pairs<C: Cpu, const W: usize, const CHAINS: usize>(
        &self,
        cpu: C,
        divider: &impl FoldAndDivide<W>,
        block: Block,
        mut blocks: Buffers,
    ) -> usize {
        with_features!(cpu, {
            // A copy of the pointers and the length, which the writes then cannot seem to change.
            let mut blocks = blocks.part(0, blocks.len());
            let pairs = Pairs::new(cpu, block);
            let (len, mut at) = (Group::<C, CHAINS>::BLOCKS * block.size, 0);
            while blocks.len() - at >= len {
                let mut group = Group::<C, CHAINS>::new(pairs, blocks.part(at, len));
                let states = match &self.factor_in_pairs {
                    Some(factor) => self.states_of(cpu, factor, divider.fold_group(cpu, &group)),
                    None => [[cpu.zero(); W]; CHAINS],
                };
                divider.divide_group(cpu, &mut group, states);
                at += len;
            }
            at
        })
    }

    /// For a block in each lane of each chain.
    #[inline(never)]
    fn in_lines<C: Cpu, const W: usize, const CHAINS: usize>(
        &self,
        cpu: C,
        divider: &impl FoldAndDivide<W>,
        block: Block,
        mut blocks: Buffers,
    ) {
        let (mut rests, mut values) = (Rests::new(block, &mut blocks, 0), PerStrip::ZERO);
        if self.initial_state.needs_fold() {
            rests.fold::<C, W, CHAINS>(cpu, divider, &mut blocks, &mut values);
        }
        self.folds_to_states::<C, W, CHAINS>(cpu, &mut values);
        rests.divide::<C, W, CHAINS>(cpu, divider, &mut blocks, &mut values);
    }

    #[inline(never)]
    fn in_segments<C: Cpu, const W: usize, const CHAINS: usize>(
        &self,
        cpu: C,
        divider: &impl FoldAndDivide<W>,
        segments: &Segments,
        block: Block,
        mut row: Buffers,
    ) {
        let (count, one_lane) = (CHAINS * C::LANES, cpu.one_lane());
        let strips = Strips {
            at: 0,
            stride: segments.len,
            lines: segments.len / LINE_BYTES,
        };
        let mut rest = Rests::new(block, &mut row, count * segments.len);
        let (mut of_segments, mut of_rest) = (PerStrip::ZERO, PerStrip::ZERO);
        divider.fold::<C, CHAINS>(cpu, &mut row, strips, &mut of_segments);
        if self.initial_state.needs_fold() {
            self.join(one_lane, segments, count, &of_segments, &mut of_rest);
            rest.fold::<_, W, 1>(one_lane, divider, &mut row, &mut of_rest);
        }
        self.folds_to_states::<_, W, 1>(one_lane, &mut of_rest);
        self.spread(one_lane, segments, count, &mut of_segments, &mut of_rest);
        rest.divide::<_, W, 1>(one_lane, divider, &mut row, &mut of_rest);
        divider.divide::<C, CHAINS>(cpu, &mut row, strips, &mut of_segments);
    }

    /// Turns the folds in lines of whole blocks into their initial states. If those need no fold,
    /// they are 0 and stay so.
    #[inline(never)]
    fn folds_to_states<C: Cpu, const W: usize, const CHAINS: usize>(
        &self,
        cpu: C,
        values: &mut PerStrip<W>,
    ) {
        if let Some(factor) = self.initial_state.factor() {
            with_features!(cpu, {
                let states = self.states_of(cpu, factor, values.load_chains::<C, CHAINS>(cpu));
                values.store_chains::<C, CHAINS>(states);
            });
        }
    }

    /// The initial states that follow from folds and their factor, as [`InitialState`] says.
    #[inline(always)]
    fn states_of<C: Cpu, const W: usize, const CHAINS: usize>(
        &self,
        cpu: C,
        factor: &Plain,
        mut values: [[C::Vector; W]; CHAINS],
    ) -> [[C::Vector; W]; CHAINS] {
        let modulus = FixedModulus::new(cpu, &self.modulus);
        let factor = fixed::splat(cpu, factor.words());
        for value in &mut values {
            *value = modulus.multiply(value, &factor);
        }
        match &self.initial_state {
            InitialState::Zero | InitialState::Ring { .. } => {}
            InitialState::Null { matrix_inverse, .. } => {
                let matrix_inverse = FixedToeplitzInverse::new(cpu, matrix_inverse);
                for value in &mut values {
                    *value = matrix_inverse.apply(fixed::low_product(value, &modulus.inverse));
                }
            }
            InitialState::Generations { to_state, .. } => {
                for value in &mut values {
                    value[0] = times_matrix(cpu, value[0], to_state);
                }
            }
        }
        values
    }

    /// Makes the first of `total` the fold of all the segments.
    #[inline(never)]
    fn join<C: Cpu, const W: usize>(
        &self,
        cpu: C,
        segments: &Segments,
        count: usize,
        folds: &PerStrip<W>,
        total: &mut PerStrip<W>,
    ) {
        with_features!(cpu, {
            let modulus = FixedModulus::new(cpu, &self.modulus);
            let past_segment = fixed::splat(cpu, segments.past_segment.words());
            let mut sum = folds.load(cpu, 0);
            for segment in 1..count {
                sum = fixed::add(
                    modulus.multiply(&sum, &past_segment),
                    folds.load(cpu, segment),
                );
            }
            total.store(0, sum);
        });
    }

    /// Replaces each segment's fold by its state, and the initial state, which is the first of
    /// `of_rest`, by the state after them all.
    #[inline(never)]
    fn spread<C: Cpu, const W: usize>(
        &self,
        cpu: C,
        segments: &Segments,
        count: usize,
        of_segments: &mut PerStrip<W>,
        of_rest: &mut PerStrip<W>,
    ) {
        with_features!(cpu, {
            let modulus = FixedModulus::new(cpu, &self.modulus);
            let past_segment = fixed::splat(cpu, segments.past_segment.words());
            let fold_to_share = fixed::splat(cpu, segments.fold_to_share.words());
            let mut state = of_rest.load(cpu, 0);
            for segment in 0..count {
                let share = modulus.multiply(&of_segments.load(cpu, segment), &fold_to_share);
                of_segments.store(segment, state);
                state = fixed::add(modulus.multiply(&state, &past_segment), share);
            }
            of_rest.store(0, state);
        });
    }
}

/// The low word of each lane, times a matrix of at most 64 by 64.
#[inline(always)]
fn times_matrix<C: Cpu>(cpu: C, mut words: C::Vector, matrix: &Matrix) -> C::Vector {
    let (one, mut sum) = (cpu.splat(1), cpu.zero());
    for row in matrix.rows() {
        sum = sum ^ (words & one).mul_low(cpu.splat(row[0]));
        words = words.shift_right(one);
    }
    sum
}

/// A fold in pairs divides by x for fewer zeros than one in lines, so its factor does the rest.
fn factor_in_pairs(modulus: &Modulus, block: Block, in_lines: &Plain) -> Result<Plain> {
    let zeros = block.cells.next_multiple_of(8 * LINE_BYTES as u64)
        - folded_cells_in_pairs(modulus.width(), block.cells);
    let exponent = modulus.radix_bits() as i128 - i128::from(zeros);
    let [past_zeros] = modulus.x_powers([exponent], &mut Monitor::idle())?;
    let mut factor = modulus.plain(in_lines.words())?;
    modulus.multiply(&mut factor, &past_zeros.over_radix())?;
    Ok(factor)
}

/// `None` if the block is too small to repay the products that join its segments.
fn segment_len(width: usize, block: Block) -> Option<usize> {
    let count = tuning().vector_words / 2 * chains(width);
    let mut len = block.whole_bytes() / count / LINE_BYTES * LINE_BYTES;
    // Segments a whole number of pages apart would fight for the same few cache lines.
    while len > 0 && (1..count).any(|apart| (apart * len).is_multiple_of(4096)) {
        len -= LINE_BYTES;
    }
    (tuning().is_pipelined && count > 1 && len >= LINE_BYTES * width.div_ceil(2)).then_some(len)
}

/// Each block from some byte to its end: whole lines in place, then a copy of what is left.
struct Rests {
    block: Block,
    whole_lines: Strips,
    /// The byte of a block at which its end starts, and how many blocks have one: all or none.
    end_at: usize,
    end_count: usize,
    ends: [[u64; LINE_BYTES / 8]; MAX_STRIPS],
    spare_bits: [u64; MAX_STRIPS],
}

impl Rests {
    #[inline(always)]
    fn new(block: Block, blocks: &mut Buffers, at: usize) -> Self {
        let lines = (block.whole_bytes() - at) / LINE_BYTES;
        let mut rests = Self {
            block,
            whole_lines: Strips {
                at,
                stride: block.size,
                lines,
            },
            end_at: at + lines * LINE_BYTES,
            end_count: 0,
            ends: [[0; _]; _],
            spare_bits: [0; _],
        };
        while rests.end_at < block.size && rests.end_count * block.size < blocks.len() {
            let row = blocks.part(rests.end_count * block.size, block.size);
            block.read(&row, rests.end_at, &mut rests.ends[rests.end_count]);
            rests.spare_bits[rests.end_count] = block.save_spare_bits(&row);
            rests.end_count += 1;
        }
        rests
    }

    /// Calls `pass` on the whole lines and then on the ends, where there are any.
    #[inline(always)]
    fn each_part(&mut self, blocks: &mut Buffers, mut pass: impl FnMut(&mut Buffers, Strips)) {
        if self.whole_lines.lines > 0 {
            pass(blocks, self.whole_lines);
        }
        if self.end_count > 0 {
            let strips = Strips {
                at: 0,
                stride: LINE_BYTES,
                lines: 1,
            };
            pass(&mut Buffers::in_words(self.ends.as_flattened_mut()), strips);
        }
    }

    #[inline(always)]
    fn fold<C: Cpu, const W: usize, const CHAINS: usize>(
        &mut self,
        cpu: C,
        divider: &impl FoldAndDivide<W>,
        blocks: &mut Buffers,
        folds: &mut PerStrip<W>,
    ) {
        self.each_part(blocks, |buffers, strips| {
            divider.fold::<C, CHAINS>(cpu, buffers, strips, folds)
        });
    }

    #[inline(always)]
    fn divide<C: Cpu, const W: usize, const CHAINS: usize>(
        &mut self,
        cpu: C,
        divider: &impl FoldAndDivide<W>,
        blocks: &mut Buffers,
        states: &mut PerStrip<W>,
    ) {
        self.each_part(blocks, |buffers, strips| {
            divider.divide::<C, CHAINS>(cpu, buffers, strips, states)
        });
        let block = self.block;
        for index in 0..self.end_count {
            let mut row = blocks.part(index * block.size, block.size);
            block.write_end(
                &mut row,
                self.end_at,
                (&self.ends[index], 0),
                self.spare_bits[index],
            );
        }
    }
}
