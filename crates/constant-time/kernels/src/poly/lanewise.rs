//! A separate product in each lane, so that Karatsuba's method goes down to single words and nothing
//! moves between lanes.
//!
//! Four polynomials are multiplied at a time, in as many *groups* as the lanes need. A group is a list
//! of vectors: lane `j` of vector `i` is the `i`-th pair of words of its `j`-th polynomial.

use revca_core::{
    Carryless, Clmul, MAX_LANES, MAX_VECTOR_WORDS, Tuning, Vector, with_best_encoding,
};

use super::vectors::{add_halves, add_middle};
use crate::slices::{Load, Store};

/// The shortest operand.
pub(super) const MIN_PAIRS: usize = 4;
const MAX_WRITTEN_OUT_PAIRS: usize = 8;

/// Longer operands are split. Sixteen registers are too few to gain much from the longest.
const fn written_out_pairs(tuning: Tuning) -> usize {
    if tuning.vector_words == MAX_VECTOR_WORDS {
        MAX_WRITTEN_OUT_PAIRS
    } else {
        6
    }
}

/// Whether two plain operands of `len` words are best multiplied as a group of one lane.
#[inline(always)]
pub(super) fn suits_as_one_group(tuning: Tuning, len: usize) -> bool {
    tuning.is_pipelined && tuning.vector_words == 2 && len >= 6
}

/// Transposed, the vectors at word `at` of four polynomials of `len` words become four others. This
/// is the place of number `index`.
#[inline(always)]
fn place<C: Clmul>(len: usize, at: usize, index: usize) -> usize {
    debug_assert!(at.is_multiple_of(2) && at + C::WORDS <= len);
    (index / C::LANES * len + at) * C::LANES + index % C::LANES * C::WORDS
}

/// Writes a vector of each of the four polynomials in `lanes`, from their even word `at`.
#[inline(always)]
pub(super) fn store_four<C: Clmul>(lanes: &mut [u64], at: usize, vectors: [C::Vector; MAX_LANES]) {
    let len = lanes.len() / MAX_LANES;
    for (index, vector) in Vector::transpose(vectors).into_iter().enumerate() {
        vector.store(&mut lanes[place::<C>(len, at, index)..]);
    }
}

/// Reads what [`store_four`] writes.
#[inline(always)]
pub(super) fn load_four<C: Clmul>(cpu: C, lanes: &[u64], at: usize) -> [C::Vector; MAX_LANES] {
    let mut vectors = [cpu.zero(); MAX_LANES];
    for (index, vector) in vectors.iter_mut().enumerate() {
        *vector = cpu.load(&lanes[place::<C>(lanes.len() / MAX_LANES, at, index)..]);
    }
    Vector::transpose(vectors)
}

/// The scratch that [`multiply_four`] needs for polynomials of `len` words.
pub(super) fn scratch_for(tuning: Tuning, len: usize) -> usize {
    let (mut pairs, mut vectors) = (len / 2, 0);
    while pairs > written_out_pairs(tuning) {
        pairs = pairs.div_ceil(2);
        vectors += 2 * pairs;
    }
    vectors * tuning.vector_words
}

/// Writes the four products, for polynomials of equally many pairs, at least [`MIN_PAIRS`].
#[inline(always)]
pub(super) fn multiply_four<C: Clmul>(
    cpu: C,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    scratch: &mut [u64],
) {
    let group = a.len() / MAX_LANES * C::LANES;
    for index in 0..MAX_LANES / C::LANES {
        let (a, b) = (&a[index * group..][..group], &b[index * group..][..group]);
        multiply(
            cpu,
            &mut out[2 * index * group..][..2 * group],
            a,
            b,
            scratch,
        );
    }
}

/// The products of one group.
#[inline(always)]
pub(super) fn multiply<C: Clmul>(
    cpu: C,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    scratch: &mut [u64],
) {
    debug_assert!(a.len() == b.len() && out.len() == 2 * a.len());
    debug_assert!(a.len().is_multiple_of(C::WORDS) && a.len() >= 3 * C::WORDS);
    match a.len() / C::WORDS {
        3 if const { written_out_pairs(C::TUNING) == 6 } => written_out::<C, 3>(cpu, out, a, b),
        4 => written_out::<C, 4>(cpu, out, a, b),
        5 => written_out::<C, 5>(cpu, out, a, b),
        6 => written_out::<C, 6>(cpu, out, a, b),
        _ if const { written_out_pairs(C::TUNING) == 6 } => karatsuba(cpu, out, a, b, scratch),
        7 => written_out::<C, 7>(cpu, out, a, b),
        8 => written_out::<C, 8>(cpu, out, a, b),
        _ => karatsuba(cpu, out, a, b, scratch),
    }
}

#[inline(never)]
fn karatsuba<C: Clmul>(cpu: C, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    with_best_encoding!(cpu, {
        let half = C::TUNING.padded(a.len() / 2);
        let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        let (low, high) = out.split_at_mut(2 * half);
        let (a_sum, b_sum) = low.split_at_mut(half);
        add_halves(cpu, a_sum, a_low, a_high);
        add_halves(cpu, b_sum, b_low, b_high);
        multiply(cpu, middle, a_sum, b_sum, scratch);
        multiply(cpu, low, a_low, b_low, scratch);
        multiply(cpu, high, a_high, b_high, scratch);
        add_middle(cpu, low, high, middle);
    });
}

/// Takes `N (N + 1) / 2` products of pairs: `a_i b_j + a_j b_i` is `(a_i + a_j)(b_i + b_j)` plus the
/// two *diagonal* products `a_i b_i` and `a_j b_j`. So a column has a run of the diagonal ones, which
/// is the difference of two running sums.
#[inline(always)]
fn written_out<C: Clmul, const N: usize>(cpu: C, out: &mut [u64], a: &[u64], b: &[u64]) {
    with_best_encoding!(cpu, {
        // A vector that must lie on the stack aligns the frame, and with it the registers that spill.
        core::hint::black_box(&cpu.zero());
        let (a, b) = (&a[..N * C::WORDS], &b[..N * C::WORDS]);
        let mut columns = Columns {
            out: &mut out[..2 * N * C::WORDS],
            a: [Pair::new(cpu.zero()); N],
            b: [Pair::new(cpu.zero()); N],
            diagonal_sums: [cpu.zero(); MAX_WRITTEN_OUT_PAIRS + 1],
            carry: Carry::new(cpu),
        };
        let (mut carry, mut sum) = (Carry::new(cpu), cpu.zero());
        for at in 0..N {
            columns.a[at] = Pair::new(cpu.load(&a[at * C::WORDS..]));
            columns.b[at] = Pair::new(cpu.load(&b[at * C::WORDS..]));
            let mut product = Parts::new(cpu);
            product.add(columns.a[at], columns.b[at]);
            sum = sum ^ carry.settle(product);
            columns.diagonal_sums[at] = sum;
        }
        columns.diagonal_sums[N] = sum ^ carry.settle(Parts::new(cpu));
        macro_rules! columns {
            ($($column:literal)+) => { $(columns.write(cpu, $column);)+ };
        }
        if const { C::IS_PIPELINED } {
            columns!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        } else {
            (0..2 * N).for_each(|column| columns.write(cpu, column));
        }
    });
}

struct Columns<'a, V, const N: usize> {
    out: &'a mut [u64],
    a: [Pair<V>; N],
    b: [Pair<V>; N],
    diagonal_sums: [V; MAX_WRITTEN_OUT_PAIRS + 1],
    carry: Carry<V>,
}

impl<V: Carryless, const N: usize> Columns<'_, V, N> {
    /// Does nothing past the last column. All its tests fold away.
    #[inline(always)]
    fn write<C: Clmul<Vector = V>>(&mut self, cpu: C, column: usize) {
        if column >= 2 * N {
            return;
        }
        let mut parts = Parts::new(cpu);
        for i in (column + 1).saturating_sub(N)..column.div_ceil(2) {
            let j = column - i;
            parts.add(self.a[i].plus(self.a[j]), self.b[i].plus(self.b[j]));
        }
        let mut pair = self.carry.settle(parts) ^ self.diagonal_sums[column.min(N)];
        if column >= N {
            pair = pair ^ self.diagonal_sums[column - N];
        }
        pair.store(&mut self.out[column * C::WORDS..]);
    }
}

#[derive(Clone, Copy)]
struct Pair<V> {
    words: V,
    /// The sum of the two words.
    mixed: V,
}

impl<V: Carryless> Pair<V> {
    #[inline(always)]
    fn new(words: V) -> Self {
        let mixed = words ^ words.straddle(words);
        Self { words, mixed }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self {
            words: self.words ^ other.words,
            mixed: self.mixed ^ other.mixed,
        }
    }
}

/// A sum of products of pairs, in Karatsuba's three parts.
struct Parts<V> {
    low: V,
    high: V,
    mixed: V,
}

impl<V: Carryless> Parts<V> {
    #[inline(always)]
    fn new<C: Clmul<Vector = V>>(cpu: C) -> Self {
        Self {
            low: cpu.zero(),
            high: cpu.zero(),
            mixed: cpu.zero(),
        }
    }

    #[inline(always)]
    fn add(&mut self, a: Pair<V>, b: Pair<V>) {
        self.low = self.low ^ a.words.mul_low(b.words);
        self.high = self.high ^ a.words.mul_high(b.words);
        self.mixed = self.mixed ^ a.mixed.mul_low(b.mixed);
    }
}

/// What one column leaves for the next: its sums at offsets of one word and of two.
struct Carry<V> {
    middle: V,
    high: V,
}

impl<V: Carryless> Carry<V> {
    #[inline(always)]
    fn new<C: Clmul<Vector = V>>(cpu: C) -> Self {
        Self {
            middle: cpu.zero(),
            high: cpu.zero(),
        }
    }

    /// Returns the column's pair of the product.
    #[inline(always)]
    fn settle(&mut self, Parts { low, high, mixed }: Parts<V>) -> V {
        let middle = low ^ high ^ mixed;
        let pair = low ^ self.high ^ self.middle.straddle(middle);
        *self = Self { middle, high };
        pair
    }
}
