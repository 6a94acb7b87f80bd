//! A modulus of a few words, one word to a register, as [`fixed`] holds polynomials.

use revca_base::error::Result;
use revca_core::{Carryless, Clmul};

use super::modulus::Modulus;
use super::multiplier::Multiplier;
use crate::poly::fixed::{self, WithTopTerm};

/// A [`Modulus`] of width `W`, in every lane.
#[derive(Clone, Copy)]
pub struct FixedModulus<V, const W: usize> {
    pub polynomial: WithTopTerm<V, W>,
    pub inverse: [V; W],
}

/// `W` words of a series quotient by `f`.
pub struct Divided<V, const W: usize> {
    pub quotient: [V; W],
    /// What the quotient times `f` carries past those words: the dividend over the radix, modulo `f`.
    pub carry: [V; W],
}

impl<V: Carryless, const W: usize> FixedModulus<V, W> {
    #[inline(always)]
    pub fn new<C: Clmul<Vector = V>>(cpu: C, modulus: &Modulus) -> Self {
        debug_assert_eq!(modulus.width(), W);
        Self {
            polynomial: WithTopTerm::splat(cpu, modulus.polynomial()),
            inverse: fixed::splat(cpu, modulus.inverse()),
        }
    }

    #[inline(always)]
    pub fn divide(&self, dividend: &[V; W]) -> Divided<V, W> {
        let quotient = fixed::low_product(dividend, &self.inverse);
        let carry = self.polynomial.high_product(&quotient);
        Divided { quotient, carry }
    }

    /// The same for the inner loop of a step, which is worth a copy of the products at any width.
    #[inline(always)]
    pub fn divide_inline(&self, dividend: &[V; W]) -> Divided<V, W> {
        let (quotient, f) = (
            fixed::low_columns(dividend, &self.inverse),
            &self.polynomial,
        );
        let from_top = fixed::and(quotient, [f.top_mask; W]);
        let carry = fixed::add(fixed::high_columns(&quotient, &f.words), from_top);
        Divided { quotient, carry }
    }

    /// Montgomery's product. It is below the degree of `f` if either operand is.
    #[inline(always)]
    pub fn multiply(&self, a: &[V; W], b: &[V; W]) -> [V; W] {
        let carry = self.divide(&fixed::low_product(a, b)).carry;
        fixed::add(fixed::high_product(a, b), carry)
    }

    /// Montgomery's square times x^shift, for a shift of 0 or 1 in each lane.
    #[inline(always)]
    pub(super) fn square(&self, a: &[V; W], shift: V) -> [V; W] {
        let mut halves = [*a; 2];
        for (i, word) in a.iter().enumerate() {
            let square = word.mul_low(*word).shift_left(shift);
            halves[2 * i / W][2 * i % W] = square;
            halves[(2 * i + 1) / W][(2 * i + 1) % W] = square.high_to_low();
        }
        let [low, high] = halves;
        fixed::add(high, self.divide(&low).carry)
    }
}

pub(super) struct RegisterMultiplier<C: Clmul, const W: usize> {
    cpu: C,
    modulus: FixedModulus<C::Vector, W>,
}

impl<C: Clmul, const W: usize> RegisterMultiplier<C, W> {
    #[inline(always)]
    pub(super) fn new(cpu: C, modulus: &Modulus) -> Self {
        let modulus = FixedModulus::new(cpu, modulus);
        Self { cpu, modulus }
    }
}

impl<C: Clmul, const W: usize> Multiplier for RegisterMultiplier<C, W> {
    type Element = [C::Vector; W];

    #[inline(always)]
    fn load(&self, words: &[u64]) -> Result<Self::Element> {
        debug_assert_eq!(words.len(), W);
        Ok(fixed::splat(self.cpu, words))
    }

    #[inline(always)]
    fn store(&self, element: &Self::Element, words: &mut [u64]) {
        words[..W].copy_from_slice(&fixed::first_lane(element));
    }

    #[inline(always)]
    fn add(&self, sum: &mut Self::Element, term: &Self::Element) {
        *sum = fixed::add(*sum, *term);
    }

    #[inline(always)]
    fn multiply(&mut self, product: &mut Self::Element, factor: &Self::Element) {
        *product = self.modulus.multiply(product, factor);
    }

    #[inline(always)]
    fn square(&mut self, element: &mut Self::Element, shift: u64) {
        debug_assert!(shift <= 1);
        *element = self.modulus.square(element, self.cpu.splat(shift));
    }

    #[inline(always)]
    fn reduce(&mut self, element: &mut Self::Element) {
        *element = self.modulus.divide(element).carry;
    }
}
