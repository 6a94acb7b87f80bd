//! What a loop of modular products needs, so that it is written once for every size of modulus.

use revca_base::error::Result;
use revca_core::dispatch;

use crate::poly::vectors::add_vectors;
use crate::secret::Words;

/// Montgomery's product for one modulus, on elements that it holds in its own way.
pub(super) trait Multiplier {
    type Element;

    /// For words of the modulus's width.
    fn load(&self, words: &[u64]) -> Result<Self::Element>;
    fn store(&self, element: &Self::Element, words: &mut [u64]);
    fn add(&self, sum: &mut Self::Element, term: &Self::Element);
    /// Multiplies, and divides by the radix.
    fn multiply(&mut self, product: &mut Self::Element, factor: &Self::Element);
    /// Squares, multiplies by x^shift for a shift of 0 or 1, and divides by the radix.
    fn square(&mut self, element: &mut Self::Element, shift: u64);
    /// Only divides by the radix, which leaves less than the degree of the modulus.
    fn reduce(&mut self, element: &mut Self::Element);
}

/// A closure that is generic over its [`Multiplier`]. Its `run` must be inlined.
pub(super) trait Loop {
    fn run(self, multiplier: impl Multiplier) -> Result<()>;
}

/// A multiplier whose values lie in memory. Its operations take long enough for all such to share one
/// copy of each loop.
pub(super) trait InMemory {
    fn multiply(&mut self, product: &mut [u64], factor: &[u64]);
    fn square(&mut self, element: &mut [u64], shift: u64);
    fn reduce(&mut self, element: &mut [u64]);
}

impl Multiplier for &mut dyn InMemory {
    type Element = Words;

    fn load(&self, words: &[u64]) -> Result<Words> {
        Words::copied(words)
    }

    fn store(&self, element: &Words, words: &mut [u64]) {
        words.copy_from_slice(element);
    }

    #[inline(never)]
    fn add(&self, sum: &mut Words, term: &Words) {
        let (sum, term) = (&mut **sum, &**term);
        dispatch!(cpu => add_vectors(cpu, sum, term));
    }

    fn multiply(&mut self, product: &mut Words, factor: &Words) {
        (**self).multiply(product, factor);
    }

    fn square(&mut self, element: &mut Words, shift: u64) {
        (**self).square(element, shift);
    }

    fn reduce(&mut self, element: &mut Words) {
        (**self).reduce(element);
    }
}
