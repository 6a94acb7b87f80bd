//! Answers that are as secret as the values they came from, until someone makes them public.

use core::ops::{BitAnd, BitOr, Not};

use crate::barrier::{declassify, opaque};

/// A yes or no on which nothing may branch.
#[derive(Clone, Copy)]
#[must_use]
pub struct SecretBit(u64);

impl SecretBit {
    /// The lowest bit of `word`.
    #[inline(always)]
    pub fn lowest_of(word: u64) -> Self {
        Self(word & 1)
    }

    /// The highest bit of `word`.
    #[inline(always)]
    pub fn is_negative(word: u64) -> Self {
        Self(opaque(word) >> 63)
    }

    /// Whether every word is 0.
    #[inline(always)]
    pub fn is_zero(words: &[u64]) -> Self {
        let any = opaque(words.iter().fold(0, |any, word| any | word));
        Self((!any & any.wrapping_sub(1)) >> 63)
    }

    /// All ones for yes and 0 for no, in a way that the optimiser cannot turn back into a branch.
    #[inline(always)]
    pub fn mask(self) -> u64 {
        opaque(self.0.wrapping_neg())
    }

    /// `docs/security.md` lists every caller in constant-time code.
    #[inline]
    pub fn make_public(self) -> bool {
        declassify(self.0) == 1
    }
}

impl Not for SecretBit {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl BitAnd for SecretBit {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for SecretBit {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// An `Option` whose case is secret. The value is there in either case, but only one lets it out.
pub struct SecretOption<T> {
    value: T,
    is_some: SecretBit,
}

impl<T> SecretOption<T> {
    #[inline]
    pub fn new(value: T, is_some: SecretBit) -> Self {
        Self { value, is_some }
    }

    /// Runs `change` in either case, so it must take any value in its stride.
    pub fn try_map<U, E>(
        self,
        change: impl FnOnce(T) -> Result<U, E>,
    ) -> Result<SecretOption<U>, E> {
        Ok(SecretOption::new(change(self.value)?, self.is_some))
    }

    /// Makes the case public, as [`SecretBit::make_public`] does. The value stays secret.
    #[inline]
    pub fn make_public(self) -> Option<T> {
        self.is_some.make_public().then_some(self.value)
    }
}
