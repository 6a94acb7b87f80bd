//! A rule: its radii and its polynomial.

use alloc::vec::Vec;
use core::fmt;

use revca_base::cast::exact;
use revca_base::error::{Result, refuse};
use revca_base::limits::MAX_DEGREE;
use revca_core::{Depth, SecretBit, scrubbed};
use revca_kernels::poly::bits;
use revca_kernels::secret::{HeapWords, Words, zeroed_bytes};
use zeroize::Zeroizing;

/// What `revca::Rule` wraps and documents.
pub struct Rule {
    /// The polynomial, in `degree / 64 + 1` words, lowest first.
    words: HeapWords,
    outline: Outline,
}

/// All that is public of a rule.
#[derive(Clone, Copy, Debug)]
pub struct Outline {
    pub left: usize,
    pub right: usize,
    /// The exponent of the polynomial's lowest term. Only with `right` 0 can it be above 0.
    pub lowest: usize,
    /// The exponent of its highest term. Only with `left` 0 can it be below the degree.
    pub highest: usize,
}

impl Outline {
    /// A rule whose outermost coefficients are both 1.
    pub fn full(left: usize, right: usize) -> Self {
        Self {
            left,
            right,
            lowest: 0,
            highest: left + right,
        }
    }

    pub fn degree(self) -> usize {
        self.left + self.right
    }

    /// The degree of [`Rule::odd_part`].
    pub fn odd_degree(self) -> usize {
        self.highest - self.lowest
    }

    /// For a rule with a radius of 0, its centre coefficient, which is then public.
    pub fn one_sided_centre(self) -> Option<bool> {
        let is_one_sided = self.left == 0 || self.right == 0;
        is_one_sided.then_some(self.lowest == self.right || self.highest == self.right)
    }
}

impl Rule {
    pub fn from_bits(bits: &[u8], left: u32, right: u32) -> Result<Self> {
        let degree = checked_degree(left, right)?;
        if bits.len() != degree / 8 + 1 {
            refuse!(
                Argument,
                "a rule of degree {degree} has {} bytes of bits, not {}",
                degree / 8 + 1,
                bits.len()
            );
        }
        scrubbed(Depth::Shallow, || {
            let mut words = Words::zeroed(degree / 64 + 1)?;
            bits::read_bytes(&mut words, bits);
            Self::from_words(&words, left, right)
        })
    }

    /// As [`Rule::from_bits`], from any number of words, lowest first.
    pub fn from_words(words: &[u64], left: u32, right: u32) -> Result<Self> {
        let (degree, right) = (checked_degree(left, right)?, right as usize);
        // Makes public only the border zeros and the outermost 1s.
        let is_term = |&k: &usize| SecretBit::lowest_of(bits::bit(words, k)).make_public();
        let (Some(lowest), Some(highest)) =
            ((0..=degree).find(is_term), (0..=degree).rfind(is_term))
        else {
            refuse!(Argument, "the rule has no coefficient 1; set at least one");
        };
        let (first, last) = (lowest.min(right), highest.max(right));
        let mut trimmed = HeapWords::zeroed((last - first) / 64 + 1)?;
        bits::add_shifted(&mut trimmed, words, -first.cast_signed());
        bits::truncate(&mut trimmed, last - first + 1);
        let outline = Outline {
            left: last - right,
            right: right - first,
            lowest: lowest - first,
            highest: highest - first,
        };
        Ok(Self {
            words: trimmed,
            outline,
        })
    }

    /// x^(left + right) + 1, to be filled by [`Rule::set_inner_coefficients`].
    pub(crate) fn with_outermost_ones(left: usize, right: usize) -> Result<Self> {
        let mut rule = Self {
            words: HeapWords::zeroed((left + right) / 64 + 1)?,
            outline: Outline::full(left, right),
        };
        rule.set_inner_coefficients(&[]);
        Ok(rule)
    }

    /// Takes all but the outermost coefficients, which are 1, from `bits`.
    pub(crate) fn set_inner_coefficients(&mut self, bits: &[u8]) {
        let degree = self.outline.degree();
        debug_assert_eq!(self.outline.odd_degree(), degree);
        bits::read_bytes(&mut self.words, bits);
        bits::truncate(&mut self.words, degree);
        bits::flip(&mut self.words, degree);
        self.words[0] |= 1;
    }

    pub fn to_bits(&self) -> Result<Zeroizing<Vec<u8>>> {
        let mut bytes = zeroed_bytes(self.outline.degree() / 8 + 1)?;
        scrubbed(Depth::Shallow, || {
            bits::write_bytes(&mut bytes, &self.words)
        });
        Ok(bytes)
    }

    pub fn try_clone(&self) -> Result<Self> {
        let mut words = HeapWords::zeroed(self.words.len())?;
        scrubbed(Depth::Shallow, || words.copy_from_slice(&self.words));
        Ok(Self { words, ..*self })
    }

    #[inline]
    pub fn left(&self) -> u32 {
        exact(self.outline.left)
    }

    #[inline]
    pub fn right(&self) -> u32 {
        exact(self.outline.right)
    }

    #[inline]
    pub fn degree(&self) -> u32 {
        exact(self.outline.degree())
    }

    #[inline]
    pub fn outline(&self) -> Outline {
        self.outline
    }

    /// The polynomial, in `degree / 64 + 1` words, lowest first.
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// The polynomial without its factors x.
    pub fn odd_part(&self) -> Result<Words> {
        let Outline { lowest, .. } = self.outline;
        bits::cut(
            &self.words,
            lowest.cast_signed(),
            self.outline.odd_degree() + 1,
        )
    }
}

/// `left + right`, if a rule may be that wide.
pub fn checked_degree(left: u32, right: u32) -> Result<usize> {
    let degree = u64::from(left) + u64::from(right);
    if degree > u64::from(MAX_DEGREE) {
        refuse!(
            Limit,
            "the degree {degree} is past the limit of {MAX_DEGREE}; use smaller radii"
        );
    }
    Ok(exact(degree))
}

impl fmt::Debug for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Rule")
            .field("left", &self.outline.left)
            .field("right", &self.outline.right)
            .finish_non_exhaustive()
    }
}
