//! Terms far along the series `1 / f`, for about half the price of a power of x.
//!
//! Over GF(2), `1 / f(x) = f(x) / f(x^2)`. So the even terms of the series are the even half of `f`
//! times the series itself, and the odd terms the odd half: two half-size products take a window of
//! terms to twice as far along. This is Bostan and Mori's method: "A simple and fast algorithm for
//! computing the N-th term of a linearly recurrent sequence", SIAM Symposium on Simplicity in Algorithms, 2021.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Clmul, Tuning, dispatch, tuning, with_features};

use super::schoolbook::schoolbook;
use super::{bits, product, series, vectors};
use crate::secret::{Arena, Words, debug_assert_secret};

/// The `count` terms before term `end` of `1 / f`. `f` has constant term 1 and at most this degree,
/// which is at least the count, and `end` is at least 1. Terms before the first are 0.
pub fn far_terms(
    f: &[u64],
    degree: usize,
    (end, count): (u128, usize),
    monitor: &mut Monitor,
) -> Result<Words> {
    debug_assert!(count <= degree && end >= 1);
    debug_assert_secret!(bits::is_below(f, degree + 1));
    let half = tuning().padded(bits::words_for(degree.div_ceil(2)));
    let mut scratch = Words::zeroed(Arena::measure(|arena| Doubler::layout(half, arena)))?;
    let mut doubler = Doubler::layout(half, &mut Arena::over(&mut scratch));
    bits::pack_alternate(doubler.even, f, 0);
    bits::pack_alternate(doubler.odd, f, 1);
    bits::add_shifted(doubler.odd_times_x, doubler.odd, 1);

    let window_bits = 128 * half;
    let end_at = |halvings: u32| end.div_ceil(1 << halvings);
    let halvings = (0..).find(|&halvings| end_at(halvings) <= window_bits as u128 / 2);
    let halvings = halvings.expect("halving ends at 1");
    let first_end = exact(end_at(halvings));
    let first_terms = series::inverse(f, bits::words_for(first_end))?;
    bits::add_shifted(doubler.window, &first_terms, exact(window_bits - first_end));

    for halvings in (0..halvings).rev() {
        monitor.tick(2 * half * half)?;
        let ends_at_odd_term = end_at(halvings) % 2 == 1;
        dispatch!(cpu => doubler.double(cpu, ends_at_odd_term));
    }
    bits::cut(doubler.window, exact(window_bits - count), count)
}

struct Doubler<'a> {
    /// The halves of `f`, and the even half of `x f`. Each has a last word for a top term.
    even: &'a mut [u64],
    odd: &'a mut [u64],
    odd_times_x: &'a mut [u64],
    /// Consecutive terms of the series.
    window: &'a mut [u64],
    even_terms: &'a mut [u64],
    odd_terms: &'a mut [u64],
    spread_odd_terms: &'a mut [u64],
    for_products: &'a mut [u64],
}

impl<'a> Doubler<'a> {
    /// For halves of `half` words, which are whole vectors.
    fn layout(half: usize, arena: &mut Arena<'a>) -> Self {
        Self {
            window: arena.take(2 * half),
            even_terms: arena.take(half),
            odd_terms: arena.take(half),
            spread_odd_terms: arena.take(2 * half),
            for_products: arena.take(scratch_for(tuning(), half)),
            even: arena.take(half + 1),
            odd: arena.take(half + 1),
            odd_times_x: arena.take(half + 1),
        }
    }

    /// Moves the window to twice as far along, or to one term short of that.
    #[inline(always)]
    fn double<C: Clmul>(&mut self, cpu: C, ends_at_odd_term: bool) {
        // A window that ends at an odd term is one of x / f that ends at an even term.
        let (even, odd) = match ends_at_odd_term {
            true => (&*self.odd_times_x, &*self.even),
            false => (&*self.even, &*self.odd),
        };
        for (terms, half) in [(&mut *self.even_terms, even), (&mut *self.odd_terms, odd)] {
            let (words, top) = half.split_at(terms.len());
            middle_product(cpu, terms, words, self.window, self.for_products);
            vectors::add_vectors_if(cpu, terms, self.window, top[0]);
        }
        product::square_into(cpu, self.window, self.even_terms, 0);
        product::square_into(cpu, self.spread_odd_terms, self.odd_terms, 1);
        vectors::add_vectors(cpu, self.window, self.spread_odd_terms);
    }
}

fn splits(tuning: Tuning, len: usize) -> bool {
    // Halves of fewer than four vectors have columns too short to fill a pipeline.
    let fills_pipeline = len >= 8 * tuning.vector_words || !tuning.is_pipelined;
    fills_pipeline && len >= tuning.karatsuba_words && len.is_multiple_of(2 * tuning.vector_words)
}

fn scratch_for(tuning: Tuning, len: usize) -> usize {
    match splits(tuning, len) {
        true => 2 * len + scratch_for(tuning, len / 2),
        false if len < 4 * tuning.karatsuba_words => 0,
        false => 3 * len + product::scratch_for(tuning, len, 2 * len),
    }
}

/// Writes the middle third of `a * b`, where `b` is twice as long. Karatsuba's method, transposed,
/// gets it from three of half the size.
#[inline(never)]
fn middle_product<C: Clmul>(cpu: C, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    let (len, half) = (a.len(), a.len() / 2);
    debug_assert!(out.len() == len && b.len() == 2 * len && len.is_multiple_of(C::WORDS));
    debug_assert!(scratch.len() >= scratch_for(C::TUNING, len));
    if !splits(C::TUNING, len) {
        if len < 4 * C::KARATSUBA_WORDS {
            return schoolbook(cpu, out, len / C::WORDS, a, b);
        }
        let (whole, scratch) = scratch.split_at_mut(3 * len);
        product::multiply_on(cpu, whole, a, b, scratch);
        return out.copy_from_slice(&whole[len..2 * len]);
    }
    let (sums, scratch) = scratch.split_at_mut(3 * half);
    let (shared, scratch) = scratch.split_at_mut(half);
    with_features!(cpu, {
        vectors::add_halves(cpu, &mut sums[..half], a, &a[half..]);
        middle_product(cpu, shared, &sums[..half], &b[half..3 * half], scratch);
        vectors::add_halves(cpu, sums, b, &b[half..]);
        let (low, high) = out.split_at_mut(half);
        middle_product(cpu, low, &a[half..], &sums[..len], scratch);
        middle_product(cpu, high, &a[..half], &sums[half..], scratch);
        vectors::add_vectors(cpu, low, shared);
        vectors::add_vectors(cpu, high, shared);
    });
}
