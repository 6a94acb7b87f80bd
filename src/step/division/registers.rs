//! Both passes for a rule of up to eight words, with a row, or part of one, in each lane.
//!
//! Each chunk waits for the one before, so `U` vectors of lanes take turns. A chunk is `D` digits,
//! and `W` words of rule: `2 D`, except that a one-word rule takes a whole digit at a time.

use super::Division;
use crate::arch::{Kernel, LANE_BYTES, Rows, Vector};
use crate::poly::fixed::{self, FixedModulus};
use crate::step::lanes;

const MAX_WIDTH: usize = 8;

/// Equally long runs of cells, one for each lane.
#[derive(Clone, Copy)]
pub(super) struct Runs {
    pub(super) at: usize,
    pub(super) stride: usize,
    pub(super) cells: u64,
}

/// A value of the rule's width for each lane of `U` vectors.
pub(super) type Values<K, const W: usize, const U: usize> = [[<K as Kernel>::Vector; W]; U];

pub(super) struct Passes<'a, K: Kernel, const D: usize, const W: usize> {
    kernel: K,
    plan: &'a Division,
    modulus: FixedModulus<K::Vector, W>,
    /// For one word: x^-64 and x^-128 modulo `f`, and the second word of `1 / f`.
    one_word: [K::Vector; 3],
}

impl<'a, K: Kernel, const D: usize, const W: usize> Passes<'a, K, D, W> {
    const CHUNK_BYTES: usize = D * LANE_BYTES;

    #[inline(always)]
    pub(super) fn new(kernel: K, plan: &'a Division) -> Self {
        let modulus = FixedModulus::new(kernel, &plan.modulus);
        let by_64 = modulus.polynomial.high_product(&modulus.inverse);
        let (second_word, by_128) = modulus.divide(&by_64);
        let both_halves = by_64[0].join_lows(by_64[0]);
        Self {
            kernel,
            plan,
            modulus,
            one_word: [both_halves, by_128[0], second_word[0]],
        }
    }

    /// The bytes in whole chunks, and the cells after them.
    #[inline(always)]
    fn split(cells: u64) -> (usize, usize) {
        let chunk_cells = 8 * Self::CHUNK_BYTES as u64;
        let whole = (cells / chunk_cells) as usize * Self::CHUNK_BYTES;
        (whole, (cells % chunk_cells) as usize)
    }

    #[inline(always)]
    fn place(runs: Runs, vector: usize, offset: usize) -> (usize, usize) {
        (
            runs.at + vector * K::LANES * runs.stride + offset,
            runs.stride,
        )
    }

    /// Each run plus what came `before` it, modulo `f`, over x to the bits of its chunks.
    #[inline(always)]
    pub(super) fn fold<const U: usize>(
        &self,
        rows: &Rows,
        runs: Runs,
        before: Values<K, W, U>,
    ) -> Values<K, W, U> {
        let Some(last_cell) = runs.cells.checked_sub(1) else {
            return before;
        };
        let mut sums = before;
        for sum in &mut sums {
            sum[0] = sum[0].join_lows(self.kernel.zero());
        }
        let (whole, last_cells) = Self::split(last_cell);
        for offset in (0..whole).step_by(Self::CHUNK_BYTES) {
            for (vector, sum) in sums.iter_mut().enumerate() {
                let place = Self::place(runs, vector, offset);
                let chunk = lanes::read(self.kernel, rows, place, Self::CHUNK_BYTES);
                if W == 1 {
                    // Cheaper than a division, but leaves the sum two words wide.
                    let ([by_64, by_128, _], digit) = (self.one_word, sum[0] ^ chunk[0]);
                    sum[0] = digit.mul_low(by_128) ^ digit.mul_high(by_64);
                } else {
                    *sum = self.reduce(sum, chunk);
                }
            }
        }
        let (mut folds, masks) = (sums, lanes::masks(self.kernel, last_cells + 1));
        for (vector, sum) in folds.iter_mut().enumerate() {
            let place = Self::place(runs, vector, whole);
            let chunk = lanes::read(self.kernel, rows, place, last_cells / 8 + 1);
            *sum = self.reduce(sum, fixed::and(chunk, masks));
        }
        folds
    }

    /// The sum of the two, over x to the bits of a chunk.
    #[inline(always)]
    fn reduce(&self, sum: &[K::Vector; W], chunk: [K::Vector; D]) -> [K::Vector; W] {
        let mut sum = fixed::add(*sum, lanes::to_words(chunk));
        if W == 1 {
            sum[0] = sum[0].high_to_low() ^ self.modulus.divide(&sum).1[0];
        }
        self.modulus.divide(&sum).1
    }

    /// Replaces each run `y` by the series `(state + x^right y) / f`.
    #[inline(always)]
    pub(super) fn divide<const U: usize>(
        &self,
        rows: &mut Rows,
        runs: Runs,
        states: Values<K, W, U>,
    ) {
        let zero = self.kernel.zero();
        let mut delay = Delay::new(self.kernel, self.plan.right, W);
        let mut chains = [Chain {
            state: [zero; W],
            last_input: zero,
        }; U];
        for (chain, state) in chains.iter_mut().zip(states) {
            chain.state = state;
            chain.state[0] = state[0].join_lows(zero);
        }
        let (whole, last_cells) = Self::split(runs.cells);
        for offset in (0..whole).step_by(Self::CHUNK_BYTES) {
            for (vector, chain) in chains.iter_mut().enumerate() {
                let place = Self::place(runs, vector, offset);
                let chunk = lanes::read(self.kernel, rows, place, Self::CHUNK_BYTES);
                let quotient = self.divide_chunk(chain, &mut delay, chunk);
                lanes::write::<K, D>(quotient, rows, place, Self::CHUNK_BYTES);
            }
        }
        if last_cells > 0 {
            let (len, masks) = (
                last_cells.div_ceil(8),
                lanes::masks(self.kernel, last_cells),
            );
            // A copy, so that this loop's indexing does not keep the chains above out of registers.
            for (vector, mut chain) in { chains }.into_iter().enumerate() {
                let place = Self::place(runs, vector, whole);
                let chunk = lanes::read(self.kernel, rows, place, len);
                let quotient = self.divide_chunk(&mut chain, &mut delay, chunk);
                lanes::write::<K, D>(lanes::blend(quotient, chunk, masks), rows, place, len);
            }
        }
    }

    #[inline(always)]
    fn divide_chunk(
        &self,
        chain: &mut Chain<K::Vector, W>,
        delay: &mut Delay<K::Vector>,
        chunk: [K::Vector; D],
    ) -> [K::Vector; D] {
        if W == 1 {
            let below = std::mem::replace(&mut chain.last_input, chunk[0]).straddle(chunk[0]);
            let digit = delay.join(below, chunk[0]) ^ chain.state[0];
            let (f, first, second) = (
                self.modulus.polynomial,
                self.modulus.inverse[0],
                self.one_word[2],
            );
            let crossed = digit.mul_low(second) ^ digit.mul_high(first.join_lows(first));
            let quotient = digit.mul_low(first) ^ crossed.low_to_high();
            chain.state[0] = (quotient.mul_high(f.low[0]) ^ quotient & f.top).high_to_low();
            return [quotient; D];
        }
        let (now, later) = delay.split(self.kernel.zero(), lanes::to_words(chunk));
        let (quotient, carry) = self.modulus.divide(&fixed::add(chain.state, now));
        chain.state = fixed::add(carry, later);
        lanes::to_digits(quotient)
    }
}

/// A division under way.
#[derive(Clone, Copy)]
struct Chain<V, const W: usize> {
    state: [V; W],
    /// For one word only. Wider rules keep the delayed cells in the state.
    last_input: V,
}

/// Multiplies by x^right.
struct Delay<V> {
    words: usize,
    up: V,
    down: V,
    /// Registers cannot be indexed, so the shift by whole words goes through here. The places that
    /// are never written stay 0.
    line: [V; 2 * MAX_WIDTH + 1],
}

impl<V: Vector> Delay<V> {
    #[inline(always)]
    fn new<K: Kernel<Vector = V>>(kernel: K, right: usize, width: usize) -> Self {
        let words = (right / 64).min(width - 1);
        let bits = (right - 64 * words) as u64;
        Self {
            words,
            up: kernel.splat(bits),
            down: kernel.splat(64 - bits),
            line: [kernel.zero(); 2 * MAX_WIDTH + 1],
        }
    }

    #[inline(always)]
    fn join(&self, below: V, word: V) -> V {
        word.shift_left(self.up) ^ below.shift_right(self.down)
    }

    /// The low and the high `W` words of the product.
    #[inline(always)]
    fn split<const W: usize>(&mut self, zero: V, words: [V; W]) -> ([V; W], [V; W]) {
        let (mut below, offset) = (zero, self.words.min(W - 1));
        for (index, word) in words.into_iter().enumerate() {
            self.line[offset + index] = self.join(below, word);
            below = word;
        }
        self.line[offset + W] = self.join(below, zero);
        let (mut low, mut high) = ([zero; W], [zero; W]);
        low.copy_from_slice(&self.line[..W]);
        high.copy_from_slice(&self.line[W..2 * W]);
        (low, high)
    }
}
