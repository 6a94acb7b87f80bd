//! Sums and copies of polynomials that are whole vectors.

use revca_core::Clmul;

use super::bits::mask_of;
use crate::slices::{Load, Store};

/// Copies as many vectors as both have.
#[inline(always)]
pub fn copy_vectors<C: Clmul>(cpu: C, to: &mut [u64], from: &[u64]) {
    for (to, from) in to
        .chunks_exact_mut(C::WORDS)
        .zip(from.chunks_exact(C::WORDS))
    {
        cpu.load(from).store(to);
    }
}

/// Adds whole vectors. A product that reads the sum then finds it in one piece, and does not stall.
#[inline(always)]
pub fn add_vectors<C: Clmul>(cpu: C, sum: &mut [u64], term: &[u64]) {
    add_masked(cpu, sum, term, u64::MAX);
}

/// As [`add_vectors`] if the secret `bit` is 1.
#[inline(always)]
pub fn add_vectors_if<C: Clmul>(cpu: C, sum: &mut [u64], term: &[u64], bit: u64) {
    add_masked(cpu, sum, term, mask_of(bit));
}

#[inline(always)]
fn add_masked<C: Clmul>(cpu: C, sum: &mut [u64], term: &[u64], mask: u64) {
    debug_assert!(sum.len().min(term.len()).is_multiple_of(C::WORDS));
    for (sum, term) in sum
        .chunks_exact_mut(C::WORDS)
        .zip(term.chunks_exact(C::WORDS))
    {
        (cpu.load(sum) ^ cpu.load(term) & cpu.splat(mask)).store(sum);
    }
}

#[inline(always)]
pub(super) fn load_or_zero<C: Clmul>(cpu: C, words: &[u64], at: usize) -> C::Vector {
    if at < words.len() {
        cpu.load(&words[at..])
    } else {
        cpu.zero()
    }
}

/// Fills `sum`, of whole vectors, with `low + high`. Only `high` may be shorter than it.
#[inline(always)]
pub(super) fn add_halves<C: Clmul>(cpu: C, sum: &mut [u64], low: &[u64], high: &[u64]) {
    debug_assert!(sum.len().is_multiple_of(C::WORDS) && low.len() >= sum.len());
    let (mut sum, mut low) = (sum.chunks_exact_mut(C::WORDS), low.chunks_exact(C::WORDS));
    for ((high, low), sum) in high.chunks_exact(C::WORDS).zip(&mut low).zip(&mut sum) {
        (cpu.load(low) ^ cpu.load(high)).store(sum);
    }
    for (sum, low) in sum.zip(low) {
        cpu.load(low).store(sum);
    }
}

/// The last step of Karatsuba's method: adds the sum of all three products, half of `low` up, to `low`
/// followed by `high`. Only `high` may be shorter than `middle`, by at most half.
#[inline(always)]
pub(super) fn add_middle<C: Clmul>(cpu: C, low: &mut [u64], high: &mut [u64], middle: &[u64]) {
    let half = middle.len() / 2;
    debug_assert!(half.is_multiple_of(C::WORDS) && low.len() == 2 * half && high.len() >= half);
    let ((first, second), (third, fourth)) = (low.split_at_mut(half), high.split_at_mut(half));
    let (second, (middle_low, middle_high)) = (&mut second[..half], middle.split_at(half));
    for at in (0..half / C::WORDS).map(|index| index * C::WORDS) {
        let shared = cpu.load(&second[at..]) ^ cpu.load(&third[at..]);
        (shared ^ cpu.load(&first[at..]) ^ cpu.load(&middle_low[at..])).store(&mut second[at..]);
        let above = load_or_zero(cpu, fourth, at) ^ cpu.load(&middle_high[at..]);
        (shared ^ above).store(&mut third[at..]);
    }
}
