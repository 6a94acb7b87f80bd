//! Whether a rule's polynomial has factors, and which.

use revca_algebra::{Poly, factor, irreducible};
use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};
use revca_integer::Options;
use revca_kernels::secret::WipedVec;
use revca_plan::rule::Rule;

use crate::from_period::RuleIter;

pub fn is_irreducible(rule: &Rule, options: &Options) -> Result<bool> {
    scrubbed(Depth::Deep, || {
        has_irreducible_polynomial(rule, &mut options.monitor())
    })
}

/// [`is_irreducible`], as part of a call that has its own monitor and scrubs the stack.
pub(super) fn has_irreducible_polynomial(rule: &Rule, monitor: &mut Monitor) -> Result<bool> {
    monitor.tick(0)?;
    let outline = rule.outline();
    if outline.lowest > 0 || outline.highest <= 1 {
        return Ok(outline.highest == 1);
    }
    irreducible::is_irreducible(Poly::new(rule.words())?, monitor)
}

pub fn factors(rule: &Rule, options: &Options) -> Result<RuleIter> {
    // The iterator has unused bytes, so it is made once the stack is clean.
    scrubbed(Depth::Deep, || sorted_factors(rule, &mut options.monitor())).map(RuleIter::over)
}

/// Each factor with its multiplicity, the least first.
fn sorted_factors(rule: &Rule, monitor: &mut Monitor) -> Result<WipedVec<(Rule, usize)>> {
    monitor.tick(0)?;
    let mut factors = WipedVec::new();
    if let multiplicity @ 1.. = rule.outline().lowest {
        factors.push((Rule::from_words(&[0b10], 1, 0)?, multiplicity))?;
    }
    let odd_part = Poly::new(&rule.odd_part()?)?;
    factor::completely(odd_part, monitor, &mut |factor, multiplicity| {
        let factor = Rule::from_words(factor.words(), exact(factor.degree()), 0)?;
        factors.push((factor, multiplicity))
    })?;
    factors.sort_unstable_by(|(a, _), (b, _)| {
        let by_words = || a.words().iter().rev().cmp(b.words().iter().rev());
        a.degree().cmp(&b.degree()).then_with(by_words)
    });
    Ok(factors)
}
