//! Residues of whole vectors, in memory.

use super::Ring;
use crate::arch::{Geometry, Kernel, Vector, dispatch, with_features};
use crate::error::Result;
use crate::poly::product::{self, Half};
use crate::poly::{Modulus, bits};
use crate::secret::Words;

/// A modulus of whole vectors, with room to work.
pub(crate) struct LongRing<'a> {
    modulus: &'a Modulus,
    /// What [`LongRing::reduce`] reduces: twice the width.
    pub(crate) dividend: &'a mut [u64],
    /// The series `dividend / f` to the width, as the last reduction left it.
    pub(crate) quotient: &'a mut [u64],
    scratch: &'a mut [u64],
}

/// The scratch that a [`LongRing`] needs.
pub(crate) fn long_scratch_for(geometry: Geometry, width: usize) -> usize {
    let whole = product::scratch_for(geometry, width, width);
    3 * width + whole.max(product::scratch_for_half(geometry, width))
}

impl<'a> LongRing<'a> {
    #[inline(always)]
    pub(crate) fn new(modulus: &'a Modulus, scratch: &'a mut [u64]) -> Self {
        let (dividend, scratch) = scratch.split_at_mut(2 * modulus.width());
        let (quotient, scratch) = scratch.split_at_mut(modulus.width());
        Self {
            modulus,
            dividend,
            quotient,
            scratch,
        }
    }

    /// Writes `dividend / x^(64 width)` modulo `f` to `remainder`.
    #[inline(never)]
    pub(crate) fn reduce<K: Kernel>(&mut self, kernel: K, remainder: &mut [u64]) {
        let (quotient, scratch) = (&mut *self.quotient, &mut *self.scratch);
        let (low, high) = self.dividend.split_at(quotient.len());
        let (f, f_top) = self.modulus.polynomial().split_at(quotient.len());
        with_features!(kernel, {
            let inverse = self.modulus.inverse();
            product::multiply_half(kernel, Half::Low, quotient, inverse, low, scratch);
            product::high_half_from_low(kernel, remainder, (f, quotient), low, scratch);
            let top = kernel.splat(bits::mask_of(f_top[0]));
            for at in (0..quotient.len()).step_by(K::WORDS) {
                let sum = kernel.load(&remainder[at..]) ^ kernel.load(&high[at..]);
                (sum ^ kernel.load(&quotient[at..]) & top).store(&mut remainder[at..]);
            }
        });
    }

    /// Divides the dividend by x^(64 width) modulo `f`, given the plain value of that factor. It
    /// costs less than a reduction, but leaves twice the width. Overwrites `spare`, of the width.
    #[inline(always)]
    pub(crate) fn fold<K: Kernel>(&mut self, kernel: K, factor: &[u64], spare: &mut [u64]) {
        let (low, high) = self.dividend.split_at(factor.len());
        for at in (0..factor.len()).step_by(K::WORDS) {
            kernel.load(&low[at..]).store(&mut self.quotient[at..]);
            kernel.load(&high[at..]).store(&mut spare[at..]);
        }
        product::multiply(kernel, self.dividend, factor, self.quotient, self.scratch);
        product::add_vectors(kernel, self.dividend, spare);
    }

    #[inline(always)]
    pub(crate) fn multiply<K: Kernel>(&mut self, kernel: K, product: &mut [u64], factor: &[u64]) {
        product::multiply(kernel, self.dividend, factor, product, self.scratch);
        self.reduce(kernel, product);
    }
}

/// Each operation picks its kernel, which costs little beside it, so that a job has one copy.
impl Ring for LongRing<'_> {
    type Element = Words;

    fn load(&self, words: &[u64]) -> Result<Words> {
        Words::copied(words)
    }

    fn store(&self, element: &Words, words: &mut [u64]) {
        words.copy_from_slice(element);
    }

    #[inline(never)]
    fn mul_words(&mut self, product: &mut Words, factor: &[u64]) {
        let product = &mut **product;
        dispatch!(kernel => self.multiply(kernel, product, factor));
    }

    fn mul(&mut self, product: &mut Words, factor: &Words) {
        self.mul_words(product, factor);
    }

    #[inline(never)]
    fn square(&mut self, element: &mut Words, shift: u64) {
        let element = &mut **element;
        dispatch!(kernel => {
            product::square_into(kernel, self.dividend, element, shift);
            self.reduce(kernel, element);
        });
    }

    #[inline(never)]
    fn add(&self, sum: &mut Words, term: &Words) {
        let (sum, term) = (&mut **sum, &**term);
        dispatch!(kernel => product::add_vectors(kernel, sum, term));
    }

    fn make_plain(&mut self, residue: &mut [u64]) {
        let (low, high) = self.dividend.split_at_mut(residue.len());
        low.copy_from_slice(residue);
        high.fill(0);
        dispatch!(kernel => self.reduce(kernel, residue));
    }
}
