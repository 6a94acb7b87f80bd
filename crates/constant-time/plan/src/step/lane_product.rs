//! A product with a polynomial in registers, for short blocks: each takes a lane, so that the work at
//! its two ends is shared by all of a vector's.

use revca_core::{Clmul, with_features};

use super::block::Block;
use super::buffers::Buffers;
use super::convolution::Convolution;
use super::group::{Group, PAIR_CELLS, Pairs, Window};
use super::pipeline::{MAX_WIDTH, Pipeline};
use crate::boundary::ProductBoundary;

/// Steps as many blocks as fill whole vectors, and returns the byte at which they end. The
/// convolution has width `W`, and the block more than two pairs of words.
#[inline(never)]
pub(super) fn step_groups<C: Clmul, const W: usize>(
    cpu: C,
    convolution: &Convolution,
    block: Block,
    mut blocks: Buffers,
) -> usize {
    debug_assert_eq!(convolution.width(), W);
    let is_ring = convolution.boundary == ProductBoundary::Periodic;
    with_features!(cpu, {
        // A copy of the pointers and the length, which the writes then cannot seem to change.
        let blocks = blocks.part(0, blocks.len());
        let product = LaneProduct::<C, W>::new(cpu, convolution, block);
        if const { W > 1 || !C::IS_PIPELINED } {
            return product.step_all(is_ring, product.pairs.last, block, blocks);
        }
        // On the shortest blocks the loops cost as much as the products, so there they are unrolled.
        match product.pairs.last {
            2 => product.step_all(is_ring, 2, block, blocks),
            3 => product.step_all(is_ring, 3, block, blocks),
            last => product.step_all(is_ring, last, block, blocks),
        }
    })
}

#[derive(Clone, Copy)]
struct LaneProduct<C: Clmul, const W: usize> {
    cpu: C,
    pairs: Pairs<C>,
    empty_pipeline: Pipeline<C, W, true>,
    /// The division by x^right: the output is this many pairs behind the product, seen through a window.
    lag: usize,
    to_output: Window<C::Vector>,
    /// The pairs of input, from the block's last on, that reach the output.
    ending_len: usize,
    /// On a ring, the windows that put the block's end before its start, and its start after its end.
    to_lead_in: Window<C::Vector>,
    to_ending: Window<C::Vector>,
}

impl<C: Clmul, const W: usize> LaneProduct<C, W> {
    /// The most pairs that the polynomial reaches to either side.
    const REACH: usize = W.div_ceil(2);

    #[inline(always)]
    fn new(cpu: C, convolution: &Convolution, block: Block) -> Self {
        let (pairs, right) = (Pairs::new(cpu, block), 8 * convolution.bytes_ahead);
        // Already within the reach, but now the compiler knows.
        let lag = right.div_ceil(PAIR_CELLS).min(Self::REACH);
        Self {
            cpu,
            pairs,
            empty_pipeline: Pipeline::new(cpu, &convolution.polynomial),
            lag,
            to_output: Window::new(cpu, PAIR_CELLS + right - lag * PAIR_CELLS),
            ending_len: (pairs.last_cells + right).div_ceil(PAIR_CELLS).max(1),
            to_lead_in: Window::new(cpu, pairs.last_cells),
            to_ending: Window::new(cpu, PAIR_CELLS - pairs.last_cells),
        }
    }

    /// `last` is that of the pairs, passed again so that the caller can make it a constant.
    #[inline(always)]
    fn step_all(mut self, is_ring: bool, last: usize, block: Block, mut blocks: Buffers) -> usize {
        debug_assert_eq!(last, self.pairs.last);
        self.pairs.last = last;
        let (len, mut at) = (C::LANES * block.size, 0);
        while blocks.len() - at >= len {
            self.step(is_ring, Group::new(self.pairs, blocks.part(at, len)));
            at += len;
        }
        at
    }

    #[inline(always)]
    fn step(&self, is_ring: bool, mut group: Group<C, 1>) {
        let (last, zero) = (self.pairs.last, self.cpu.zero());
        let mut pipeline = self.empty_pipeline;
        let mut ending = [zero; MAX_WIDTH / 2 + 1];
        let ending = &mut ending[..=Self::REACH];
        [ending[0]] = group.read(last);
        if is_ring {
            self.wrap(&group, &mut pipeline, ending);
        }

        let mut lower = zero;
        for pair in 0..last {
            let higher = pipeline.push(group.read(pair)[0]);
            if pair >= self.lag {
                group.write(pair - self.lag, [self.to_output.of(lower, higher)]);
            }
            lower = higher;
        }
        for (index, &cells) in ending.iter().enumerate() {
            let higher = match index < self.ending_len {
                true => pipeline.push(cells),
                false => zero,
            };
            if last + index >= self.lag {
                group.write(last + index - self.lag, [self.to_output.of(lower, higher)]);
            }
            lower = higher;
        }
    }

    /// Starts the pipeline on the end of a ring, and adds the ring's start to the ending.
    #[inline(always)]
    fn wrap(
        &self,
        group: &Group<C, 1>,
        pipeline: &mut Pipeline<C, W, true>,
        ending: &mut [C::Vector],
    ) {
        let (last, zero) = (self.pairs.last, self.cpu.zero());
        let reach = Self::REACH.min(last + 1);
        let [mut lower] = match last.checked_sub(reach) {
            Some(pair) => group.read(pair),
            None => [zero],
        };
        for back in (0..reach).rev() {
            let [higher] = group.read(last - back);
            pipeline.push(self.to_lead_in.of(lower, higher));
            lower = higher;
        }

        let mut lower = zero;
        for (pair, cells) in ending.iter_mut().enumerate() {
            if pair < self.ending_len {
                let [higher] = group.read(pair);
                *cells = *cells ^ self.to_ending.of(lower, higher);
                lower = higher;
            }
        }
    }
}
