//! The engine that divides by a rule of 2, 4 or 8 words, that many words at a time.

use revca_base::error::Result;
use revca_core::{Carryless, Clmul, select_clmul, with_features};
use revca_kernels::poly::fixed;
use revca_kernels::poly::modular::FixedModulus;

use super::divider::FoldAndDivide;
use super::initial_state::DivisorShape;
use super::lane_plan::{LanePlan, LaneUse};
use super::lanes::{self, chains};
use super::strips::{Line, PerStrip, Strips, for_each_pair, read_lines, write_lines};
use crate::step::block::Block;
use crate::step::buffers::Buffers;
use crate::step::engine::Engine;
use crate::step::group::Group;
use crate::step::strided::LINE_PAIRS;

pub(in crate::step) struct MultiWordDivision(LanePlan);

impl MultiWordDivision {
    /// For a width of 2 or more. `None` if the rule is not reversible.
    pub(in crate::step) fn new(
        f: &[u64],
        shape: DivisorShape,
        lanes: LaneUse,
        block: Block,
    ) -> Result<Option<Self>> {
        Ok(LanePlan::new(f, shape, lanes, block, None)?.map(Self))
    }

    #[inline(always)]
    fn run_on<C: Clmul>(&self, cpu: C, block: Block, blocks: Buffers) {
        match self.0.lanes.width {
            ..=2 if const { !C::IS_PIPELINED } => lanes::run::<C, 2, 1>(cpu, self, block, blocks),
            ..=2 => lanes::run::<C, 2, { chains(2) }>(cpu, self, block, blocks),
            _ if const { C::REGISTER_WORDS <= 2 } => unreachable!("the width is at most 2"),
            3..=4 => lanes::run::<C, 4, { chains(4) }>(cpu, self, block, blocks),
            _ => lanes::run::<C, 8, { chains(8) }>(cpu, self, block, blocks),
        }
    }
}

impl Engine for MultiWordDivision {
    fn run(&self, block: Block, blocks: Buffers, _: &mut [u64]) {
        select_clmul!(cpu => self.run_on(cpu, block, blocks));
    }
}

impl<const W: usize> FoldAndDivide<W> for MultiWordDivision {
    #[inline(always)]
    fn plan(&self) -> &LanePlan {
        &self.0
    }

    #[inline(always)]
    fn fold<C: Clmul, const CHAINS: usize>(
        &self,
        cpu: C,
        buffers: &mut Buffers,
        strips: Strips,
        folds: &mut PerStrip<W>,
    ) {
        with_features!(cpu, {
            let line_count = strips.lines;
            let strips = strips.within(buffers, CHAINS * C::LANES);
            let modulus = FixedModulus::<_, W>::new(cpu, &self.0.modulus);
            let mut sums = folds.load_chains::<C, CHAINS>(cpu);
            for at in 0..line_count {
                let lines = read_lines::<C, CHAINS>(cpu, &strips, at);
                for_each_pair!(pair => if (2 * pair).is_multiple_of(W) {
                    for (sum, line) in sums.iter_mut().zip(&lines) {
                        *sum = modulus.divide_inline(&fixed::add(*sum, fixed::from_pairs(line, 2 * pair))).carry;
                    }
                });
            }
            folds.store_chains::<C, CHAINS>(sums);
        });
    }

    #[inline(always)]
    fn divide<C: Clmul, const CHAINS: usize>(
        &self,
        cpu: C,
        buffers: &mut Buffers,
        strips: Strips,
        states: &mut PerStrip<W>,
    ) {
        with_features!(cpu, {
            let line_count = strips.lines;
            let mut strips = strips.within(buffers, CHAINS * C::LANES);
            let mut delay_line = [[cpu.zero(); W]; 2];
            let mut divider = Divider::new(cpu, &self.0, &mut delay_line);
            let mut chains = states.load_chains::<C, CHAINS>(cpu);
            for at in 0..line_count {
                let mut lines = read_lines::<C, CHAINS>(cpu, &strips, at);
                for_each_pair!(pair => if (2 * pair).is_multiple_of(W) {
                    for (state, line) in chains.iter_mut().zip(&mut lines) {
                        divider.divide(state, line, pair);
                    }
                });
                write_lines::<C, CHAINS>(&mut strips, at, lines);
            }
            states.store_chains::<C, CHAINS>(chains);
        });
    }

    #[inline(always)]
    fn fold_group<C: Clmul, const CHAINS: usize>(
        &self,
        cpu: C,
        group: &Group<C, CHAINS>,
    ) -> [[C::Vector; W]; CHAINS] {
        let modulus = FixedModulus::<_, W>::new(cpu, &self.0.modulus);
        let mut sums = [[cpu.zero(); W]; CHAINS];
        for width in 0..group.pairs.last / (W / 2) + 1 {
            let lines = read_width::<C, W, CHAINS>(cpu, group, width * (W / 2));
            for (sum, line) in sums.iter_mut().zip(&lines) {
                *sum = modulus
                    .divide_inline(&fixed::add(*sum, fixed::from_pairs(line, 0)))
                    .carry;
            }
        }
        sums
    }

    #[inline(always)]
    fn divide_group<C: Clmul, const CHAINS: usize>(
        &self,
        cpu: C,
        group: &mut Group<C, CHAINS>,
        mut states: [[C::Vector; W]; CHAINS],
    ) {
        let mut delay_line = [[cpu.zero(); W]; 2];
        let mut divider = Divider::new(cpu, &self.0, &mut delay_line);
        for width in 0..group.pairs.last / (W / 2) + 1 {
            let first = width * (W / 2);
            let mut lines = read_width::<C, W, CHAINS>(cpu, group, first);
            for (state, line) in states.iter_mut().zip(&mut lines) {
                divider.divide(state, line, 0);
            }
            for pair in 0..W / 2 {
                let mut cells = [cpu.zero(); CHAINS];
                for (cells, line) in cells.iter_mut().zip(&lines) {
                    *cells = line[pair];
                }
                group.write(first + pair, cells);
            }
        }
    }
}

/// The `W` words from pair `first`, at the start of a line for each chain.
#[inline(always)]
fn read_width<C: Clmul, const W: usize, const CHAINS: usize>(
    cpu: C,
    group: &Group<C, CHAINS>,
    first: usize,
) -> [Line<C::Vector>; CHAINS] {
    let mut lines = [[cpu.zero(); LINE_PAIRS]; CHAINS];
    for pair in 0..W / 2 {
        for (line, cells) in lines.iter_mut().zip(group.read(first + pair)) {
            line[pair] = cells;
        }
    }
    lines
}

struct Divider<'a, V, const W: usize> {
    modulus: FixedModulus<V, W>,
    zero: V,
    /// `right`, as whole words and as shifts for the bits left over.
    delay_words: usize,
    delay_bits: [V; 2],
    /// Registers cannot be indexed, so the delay by whole words goes through here. The places that
    /// are never written stay 0. It lies apart, or it would keep the other fields in memory too.
    delay_line: &'a mut [[V; W]; 2],
}

impl<'a, V: Carryless, const W: usize> Divider<'a, V, W> {
    /// For a `delay_line` of zeros.
    #[inline(always)]
    fn new<C: Clmul<Vector = V>>(cpu: C, plan: &LanePlan, delay_line: &'a mut [[V; W]; 2]) -> Self {
        debug_assert!(W >= 2 && plan.right < 64 * W);
        let bits = plan.right as u64 % 64;
        Self {
            modulus: FixedModulus::new(cpu, &plan.modulus),
            zero: cpu.zero(),
            // Already below `W`, but now the compiler knows.
            delay_words: plan.right / 64 % W,
            delay_bits: [cpu.splat(bits), cpu.splat(64 - bits)],
            delay_line,
        }
    }

    /// Replaces the `W` words from pair `first` of a line by their quotient.
    #[inline(always)]
    fn divide(&mut self, state: &mut [V; W], line: &mut Line<V>, first: usize) {
        let (delayed, mut below) = (self.delay_line.as_flattened_mut(), self.zero);
        for (index, word) in fixed::from_pairs::<V, W>(line, 2 * first)
            .into_iter()
            .enumerate()
        {
            delayed[self.delay_words + index] = word.funnel(below, self.delay_bits);
            below = word;
        }
        delayed[self.delay_words + W] = self.zero.funnel(below, self.delay_bits);
        let [now, later] = *self.delay_line;
        let divided = self.modulus.divide_inline(&fixed::add(*state, now));
        *state = fixed::add(divided.carry, later);
        fixed::to_pairs(divided.quotient, &mut line[first..]);
    }
}
