//! A rule as a polynomial.

use core::mem::MaybeUninit;

use super::buffer::{self, SizedOutput};
use super::from_period::RuleIterHandle;
use super::handle::create;
use super::nat::NatHandle;
use super::options::{OptionsHandle, or_default};
use super::rule::RuleHandle;
use super::status::{Report, Status, answer, guard, required};
use crate::Rule;

/// Finds the shortest LFSR that gives a sequence of bits `s`: an f of least degree L for which the XOR
/// of `s[n + k]` over its terms x^k is 0, for each `n` below `count - L`. It is the only one if
/// `2 * L <= count`. Zeros give the rule 1. Variable time.
///
/// In: `bits`, of `len` bytes: one block of `count` cells, whose cell `i` is `s[i]`.
/// Out: `*out`, a rule with this polynomial and `right` 0, to be freed with revca_rule_free.
/// Errors: REVCA_ERR_ARGUMENT for another `len`; REVCA_ERR_LIMIT past REVCA_MAX_SEQUENCE_BITS, or if L
/// is past REVCA_MAX_DEGREE; REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_rule_from_sequence(
    bits: *const u8,
    len: usize,
    count: u64,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<*mut RuleHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        // SAFETY: the caller passes `len` bytes.
        let bits = unsafe { buffer::input(bits, len, "bits") }?;
        Ok(RuleHandle(Rule::from_sequence(
            bits,
            count,
            &or_default(o),
        )?))
    })
}

/// Says whether the rule's polynomial has no factor but 1 and itself. x is irreducible, and 1 is not.
/// A primitive polynomial is irreducible, and has the period 2^degree - 1 too. Variable time: past
/// degree 30,000 or so it can take seconds.
///
/// Out: `*out`.
/// Errors: REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub extern "C" fn revca_rule_is_irreducible(
    rule: Option<&RuleHandle>,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    answer(out, error, || {
        Ok(required(rule, "rule")?.0.is_irreducible(&or_default(o))?)
    })
}

/// Finds the irreducible factors of the rule's polynomial, x among them. Variable time: past degree
/// 30,000 or so it can take seconds.
///
/// In: `o`, which governs only this call, as it does all the work.
/// Out: `*out`, to be freed with revca_rule_iter_free. revca_rule_iter_next gives each factor as
/// often as it divides the polynomial, in rising order as binary numbers, and with a right radius
/// of 0. The polynomial 1 has none.
/// Errors: REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub extern "C" fn revca_rule_factors(
    rule: Option<&RuleHandle>,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<*mut RuleIterHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let factors = required(rule, "rule")?.0.factors(&or_default(o))?;
        Ok(RuleIterHandle(factors))
    })
}

/// Writes x^exponent modulo the rule's polynomial. That is the jump polynomial of an LFSR, or of any
/// linear generator, with this characteristic polynomial: its state `exponent` steps on is the XOR of
/// its states k steps on, for each term x^k. Variable time: a square for each bit of the exponent.
///
/// Out: a sized output, in the layout and size of revca_rule_to_bits. A buffer that is too short is
/// refused before any work.
/// Errors: REVCA_ERR_BUFFER; REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_rule_x_power(
    rule: Option<&RuleHandle>,
    exponent: Option<&NatHandle>,
    o: Option<&OptionsHandle>,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    guard(error, || {
        let rule = &required(rule, "rule")?.0;
        let exponent = &required(exponent, "exponent")?.0;
        // SAFETY: the caller passes room for `cap` bytes.
        let mut output = unsafe { SizedOutput::new(buf, cap, len) }?;
        output.require_room(rule.degree() as usize / 8 + 1, 0)?;
        output.put_bytes(&rule.x_power(exponent, &or_default(o))?)
    })
}

/// Finds the hybrid of rules 90 and 150, under the null boundary, whose characteristic polynomial is
/// the rule's. If that is primitive, all rows but 0 lie on one cycle. Variable time.
///
/// Out: a sized output: one block, with a cell for each degree of the polynomial, which is 1 for rule
/// 150 and 0 for rule 90. There are two such hybrids, which mirror each other; this is the lesser as
/// a number. Between two blocks of ones, it makes the masks of revca_layer_from_hybrid for radii of 1.
/// Errors: REVCA_ERR_ARGUMENT if the polynomial is not irreducible; REVCA_ERR_LIMIT if its degree is
/// past REVCA_MAX_LAYER_CELLS; REVCA_ERR_BUFFER; REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_rule_to_90_150(
    rule: Option<&RuleHandle>,
    o: Option<&OptionsHandle>,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    guard(error, || {
        // SAFETY: the caller passes room for `cap` bytes.
        let output = unsafe { SizedOutput::new(buf, cap, len) }?;
        output.put_bytes(&required(rule, "rule")?.0.to_90_150(&or_default(o))?)
    })
}
