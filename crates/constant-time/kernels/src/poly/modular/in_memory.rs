//! A modulus of whole vectors, with its values in memory.
use revca_core::{Clmul, dispatch, select_clmul, tuning, with_features};

use super::modulus::Modulus;
use super::multiplier::InMemory;
use super::values::Plain;
use crate::poly::product::{self, Half};
use crate::poly::{bits, vectors};
use crate::secret::Arena;
use crate::slices::{Load, Store};

pub struct WideMultiplier<'a> {
    modulus: &'a Modulus,
    /// What [`WideMultiplier::divide`] divides: twice the width.
    pub dividend: &'a mut [u64],
    /// The series `dividend / f` to the width, as the last division left it.
    pub quotient: &'a mut [u64],
    for_products: &'a mut [u64],
}

impl<'a> WideMultiplier<'a> {
    /// For a modulus of whole vectors.
    #[inline(always)]
    pub fn new(modulus: &'a Modulus, arena: &mut Arena<'a>) -> Self {
        let (tuning, width) = (tuning(), modulus.width());
        debug_assert_eq!(width, tuning.padded(width));
        let for_whole = product::scratch_for(tuning, width, width);
        Self {
            modulus,
            dividend: arena.take(2 * width),
            quotient: arena.take(width),
            for_products: arena.take(for_whole.max(product::scratch_for_half(tuning, width))),
        }
    }

    /// Sets the quotient, and writes the dividend over the radix, modulo `f`, to `carry`.
    #[inline(never)]
    pub fn divide(&mut self, carry: &mut [u64]) {
        select_clmul!(cpu => self.divide_on(cpu, carry));
    }

    #[inline(never)]
    fn divide_on<C: Clmul>(&mut self, cpu: C, carry: &mut [u64]) {
        debug_assert_eq!(carry.len(), self.modulus.width());
        let (quotient, scratch) = (&mut *self.quotient, &mut *self.for_products);
        let (low, high) = self.dividend.split_at(quotient.len());
        let (f, f_top) = self.modulus.polynomial().split_at(quotient.len());
        let f = product::without_padding(C::TUNING, f, self.modulus.degree() + 1);
        with_features!(cpu, {
            product::multiply_half_on(
                cpu,
                Half::Low,
                quotient,
                self.modulus.inverse(),
                low,
                scratch,
            );
            product::multiply_half_on(cpu, Half::High, carry, f, quotient, scratch);
            let top_mask = cpu.splat(bits::mask_of(f_top[0]));
            for at in (0..quotient.len()).step_by(C::WORDS) {
                let sum = cpu.load(&carry[at..]) ^ cpu.load(&high[at..]);
                (sum ^ cpu.load(&quotient[at..]) & top_mask).store(&mut carry[at..]);
            }
        });
    }

    /// Replaces the dividend by itself over the radix, modulo `f`, but still in twice the width. That
    /// costs less than a division. Overwrites `spare`, of the width.
    #[inline(always)]
    pub fn fold<C: Clmul>(&mut self, cpu: C, inverse_radix: &Plain, spare: &mut [u64]) {
        let factor = inverse_radix.words();
        debug_assert!(factor.len() == self.modulus.width() && spare.len() == factor.len());
        let (low, high) = self.dividend.split_at(factor.len());
        vectors::copy_vectors(cpu, self.quotient, low);
        vectors::copy_vectors(cpu, spare, high);
        let factor = product::without_padding(C::TUNING, factor, self.modulus.degree());
        product::multiply(self.dividend, factor, self.quotient, self.for_products);
        vectors::add_vectors(cpu, self.dividend, spare);
    }

    /// Montgomery's product, of words of the width.
    pub fn multiply_words(&mut self, product: &mut [u64], factor: &[u64]) {
        product::multiply(self.dividend, factor, product, self.for_products);
        self.divide(product);
    }
}

impl InMemory for WideMultiplier<'_> {
    fn multiply(&mut self, product: &mut [u64], factor: &[u64]) {
        self.multiply_words(product, factor);
    }

    fn square(&mut self, element: &mut [u64], shift: u64) {
        dispatch!(cpu => {
            product::square_into(cpu, self.dividend, element, shift);
            self.divide_on(cpu, element);
        });
    }

    fn reduce(&mut self, element: &mut [u64]) {
        let (low, high) = self.dividend.split_at_mut(element.len());
        low.copy_from_slice(element);
        high.fill(0);
        self.divide(element);
    }
}
