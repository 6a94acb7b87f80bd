//! A modulus that fills one wide vector, so that a value never leaves its register.

use revca_base::error::Result;
use revca_core::{Carryless, Clmul, Vector};

use super::modulus::Modulus;
use super::multiplier::Multiplier;
use crate::poly::bits;
use crate::poly::schoolbook::vector_product;
use crate::slices::{Load, Store};

pub(super) struct VectorMultiplier<'a, C: Clmul> {
    cpu: C,
    polynomial: &'a [u64],
    inverse: &'a [u64],
    top_mask: C::Vector,
}

impl<'a, C: Clmul> VectorMultiplier<'a, C> {
    #[inline(always)]
    pub(super) fn new(cpu: C, modulus: &'a Modulus) -> Self {
        debug_assert_eq!(modulus.width(), C::WORDS);
        Self {
            cpu,
            polynomial: &modulus.polynomial()[..C::WORDS],
            inverse: &modulus.inverse()[..C::WORDS],
            top_mask: cpu.splat(bits::mask_of(modulus.polynomial()[C::WORDS])),
        }
    }

    #[inline(always)]
    fn reduced(&self, [low, high]: [C::Vector; 2]) -> C::Vector {
        let [quotient, _] = vector_product(self.cpu, self.inverse, low);
        let [_, carry] = vector_product(self.cpu, self.polynomial, quotient);
        high ^ quotient & self.top_mask ^ carry
    }
}

impl<C: Clmul> Multiplier for VectorMultiplier<'_, C> {
    type Element = C::Vector;

    #[inline(always)]
    fn load(&self, words: &[u64]) -> Result<C::Vector> {
        debug_assert_eq!(words.len(), C::WORDS);
        Ok(self.cpu.load(words))
    }

    #[inline(always)]
    fn store(&self, element: &C::Vector, words: &mut [u64]) {
        element.store(words);
    }

    #[inline(always)]
    fn add(&self, sum: &mut C::Vector, term: &C::Vector) {
        *sum = *sum ^ *term;
    }

    #[inline(always)]
    fn multiply(&mut self, product: &mut C::Vector, factor: &C::Vector) {
        *product = self.reduced(vector_product(self.cpu, &factor.to_words(), *product));
    }

    #[inline(always)]
    fn square(&mut self, element: &mut C::Vector, shift: u64) {
        debug_assert!(shift <= 1);
        let (value, shift) = (*element, self.cpu.splat(shift));
        let [low, high] = value.mul_low(value).interleave(value.mul_high(value));
        *element = self.reduced([low.shift_left(shift), high.shift_left(shift)]);
    }

    #[inline(always)]
    fn reduce(&mut self, element: &mut C::Vector) {
        *element = self.reduced([*element, self.cpu.zero()]);
    }
}
