//! The two forms of a value modulo a polynomial. Each has its modulus's width.

use revca_base::error::Result;
use revca_core::SecretBit;

use crate::poly::bits;
use crate::secret::Words;

/// A value times the radix. Any words are the residue of something, and one value has many.
pub struct Residue(pub(super) Words);

/// A value itself, below the degree of the modulus.
pub struct Plain(pub(super) Words);

impl Residue {
    /// For words of the modulus's width.
    pub fn from_words(words: Words) -> Self {
        Self(words)
    }

    #[inline(always)]
    pub fn words(&self) -> &[u64] {
        &self.0
    }

    pub fn try_clone(&self) -> Result<Self> {
        Words::copied(&self.0).map(Self)
    }

    pub fn add(&mut self, term: &Self) {
        debug_assert_eq!(self.0.len(), term.0.len());
        bits::add(&mut self.0, &term.0);
    }
}

impl Plain {
    /// Holds the place of a value that is yet to be written.
    pub const UNSET: Self = Self(Words::EMPTY);

    #[inline(always)]
    pub fn words(&self) -> &[u64] {
        &self.0
    }

    #[inline]
    pub fn into_words(self) -> Words {
        self.0
    }

    #[inline]
    pub fn add_one(&mut self) {
        self.0[0] ^= 1;
    }

    pub fn is_zero(&self) -> SecretBit {
        SecretBit::is_zero(&self.0)
    }

    pub fn is_one(&self) -> SecretBit {
        SecretBit::is_zero(&[self.0[0] ^ 1]) & SecretBit::is_zero(&self.0[1..])
    }

    /// The residue of this value divided by the radix, which has the same words.
    #[inline]
    pub fn over_radix(self) -> Residue {
        Residue(self.0)
    }
}
