//! The schoolbook product, a column of whole vectors at a time.

use crate::arch::{Kernel, MAX_LANES, MAX_VECTOR_WORDS, Vector, with_features};

/// The words in the products that are unrolled, and so in Karatsuba's smallest pieces.
const BLOCK: usize = 8;

/// Sums of products of two-word digits, in Karatsuba's three parts, kept apart for each lane's worth
/// of offset so that the inner loop moves nothing between lanes.
struct Sums<V> {
    low: [V; MAX_LANES],
    high: [V; MAX_LANES],
    mixed: [V; MAX_LANES],
}

impl<V: Vector> Sums<V> {
    #[inline(always)]
    fn new<K: Kernel<Vector = V>>(kernel: K) -> Self {
        let zeros = [kernel.zero(); MAX_LANES];
        Self {
            low: zeros,
            high: zeros,
            mixed: zeros,
        }
    }

    /// Adds the products of a vector of `b` with up to a vector's worth of `a`.
    #[inline(always)]
    fn add<K: Kernel<Vector = V>>(&mut self, kernel: K, a: &[u64], b: V) {
        let b_mixed = b ^ b.straddle(b);
        for digit in 0..K::LANES {
            if 2 * digit + 1 < a.len() {
                let (low, high) = (kernel.splat(a[2 * digit]), kernel.splat(a[2 * digit + 1]));
                self.low[digit] = self.low[digit] ^ b.mul_low(low);
                self.high[digit] = self.high[digit] ^ b.mul_high(high);
                self.mixed[digit] = self.mixed[digit] ^ b_mixed.mul_low(low ^ high);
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

impl<V: Vector> Carries<V> {
    #[inline(always)]
    fn new<K: Kernel<Vector = V>>(kernel: K) -> Self {
        Self {
            at_offset: [kernel.zero(); _],
            whole: kernel.zero(),
        }
    }

    /// Moves a column's sums to their offsets, and returns its vector of the product.
    #[inline(always)]
    fn settle<K: Kernel<Vector = V>>(&mut self, kernel: K, sums: Sums<V>) -> V {
        let mut total = std::mem::replace(&mut self.whole, kernel.zero());
        for digit in 0..K::LANES {
            let even = sums.low[digit] ^ self.whole;
            let odd = sums.mixed[digit] ^ sums.low[digit] ^ sums.high[digit];
            for (offset, sum) in [(2 * digit, even), (2 * digit + 1, odd)] {
                total = total ^ sum.shift_in(self.at_offset[offset], offset);
                self.at_offset[offset] = sum;
            }
            self.whole = sums.high[digit];
        }
        total
    }
}

/// The two vectors of the product of one vector's worth of `a` with `b`.
#[inline(always)]
pub(super) fn vector_product<K: Kernel>(kernel: K, a: &[u64], b: K::Vector) -> [K::Vector; 2] {
    let (mut sums, mut carries) = (Sums::new(kernel), Carries::new(kernel));
    sums.add(kernel, &a[..K::WORDS], b);
    [
        carries.settle(kernel, sums),
        carries.settle(kernel, Sums::new(kernel)),
    ]
}

/// Fills `out` with the vectors of `a * b` from number `first`. `a` is whole lanes, `b` whole vectors.
#[inline(never)]
pub(super) fn schoolbook<K: Kernel>(
    kernel: K,
    out: &mut [u64],
    first: usize,
    a: &[u64],
    b: &[u64],
) {
    // Narrow vectors give a short product too few products in each column to pay for its loops.
    if K::WORDS < BLOCK && K::IS_PIPELINED && a.len() == BLOCK {
        match (
            b.len() / BLOCK,
            b.len() % BLOCK,
            first * K::WORDS,
            out.len(),
        ) {
            (1, 0, 0, BLOCK) => return unrolled::<K, 1, 0, 1>(kernel, out, a, b),
            (1, 0, BLOCK, BLOCK) => return unrolled::<K, 1, 1, 1>(kernel, out, a, b),
            (1, 0, 0, 16) => return unrolled::<K, 1, 0, 2>(kernel, out, a, b),
            (2, 0, BLOCK, BLOCK) => return unrolled::<K, 2, 1, 1>(kernel, out, a, b),
            _ => {}
        }
    }
    with_features!(kernel, {
        let (a_vectors, b_vectors) = (a.len() / K::WORDS, b.len() / K::WORDS);
        let (a, a_rest) = a.split_at(a_vectors * K::WORDS);
        let mut carries = Carries::new(kernel);
        for column in first.saturating_sub(1)..first + out.len() / K::WORDS {
            let mut sums = Sums::new(kernel);
            let from = (column + 1).saturating_sub(b_vectors);
            let to = (column + 1).min(a_vectors);
            if from < to {
                let a = &a[from * K::WORDS..to * K::WORDS];
                let b = &b[..(column + 1 - from) * K::WORDS];
                // In pairs, so that one three-way XOR can take two products.
                let (a_pairs, b_pairs) =
                    (a.chunks_exact(2 * K::WORDS), b.rchunks_exact(2 * K::WORDS));
                if let odd @ [_, ..] = a_pairs.remainder() {
                    sums.add(
                        kernel,
                        &odd[..K::WORDS],
                        kernel.load(&b[b.len() - a.len()..]),
                    );
                }
                for (a, b) in a_pairs.zip(b_pairs) {
                    sums.add(kernel, &a[..K::WORDS], kernel.load(&b[K::WORDS..]));
                    sums.add(kernel, &a[K::WORDS..], kernel.load(b));
                }
            }
            if !a_rest.is_empty() && (a_vectors..a_vectors + b_vectors).contains(&column) {
                let b = kernel.load(&b[(column - a_vectors) * K::WORDS..]);
                sums.add(kernel, a_rest, b);
            }

            let total = carries.settle(kernel, sums);
            if column >= first {
                total.store(&mut out[(column - first) * K::WORDS..]);
            }
        }
    });
}

/// [`schoolbook`] for one block of `a` and `B` of `b`, and `COUNT` blocks of the product from `FIRST`.
#[inline(never)]
fn unrolled<K: Kernel, const B: usize, const FIRST: usize, const COUNT: usize>(
    kernel: K,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
) {
    with_features!(kernel, {
        let (out, a, b) = (&mut out[..COUNT * BLOCK], &a[..BLOCK], &b[..B * BLOCK]);
        let first = FIRST * BLOCK / K::WORDS;
        let mut block = Block {
            out,
            a,
            b,
            first,
            carries: Carries::new(kernel),
        };
        macro_rules! columns {
            ($($column:literal)+) => { $(block.column(kernel, $column);)+ };
        }
        columns!(0 1 2 3 4 5 6 7);
    });
}

struct Block<'a, V> {
    out: &'a mut [u64],
    a: &'a [u64],
    b: &'a [u64],
    first: usize,
    carries: Carries<V>,
}

impl<V: Vector> Block<'_, V> {
    /// Does nothing for a column that is not needed. All its tests fold away.
    #[inline(always)]
    fn column<K: Kernel<Vector = V>>(&mut self, kernel: K, column: usize) {
        if column + 1 < self.first || column >= self.first + self.out.len() / K::WORDS {
            return;
        }
        let mut sums = Sums::new(kernel);
        for at in 0..BLOCK / K::WORDS {
            if at <= column && (column - at) * K::WORDS < self.b.len() {
                let b = kernel.load(&self.b[(column - at) * K::WORDS..]);
                sums.add(kernel, &self.a[at * K::WORDS..][..K::WORDS], b);
            }
        }
        let total = self.carries.settle(kernel, sums);
        if column >= self.first {
            total.store(&mut self.out[(column - self.first) * K::WORDS..]);
        }
    }
}
