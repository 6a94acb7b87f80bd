//! What the divisions in lanes work on: a *strip* of a row for each lane, a *line* at a time.
//!
//! A cache line from each strip is read as whole vectors, and transposed so that
//! every vector has the same pair of words of all of them:
//!
//! ```text
//!             in memory            in vectors
//! strip a    a0 a1 a2 a3          a0 b0 c0 d0
//! strip b    b0 b1 b2 b3    ->    a1 b1 c1 d1
//! strip c    c0 c1 c2 c3          a2 b2 c2 d2
//! strip d    d0 d1 d2 d3          a3 b3 c3 d3
//! ```
//!
//! Each step of a division waits for the one before, so `CHAINS` vectors of strips take turns.

use revca_core::{Carryless, Clmul, Vector};
use revca_kernels::poly::Plain;
use revca_kernels::slices::{Load, Store};

use crate::step::buffers::Buffers;
use crate::step::strided::{LINE_PAIRS, Strided};

/// Three chains of four lanes.
pub(super) const MAX_STRIPS: usize = 12;

/// A line of each strip in one vector's lanes.
pub(super) type Line<V> = [V; LINE_PAIRS];

/// A loop over a line's pairs, written out: the compiler finds it too long to unroll, and the lines
/// then live in memory.
macro_rules! for_each_pair {
    ($pair:ident => $body:expr) => {
        for_each_pair!($pair => $body; 0 1 2 3)
    };
    ($pair:ident => $body:expr; $($value:literal)+) => {{$(
        let $pair: usize = $value;
        $body;
    )+}};
}
pub(super) use for_each_pair;

/// Equally long and equally spaced strips, in bytes.
#[derive(Clone, Copy)]
pub(super) struct Strips {
    pub(super) at: usize,
    pub(super) stride: usize,
    pub(super) lines: usize,
}

impl Strips {
    #[inline(always)]
    pub(super) fn within<'a>(self, buffers: &'a mut Buffers, count: usize) -> Strided<'a> {
        debug_assert!(count <= MAX_STRIPS);
        buffers.strided(self.at, self.stride, count, self.lines)
    }
}

#[inline(always)]
pub(super) fn read_lines<C: Clmul, const CHAINS: usize>(
    cpu: C,
    strips: &Strided,
    at: usize,
) -> [Line<C::Vector>; CHAINS] {
    let mut lines = [[cpu.zero(); LINE_PAIRS]; CHAINS];
    for (chain, line) in lines.iter_mut().enumerate() {
        *line = Vector::transpose(strips.read(cpu, chain, at));
    }
    lines
}

#[inline(always)]
pub(super) fn write_lines<C: Clmul, const CHAINS: usize>(
    strips: &mut Strided,
    at: usize,
    lines: [Line<C::Vector>; CHAINS],
) {
    for (chain, line) in lines.into_iter().enumerate() {
        strips.write::<C>(chain, at, Vector::transpose(line));
    }
}

/// A fold or a state of `W` words for each strip, laid out as [`fixed`](revca_kernels::poly::fixed)
/// holds them.
#[derive(Clone, Copy)]
pub(super) struct PerStrip<const W: usize>([[u64; 2 * MAX_STRIPS]; W]);

impl<const W: usize> PerStrip<W> {
    pub(super) const ZERO: Self = Self([[0; 2 * MAX_STRIPS]; W]);

    /// Those of the strips from `first`, one in each lane.
    #[inline(always)]
    pub(super) fn load<C: Clmul>(&self, cpu: C, first: usize) -> [C::Vector; W] {
        let mut vectors = [cpu.zero(); W];
        for (vector, words) in vectors.iter_mut().zip(&self.0) {
            *vector = cpu.load(&words[2 * first..]);
        }
        vectors
    }

    #[inline(always)]
    pub(super) fn store<V: Carryless>(&mut self, first: usize, vectors: [V; W]) {
        for (vector, words) in vectors.into_iter().zip(&mut self.0) {
            vector.store(&mut words[2 * first..]);
        }
    }

    #[inline(always)]
    pub(super) fn load_chains<C: Clmul, const CHAINS: usize>(
        &self,
        cpu: C,
    ) -> [[C::Vector; W]; CHAINS] {
        let mut chains = [[cpu.zero(); W]; CHAINS];
        for (chain, vectors) in chains.iter_mut().enumerate() {
            *vectors = self.load(cpu, chain * C::LANES);
        }
        chains
    }

    #[inline(always)]
    pub(super) fn store_chains<C: Clmul, const CHAINS: usize>(
        &mut self,
        chains: [[C::Vector; W]; CHAINS],
    ) {
        for (chain, vectors) in chains.into_iter().enumerate() {
            self.store(chain * C::LANES, vectors);
        }
    }
}

/// A division over some number of strips, whatever its back end.
pub(super) trait InLines<const W: usize> {
    fn fold(&self, buffers: &mut Buffers, strips: Strips, folds: &mut PerStrip<W>);
    /// Turns the folds of whole blocks into their initial states.
    fn to_states(&self, factor: &Plain, values: &mut PerStrip<W>);
    fn divide(&self, buffers: &mut Buffers, strips: Strips, states: &mut PerStrip<W>);
}

/// A divisor of one word folds whole pairs but for the last word, and a wider one whole widths.
pub(super) fn folded_cells_in_pairs(width: usize, cells: u64) -> u64 {
    match width {
        1 => cells.next_multiple_of(128) - 64,
        _ => cells.next_multiple_of(64 * width as u64),
    }
}
