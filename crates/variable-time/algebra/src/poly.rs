//! A polynomial that knows its degree, for the work that takes variable time anyway.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_kernels::poly::modular::Modulus;
use revca_kernels::poly::{bits, divsteps, product, series};
use revca_kernels::secret::Words;

use crate::sparse::{self, MIN_SPARSE_WORDS};

/// A gap that a dense polynomial may well have.
const DENSE_GAP: usize = 16;

/// A polynomial with constant term 1. Its words are wiped on drop, as a rule's are.
pub struct Poly {
    words: Words,
    degree: usize,
}

impl Poly {
    /// For words with constant term 1.
    pub fn new(words: &[u64]) -> Result<Self> {
        debug_assert_eq!(words[0] & 1, 1);
        let degree = bits::length_vartime(words) - 1;
        let words = Words::copied(&words[..=degree / 64])?;
        Ok(Self { words, degree })
    }

    /// `degree / 64 + 1` words.
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline]
    pub fn degree(&self) -> usize {
        self.degree
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.degree == 0
    }

    /// For a degree of at least 1. If it has few terms, all that uses the modulus takes less time.
    pub fn modulus(&self) -> Result<Modulus> {
        let mut modulus = Modulus::new(&self.words, self.degree)?;
        if let Some(shortcut) = sparse::shortcut(&self.words, modulus.width())? {
            modulus.take_shortcut(shortcut);
        }
        Ok(modulus)
    }

    /// With its coefficients in the opposite order.
    pub fn mirrored(&self) -> Result<Self> {
        let (words, degree) = (bits::mirrored(&self.words, self.degree)?, self.degree);
        Ok(Self { words, degree })
    }

    /// The gap above its constant term and that below its top term. A sparse modulus reduces from the
    /// low end, the faster the wider the gap. `None` if it is too short to be sparse.
    #[inline]
    fn gaps(&self) -> Option<[usize; 2]> {
        if self.words.len() < MIN_SPARSE_WORDS {
            return None;
        }
        let (&top_word, below) = self.words.split_last()?;
        let next_length = match top_word ^ 1 << (self.degree % 64) {
            0 => bits::length_vartime(below),
            rest => 64 * below.len() + bits::length_vartime(&[rest]),
        };
        let lowest_gap = bits::ones_vartime(&self.words).nth(1)?;
        Some([lowest_gap, self.degree + 1 - next_length])
    }

    /// Whether it may be a faster modulus than its mirror image.
    pub fn has_wider_gap_lowest(&self) -> bool {
        self.gaps()
            .is_some_and(|[low, high]| low > high.max(DENSE_GAP))
    }

    /// Whether its mirror image may be a faster modulus.
    #[inline]
    pub(crate) fn has_wider_gap_highest(&self) -> bool {
        self.gaps().is_some_and(|[low, high]| high > low)
    }

    /// Itself, or its mirror image if that may be a faster modulus.
    #[inline]
    pub fn with_wider_gap_lowest(self) -> Result<Self> {
        match self.has_wider_gap_highest() {
            true => self.mirrored(),
            false => Ok(self),
        }
    }

    pub fn times(&self, other: &Self) -> Result<Self> {
        Self::new(&product::product(&self.words, &other.words)?)
    }

    /// The quotient by a factor.
    pub fn without(&self, factor: &Self) -> Result<Self> {
        let degree = self.degree - factor.degree;
        let words = series::quotient(&self.words, &factor.words, degree / 64 + 1)?;
        debug_assert_eq!(bits::length_vartime(&words), degree + 1, "not a factor");
        Ok(Self { words, degree })
    }

    /// The greatest common divisor with any polynomial, 0 included.
    pub fn gcd(&self, other: &[u64], monitor: &mut Monitor) -> Result<Self> {
        let other_bits = bits::length_vartime(other);
        if other_bits == 0 {
            return Self::new(&self.words);
        }
        if self.degree <= 64 && other_bits <= 64 {
            let odd_part = other[0] >> other[0].trailing_zeros();
            let gcd = word_gcd(bits::window(&self.words, 1), odd_part >> 1);
            return Self::new(&[gcd << 1 | 1, gcd >> 63]);
        }
        let gcd = divsteps::gcd(
            (self.words(), self.degree),
            (other, other_bits - 1),
            monitor,
        )?;
        Self::new(&gcd)
    }

    pub fn derivative(&self) -> Result<Words> {
        let mut derivative = Words::copied(&self.words)?;
        for word in derivative.iter_mut() {
            *word = *word >> 1 & 0x5555_5555_5555_5555;
        }
        Ok(derivative)
    }

    /// The root of a square, which has only even terms.
    pub(crate) fn square_root(&self) -> Result<Self> {
        debug_assert!(
            self.words
                .iter()
                .all(|word| word & 0xaaaa_aaaa_aaaa_aaaa == 0)
        );
        let mut root = Words::zeroed(self.words.len().div_ceil(2))?;
        bits::pack_alternate(&mut root, &self.words, 0);
        Self::new(&root)
    }
}

/// The binary gcd of two polynomials with constant term 1, which is left out of all three so that
/// degree 64 fits.
fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    while a != b {
        let sum = a ^ b;
        (a, b) = (a.min(b), sum >> 1 >> sum.trailing_zeros());
    }
    a
}
