//! The engine that steps a small row back under the null boundary, by the inverse of its matrix.

use revca_base::error::Result;
use revca_core::{Carryless, Clmul};
use revca_kernels::poly::bits;
use revca_kernels::poly::divsteps::ToeplitzGenerators;
use revca_kernels::poly::fixed::{self, WithTopTerm};

use super::map::{
    InTwoLanes, Lane, MAX_WIDTH, RegisterMap, SmallMap, in_one_lane, sum_of_two_lanes, width,
};
use crate::step::block::Block;
use crate::step::toeplitz::ToeplitzInverse;

/// The two terms of a [`ToeplitzInverse`], one in each lane.
pub(in crate::step) struct SmallToeplitz {
    inner: InTwoLanes<MAX_WIDTH>,
    top_masks: InTwoLanes<1>,
    outer: InTwoLanes<MAX_WIDTH>,
}

impl SmallToeplitz {
    /// For the inverse of the block's own matrix.
    pub(in crate::step) fn new(generators: &ToeplitzGenerators, block: Block) -> Result<Self> {
        debug_assert_eq!(generators.size as u64, block.cells);
        let inverse = ToeplitzInverse::new(generators, width(block))?;
        let (inner, outer) = (inverse.inner(), inverse.outer());
        let [first, second] = inner.map(|inner| [bits::mask_of(inner[width(block)])]);
        Ok(Self {
            inner: InTwoLanes::new(inner),
            top_masks: InTwoLanes::new([&first, &second]),
            outer: InTwoLanes::new(outer),
        })
    }

    #[inline(always)]
    fn term<C: Clmul, const W: usize>(&self, cpu: C, lane: usize) -> SummandInLanes<C::Vector, W> {
        let [top_mask] = self.top_masks.splat(cpu, lane);
        let words = self.inner.splat(cpu, lane);
        SummandInLanes {
            inner: WithTopTerm { words, top_mask },
            outer: self.outer.splat(cpu, lane),
        }
    }
}

impl SmallMap for SmallToeplitz {
    #[inline(always)]
    fn in_registers<C: Clmul, const W: usize>(
        &self,
        cpu: C,
        _cells: usize,
    ) -> impl RegisterMap<C::Vector, W> {
        [self.term(cpu, 0), self.term(cpu, 1)]
    }

    #[inline(always)]
    fn image_of_one<C: Clmul, const W: usize>(
        &self,
        cpu: C,
        cells: usize,
        row: [u64; W],
    ) -> [Lane<C>; W] {
        if C::LANES != 2 || W == 1 {
            return in_one_lane(self, cpu, cells, row);
        }
        let (words, [top_mask]) = (self.inner.load(cpu), self.top_masks.load(cpu));
        let terms = SummandInLanes {
            inner: WithTopTerm { words, top_mask },
            outer: self.outer.load(cpu),
        };
        sum_of_two_lanes(cpu, terms.of(&fixed::splat(cpu, &row)))
    }
}

struct SummandInLanes<V, const W: usize> {
    inner: WithTopTerm<V, W>,
    outer: [V; W],
}

impl<V: Carryless, const W: usize> SummandInLanes<V, W> {
    #[inline(always)]
    fn of(&self, row: &[V; W]) -> [V; W] {
        fixed::low_product(&self.inner.high_product(row), &self.outer)
    }
}

impl<V: Carryless, const W: usize> RegisterMap<V, W> for [SummandInLanes<V, W>; 2] {
    #[inline(always)]
    fn image(&self, row: [V; W]) -> [V; W] {
        fixed::add(self[0].of(&row), self[1].of(&row))
    }
}
