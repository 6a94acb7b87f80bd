//! The engine that steps a small row or ring forward by a rule of one word: a product for each word.

use revca_core::{Carryless, Clmul};
use revca_kernels::poly::bits;
use revca_kernels::poly::fixed::{self, WithTopTerm};
use revca_kernels::secret::debug_assert_secret;

use super::map::{MAX_WIDTH, RegisterMap, Seam, SmallMap, operand};
use crate::boundary::ProductBoundary;
use crate::step::block::Block;
use crate::step::convolution::Reach;

pub(in crate::step) const MAX_BAND_DEGREE: usize = 64;

pub(in crate::step) struct SmallBand {
    /// A word and a top term.
    polynomial: [u64; 2],
    right: u64,
    boundary: ProductBoundary,
}

impl SmallBand {
    /// `f` has degree at most `left + right`, which is at most [`MAX_BAND_DEGREE`]. Each is below
    /// the cell count. A ring has more than two words.
    pub(in crate::step) fn new(f: &[u64], reach: Reach, block: Block) -> Self {
        debug_assert!(reach.left + reach.right <= MAX_BAND_DEGREE);
        debug_assert!(reach.boundary == ProductBoundary::Null || block.cells > 128);
        debug_assert!((reach.left.max(reach.right) as u64) < block.cells);
        debug_assert_secret!(bits::is_below(f, reach.left + reach.right + 1));
        Self {
            polynomial: operand(f, 0),
            right: reach.right as u64,
            boundary: reach.boundary,
        }
    }
}

impl SmallMap for SmallBand {
    #[inline(always)]
    fn in_registers<C: Clmul, const W: usize>(
        &self,
        cpu: C,
        cells: usize,
    ) -> impl RegisterMap<C::Vector, W> {
        Band {
            polynomial: WithTopTerm::splat(cpu, &self.polynomial),
            right: self.right,
            counts: [cpu.splat(64 - self.right), cpu.splat(self.right)],
            boundary: self.boundary,
            seam: Seam::new(cpu, cells),
            zero: cpu.zero(),
        }
    }
}

struct Band<V> {
    polynomial: WithTopTerm<V, 1>,
    right: u64,
    counts: [V; 2],
    boundary: ProductBoundary,
    seam: Seam<V>,
    zero: V,
}

impl<V: Carryless> Band<V> {
    /// Words of the product divided by x^right, from the product's own and those that follow each.
    #[inline(always)]
    fn divided(&self, words: V, next: V) -> V {
        match self.right {
            0 => words,
            _ => next.funnel(words, self.counts),
        }
    }
}

impl<V: Carryless, const W: usize> RegisterMap<V, W> for Band<V> {
    #[inline(always)]
    fn image(&self, row: [V; W]) -> [V; W] {
        let mut words = [self.zero; MAX_WIDTH];
        words[..W].copy_from_slice(&row);
        let mut pairs = [self.zero; MAX_WIDTH / 2];
        fixed::to_pairs(words, &mut pairs);
        fixed::from_pairs(&RegisterMap::<V, W>::image_of_pairs(self, pairs), 0)
    }

    #[inline(always)]
    fn image_of_words(&self, rows: V) -> V {
        debug_assert_eq!(W, 1);
        let ([factor], top_mask) = (self.polynomial.words, self.polynomial.top_mask);
        let (even, odd) = (rows.mul_low(factor), rows.mul_high(factor));
        let (lows, highs) = (even.join_lows(odd), even.high_to_low().with_high_of(odd));
        self.divided(lows, highs ^ rows & top_mask)
    }

    #[inline(always)]
    fn image_of_pairs<const PAIRS: usize>(&self, pairs: [V; PAIRS]) -> [V; PAIRS] {
        let ([factor], zero, last) = (self.polynomial.words, self.zero, (W - 1) / 2);
        // The terms of the product that start at a pair's first word, and those that start at its
        // second. The second are kept a place later, so that both have a 0 where they run out.
        let (mut even, mut odd) = ([zero; MAX_WIDTH / 2 + 1], [zero; MAX_WIDTH / 2 + 1]);
        for at in 0..W.div_ceil(2) {
            even[at] = pairs[at].mul_low(factor);
            odd[at + 1] = pairs[at] & self.polynomial.top_mask;
            if 2 * at + 1 < W {
                odd[at + 1] = odd[at + 1] ^ pairs[at].mul_high(factor);
            }
        }
        let mut image = pairs;
        for at in 0..W.div_ceil(2) {
            image[at] = self.divided(
                even[at] ^ odd[at].straddle(odd[at + 1]),
                odd[at + 1] ^ even[at].straddle(even[at + 1]),
            );
        }
        // Rings of up to two words have another engine.
        if W <= 2 || matches!(self.boundary, ProductBoundary::Null) {
            return image;
        }

        // What the division moved past each end of the ring comes round to the other.
        let last_cells = self.seam.before(self.divided(zero, even[0]), zero);
        let first_cells = if W.is_multiple_of(2) {
            let next_word = self.divided(odd[last + 1].high_to_low(), zero);
            let first_cells = self.seam.after(image[last].high_to_low(), next_word);
            image[last] = image[last] ^ last_cells;
            first_cells
        } else {
            let first_cells = self.seam.after(image[last], image[last].high_to_low());
            image[last] = image[last] ^ last_cells.high_to_low();
            if last > 0 {
                image[last - 1] = image[last - 1] ^ last_cells.low_to_high();
            }
            first_cells
        };
        image[0] = image[0] ^ first_cells.with_high_of(zero);
        image
    }
}
