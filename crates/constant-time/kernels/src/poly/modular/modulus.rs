//! A modulus, and the values that need no product.

use revca_base::error::Result;
use revca_core::{Tuning, tuning};

use super::by_shortcut::Shortcut;
use super::values::{Plain, Residue};
use crate::poly::{bits, series};
use crate::secret::{Words, debug_assert_secret};

/// A polynomial with constant term 1, and its series inverse.
pub struct Modulus {
    degree: usize,
    /// One word more than the width, for a top term of x^(64 width).
    polynomial: Words,
    inverse: Words,
    shortcut: Option<Shortcut>,
}

/// The widest modulus whose values take a register for each word. Wider ones are whole vectors.
#[inline(always)]
pub(super) const fn max_fixed_width(tuning: Tuning) -> usize {
    if tuning.register_words < 4 {
        tuning.register_words
    } else {
        4
    }
}

impl Modulus {
    /// `polynomial` has constant term 1 and exactly this degree, at least 1.
    pub fn new(polynomial: &[u64], degree: usize) -> Result<Self> {
        let width = match bits::words_for(degree) {
            words if words <= max_fixed_width(tuning()) => words,
            words => tuning().padded(words),
        };
        Self::with_width(polynomial, degree, width)
    }

    /// Makes all that uses the modulus reduce by the shortcut, and so take whatever time that takes.
    #[inline]
    pub fn take_shortcut(&mut self, shortcut: Shortcut) {
        debug_assert!(self.width() > max_fixed_width(tuning()).max(tuning().vector_words));
        self.shortcut = Some(shortcut);
    }

    /// As [`Modulus::new`], for a width with a bit for each degree, that is either at most
    /// [`max_fixed_width`] or whole vectors.
    #[inline(never)]
    pub fn with_width(polynomial: &[u64], degree: usize, width: usize) -> Result<Self> {
        debug_assert!((1..=64 * width).contains(&degree));
        debug_assert!(width <= max_fixed_width(tuning()) || width == tuning().padded(width));
        debug_assert_secret!(
            bits::has_constant_term(polynomial) & bits::has_degree(polynomial, degree)
        );
        Ok(Self {
            degree,
            inverse: series::inverse(polynomial, width)?,
            polynomial: Words::resized(polynomial, width + 1)?,
            shortcut: None,
        })
    }

    #[inline(always)]
    pub fn degree(&self) -> usize {
        self.degree
    }

    #[inline(always)]
    pub fn width(&self) -> usize {
        self.inverse.len()
    }

    /// The exponent of the radix.
    #[inline(always)]
    pub fn radix_bits(&self) -> usize {
        64 * self.width()
    }

    /// One word more than the width.
    #[inline(always)]
    pub fn polynomial(&self) -> &[u64] {
        &self.polynomial
    }

    /// `1 / f` modulo the radix.
    #[inline(always)]
    pub fn inverse(&self) -> &[u64] {
        &self.inverse
    }

    /// The work of one product, for [`Monitor::tick`](revca_base::monitor::Monitor::tick).
    #[inline(always)]
    pub fn work(&self) -> usize {
        self.width() * self.width() + 8
    }

    /// The same for one square.
    #[inline(always)]
    pub fn square_work(&self) -> usize {
        match &self.shortcut {
            Some(shortcut) => self.width() * (shortcut.work_per_word + 2),
            None => self.work(),
        }
    }

    #[inline(always)]
    pub(super) fn shortcut(&self) -> Option<&Shortcut> {
        self.shortcut.as_ref()
    }

    /// Whether a square costs far less than a product.
    pub fn has_shortcut(&self) -> bool {
        self.shortcut.is_some()
    }

    /// For words below the degree.
    pub fn plain(&self, words: &[u64]) -> Result<Plain> {
        debug_assert_secret!(bits::is_below(words, self.degree));
        Words::resized(words, self.width()).map(Plain)
    }

    /// For an exponent below the degree.
    pub fn plain_monomial(&self, exponent: usize) -> Result<Plain> {
        debug_assert!(exponent < self.degree);
        bits::monomial(exponent, self.width()).map(Plain)
    }

    /// The residue of x^-exponent, for an exponent up to the radix's.
    pub fn inverse_monomial(&self, exponent: usize) -> Result<Residue> {
        let mut words = Words::zeroed(self.width())?;
        self.add_inverse_monomial(&mut words, exponent);
        Ok(Residue(words))
    }

    /// Adds [`Modulus::inverse_monomial`] to words of the width.
    #[inline]
    pub(super) fn add_inverse_monomial(&self, words: &mut [u64], exponent: usize) {
        debug_assert!(exponent <= self.radix_bits() && words.len() == self.width());
        if exponent > 0 {
            return bits::flip(words, self.radix_bits() - exponent);
        }
        // The radix itself does not fit, so add the multiple of `f` that cancels it.
        let shift = self.radix_bits() - self.degree;
        bits::add_shifted(words, self.polynomial(), shift.cast_signed());
    }
}
