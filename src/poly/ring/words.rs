//! Residues of a few words, one word to a register.

use super::Ring;
use crate::arch::Kernel;
use crate::error::Result;
use crate::poly::Modulus;
use crate::poly::fixed::{self, FixedModulus, Products};

pub(super) struct FixedRing<K: Kernel, const W: usize> {
    kernel: K,
    modulus: FixedModulus<K::Vector, W>,
}

impl<K: Kernel, const W: usize> FixedRing<K, W> {
    #[inline(always)]
    pub(super) fn new(kernel: K, modulus: &Modulus) -> Self {
        let modulus = FixedModulus::new(kernel, modulus);
        Self { kernel, modulus }
    }
}

impl<K: Kernel, const W: usize> Ring for FixedRing<K, W> {
    type Element = [K::Vector; W];

    #[inline(always)]
    fn load(&self, words: &[u64]) -> Result<Self::Element> {
        Ok(fixed::splat(self.kernel, words))
    }

    #[inline(always)]
    fn store(&self, element: &Self::Element, words: &mut [u64]) {
        words[..W].copy_from_slice(&fixed::first_lane(element));
    }

    #[inline(always)]
    fn mul_words(&mut self, product: &mut Self::Element, factor: &[u64]) {
        self.mul(product, &fixed::splat(self.kernel, factor));
    }

    #[inline(always)]
    fn mul(&mut self, product: &mut Self::Element, factor: &Self::Element) {
        *product = Products::in_a_loop(self.kernel).mul(&self.modulus, product, factor);
    }

    #[inline(always)]
    fn square(&mut self, element: &mut Self::Element, shift: u64) {
        *element = self.modulus.square(element, self.kernel.splat(shift));
    }

    #[inline(always)]
    fn add(&self, sum: &mut Self::Element, term: &Self::Element) {
        *sum = fixed::add(*sum, *term);
    }

    #[inline(always)]
    fn make_plain(&mut self, residue: &mut [u64]) {
        self.store(
            &self.modulus.divide(&fixed::splat(self.kernel, residue)).1,
            residue,
        );
    }
}
