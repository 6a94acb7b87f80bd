//! Residues that fill one wide vector, and so never leave its register.

use super::Ring;
use crate::arch::{Kernel, Vector};
use crate::error::Result;
use crate::poly::schoolbook::vector_product;
use crate::poly::{Modulus, bits};

pub(super) struct VectorRing<'a, K: Kernel> {
    kernel: K,
    polynomial: &'a [u64],
    inverse: &'a [u64],
    top: K::Vector,
}

impl<'a, K: Kernel> VectorRing<'a, K> {
    #[inline(always)]
    pub(super) fn new(kernel: K, modulus: &'a Modulus) -> Self {
        Self {
            kernel,
            polynomial: &modulus.polynomial()[..K::WORDS],
            inverse: &modulus.inverse()[..K::WORDS],
            top: kernel.splat(bits::mask_of(modulus.polynomial()[K::WORDS])),
        }
    }

    #[inline(always)]
    fn reduce(&self, [low, high]: [K::Vector; 2]) -> K::Vector {
        let [quotient, _] = vector_product(self.kernel, self.inverse, low);
        let [_, carry] = vector_product(self.kernel, self.polynomial, quotient);
        high ^ quotient & self.top ^ carry
    }
}

impl<K: Kernel> Ring for VectorRing<'_, K> {
    type Element = K::Vector;

    #[inline(always)]
    fn load(&self, words: &[u64]) -> Result<K::Vector> {
        Ok(self.kernel.load(words))
    }

    #[inline(always)]
    fn store(&self, element: &K::Vector, words: &mut [u64]) {
        element.store(words);
    }

    #[inline(always)]
    fn mul_words(&mut self, product: &mut K::Vector, factor: &[u64]) {
        *product = self.reduce(vector_product(self.kernel, factor, *product));
    }

    #[inline(always)]
    fn mul(&mut self, product: &mut K::Vector, factor: &K::Vector) {
        self.mul_words(product, &factor.to_words());
    }

    #[inline(always)]
    fn square(&mut self, element: &mut K::Vector, shift: u64) {
        let [low, high] = element
            .mul_low(*element)
            .interleave(element.mul_high(*element));
        let shift = self.kernel.splat(shift);
        *element = self.reduce([low.shift_left(shift), high.shift_left(shift)]);
    }

    #[inline(always)]
    fn add(&self, sum: &mut K::Vector, term: &K::Vector) {
        *sum = *sum ^ *term;
    }

    #[inline(always)]
    fn make_plain(&mut self, residue: &mut [u64]) {
        self.reduce([self.kernel.load(residue), self.kernel.zero()])
            .store(residue);
    }
}
