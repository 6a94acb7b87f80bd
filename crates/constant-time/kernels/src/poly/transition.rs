//! A 2x2 matrix of one-word polynomials, applied to a pair of long ones.
//!
//! Division steps and scans both decide dozens of operations on single words, and then make all
//! of them on the long operands with one such product.

use revca_core::{Carryless, Clmul, SecretBit, Vector, halves};

use super::bits::mask_of;
use crate::secret::debug_assert_secret;
use crate::slices::{Load, Store};

/// What each operand becomes.
#[derive(Clone, Copy)]
pub struct Transition {
    pub new_f: Combination,
    pub new_g: Combination,
}

/// `of_f * f + of_g * g`. Each factor has degree up to 64.
#[derive(Clone, Copy)]
pub struct Combination {
    pub of_f: u128,
    pub of_g: u128,
}

impl Combination {
    #[inline(always)]
    pub fn shifted(self, shift: usize) -> Self {
        Self {
            of_f: self.of_f << shift,
            of_g: self.of_g << shift,
        }
    }
}

/// The products of a vector of each operand with one combination, split by where they fall: `even` in line
/// with the vector, `odd` one word higher.
#[derive(Clone, Copy)]
struct Products<V> {
    even: V,
    odd: V,
}

impl<V: Carryless> Products<V> {
    /// Their sum one word down, given the even products of the next vector.
    #[inline(always)]
    fn without_lowest_word(self, even_above: V) -> V {
        self.odd ^ even_above.shift_in(self.even, size_of::<V>() / 8 - 1)
    }
}

/// A [`Combination`] in every lane.
#[derive(Clone, Copy)]
struct Factors<V> {
    entries: [V; 2],
    tops: [V; 2],
}

impl<V: Carryless> Factors<V> {
    #[inline(always)]
    fn new<C: Clmul<Vector = V>>(cpu: C, combination: Combination) -> Self {
        let ([a, a_top], [b, b_top]) = (halves(combination.of_f), halves(combination.of_g));
        debug_assert_secret!(SecretBit::is_zero(&[a_top >> 1, b_top >> 1]));
        Self {
            entries: [cpu.splat(a), cpu.splat(b)],
            tops: [cpu.splat(mask_of(a_top)), cpu.splat(mask_of(b_top))],
        }
    }

    #[inline(always)]
    fn times(&self, f: V, g: V) -> Products<V> {
        let ([a, b], [a_top, b_top]) = (self.entries, self.tops);
        Products {
            even: f.mul_low(a) ^ g.mul_low(b),
            odd: f.mul_high(a) ^ g.mul_high(b) ^ f & a_top ^ g & b_top,
        }
    }
}

impl Transition {
    /// Replaces the pair, of equally many whole vectors, by its product, cut to that length.
    #[inline(always)]
    pub fn multiply<C: Clmul>(&self, cpu: C, f: &mut [u64], g: &mut [u64]) {
        debug_assert!(f.len() == g.len() && f.len().is_multiple_of(C::WORDS));
        let factors = [Factors::new(cpu, self.new_f), Factors::new(cpu, self.new_g)];
        let mut below = [cpu.zero(); 2];
        for (f, g) in f
            .chunks_exact_mut(C::WORDS)
            .zip(g.chunks_exact_mut(C::WORDS))
        {
            let operands = (cpu.load(f), cpu.load(g));
            for (i, out) in [f, g].into_iter().enumerate() {
                let Products { even, odd } = factors[i].times(operands.0, operands.1);
                (even ^ odd.shift_in(below[i], 1)).store(out);
                below[i] = odd;
            }
        }
    }

    /// As [`Transition::multiply`], but divides by x^64 too, so nothing is cut.
    #[inline(always)]
    pub(crate) fn multiply_and_drop_word<C: Clmul>(&self, cpu: C, f: &mut [u64], g: &mut [u64]) {
        debug_assert!(f.len() == g.len() && f.len().is_multiple_of(C::WORDS));
        let factors = [Factors::new(cpu, self.new_f), Factors::new(cpu, self.new_g)];
        let (mut at, g) = (0, &mut g[..f.len()]);
        // From the bottom up, so that the next steps can start while the rest is under way.
        let (low_f, low_g) = (cpu.load(f), cpu.load(g));
        let mut products = [
            factors[0].times(low_f, low_g),
            factors[1].times(low_f, low_g),
        ];
        while at + C::WORDS < f.len() {
            let next = (cpu.load(&f[at + C::WORDS..]), cpu.load(&g[at + C::WORDS..]));
            for (i, out) in [&mut *f, &mut *g].into_iter().enumerate() {
                let above = factors[i].times(next.0, next.1);
                products[i]
                    .without_lowest_word(above.even)
                    .store(&mut out[at..]);
                products[i] = above;
            }
            at += C::WORDS;
        }
        products[0]
            .without_lowest_word(cpu.zero())
            .store(&mut f[at..]);
        products[1]
            .without_lowest_word(cpu.zero())
            .store(&mut g[at..]);
    }
}
