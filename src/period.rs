//! A rule's period.

use revca_analysis::period;

use crate::{Nat, Options, Result, Rule};

/// What can be proved of a period: `divisor` divides it, and it divides `multiple`. The two are
/// equal where the period is known.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PeriodBounds {
    /// A number that divides the period.
    pub divisor: Nat,
    /// A number that the period divides.
    pub multiple: Nat,
}

impl Rule {
    /// The order of the rule's polynomial with its factors x removed. Verdicts from 1 cell up repeat
    /// with this period in the cell count; it says nothing of generations. Variable time: past degree
    /// 10,000 or so it can take seconds or more, even to fail, so set a time limit.
    ///
    /// ```
    /// let rule: revca::Rule = "11111".parse()?;
    /// assert_eq!(rule.period(&revca::Options::new())?.to_u64(), Some(5));
    /// # Ok::<(), revca::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Unfactored` if it needs primes of some 2^d - 1 that neither the library nor the options
    /// supply; `Cancelled`; `Memory`.
    pub fn period(&self, options: &Options) -> Result<Nat> {
        Nat::checked(period::period(&self.0, &options.0)?)
    }

    /// What can be proved of the period even where [`Rule::period`] lacks the primes. Variable time.
    ///
    /// # Errors
    /// `Cancelled`; `Memory`.
    pub fn period_bounds(&self, options: &Options) -> Result<PeriodBounds> {
        let [divisor, multiple] = period::period_bounds(&self.0, &options.0)?;
        Ok(PeriodBounds {
            divisor: Nat::checked(divisor)?,
            multiple: Nat::checked(multiple)?,
        })
    }
}
