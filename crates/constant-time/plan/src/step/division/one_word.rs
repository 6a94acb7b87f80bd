//! The engine that divides by a rule of one word. It takes a pair of words at a time, so that of
//! its four products only two wait for each other.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Carryless, Clmul, Vector, select_clmul, with_features};
use revca_kernels::poly::modular::FixedModulus;
use revca_kernels::poly::{fixed, series};

use super::divider::FoldAndDivide;
use super::initial_state::DivisorShape;
use super::lane_plan::{LanePlan, LaneUse};
use super::lanes::{self, chains};
use super::strips::{Line, PerStrip, Strips, for_each_pair, read_lines, write_lines};
use crate::step::block::Block;
use crate::step::buffers::Buffers;
use crate::step::corners::Corners;
use crate::step::engine::Engine;
use crate::step::group::Group;
use crate::step::strided::{LINE_BYTES, LINE_PAIRS};

const LINE_CELLS: i128 = 8 * LINE_BYTES as i128;

pub(in crate::step) struct OneWordDivision {
    plan: LanePlan,
    /// The factors that carry the low and the high word of a pair one line on.
    past_line: [u64; 2],
    /// Those that carry them one pair on.
    past_pair: [u64; 2],
    /// The second word of the series `1 / f`.
    second_inverse_word: u64,
}

impl OneWordDivision {
    /// As [`LanePlan::new`], for a width of 1.
    pub(in crate::step) fn new(
        f: &[u64],
        shape: DivisorShape,
        lanes: LaneUse,
        block: Block,
        corners: Option<&Corners>,
    ) -> Result<Option<Self>> {
        let Some(plan) = LanePlan::new(f, shape, lanes, block, corners)? else {
            return Ok(None);
        };
        debug_assert_eq!(plan.modulus.width(), 1);
        let exponents = [-LINE_CELLS, 64 - LINE_CELLS, -128, -64];
        let factors = plan.modulus.x_powers(exponents, &mut Monitor::idle())?;
        let factor = |index: usize| factors[index].words()[0];
        Ok(Some(Self {
            plan,
            past_line: [factor(0), factor(1)],
            past_pair: [factor(2), factor(3)],
            second_inverse_word: series::inverse(f, 2)?[1],
        }))
    }

    #[inline(always)]
    fn run_on<C: Clmul>(&self, cpu: C, block: Block, blocks: Buffers) {
        match const { C::IS_PIPELINED } {
            true => lanes::run::<C, 1, { chains(1) }>(cpu, self, block, blocks),
            false => lanes::run::<C, 1, 1>(cpu, self, block, blocks),
        }
    }
}

impl Engine for OneWordDivision {
    fn run(&self, block: Block, blocks: Buffers, _: &mut [u64]) {
        select_clmul!(cpu => self.run_on(cpu, block, blocks));
    }
}

impl FoldAndDivide<1> for OneWordDivision {
    #[inline(always)]
    fn plan(&self) -> &LanePlan {
        &self.plan
    }

    /// Two products carry a pair a whole line on, at half the price of dividing, and with no need to
    /// transpose. That leaves one line that stands for all of them, and only that is divided.
    #[inline(always)]
    fn fold<C: Clmul, const CHAINS: usize>(
        &self,
        cpu: C,
        buffers: &mut Buffers,
        strips: Strips,
        folds: &mut PerStrip<1>,
    ) {
        debug_assert!(strips.lines >= 1);
        with_features!(cpu, {
            let line_count = strips.lines;
            let strips = strips.within(buffers, CHAINS * C::LANES);
            let past_line = cpu.splat_lane(self.past_line[0], self.past_line[1]);
            let mut sums: [Line<C::Vector>; CHAINS] = [[cpu.zero(); LINE_PAIRS]; CHAINS];
            for (chain, sum) in sums.iter_mut().enumerate() {
                let [fold] = folds.load(cpu, chain * C::LANES);
                sum[0] = fold.join_lows(cpu.zero());
                *sum = fixed::add(Vector::transpose(*sum), strips.read(cpu, chain, 0));
            }
            for line in 1..line_count {
                for (chain, sums) in sums.iter_mut().enumerate() {
                    for (sum, next) in sums.iter_mut().zip(strips.read(cpu, chain, line)) {
                        *sum = sum.mul_low(past_line) ^ sum.mul_high(past_line) ^ next;
                    }
                }
            }

            for sum in &mut sums {
                *sum = Vector::transpose(*sum);
            }
            let modulus = FixedModulus::new(cpu, &self.plan.modulus);
            let mut reduced = [[cpu.zero()]; CHAINS];
            for word in 0..2 * LINE_PAIRS {
                for (fold, sum) in reduced.iter_mut().zip(&sums) {
                    *fold = modulus
                        .divide(&fixed::add(*fold, fixed::from_pairs(sum, word)))
                        .carry;
                }
            }
            folds.store_chains::<C, CHAINS>(reduced);
        });
    }

    #[inline(always)]
    fn divide<C: Clmul, const CHAINS: usize>(
        &self,
        cpu: C,
        buffers: &mut Buffers,
        strips: Strips,
        states: &mut PerStrip<1>,
    ) {
        with_features!(cpu, {
            let line_count = strips.lines;
            let mut strips = strips.within(buffers, CHAINS * C::LANES);
            let divider = Divider::new(cpu, self);
            let mut chains = [Chain::new(cpu.zero(), cpu.zero()); CHAINS];
            for (chain, [state]) in chains.iter_mut().zip(states.load_chains::<C, CHAINS>(cpu)) {
                *chain = Chain::new(state, cpu.zero());
            }
            for at in 0..line_count {
                let mut lines = read_lines::<C, CHAINS>(cpu, &strips, at);
                for_each_pair!(pair => for (chain, line) in chains.iter_mut().zip(&mut lines) {
                    line[pair] = divider.quotient(chain, line[pair]);
                });
                write_lines::<C, CHAINS>(&mut strips, at, lines);
            }
            for (index, chain) in chains.into_iter().enumerate() {
                let delayed = cpu.zero().funnel(chain.last_pair, divider.delay);
                states.store(index * C::LANES, [(chain.carry ^ delayed).high_to_low()]);
            }
        });
    }

    #[inline(always)]
    fn fold_group<C: Clmul, const CHAINS: usize>(
        &self,
        cpu: C,
        group: &Group<C, CHAINS>,
    ) -> [[C::Vector; 1]; CHAINS] {
        let past_pair = cpu.splat_lane(self.past_pair[0], self.past_pair[1]);
        let mut sums = group.read(0);
        for pair in 1..group.pairs.last + 1 {
            for (sum, next) in sums.iter_mut().zip(group.read(pair)) {
                *sum = sum.mul_low(past_pair) ^ sum.mul_high(past_pair) ^ next;
            }
        }
        let modulus = FixedModulus::new(cpu, &self.plan.modulus);
        let mut folds = [[cpu.zero()]; CHAINS];
        for (fold, sum) in folds.iter_mut().zip(sums) {
            *fold = fixed::add(modulus.divide(&[sum]).carry, [sum.high_to_low()]);
        }
        folds
    }

    #[inline(always)]
    fn divide_group<C: Clmul, const CHAINS: usize>(
        &self,
        cpu: C,
        group: &mut Group<C, CHAINS>,
        states: [[C::Vector; 1]; CHAINS],
    ) {
        let divider = Divider::new(cpu, self);
        let mut chains = [Chain::new(cpu.zero(), cpu.zero()); CHAINS];
        for (chain, [state]) in chains.iter_mut().zip(states) {
            *chain = Chain::new(state, cpu.zero());
        }
        let last = group.pairs.last;
        for pair in 0..last {
            group.write(pair, divider.quotients(&mut chains, group.read(pair)));
        }
        group.write(last, divider.quotients(&mut chains, group.read(last)));
    }
}

/// A division under way. Its state is the carry, plus the cells that the delay holds back.
#[derive(Clone, Copy)]
struct Chain<V> {
    /// In the high word, where a product leaves it.
    carry: V,
    last_pair: V,
}

impl<V: Carryless> Chain<V> {
    #[inline(always)]
    fn new(state: V, zero: V) -> Self {
        Self {
            carry: state.low_to_high(),
            last_pair: zero,
        }
    }
}

struct Divider<V> {
    modulus: FixedModulus<V, 1>,
    second_inverse_word: V,
    /// The shifts that multiply by x^right.
    delay: [V; 2],
}

impl<V: Carryless> Divider<V> {
    #[inline(always)]
    fn new<C: Clmul<Vector = V>>(cpu: C, division: &OneWordDivision) -> Self {
        let right = division.plan.right as u64;
        debug_assert!(right < 64);
        Self {
            modulus: FixedModulus::new(cpu, &division.plan.modulus),
            second_inverse_word: cpu.splat(division.second_inverse_word),
            delay: [cpu.splat(right), cpu.splat(64 - right)],
        }
    }

    #[inline(always)]
    fn quotients<const N: usize>(&self, chains: &mut [Chain<V>; N], mut pairs: [V; N]) -> [V; N] {
        for (chain, pair) in chains.iter_mut().zip(&mut pairs) {
            *pair = self.quotient(chain, *pair);
        }
        pairs
    }

    /// The next two words of the quotient: the dividend's two, times two of `1 / f`.
    #[inline(always)]
    fn quotient(&self, chain: &mut Chain<V>, pair: V) -> V {
        let (f, [inverse]) = (self.modulus.polynomial, self.modulus.inverse);
        // With the pair's words exchanged, the first meets the carry with no further move.
        let below = pair.with_high_of(core::mem::replace(&mut chain.last_pair, pair));
        let exchanged = pair.straddle(pair).funnel(below, self.delay);
        let first = exchanged ^ chain.carry;
        let crossed = first.mul_high(self.second_inverse_word) ^ exchanged.mul_low(inverse);
        let quotient = first.mul_high(inverse) ^ crossed.low_to_high();
        chain.carry = (quotient.mul_high(f.words[0]) ^ quotient & f.top_mask).pinned();
        quotient
    }
}
