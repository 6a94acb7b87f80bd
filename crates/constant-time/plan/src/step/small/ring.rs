//! The engine that steps a small ring, either way: one whole product, wrapped round.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_core::{Carryless, Clmul, Vector};
use revca_kernels::poly::{bits, cyclic, fixed};
use revca_kernels::secret::debug_assert_secret;

use super::map::{
    InTwoLanes, Lane, MAX_WIDTH, RegisterMap, Seam, SmallMap, in_one_lane, sum_of_two_lanes,
    whole_product,
};
use crate::step::block::Block;

/// The words of a lone row of the greatest width that each of two lanes takes.
const HALF: usize = MAX_WIDTH / 2;

/// The polynomial, and the same turned by [`HALF`] words.
pub(in crate::step) struct SmallRing(InTwoLanes<MAX_WIDTH>);

impl SmallRing {
    /// `f` has degree below the cell count.
    pub(in crate::step) fn new(f: &[u64], block: Block) -> Result<Self> {
        let cells = exact(block.cells);
        debug_assert_secret!(bits::is_below(f, cells));
        let turned = cyclic::wrapped(f, 64 * HALF % cells, cells)?;
        Ok(Self(InTwoLanes::new([f, &turned])))
    }
}

impl SmallMap for SmallRing {
    #[inline(always)]
    fn in_registers<C: Clmul, const W: usize>(
        &self,
        cpu: C,
        cells: usize,
    ) -> impl RegisterMap<C::Vector, W> {
        Circulant::new(cpu, self.0.splat(cpu, 0), cells)
    }

    #[inline(always)]
    fn image_of_one<C: Clmul, const W: usize>(
        &self,
        cpu: C,
        cells: usize,
        row: [u64; W],
    ) -> [Lane<C>; W] {
        // On fewer words, to cross the lanes costs what it would save.
        if C::LANES != 2 || W < MAX_WIDTH {
            return in_one_lane(self, cpu, cells, row);
        }
        let mut halves: [C::Vector; HALF] = fixed::splat(cpu, &row);
        for (words, &second) in halves.iter_mut().zip(&row[HALF..]) {
            *words = words.interleave(cpu.splat(second))[0];
        }
        sum_of_two_lanes(
            cpu,
            Circulant::new(cpu, self.0.load(cpu), cells).times(&halves),
        )
    }
}

struct Circulant<V, const W: usize> {
    polynomial: [V; W],
    seam: Seam<V>,
    zero: V,
}

impl<V: Carryless, const W: usize> Circulant<V, W> {
    #[inline(always)]
    fn new<C: Clmul<Vector = V>>(cpu: C, polynomial: [V; W], cells: usize) -> Self {
        Self {
            polynomial,
            seam: Seam::new(cpu, cells),
            zero: cpu.zero(),
        }
    }

    /// For a factor no longer than the ring.
    #[inline(always)]
    fn times<const N: usize>(&self, factor: &[V; N]) -> [V; W] {
        let product = whole_product(self.zero, factor, &self.polynomial);
        let mut image = [self.zero; W];
        for (at, word) in image.iter_mut().enumerate() {
            *word = product[at] ^ self.seam.after(product[W + at - 1], product[W + at]);
        }
        image
    }
}

impl<V: Carryless, const W: usize> RegisterMap<V, W> for Circulant<V, W> {
    #[inline(always)]
    fn image(&self, row: [V; W]) -> [V; W] {
        self.times(&row)
    }

    #[inline(always)]
    fn image_of_words(&self, rows: V) -> V {
        debug_assert_eq!(W, 1);
        let even = rows.mul_low(self.polynomial[0]);
        let odd = rows.mul_high(self.polynomial[0]);
        let (lows, highs) = (even.join_lows(odd), even.high_to_low().with_high_of(odd));
        lows ^ self.seam.after(lows, highs)
    }
}
