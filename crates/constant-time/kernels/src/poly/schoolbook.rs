//! The schoolbook product, a column of whole vectors at a time.

use revca_core::{Carryless, Clmul, MAX_LANES, MAX_VECTOR_WORDS, with_best_encoding};

use crate::slices::{Load, Store};

/// The words in the products that are unrolled, and so in Karatsuba's smallest pieces.
pub(super) const UNROLLED_WORDS: usize = 8;

/// Sums of products of pairs of words, in Karatsuba's three parts, kept apart for each lane's worth
/// of offset so that the inner loop moves nothing between lanes.
struct Sums<V> {
    low: [V; MAX_LANES],
    high: [V; MAX_LANES],
    mixed: [V; MAX_LANES],
}

impl<V: Carryless> Sums<V> {
    #[inline(always)]
    fn new<C: Clmul<Vector = V>>(cpu: C) -> Self {
        let zeros = [cpu.zero(); MAX_LANES];
        Self {
            low: zeros,
            high: zeros,
            mixed: zeros,
        }
    }

    /// Adds the products of a vector of `b` with up to a vector's worth of `a`.
    #[inline(always)]
    fn add<C: Clmul<Vector = V>>(&mut self, cpu: C, a: &[u64], b: V) {
        let b_mixed = b ^ b.straddle(b);
        for pair in 0..C::LANES {
            if 2 * pair + 1 < a.len() {
                let (low, high) = (cpu.splat(a[2 * pair]), cpu.splat(a[2 * pair + 1]));
                self.low[pair] = self.low[pair] ^ b.mul_low(low);
                self.high[pair] = self.high[pair] ^ b.mul_high(high);
                self.mixed[pair] = self.mixed[pair] ^ b_mixed.mul_low(low ^ high);
            }
        }
    }
}

/// What one column leaves for the next.
struct Carries<V> {
    /// Its sum at each offset in words, whose top spills over.
    at_offset: [V; MAX_VECTOR_WORDS],
    /// Its sum at an offset of a whole vector.
    whole: V,
}

impl<V: Carryless> Carries<V> {
    #[inline(always)]
    fn new<C: Clmul<Vector = V>>(cpu: C) -> Self {
        Self {
            at_offset: [cpu.zero(); _],
            whole: cpu.zero(),
        }
    }

    /// Moves a column's sums to their offsets, and returns its vector of the product.
    #[inline(always)]
    fn settle<C: Clmul<Vector = V>>(&mut self, cpu: C, sums: Sums<V>) -> V {
        let mut total = core::mem::replace(&mut self.whole, cpu.zero());
        for pair in 0..C::LANES {
            let even = sums.low[pair] ^ self.whole;
            let odd = sums.mixed[pair] ^ sums.low[pair] ^ sums.high[pair];
            for (offset, sum) in [(2 * pair, even), (2 * pair + 1, odd)] {
                total = total ^ sum.shift_in(self.at_offset[offset], offset);
                self.at_offset[offset] = sum;
            }
            self.whole = sums.high[pair];
        }
        total
    }
}

/// The two vectors of the product of one vector's worth of `a` with `b`.
#[inline(always)]
pub(super) fn vector_product<C: Clmul>(cpu: C, a: &[u64], b: C::Vector) -> [C::Vector; 2] {
    let (mut sums, mut carries) = (Sums::new(cpu), Carries::new(cpu));
    sums.add(cpu, &a[..C::WORDS], b);
    [
        carries.settle(cpu, sums),
        carries.settle(cpu, Sums::new(cpu)),
    ]
}

/// Fills `out` with the vectors of `a * b` from number `first`. `a` is whole lanes, `b` whole vectors.
#[inline(never)]
pub(super) fn schoolbook<C: Clmul>(cpu: C, out: &mut [u64], first: usize, a: &[u64], b: &[u64]) {
    debug_assert!(a.len().is_multiple_of(2) && b.len().is_multiple_of(C::WORDS));
    debug_assert!(out.len().is_multiple_of(C::WORDS));
    // Small vectors give a small product too few products in each column to pay for its loops.
    if const { C::WORDS < UNROLLED_WORDS && C::IS_PIPELINED } && a.len() == UNROLLED_WORDS {
        match (
            b.len() / UNROLLED_WORDS,
            b.len() % UNROLLED_WORDS,
            first * C::WORDS,
            out.len(),
        ) {
            (1, 0, 0, UNROLLED_WORDS) => return unrolled::<C, 1, 0, 1>(cpu, out, a, b),
            (1, 0, UNROLLED_WORDS, UNROLLED_WORDS) => {
                return unrolled::<C, 1, 1, 1>(cpu, out, a, b);
            }
            (1, 0, 0, 16) => return unrolled::<C, 1, 0, 2>(cpu, out, a, b),
            (2, 0, UNROLLED_WORDS, UNROLLED_WORDS) => {
                return unrolled::<C, 2, 1, 1>(cpu, out, a, b);
            }
            _ => {}
        }
    }
    with_best_encoding!(cpu, {
        let (a_vectors, b_vectors) = (a.len() / C::WORDS, b.len() / C::WORDS);
        let (a, a_rest) = a.split_at(a_vectors * C::WORDS);
        let mut carries = Carries::new(cpu);
        for column in first.saturating_sub(1)..first + out.len() / C::WORDS {
            let mut sums = Sums::new(cpu);
            let from = (column + 1).saturating_sub(b_vectors);
            let to = (column + 1).min(a_vectors);
            if from < to {
                let a = &a[from * C::WORDS..to * C::WORDS];
                let b = &b[..(column + 1 - from) * C::WORDS];
                // In pairs, so that one three-way XOR can take two products.
                let (a_pairs, b_pairs) =
                    (a.chunks_exact(2 * C::WORDS), b.rchunks_exact(2 * C::WORDS));
                if let odd @ [_, ..] = a_pairs.remainder() {
                    sums.add(cpu, &odd[..C::WORDS], cpu.load(&b[b.len() - a.len()..]));
                }
                for (a, b) in a_pairs.zip(b_pairs) {
                    sums.add(cpu, &a[..C::WORDS], cpu.load(&b[C::WORDS..]));
                    sums.add(cpu, &a[C::WORDS..], cpu.load(b));
                }
            }
            if !a_rest.is_empty() && (a_vectors..a_vectors + b_vectors).contains(&column) {
                let b = cpu.load(&b[(column - a_vectors) * C::WORDS..]);
                sums.add(cpu, a_rest, b);
            }

            let total = carries.settle(cpu, sums);
            if column >= first {
                total.store(&mut out[(column - first) * C::WORDS..]);
            }
        }
    });
}

/// [`schoolbook`] written out. In units of [`UNROLLED_WORDS`], `a` is 1 long and `b` is `B`, and
/// `COUNT` of the product are wanted, from `FIRST`.
#[inline(never)]
fn unrolled<C: Clmul, const B: usize, const FIRST: usize, const COUNT: usize>(
    cpu: C,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
) {
    with_best_encoding!(cpu, {
        let (out, a, b) = (
            &mut out[..COUNT * UNROLLED_WORDS],
            &a[..UNROLLED_WORDS],
            &b[..B * UNROLLED_WORDS],
        );
        let first = FIRST * UNROLLED_WORDS / C::WORDS;
        let mut product = Unrolled {
            out,
            a,
            b,
            first,
            carries: Carries::new(cpu),
        };
        macro_rules! columns {
            ($($column:literal)+) => { $(product.column(cpu, $column);)+ };
        }
        columns!(0 1 2 3 4 5 6 7);
    });
}

struct Unrolled<'a, V> {
    out: &'a mut [u64],
    a: &'a [u64],
    b: &'a [u64],
    first: usize,
    carries: Carries<V>,
}

impl<V: Carryless> Unrolled<'_, V> {
    /// Does nothing for a column that is not needed. All its tests fold away.
    #[inline(always)]
    fn column<C: Clmul<Vector = V>>(&mut self, cpu: C, column: usize) {
        if column + 1 < self.first || column >= self.first + self.out.len() / C::WORDS {
            return;
        }
        let mut sums = Sums::new(cpu);
        for at in 0..UNROLLED_WORDS / C::WORDS {
            if at <= column && (column - at) * C::WORDS < self.b.len() {
                let b = cpu.load(&self.b[(column - at) * C::WORDS..]);
                sums.add(cpu, &self.a[at * C::WORDS..][..C::WORDS], b);
            }
        }
        let total = self.carries.settle(cpu, sums);
        if column >= self.first {
            total.store(&mut self.out[(column - self.first) * C::WORDS..]);
        }
    }
}
