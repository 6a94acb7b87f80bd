//! Products of long polynomials.
//!
//! The functions that write to `out` need operands padded to whole vectors, and scratch from the caller,
//! so that a step can use them without the heap. Those that other crates call pick their own token, so
//! that each back end has one copy.

use revca_base::error::Result;
use revca_core::{Carryless, Clmul, Tuning, Vector, dispatch, select_clmul, tuning, with_features};

use super::schoolbook::{UNROLLED_WORDS, schoolbook};
use super::vectors::{add_halves, add_middle, add_vectors};
use super::{lanewise, quarters};
use crate::secret::Words;
use crate::slices::{Load, Store};

/// The product, in at least `a.len() + b.len()` words.
pub fn product(a: &[u64], b: &[u64]) -> Result<Words> {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let tuning = tuning();
    let a = Words::resized(a, tuning.padded(a.len()))?;
    let b = Words::resized(b, tuning.padded(b.len()))?;
    let mut out = Words::zeroed(a.len() + b.len())?;
    let mut scratch = Words::zeroed(scratch_for(tuning, a.len(), b.len()))?;
    let (to, a, b, scratch) = (&mut *out, &*a, &*b, &mut *scratch);
    multiply(to, a, b, scratch);
    Ok(out)
}

/// The first `len` words of the product.
pub fn low_product(a: &[u64], b: &[u64], len: usize) -> Result<Words> {
    let (tuning, padded) = (tuning(), tuning().padded(len));
    let (a, b) = (&*Words::resized(a, padded)?, &*Words::resized(b, padded)?);
    let mut out = Words::zeroed(padded)?;
    let (to, scratch) = (
        &mut *out,
        &mut *Words::zeroed(scratch_for_half(tuning, padded))?,
    );
    multiply_half(Half::Low, to, a, b, scratch);
    Words::resized(&out, len)
}

/// The square, in at least `2 * a.len()` words.
pub fn square(a: &[u64]) -> Result<Words> {
    let a = &*Words::resized(a, tuning().padded(a.len()))?;
    let mut out = Words::zeroed(2 * a.len())?;
    let to = &mut *out;
    dispatch!(cpu => square_into(cpu, to, a, 0));
    Ok(out)
}

/// Writes `a^2 * x^shift`, for whole vectors and a shift of 0 or 1: a square has room between its
/// terms.
#[inline(always)]
pub(crate) fn square_into<C: Clmul>(cpu: C, out: &mut [u64], a: &[u64], shift: u64) {
    debug_assert!(shift <= 1 && a.len().is_multiple_of(C::WORDS) && out.len() == 2 * a.len());
    let shift = cpu.splat(shift);
    for (out, a) in out
        .chunks_exact_mut(2 * C::WORDS)
        .zip(a.chunks_exact(C::WORDS))
    {
        let a = cpu.load(a);
        let [low, high] = a.mul_low(a).interleave(a.mul_high(a));
        low.shift_left(shift).store(out);
        high.shift_left(shift).store(&mut out[C::WORDS..]);
    }
}

/// How [`multiply`] takes on operands of two lengths.
enum Method {
    Schoolbook,
    /// Cuts the longer into pieces as long as the shorter, which halving it would not reach.
    InPieces,
    InQuarters,
    /// On one lane, a product is a group of [`lanewise`] as it stands.
    AsOneGroup,
    /// Splits both at `half` words: whole vectors, at least half of either, and at most a third of
    /// the two together.
    Karatsuba {
        half: usize,
    },
}

impl Method {
    #[inline(always)]
    fn of(tuning: Tuning, shorter: usize, longer: usize) -> Self {
        let half = quarters::padded(tuning, longer.div_ceil(2));
        if shorter == longer && lanewise::suits_as_one_group(tuning, longer) {
            Self::AsOneGroup
        } else if shorter < tuning.karatsuba_words {
            Self::Schoolbook
        } else if shorter == longer && quarters::suits(tuning, longer) {
            Self::InQuarters
        } else if shorter <= half || shorter + longer < 3 * half {
            Self::InPieces
        } else {
            Self::Karatsuba { half }
        }
    }
}

/// The scratch that [`multiply`] needs for operands of these lengths.
pub fn scratch_for(tuning: Tuning, shorter: usize, longer: usize) -> usize {
    // Each level keeps one product of even parts, and may have one of uneven parts to make too.
    let (even, uneven) = match Method::of(tuning, shorter, longer) {
        Method::Schoolbook => return 0,
        Method::InPieces => (shorter, scratch_for(tuning, longer % shorter, shorter)),
        Method::AsOneGroup => return lanewise::scratch_for(tuning, longer),
        Method::InQuarters => {
            let quarter = tuning.padded(longer / 4);
            let for_ninth = 2 * quarter + scratch_for(tuning, quarter, quarter);
            return 4 * longer + quarters::scratch_for(tuning, longer).max(for_ninth);
        }
        Method::Karatsuba { half } if shorter == 2 * half => (half, 0),
        Method::Karatsuba { half } => (half, scratch_for(tuning, shorter - half, longer - half)),
    };
    2 * even + scratch_for(tuning, even, even).max(uneven)
}

/// Writes `shorter * longer`, both whole vectors, to `out`, which is as long as the two together.
/// Below the Karatsuba threshold `shorter` need only be whole lanes, with `out` rounded up, and
/// may be the longer one.
#[inline(never)]
pub fn multiply(out: &mut [u64], shorter: &[u64], longer: &[u64], scratch: &mut [u64]) {
    select_clmul!(cpu => multiply_on(cpu, out, shorter, longer, scratch));
}

#[inline(never)]
pub(super) fn multiply_on<C: Clmul>(
    cpu: C,
    out: &mut [u64],
    shorter: &[u64],
    longer: &[u64],
    scratch: &mut [u64],
) {
    debug_assert!(shorter.len() <= longer.len() || shorter.len() < C::KARATSUBA_WORDS);
    debug_assert!(longer.len().is_multiple_of(C::WORDS));
    debug_assert_eq!(out.len(), C::TUNING.padded(shorter.len()) + longer.len());
    debug_assert!(scratch.len() >= scratch_for(C::TUNING, shorter.len(), longer.len()));
    match Method::of(C::TUNING, shorter.len(), longer.len()) {
        Method::Schoolbook => schoolbook(cpu, out, 0, shorter, longer),
        Method::InPieces => in_pieces(cpu, out, shorter, longer, scratch),
        Method::AsOneGroup => lanewise::multiply(cpu, out, shorter, longer, scratch),
        Method::InQuarters => in_quarters(cpu, out, shorter, longer, scratch),
        Method::Karatsuba { half } => karatsuba(cpu, out, shorter, longer, half, scratch),
    }
}

fn in_pieces<C: Clmul>(
    cpu: C,
    out: &mut [u64],
    shorter: &[u64],
    longer: &[u64],
    scratch: &mut [u64],
) {
    let (partial, scratch) = scratch.split_at_mut(2 * shorter.len());
    out.fill(0);
    for (index, piece) in longer.chunks(shorter.len()).enumerate() {
        let partial = &mut partial[..piece.len() + shorter.len()];
        multiply_on(cpu, partial, piece, shorter, scratch);
        let out = &mut out[index * shorter.len()..];
        with_features!(cpu, add_vectors(cpu, out, partial));
    }
}

fn karatsuba<C: Clmul>(
    cpu: C,
    out: &mut [u64],
    shorter: &[u64],
    longer: &[u64],
    half: usize,
    scratch: &mut [u64],
) {
    debug_assert!(
        half < shorter.len() && longer.len() <= 2 * half && half.is_multiple_of(C::WORDS)
    );
    let ((a_low, a_high), (b_low, b_high)) = (shorter.split_at(half), longer.split_at(half));
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    let (low, high) = out.split_at_mut(2 * half);

    // The sums borrow the place of the low product, which comes later.
    let (a_sum, b_sum) = low.split_at_mut(half);
    with_features!(cpu, {
        add_halves(cpu, a_sum, a_low, a_high);
        add_halves(cpu, b_sum, b_low, b_high);
    });
    multiply_on(cpu, middle, a_sum, b_sum, scratch);
    multiply_on(cpu, low, a_low, b_low, scratch);
    multiply_on(cpu, high, a_high, b_high, scratch);

    with_features!(cpu, add_middle(cpu, low, high, middle));
}

#[inline(never)]
fn in_quarters<C: Clmul>(cpu: C, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    // Known at compile time, so that the other back ends get no copy.
    if const { C::LANES == 1 } {
        unreachable!("this method needs several lanes");
    }
    with_features!(cpu, {
        let quarter = C::TUNING.padded(a.len() / 4);
        let (products, scratch) = scratch.split_at_mut(4 * a.len());
        // The ninth's operands borrow the place of the whole product. Written this early, they are
        // in the cache by the time that they are read.
        let (a_sum, b_sum) = out[..2 * quarter].split_at_mut(quarter);
        quarters::add_quarters(cpu, a_sum, a);
        quarters::add_quarters(cpu, b_sum, b);
        quarters::multiply_in_lanes(cpu, products, a, b, scratch);
        let (ninth, scratch) = scratch.split_at_mut(2 * quarter);
        multiply_on(cpu, ninth, a_sum, b_sum, scratch);
        quarters::combine(cpu, out, products, ninth);
    });
}

/// The whole lanes of an operand that hold its `bits`, if the schoolbook's loops will take it, which need
/// no whole vectors.
#[inline(always)]
pub(super) fn without_padding(tuning: Tuning, operand: &[u64], bits: usize) -> &[u64] {
    let len = bits.div_ceil(128) * 2;
    let lengths = UNROLLED_WORDS + 1..tuning.karatsuba_words;
    match lengths.contains(&operand.len()) && tuning.padded(len) == operand.len() {
        true => &operand[..len],
        false => operand,
    }
}

/// Which half of a product of two equally long operands.
#[derive(Clone, Copy)]
pub enum Half {
    Low,
    High,
}

/// Half the schoolbook products beat all of Karatsuba's until that is three levels deep. As one group it goes
/// down to single words, and loses only to the unrolled schoolbook.
#[inline(always)]
fn is_triangular(tuning: Tuning, len: usize) -> bool {
    match lanewise::suits_as_one_group(tuning, len) {
        true => len == UNROLLED_WORDS,
        false => len < 4 * tuning.karatsuba_words,
    }
}

/// The scratch that [`multiply_half`] needs.
pub fn scratch_for_half(tuning: Tuning, len: usize) -> usize {
    if is_triangular(tuning, len) {
        0
    } else {
        2 * len + scratch_for(tuning, len, len)
    }
}

/// Writes one half of `a * b`. All three are the same whole number of vectors, but that `a` may be
/// [`without_padding`].
#[inline(never)]
pub fn multiply_half(half: Half, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    select_clmul!(cpu => multiply_half_on(cpu, half, out, a, b, scratch));
}

#[inline(always)]
pub(super) fn multiply_half_on<C: Clmul>(
    cpu: C,
    half: Half,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    scratch: &mut [u64],
) {
    debug_assert!(C::TUNING.padded(a.len()) == b.len() && b.len() == out.len());
    let from = match half {
        Half::Low => 0,
        Half::High => b.len(),
    };
    if is_triangular(C::TUNING, b.len()) {
        schoolbook(cpu, out, from / C::WORDS, a, b);
    } else {
        let (whole, scratch) = scratch.split_at_mut(2 * a.len());
        multiply_on(cpu, whole, a, b, scratch);
        out.copy_from_slice(&whole[from..][..a.len()]);
    }
}
