//! What a loop of modular products needs, so that it is written once for every size of modulus.

use revca_base::error::Result;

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
