//! A rule as a polynomial, its factors x included.

use alloc::vec::Vec;

use revca_analysis::{rule_polynomial, sequence};
use zeroize::Zeroizing;

use crate::{Nat, Options, Result, Rule, RuleIter};

impl Rule {
    /// The shortest recurrence of `count` bits `s`, which are the cells of a block: an `f` of least
    /// degree `L`, with `right` 0, for which the XOR of `s[n + k]` over its terms x^k is 0 for each `n`
    /// below `count - L`. It is the only one if `2 L <= count`. Zeros give the rule 1. Variable time.
    ///
    /// ```
    /// use revca::{Format, Options, Rule};
    ///
    /// let rule = Rule::from_sequence(&[0b1001_0001, 0b1_0101], 13, &Options::new())?;
    /// assert_eq!(*rule.to_text(Format::Polynomial)?, "x^4+x+1");
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Argument` for a wrong length; `Limit` past
    /// [`MAX_SEQUENCE_BITS`](crate::limits::MAX_SEQUENCE_BITS), or if `L` is past the limit of a degree;
    /// `Cancelled`; `Memory`.
    pub fn from_sequence(bits: &[u8], count: u64, options: &Options) -> Result<Self> {
        sequence::shortest_recurrence(bits, count, &options.0).map(Self)
    }

    /// Whether the rule's polynomial has no factor but 1 and itself. x is irreducible, and 1 is not.
    /// Variable time: past degree 30,000 or so it can take seconds.
    ///
    /// ```
    /// use revca::{Options, Rule};
    ///
    /// let aes: Rule = "x^8 + x^4 + x^3 + x + 1".parse()?;
    /// assert!(aes.is_irreducible(&Options::new())?);
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Cancelled`; `Memory`.
    pub fn is_irreducible(&self, options: &Options) -> Result<bool> {
        rule_polynomial::is_irreducible(&self.0, &options.0)
    }

    /// The irreducible factors of the rule's polynomial, each as often as it divides it, in rising
    /// order as binary numbers. Each is a rule with `right` 0. The polynomial 1 has none. All are
    /// found in this call. Variable time: past degree 30,000 or so it can take seconds.
    ///
    /// ```
    /// use revca::{Options, Rule};
    ///
    /// let mut factors = Vec::new();
    /// for factor in Rule::parse("x^7 + x", Some(0))?.factors(&Options::new())? {
    ///     factors.push(factor?.to_bits()?[0]);
    /// }
    /// assert_eq!(factors, [0b10, 0b11, 0b11, 0b111, 0b111]);
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Cancelled`; `Memory`.
    pub fn factors(&self, options: &Options) -> Result<RuleIter> {
        rule_polynomial::factors(&self.0, &options.0).map(RuleIter::over)
    }

    /// x^exponent modulo the rule's polynomial, in the layout and size of [`Rule::to_bits`], and wiped
    /// on drop. It is the *jump polynomial* of an LFSR with this characteristic polynomial: the state
    /// `exponent` steps on is the XOR of the states `k` steps on, for each of its terms x^k. Variable
    /// time: a square for each bit of the exponent.
    ///
    /// ```
    /// use revca::{Options, Rule};
    ///
    /// let rule: Rule = "x^4 + x + 1".parse()?;
    /// assert_eq!(*rule.x_power(&7u64.into(), &Options::new())?, [0b1011]);
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Cancelled`; `Memory`.
    pub fn x_power(&self, exponent: &Nat, options: &Options) -> Result<Zeroizing<Vec<u8>>> {
        rule_polynomial::x_power(&self.0, &exponent.0, &options.0)
    }

    /// The hybrid of rules 90 and 150, under the null boundary, whose characteristic polynomial is the
    /// rule's. It comes as a block, wiped on drop, with a cell for each degree of the polynomial: 1
    /// for rule 150, and 0 for rule 90. There are two, which mirror each other, and this is the lesser
    /// as a number. If the polynomial is primitive, all rows but 0 lie on one cycle. Variable time.
    ///
    /// ```
    /// use revca::{Boundary, Layer, Options, Rule};
    ///
    /// let rule: Rule = "x^4 + x + 1".parse()?;
    /// let rule_150_cells = rule.to_90_150(&Options::new())?[0];
    /// assert_eq!(rule_150_cells, 0b0101);
    /// let hybrid = Layer::from_hybrid(&[0xf, rule_150_cells, 0xf], 1, 1, Boundary::Null, 4)?;
    /// assert_eq!(hybrid.cycles(&Options::new())?.shortest, 15u64.into());
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Argument` if the polynomial is not irreducible; `Limit` past degree
    /// [`MAX_LAYER_CELLS`](crate::limits::MAX_LAYER_CELLS); `Cancelled`; `Memory`.
    pub fn to_90_150(&self, options: &Options) -> Result<Zeroizing<Vec<u8>>> {
        rule_polynomial::to_90_150(&self.0, &options.0)
    }
}
