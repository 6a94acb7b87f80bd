//! Rules with a given period.

use core::fmt;
use core::iter::FusedIterator;

use revca_analysis::from_period;

use crate::{Nat, Options, Result, Rule};

impl Rule {
    /// A rule of least degree with this period, with `right = degree / 2`. Variable time.
    ///
    /// A period gives the same rule in every release and on every CPU, so the rule is no secret
    /// from anyone who knows the period. Period 1 gives `11`. Otherwise:
    ///
    /// 1. The odd prime powers of the period are put in groups, so that the degrees of the factors
    ///    below have the least sum. With more than 16 odd primes the search is bounded, and never
    ///    worse than one group, or one for each.
    /// 2. A group with the product `e` gives an irreducible factor of period `e`. If there are at
    ///    most 64 such, it is the least as a binary number; docs/derivation.md defines the choice
    ///    among more.
    /// 3. A factor 2^t of the period gives `(x + 1)^(2^(t - 1) + 1)`.
    ///
    /// Progress counts the degree built so far.
    ///
    /// ```
    /// use revca::{Format, Options, Rule};
    ///
    /// let rule = Rule::with_period(&15u64.into(), &Options::new())?;
    /// assert_eq!(*rule.to_text(Format::Polynomial)?, "x^4+x+1");
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Argument` for 0; `Limit` if the degree would be past the limit; `Unfactored` if the primes
    /// of the period cannot be found; `Cancelled`; `Memory`.
    pub fn with_period(period: &Nat, options: &Options) -> Result<Self> {
        from_period::with_period(&period.0, &options.0).map(Self)
    }
}

/// How many polynomials with constant term 1 have this period, whatever their degree. Variable
/// time.
///
/// ```
/// let count = revca::count_rules(&84u64.into(), &revca::Options::new())?;
/// assert_eq!(count.to_u64(), Some(14784));
/// # Ok::<(), revca::Error>(())
/// ```
///
/// # Errors
/// `Argument` for 0; `Limit` if the count has too many bits; `Unfactored` if the primes of the
/// period cannot be found, or those of `p - 1` for one of its primes `p`; `Cancelled`.
pub fn count_rules(period: &Nat, options: &Options) -> Result<Nat> {
    from_period::count_rules(&period.0, &options.0).map(Nat)
}

/// The paper's lower bound on [`count_rules`]. Variable time.
///
/// For a period with the factor 2^t and `r` odd primes `p`, it is `2^t (2^(tr) - 2^((t-1)r)) +
/// 2^(tr)` times the product of the `(p - 1) / ord_p(2)`. The term `2^((t-1)r)` is 0 for `t = 0`.
///
/// # Errors
/// As [`count_rules`].
pub fn count_rules_at_least(period: &Nat, options: &Options) -> Result<Nat> {
    from_period::count_rules_at_least(&period.0, &options.0).map(Nat)
}

/// A list of rules: those with a given period, from [`RuleIter::new`], or the factors of a polynomial or
/// a layer, as from [`Rule::factors`]. Variable time.
///
/// As an `Iterator` it ends after its first error; [`RuleIter::try_next`] can go on.
///
/// ```
/// let rules = revca::RuleIter::new(&7u64.into(), 3, &revca::Options::new())?;
/// let rules = rules.collect::<revca::Result<Vec<_>>>()?;
/// assert_eq!(rules.len(), 2); // x^3+x+1 and x^3+x^2+1
/// # Ok::<(), revca::Error>(())
/// ```
pub struct RuleIter {
    rules: from_period::RuleIter,
    has_failed: bool,
}

impl RuleIter {
    /// Every polynomial with constant term 1, this period and a bounded degree, each once, as a rule
    /// with `right = degree / 2`. They are found as they are asked for, in an order that may change
    /// between releases.
    ///
    /// It keeps a copy of the options, which watch each call by itself. Progress counts the rules
    /// returned.
    ///
    /// # Errors
    /// As [`Rule::with_period`], and `Limit` if `max_degree` is past the limit. A `max_degree`
    /// below the least degree is no error: the iterator is empty.
    pub fn new(period: &Nat, max_degree: u32, options: &Options) -> Result<Self> {
        from_period::RuleIter::new(&period.0, max_degree, &options.0).map(Self::over)
    }

    pub(crate) fn over(rules: from_period::RuleIter) -> Self {
        Self {
            rules,
            has_failed: false,
        }
    }

    /// The next rule, or `None` at the end. After an error the iterator stays where it was, so the
    /// next call tries the same rule again.
    ///
    /// # Errors
    /// `Cancelled`; `Memory`.
    pub fn try_next(&mut self) -> Result<Option<Rule>> {
        Ok(self.rules.try_next()?.map(Rule))
    }
}

impl Iterator for RuleIter {
    type Item = Result<Rule>;

    fn next(&mut self) -> Option<Result<Rule>> {
        if self.has_failed {
            return None;
        }
        let next = self.try_next();
        self.has_failed = next.is_err();
        next.transpose()
    }
}

impl FusedIterator for RuleIter {}

impl fmt::Debug for RuleIter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("RuleIter").finish_non_exhaustive()
    }
}
