//! Rules with a given period.

use core::mem::MaybeUninit;

use super::handle::{self, create, create_if_any};
use super::nat::NatHandle;
use super::options::{OptionsHandle, or_default};
use super::rule::RuleHandle;
use super::status::{Report, Status, required};
use crate::{Rule, RuleIter, count_rules, count_rules_at_least};

/// A place in a list of rules: those with one period, or the factors of a polynomial or a layer. One
/// thread at a time may use it.
pub struct RuleIterHandle(pub(super) RuleIter);

/// Finds a rule of least degree with this period; for period 1, the rule 11. Its right radius is half
/// its degree, rounded down. A period gives the same rule in every release, so the rule is no secret
/// from anyone who knows the period. With more than 16 odd primes in the period, the degree may not
/// be the least. Variable time.
///
/// Out: `*out`, to be freed with revca_rule_free.
/// Errors: REVCA_ERR_ARGUMENT for period 0; REVCA_ERR_LIMIT if it needs a degree past
/// REVCA_MAX_DEGREE; REVCA_ERR_UNFACTORED; REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub extern "C" fn revca_rule_with_period(
    period: Option<&NatHandle>,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<*mut RuleHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let period = &required(period, "period")?.0;
        Ok(RuleHandle(Rule::with_period(period, &or_default(o))?))
    })
}

/// Starts a list of every polynomial with f(0) = 1, this period and a degree of at most
/// `max_degree`, each once. A rule's right radius is half its degree, rounded down. Rules are found
/// only as they are asked for, in an order that may change between releases. Variable time.
///
/// In: `o`, which is copied, and governs each revca_rule_iter_next too.
/// Out: `*out`, to be freed with revca_rule_iter_free.
/// Errors: those of revca_rule_with_period; REVCA_ERR_LIMIT if `max_degree` is past
/// REVCA_MAX_DEGREE. One below the least degree is no error: the list is empty.
#[unsafe(no_mangle)]
pub extern "C" fn revca_rule_iter_new(
    period: Option<&NatHandle>,
    max_degree: u32,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<*mut RuleIterHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let period = &required(period, "period")?.0;
        let rules = RuleIter::new(period, max_degree, &or_default(o))?;
        Ok(RuleIterHandle(rules))
    })
}

/// Gives the next rule of a list. Variable time.
///
/// Out: `*out`, to be freed with revca_rule_free; NULL, with REVCA_OK, at the end.
/// Errors: REVCA_ERR_CANCELLED. After any error, the next call tries the same rule again.
#[unsafe(no_mangle)]
pub extern "C" fn revca_rule_iter_next(
    iter: Option<&mut RuleIterHandle>,
    out: Option<&mut MaybeUninit<*mut RuleHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create_if_any(out, error, || {
        let rule = required(iter, "iter")?.0.try_next()?;
        Ok(rule.map(RuleHandle))
    })
}

/// Frees an iterator. The rules that it gave stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_rule_iter_free(iter: *mut RuleIterHandle) {
    // SAFETY: the caller gives up a handle of ours, or passes NULL.
    unsafe { handle::free(iter) }
}

/// Counts the polynomials with f(0) = 1 and this period, of any degree, exactly. Variable time.
///
/// Out: `*out`, to be freed with revca_nat_free.
/// Errors: REVCA_ERR_ARGUMENT for period 0; REVCA_ERR_LIMIT if the count is past
/// REVCA_MAX_NAT_BITS; REVCA_ERR_UNFACTORED; REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub extern "C" fn revca_count_rules(
    period: Option<&NatHandle>,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<*mut NatHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let period = &required(period, "period")?.0;
        Ok(NatHandle(count_rules(period, &or_default(o))?))
    })
}

/// As revca_count_rules, but gives the lower bound of Du, Wang, Wang and Gao, which stays small
/// enough to hold for far larger periods. Variable time.
#[unsafe(no_mangle)]
pub extern "C" fn revca_count_rules_at_least(
    period: Option<&NatHandle>,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<*mut NatHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let period = &required(period, "period")?.0;
        Ok(NatHandle(count_rules_at_least(period, &or_default(o))?))
    })
}
