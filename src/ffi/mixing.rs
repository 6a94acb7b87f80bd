//! How well a layer mixes.

use core::mem::MaybeUninit;
use core::time::Duration;

use revca_plan::layer::check_blocks;

use super::buffer;
use super::from_period::RuleIterHandle;
use super::handle::{create, create_two};
use super::layer::LayerHandle;
use super::nat::NatHandle;
use super::options::{OptionsHandle, or_default};
use super::rule::RuleHandle;
use super::status::{Failure, Outcome, Report, Status, answer, guard, required};
use crate::Branch;

/// A flag of revca_layer_branch_number: use the transposed matrix, as linear cryptanalysis wants.
/// Without it the branch number is the differential one.
pub const BRANCH_LINEAR: u32 = 1u32;

fn known_branch(flags: u32) -> Outcome<Branch> {
    match flags {
        0 => Ok(Branch::Differential),
        BRANCH_LINEAR => Ok(Branch::Linear),
        _ => Err(Failure::Argument(
            "unknown bit in `flags`; pass 0 or REVCA_BRANCH_LINEAR",
        )),
    }
}

/// Finds the minimal polynomial: the f of least degree such that, for every row, the XOR of its
/// generations `k` over the terms x^k of f is 0. It is exact; nothing is left to chance. Variable time.
///
/// Out: `*out`, a rule with this polynomial and `right` 0, to be freed with revca_rule_free.
/// Errors: REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub extern "C" fn revca_layer_minimal_polynomial(
    layer: Option<&LayerHandle>,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<*mut RuleHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let layer = &required(layer, "layer")?.0;
        Ok(RuleHandle(layer.minimal_polynomial(&or_default(o))?))
    })
}

/// Finds the invariant factors other than 1: polynomials, each dividing the next, such that in some
/// basis the layer is their LFSRs side by side. The last is the minimal polynomial. It takes as many
/// rows as there are factors for all their generations to span every row. They are exact. Variable time.
///
/// In: `o`, which governs only this call, as it does all the work.
/// Out: `*out`, to be freed with revca_rule_iter_free. revca_rule_iter_next gives each as a rule with
/// a right radius of 0.
/// Errors: REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub extern "C" fn revca_layer_invariant_factors(
    layer: Option<&LayerHandle>,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<*mut RuleIterHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let layer = &required(layer, "layer")?.0;
        Ok(RuleIterHandle(layer.invariant_factors(&or_default(o))?))
    })
}

/// Finds how many generations rows take to come back, over the rows other than 0 that ever do. Under
/// a reversible layer all do. Variable time.
///
/// Out: `*shortest`, the fewest, and `*longest`, the most, which all the others divide. For a
/// reversible layer that is its order: the least power above 0 that is the identity. Both are 1 if
/// every row ends at 0. Free both with revca_nat_free.
/// Errors: REVCA_ERR_UNFACTORED where revca_period gives it for the minimal polynomial, which never
/// happens up to 928 cells; REVCA_ERR_ARGUMENT if both outputs are the same place;
/// REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_layer_cycles(
    layer: Option<&LayerHandle>,
    o: Option<&OptionsHandle>,
    shortest: *mut MaybeUninit<*mut NatHandle>,
    longest: *mut MaybeUninit<*mut NatHandle>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    let make = || {
        let cycles = required(layer, "layer")?.0.cycles(&or_default(o))?;
        Ok([cycles.shortest, cycles.longest].map(NatHandle))
    };
    // SAFETY: the caller passes NULL or an output for each.
    unsafe { create_two([shortest, longest], ["shortest", "longest"], error, make) }
}

/// Sets `*out` to the generations to full diffusion. A cell depends on another if a lone 1 in that
/// one sets it. The answer is the least `t`, from 1, such that a chain of exactly `t` dependencies
/// leads from every cell to every cell. Chains that cancel still count: no fewer generations can make
/// every cell depend on all, but that many need not. Variable time.
///
/// Errors: REVCA_ERR_NOT_FOUND if there is no such `t`; REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub extern "C" fn revca_layer_full_diffusion(
    layer: Option<&LayerHandle>,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    answer(out, error, || {
        Ok(required(layer, "layer")?.0.full_diffusion(&or_default(o))?)
    })
}

/// Bounds the branch number: the least count, over rows other than 0, of nonzero words in a row and
/// in its image together. Variable time. The search ends when the bounds meet, or after
/// `milliseconds`; either way the status is REVCA_OK. On a dense layer of over about 80 cells they
/// may never meet in practice.
///
/// In: `word_cells`, the cells in a word, which must divide the cell count; `flags`, 0 or
/// REVCA_BRANCH_LINEAR; `milliseconds`, or 0 to search until the answer is exact.
/// Out: `*at_least`, which is proved, and `*at_most`; `witness`, one block of `len` bytes, a row that
/// has `*at_most` such words. Pass NULL and 0 for no witness.
/// Errors: REVCA_ERR_ARGUMENT for another `word_cells` or `len`, or if both bounds are the same
/// place; REVCA_ERR_CANCELLED, from the options alone, which gives no bounds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_layer_branch_number(
    layer: Option<&LayerHandle>,
    word_cells: u32,
    flags: u32,
    milliseconds: u64,
    o: Option<&OptionsHandle>,
    at_least: *mut MaybeUninit<u32>,
    at_most: *mut MaybeUninit<u32>,
    witness: *mut u8,
    len: usize,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    guard(error, || {
        let (layer, branch) = (&required(layer, "layer")?.0, known_branch(flags)?);
        if at_least == at_most && !at_least.is_null() {
            return Err(Failure::SamePlace(["at_least", "at_most"]));
        }
        // SAFETY: the caller passes NULL or an output for each, and they are not the same.
        let (at_least, at_most) = unsafe { (at_least.as_mut(), at_most.as_mut()) };
        let (at_least, at_most) = (
            required(at_least, "at_least")?,
            required(at_most, "at_most")?,
        );
        buffer::check(witness, len, "witness")?;
        if len != 0 {
            check_blocks("the witness", len, 1, layer.0.matrix().height())?;
        }
        let search_time = (milliseconds != 0).then(|| Duration::from_millis(milliseconds));
        let found = layer.branch_number(branch, word_cells, search_time, &or_default(o))?;
        at_least.write(found.at_least);
        at_most.write(found.at_most);
        // SAFETY: the caller passes room for `len` bytes.
        unsafe { buffer::put(witness, &found.witness[..len]) };
        Ok(())
    })
}
