//! A rule, its bits and its text.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use zeroize::Zeroizing;

use crate::{Error, Format, Result};

/// A linear rule: cell `i` becomes the XOR of the cells `i + k`, for `k` in `-left..=right`, whose
/// coefficient is 1.
///
/// The coefficient of x^k in the rule's polynomial weighs the cell at offset `right - k`. Border
/// zeros are trimmed, but never past the centre. The coefficients are secret: they lie on the heap,
/// where a move does not copy them, they are wiped on drop, and `Debug` leaves them out. The radii
/// and the places of the outermost 1s are public.
pub struct Rule(pub(crate) revca_plan::rule::Rule);

impl Rule {
    /// Makes a rule from its polynomial: bit `k % 8` of byte `k / 8` is the coefficient of x^k.
    /// `bits` has `(left + right) / 8 + 1` bytes; bits above x^(left + right) are ignored.
    /// Constant time.
    ///
    /// # Errors
    /// `Limit` past the largest degree; `Argument` for a wrong length or no coefficient 1.
    pub fn from_bits(bits: &[u8], left: u32, right: u32) -> Result<Self> {
        revca_plan::rule::Rule::from_bits(bits, left, right).map(Self)
    }

    /// The polynomial as [`Rule::from_bits`] takes it, wiped on drop. Constant time.
    ///
    /// # Errors
    /// `Memory`.
    pub fn to_bits(&self) -> Result<Zeroizing<Vec<u8>>> {
        self.0.to_bits()
    }

    /// Reads a rule from UTF-8 text: coefficients (`11001`), a polynomial (`x^4+x^3+1`), hex with the
    /// top term (`0x19`), a Wolfram number (`rule 150`) or a named notation (`taps 4, 3`).
    /// `docs/rule-text.md`, "Forms", has them all. Variable time.
    ///
    /// `right` is the exponent of the centre cell. `None` takes the middle of the coefficients as
    /// written, or half the degree of any other form.
    ///
    /// ```
    /// let rule = revca::Rule::parse("x^3 + x + 1", Some(1))?;
    /// assert_eq!((rule.left(), rule.right()), (2, 1));
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// A Wolfram number, and powers of both signs, fix the centre, and a `right` that moves it is an
    /// error. So to read any form where the centre does not matter, try `Some(0)`, which keeps the
    /// factors x, and then `None`:
    ///
    /// ```
    /// use revca::{Format, Rule};
    ///
    /// for (text, polynomial) in [("(x+1)^3", "x^3+x^2+x+1"), ("x + 1 + 1/x", "x^2+x+1")] {
    ///     let rule = Rule::parse(text, Some(0)).or_else(|_| Rule::parse(text, None))?;
    ///     assert_eq!(*rule.to_text(Format::Polynomial)?, polynomial);
    /// }
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Syntax`, with the position, for text that can be read only by guessing, or not at all;
    /// `Argument` if no coefficient is 1; `Limit`; `Memory`.
    pub fn parse(text: impl AsRef<[u8]>, right: Option<u32>) -> Result<Self> {
        revca_text::rule::parse(text.as_ref(), right).map(Self)
    }

    /// The rule as text, wiped on drop. The text does not mark the centre: store
    /// [`right`](Rule::right) with it, and [`Rule::parse`] gives the rule back. Variable time.
    ///
    /// # Errors
    /// `Memory`.
    pub fn to_text(&self, format: Format) -> Result<Zeroizing<String>> {
        revca_text::rule::to_text(&self.0, format)
    }

    /// A copy of the rule. Constant time.
    ///
    /// # Errors
    /// `Memory`.
    pub fn try_clone(&self) -> Result<Self> {
        self.0.try_clone().map(Self)
    }

    /// How far the rule reaches toward cell 0.
    pub fn left(&self) -> u32 {
        self.0.left()
    }

    /// How far the rule reaches away from cell 0.
    pub fn right(&self) -> u32 {
        self.0.right()
    }

    /// `left + right`.
    pub fn degree(&self) -> u32 {
        self.0.degree()
    }
}

/// A centred rule, as [`Rule::parse`] reads it.
impl FromStr for Rule {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, None)
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
