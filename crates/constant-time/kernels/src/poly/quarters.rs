//! Two levels of Karatsuba's method at once. They make nine products of quarters, of which eight run
//! side by side in lanes, four at a time.

use revca_core::{Clmul, Tuning};

use super::lanewise;
use crate::slices::{Load, Store};

const MIN_WORDS: usize = 8 * lanewise::MIN_PAIRS;
/// Longer operands are halved first, which needs less scratch.
const MAX_WORDS: usize = 128;

/// Whether this method is for two operands of `len` words.
#[inline(always)]
pub(super) fn suits(tuning: Tuning, len: usize) -> bool {
    tuning.vector_words > 2 && (MIN_WORDS..=MAX_WORDS).contains(&len) && len.is_multiple_of(8)
}

/// `len` rounded up to whole vectors, and if it is long, until its quarters are whole lanes.
#[inline(always)]
pub(super) fn padded(tuning: Tuning, len: usize) -> usize {
    match tuning.vector_words > 2 && len > MIN_WORDS - 8 {
        true => len.next_multiple_of(8),
        false => tuning.padded(len),
    }
}

/// The scratch that [`multiply_in_lanes`] needs.
pub(super) fn scratch_for(tuning: Tuning, len: usize) -> usize {
    2 * len + lanewise::scratch_for(tuning, len / 4)
}

/// Where the vectors of a quarter start. The last may overlap the one before.
#[inline(always)]
fn starts<C: Clmul>(quarter: usize) -> impl Iterator<Item = usize> {
    (0..quarter.div_ceil(C::WORDS)).map(move |index| (index * C::WORDS).min(quarter - C::WORDS))
}

#[inline(always)]
fn load_quarters<C: Clmul>(cpu: C, words: &[u64], at: usize) -> [C::Vector; 4] {
    let quarter = words.len() / 4;
    [
        cpu.load(&words[at..]),
        cpu.load(&words[quarter + at..]),
        cpu.load(&words[2 * quarter + at..]),
        cpu.load(&words[3 * quarter + at..]),
    ]
}

/// Writes the first eight products, in four times the length of an operand, which this method
/// [`suits`].
#[inline(always)]
pub(super) fn multiply_in_lanes<C: Clmul>(
    cpu: C,
    products: &mut [u64],
    a: &[u64],
    b: &[u64],
    scratch: &mut [u64],
) {
    let len = a.len();
    debug_assert!(suits(C::TUNING, len) && b.len() == len && products.len() == 4 * len);
    let (a_lanes, scratch) = scratch.split_at_mut(len);
    let (b_lanes, scratch) = scratch.split_at_mut(len);
    let (of_quarters, of_sums) = products.split_at_mut(2 * len);
    for (four, is_of_sums) in [(of_quarters, false), (of_sums, true)] {
        spread(cpu, a_lanes, a, is_of_sums);
        spread(cpu, b_lanes, b, is_of_sums);
        lanewise::multiply_four(cpu, four, a_lanes, b_lanes, scratch);
    }
}

/// Lays out the operands of four products: the quarters, or sums of two.
#[inline(always)]
fn spread<C: Clmul>(cpu: C, lanes: &mut [u64], words: &[u64], is_of_sums: bool) {
    for at in starts::<C>(words.len() / 4) {
        let [q0, q1, q2, q3] = load_quarters(cpu, words, at);
        let vectors = match is_of_sums {
            true => [q0 ^ q1, q2 ^ q3, q0 ^ q2, q1 ^ q3],
            false => [q0, q1, q2, q3],
        };
        lanewise::store_four::<C>(lanes, at, vectors);
    }
}

/// Writes an operand of the ninth product: the sum of all the quarters, padded to whole vectors.
#[inline(always)]
pub(super) fn add_quarters<C: Clmul>(cpu: C, sum: &mut [u64], words: &[u64]) {
    let padded = sum.len();
    debug_assert_eq!(padded, C::TUNING.padded(words.len() / 4));
    cpu.zero().store(&mut sum[padded - C::WORDS..]);
    for at in starts::<C>(words.len() / 4) {
        let [q0, q1, q2, q3] = load_quarters(cpu, words, at);
        (q0 ^ q1 ^ q2 ^ q3).store(&mut sum[at..]);
    }
}

/// Writes the whole product, from the nine.
#[inline(always)]
pub(super) fn combine<C: Clmul>(cpu: C, out: &mut [u64], products: &[u64], ninth: &[u64]) {
    debug_assert_eq!(products.len(), 2 * out.len());
    let quarter = out.len() / 8;
    for at in starts::<C>(quarter) {
        let low = coefficients(cpu, products, ninth, at);
        let high = coefficients(cpu, products, ninth, quarter + at);
        low[0].store(&mut out[at..]);
        for power in 1..7 {
            (low[power] ^ high[power - 1]).store(&mut out[power * quarter + at..]);
        }
        high[6].store(&mut out[7 * quarter + at..]);
    }
}

/// The product is a polynomial in x^(a quarter's bits). This is a vector of each of its coefficients.
#[inline(always)]
fn coefficients<C: Clmul>(cpu: C, products: &[u64], ninth: &[u64], at: usize) -> [C::Vector; 7] {
    let (of_quarters, of_sums) = products.split_at(products.len() / 2);
    let [p0, p1, p2, p3] = lanewise::load_four(cpu, of_quarters, at);
    let [p01, p23, p02, p13] = lanewise::load_four(cpu, of_sums, at);
    let (first, fifth) = (p01 ^ p0 ^ p1, p23 ^ p2 ^ p3);
    let third = cpu.load(&ninth[at..]) ^ p02 ^ p13 ^ first ^ fifth;
    let inner = p1 ^ p2;
    let (second, fourth) = (p02 ^ p0 ^ inner, p13 ^ p3 ^ inner);
    [p0, first, second, third, fourth, fifth, p3]
}
