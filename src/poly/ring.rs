//! The two implementations of arithmetic modulo a polynomial, behind one trait, so that a loop of
//! products is written once and picks its kernel and size once.

use super::fixed::{self, FixedModulus};
use super::product::{self, Half};
use super::{Modulus, bits};
use crate::arch::{Geometry, Kernel, Vector, dispatch, dispatch_narrow, geometry, with_features};
use crate::error::Result;
use crate::secret::Words;

/// The widest modulus whose residues live in registers. Wider ones are whole vectors.
#[inline(always)]
pub(super) fn max_fixed_width(geometry: Geometry) -> usize {
    geometry.register_words.min(4)
}

/// Montgomery arithmetic, as [`Modulus`] describes it.
pub(super) trait Ring {
    type Element;

    fn load(&self, words: &[u64]) -> Result<Self::Element>;
    fn store(&self, element: &Self::Element, words: &mut [u64]);
    fn copy(&self, target: &mut Self::Element, source: &Self::Element);
    fn mul(&mut self, product: &mut Self::Element, factor: &Self::Element);
    /// Squares, then multiplies by x^shift, for a shift of 0 or 1.
    fn square(&mut self, element: &mut Self::Element, shift: u64);
    fn add(&self, sum: &mut Self::Element, term: &Self::Element);
}

/// A loop of products. Its `run` must be inlined.
pub(super) trait Job {
    fn run<R: Ring>(self, ring: R) -> Result<()>;
}

pub(super) fn run(modulus: &Modulus, job: impl Job) -> Result<()> {
    let geometry = geometry();
    if modulus.width() > max_fixed_width(geometry) {
        let scratch = &mut *Words::zeroed(long_scratch_for(geometry, modulus.width()))?;
        return job.run(LongRing::new(modulus, scratch));
    }
    dispatch_narrow!(kernel => run_fixed(kernel, modulus, job))
}

#[inline(always)]
fn run_fixed<K: Kernel>(kernel: K, modulus: &Modulus, job: impl Job) -> Result<()> {
    match modulus.width().min(max_fixed_width(K::GEOMETRY)) {
        ..=1 => job.run(FixedRing::<_, 1>::new(kernel, modulus)),
        2 => job.run(FixedRing::<_, 2>::new(kernel, modulus)),
        3 => job.run(FixedRing::<_, 3>::new(kernel, modulus)),
        _ => job.run(FixedRing::<_, 4>::new(kernel, modulus)),
    }
}

struct FixedRing<K: Kernel, const W: usize> {
    kernel: K,
    modulus: FixedModulus<K::Vector, W>,
}

impl<K: Kernel, const W: usize> FixedRing<K, W> {
    #[inline(always)]
    fn new(kernel: K, modulus: &Modulus) -> Self {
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
        words[..W].copy_from_slice(&fixed::lane(element, 0));
    }

    #[inline(always)]
    fn copy(&self, target: &mut Self::Element, source: &Self::Element) {
        *target = *source;
    }

    #[inline(always)]
    fn mul(&mut self, product: &mut Self::Element, factor: &Self::Element) {
        *product = self.modulus.mul(product, factor);
    }

    #[inline(always)]
    fn square(&mut self, element: &mut Self::Element, shift: u64) {
        *element = self.modulus.square(element, self.kernel.splat(shift));
    }

    #[inline(always)]
    fn add(&self, sum: &mut Self::Element, term: &Self::Element) {
        *sum = fixed::add(*sum, *term);
    }
}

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
            product::multiply_half(kernel, Half::High, remainder, f, quotient, scratch);
            let top = kernel.splat(bits::mask_of(f_top[0]));
            for at in (0..quotient.len()).step_by(K::WORDS) {
                let sum = kernel.load(&remainder[at..]) ^ kernel.load(&high[at..]);
                (sum ^ kernel.load(&quotient[at..]) & top).store(&mut remainder[at..]);
            }
        });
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

    fn copy(&self, target: &mut Words, source: &Words) {
        target.copy_from_slice(source);
    }

    #[inline(never)]
    fn mul(&mut self, product: &mut Words, factor: &Words) {
        let (product, factor) = (&mut **product, &**factor);
        dispatch!(kernel => self.multiply(kernel, product, factor));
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
}
