//! Verdicts and scans.

use core::mem::MaybeUninit;

use revca_analysis::scan::{check_scan, scan_into};

use super::buffer;
use super::nat::NatHandle;
use super::options::{OptionsHandle, or_default};
use super::rule::{BoundaryCode, RuleHandle, known_boundary};
use super::status::{Report, Status, answer, guard, required};

/// Sets `*out` to whether a step on `cells` cells has an inverse. 0 cells count as reversible.
/// Constant time. It needs no period, and under the null and periodic boundaries its time grows with
/// the logarithm of `cells`.
#[unsafe(no_mangle)]
pub extern "C" fn revca_is_reversible(
    rule: Option<&RuleHandle>,
    boundary: BoundaryCode,
    cells: u64,
    out: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    answer(out, error, || {
        let rule = &required(rule, "rule")?.0;
        Ok(rule.is_reversible(known_boundary(boundary)?, cells)?)
    })
}

/// As revca_is_reversible, for a cell count past 64 bits. Constant time. Each bit of the count costs
/// a product of the rule's size: with both at their limits the call takes a minute or more.
///
/// Errors: REVCA_ERR_LIMIT past REVCA_MAX_VERDICT_CELL_BITS.
#[unsafe(no_mangle)]
pub extern "C" fn revca_is_reversible_nat(
    rule: Option<&RuleHandle>,
    boundary: BoundaryCode,
    cells: Option<&NatHandle>,
    out: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    answer(out, error, || {
        let (rule, cells) = (&required(rule, "rule")?.0, &required(cells, "cells")?.0);
        Ok(rule.is_reversible_nat(known_boundary(boundary)?, cells)?)
    })
}

/// Sets `*out` to the least reversible cell count that is at least `from`. Variable time.
///
/// Errors: REVCA_ERR_NOT_FOUND if there is none below 2^64, at once if the rule has none at all.
/// Under a reflecting boundary, that is for a rule with an even number of 1s; any other gets
/// REVCA_ERR_LIMIT if it has none up to REVCA_MAX_LAYER_CELLS. That takes a matrix for each count,
/// which for a wide rule can be minutes; revca_next_reversible_with can be cancelled.
#[unsafe(no_mangle)]
pub extern "C" fn revca_next_reversible(
    rule: Option<&RuleHandle>,
    boundary: BoundaryCode,
    from: u64,
    out: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    revca_next_reversible_with(rule, boundary, from, None, out, error)
}

/// As revca_next_reversible, under the time limit and the progress callback of `o`. Variable time.
///
/// Errors: those of revca_next_reversible; REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub extern "C" fn revca_next_reversible_with(
    rule: Option<&RuleHandle>,
    boundary: BoundaryCode,
    from: u64,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    answer(out, error, || {
        let rule = &required(rule, "rule")?.0;
        Ok(rule.next_reversible_with(known_boundary(boundary)?, from, &or_default(o))?)
    })
}

/// Gives the verdicts for `count` cell counts from `first` on, far faster than one by one unless
/// the boundary reflects. Ranges are independent, so threads can share a long one out.
/// Variable time.
///
/// Out: `bitmap`, of `len` = `ceil(count / 8)` bytes. Bit `i % 8` of byte `i / 8` is 1 if
/// `first + i` cells are reversible. Spare bits are 0.
/// Errors: REVCA_ERR_ARGUMENT for another `len`; REVCA_ERR_LIMIT if the range goes past 2^64 - 1;
/// REVCA_ERR_CANCELLED, which leaves the bitmap partly written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_scan(
    rule: Option<&RuleHandle>,
    boundary: BoundaryCode,
    first: u64,
    count: u64,
    bitmap: *mut u8,
    len: usize,
    o: Option<&OptionsHandle>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    guard(error, || {
        let (rule, boundary) = (&required(rule, "rule")?.0, known_boundary(boundary)?);
        check_scan(first, count, len)?;
        // SAFETY: the caller passes room for `len` bytes.
        let bitmap = unsafe { buffer::output(bitmap, len, "bitmap") }?;
        Ok(scan_into(
            &rule.0,
            boundary.closed(),
            first,
            count,
            bitmap,
            &or_default(o).0,
        )?)
    })
}
