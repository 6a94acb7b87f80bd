//! The multiplier for a modulus whose owner knows a quicker way to reduce. The constant-time crates
//! know none.
use revca_core::{dispatch, tuning};

use super::multiplier::InMemory;
use crate::poly::product;
use crate::secret::{Arena, Words};

/// Writes the dividend over the radix to `out`, of the width. `dividend` and `spare` each start
/// with a vector of zeros, which stays. Then come twice the width, and the width.
type Divide = fn(facts: &[u64], out: &mut [u64], dividend: &mut [u64], spare: &mut [u64]);

/// A way to divide by the radix, modulo one polynomial.
pub struct Shortcut {
    /// What `divide` knows of the polynomial.
    pub facts: Words,
    pub divide: Divide,
    /// Its work for each word, for the monitor.
    pub work_per_word: usize,
}

pub(super) struct ShortcutMultiplier<'a> {
    shortcut: &'a Shortcut,
    /// The zeros with which the next two start, in words.
    margin: usize,
    dividend: &'a mut [u64],
    spare: &'a mut [u64],
    for_products: &'a mut [u64],
}

impl<'a> ShortcutMultiplier<'a> {
    /// For a width of whole vectors, and an arena of zeros.
    pub(super) fn new(shortcut: &'a Shortcut, width: usize, arena: &mut Arena<'a>) -> Self {
        let (tuning, margin) = (tuning(), tuning().vector_words);
        debug_assert_eq!(width, tuning.padded(width));
        Self {
            shortcut,
            margin,
            dividend: arena.take(margin + 2 * width),
            spare: arena.take(margin + width),
            for_products: arena.take(product::scratch_for(tuning, width, width)),
        }
    }

    fn divide(&mut self, out: &mut [u64]) {
        (self.shortcut.divide)(&self.shortcut.facts, out, self.dividend, self.spare);
    }
}

impl InMemory for ShortcutMultiplier<'_> {
    fn multiply(&mut self, product: &mut [u64], factor: &[u64]) {
        product::multiply(
            &mut self.dividend[self.margin..],
            product,
            factor,
            self.for_products,
        );
        self.divide(product);
    }

    fn square(&mut self, element: &mut [u64], shift: u64) {
        let whole = &mut self.dividend[self.margin..];
        dispatch!(cpu => product::square_into(cpu, whole, element, shift));
        self.divide(element);
    }

    fn reduce(&mut self, element: &mut [u64]) {
        let (low, high) = self.dividend[self.margin..].split_at_mut(element.len());
        low.copy_from_slice(element);
        high.fill(0);
        self.divide(element);
    }
}
