//! What an engine that multiplies polynomials supplies to the loops over small blocks.

use core::panic::{RefUnwindSafe, UnwindSafe};

use revca_base::cast::exact;
use revca_core::{Carryless, Clmul, Cpu, Vector};
use revca_kernels::poly::{bits, fixed};
use revca_kernels::slices::Load;

use crate::step::block::Block;

pub(super) const MAX_WIDTH: usize = 4;
pub(in crate::step) const MAX_SMALL_CELLS: u64 = 64 * MAX_WIDTH as u64;

/// A vector of the one-lane back end.
pub(super) type Lane<C> = <<C as Clmul>::OneLane as Cpu>::Vector;

/// The words in a small block.
#[inline(always)]
pub(super) fn width(block: Block) -> usize {
    debug_assert!(block.cells <= MAX_SMALL_CELLS);
    bits::words_for(exact(block.cells))
}

/// The first words of `f * x^shift`.
pub(super) fn operand<const N: usize>(f: &[u64], shift: isize) -> [u64; N] {
    let mut words = [0; N];
    bits::add_shifted(&mut words, f, shift);
    words
}

/// A linear map on rows of `W` words. `cells` is the block's count, passed again so that a caller
/// can make it a constant. A row has no bit past its cells, but an image may have junk there.
pub(in crate::step) trait SmallMap:
    Sized + Send + Sync + UnwindSafe + RefUnwindSafe
{
    fn in_registers<C: Clmul, const W: usize>(
        &self,
        cpu: C,
        cells: usize,
    ) -> impl RegisterMap<C::Vector, W>;

    /// The image of a lone row, whose products a map may share out among the idle lanes.
    #[inline(always)]
    fn image_of_one<C: Clmul, const W: usize>(
        &self,
        cpu: C,
        cells: usize,
        row: [u64; W],
    ) -> [Lane<C>; W] {
        in_one_lane(self, cpu, cells, row)
    }
}

/// A map with its operands in every lane.
pub(in crate::step) trait RegisterMap<V: Carryless, const W: usize> {
    /// For a row in each lane, laid out as in [`fixed`].
    fn image(&self, row: [V; W]) -> [V; W];

    /// For a row in each lane of `PAIRS` vectors, two words in each.
    #[inline(always)]
    fn image_of_pairs<const PAIRS: usize>(&self, mut pairs: [V; PAIRS]) -> [V; PAIRS] {
        fixed::to_pairs(self.image(fixed::from_pairs(&pairs, 0)), &mut pairs);
        pairs
    }

    /// For a row in each word, when `W` is 1.
    #[inline(always)]
    fn image_of_words(&self, rows: V) -> V {
        debug_assert_eq!(W, 1);
        self.image([rows; W])[0].join_lows(self.image([rows.high_to_low(); W])[0])
    }
}

#[inline(always)]
pub(super) fn in_one_lane<C: Clmul, const W: usize>(
    map: &impl SmallMap,
    cpu: C,
    cells: usize,
    row: [u64; W],
) -> [Lane<C>; W] {
    let cpu = cpu.one_lane();
    map.in_registers(cpu, cells).image(fixed::splat(cpu, &row))
}

/// The first `N` words of two polynomials, laid out as vectors of two lanes.
pub(super) struct InTwoLanes<const N: usize>([[u64; 4]; N]);

impl<const N: usize> InTwoLanes<N> {
    #[inline(always)]
    pub(super) fn new(polynomials: [&[u64]; 2]) -> Self {
        let mut vectors = [[0; 4]; N];
        for (at, vector) in vectors.iter_mut().enumerate() {
            let (first, second) = (
                bits::word(polynomials[0], at),
                bits::word(polynomials[1], at),
            );
            *vector = [first, first, second, second];
        }
        Self(vectors)
    }

    /// `W` words of each, for a back end of two lanes.
    #[inline(always)]
    pub(super) fn load<C: Clmul, const W: usize>(&self, cpu: C) -> [C::Vector; W] {
        debug_assert!(C::LANES == 2 && W <= N);
        let mut vectors = [cpu.zero(); W];
        for (vector, words) in vectors.iter_mut().zip(&self.0) {
            *vector = cpu.load(words);
        }
        vectors
    }

    /// `W` words of the one in `lane`, in every lane.
    #[inline(always)]
    pub(super) fn splat<C: Clmul, const W: usize>(&self, cpu: C, lane: usize) -> [C::Vector; W] {
        debug_assert!(lane < 2 && W <= N);
        let mut vectors = [cpu.zero(); W];
        for (vector, words) in vectors.iter_mut().zip(&self.0) {
            *vector = cpu.splat(words[2 * lane]);
        }
        vectors
    }
}

/// The sum of the polynomials in the two lanes.
#[inline(always)]
pub(super) fn sum_of_two_lanes<C: Clmul, const W: usize>(
    cpu: C,
    terms: [C::Vector; W],
) -> [Lane<C>; W] {
    debug_assert_eq!(C::LANES, 2);
    let cpu = cpu.one_lane();
    let mut sum = [cpu.zero(); W];
    for (sum, term) in sum.iter_mut().zip(terms) {
        let words = term.to_words();
        *sum = cpu.load(&words) ^ cpu.load(&words[2..]);
    }
    sum
}

/// The whole of `a * b`, and then zeros.
#[inline(always)]
pub(super) fn whole_product<V: Carryless, const A: usize, const B: usize>(
    zero: V,
    a: &[V; A],
    b: &[V; B],
) -> [V; 2 * MAX_WIDTH] {
    let mut columns = [zero; 2 * MAX_WIDTH];
    for i in 0..A {
        for j in 0..B {
            columns[i + j] = columns[i + j] ^ a[i].mul_low(b[j]);
        }
    }
    let mut words = columns;
    for at in 1..A + B {
        words[at] = words[at] ^ columns[at - 1].high_to_low();
    }
    words
}

/// Where a ring ends within its last word.
pub(super) struct Seam<V> {
    /// The bits of that word past the last cell.
    gap: usize,
    /// The gap, and 64 less that.
    counts: [V; 2],
}

impl<V: Carryless> Seam<V> {
    #[inline(always)]
    pub(super) fn new<C: Clmul<Vector = V>>(cpu: C, cells: usize) -> Self {
        let gap = cells.wrapping_neg() % 64;
        let counts = [cpu.splat(gap as u64), cpu.splat(64 - gap as u64)];
        Self { gap, counts }
    }

    /// The 64 bits from the seam's place in `word`, which run on into `next`.
    #[inline(always)]
    pub(super) fn after(&self, word: V, next: V) -> V {
        match self.gap {
            0 => next,
            _ => next.funnel(word, self.counts),
        }
    }

    /// The ring's last two words, if the low word of `word` were its last 64 cells and the rest 0.
    #[inline(always)]
    pub(super) fn before(&self, word: V, zero: V) -> V {
        let pair = word.low_to_high();
        let turned = [self.counts[1], self.counts[0]];
        match self.gap {
            0 => pair,
            _ => word.join_lows(zero).funnel(pair, turned),
        }
    }
}
