//! Forward and inverse steps.

use core::mem::{MaybeUninit, transmute};

use revca_core::Routine;
use revca_plan::step::Plan;

use super::handle::{self, create};
use super::layer::LayerHandle;
use super::rule::{BoundaryCode, RuleHandle, known_boundary};
use super::status::{Report, Status, required};
use crate::Step;

/// A plan for stepping rows of one length, forward or back. It is as secret as its rule, and never
/// changes. On a long row its size depends on the degree alone. On up to REVCA_MAX_LAYER_CELLS
/// cells it may hold a matrix, of a bit for each pair of cells.
pub struct StepHandle(Step);

#[inline(always)]
fn routine_of(step: Option<&StepHandle>) -> StepFn {
    const { assert!(size_of::<StepHandle>() == size_of::<Plan>()) };
    let routine = revca_plan::step::routine_of(step.map(|step| &step.0.0));
    // SAFETY: a handle is a plan and nothing more, so a pointer to one is a pointer to the other.
    unsafe { transmute::<Routine<Plan>, StepFn>(routine) }
}

/// What revca_step_routine returns. Call it as revca_step_apply.
pub type StepFn = unsafe extern "C" fn(
    step: Option<&StepHandle>,
    r#in: *const u8,
    out: *mut u8,
    len: usize,
) -> Status;

/// Plans `generations` steps forward on rows of `cells` cells. Constant time.
///
/// In: `cells` and `generations`, both at least 1. On a ring of at most REVCA_MAX_SHORT_RING_CELLS
/// cells, any number of generations is allowed and costs one application.
/// MORE GENERATIONS CAN MIX LESS. On a ring each factor 2 that `generations` and `cells` share
/// halves the coefficients that count. On a ring of 2^k cells, 2^k generations of any reversible
/// rule change nothing at all, and half as many give one of only two maps. An odd number loses no
/// coefficient.
/// Out: `*out`, to be freed with revca_step_free.
/// Errors: REVCA_ERR_ARGUMENT for a 0; REVCA_ERR_LIMIT past REVCA_MAX_STEP_CELLS or
/// REVCA_MAX_GENERATIONS.
#[unsafe(no_mangle)]
pub extern "C" fn revca_forward_new(
    rule: Option<&RuleHandle>,
    boundary: BoundaryCode,
    cells: u64,
    generations: u64,
    out: Option<&mut MaybeUninit<*mut StepHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let (rule, boundary) = (&required(rule, "rule")?.0, known_boundary(boundary)?);
        Ok(StepHandle(rule.forward(boundary, cells, generations)?))
    })
}

/// Plans the step that undoes revca_forward_new's with the same arguments. Constant time.
///
/// Out: `*out`, to be freed with revca_step_free.
/// Errors: those of revca_forward_new; REVCA_ERR_IRREVERSIBLE. revca_next_reversible then finds a
/// cell count that works, or says that the rule has none.
#[unsafe(no_mangle)]
pub extern "C" fn revca_inverse_new(
    rule: Option<&RuleHandle>,
    boundary: BoundaryCode,
    cells: u64,
    generations: u64,
    out: Option<&mut MaybeUninit<*mut StepHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let (rule, boundary) = (&required(rule, "rule")?.0, known_boundary(boundary)?);
        Ok(StepHandle(rule.inverse(boundary, cells, generations)?))
    })
}

/// Plans a step that applies the layer once. It is a step like any other: it outlives the layer, and
/// copies a block's spare bits through. Constant time, except in a layer that came only from text:
/// that is public, and its step is quicker if it has few diagonals.
///
/// Out: `*out`, to be freed with revca_step_free.
#[unsafe(no_mangle)]
pub extern "C" fn revca_layer_step(
    layer: Option<&LayerHandle>,
    out: Option<&mut MaybeUninit<*mut StepHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        Ok(StepHandle(required(layer, "layer")?.0.step()?))
    })
}

/// Applies the step to each block of `in`. Constant time. It runs on a 128 KiB stack, and up to
/// degree 4096 it uses no heap. (On WebAssembly it takes under 32 KiB of stack, and may use the heap
/// instead.) It leaves cells and parts of the plan on the stack and in the registers, until
/// revca_step_free.
///
/// In: `in`, of `len` bytes: a whole number of blocks, which may be none.
/// Out: `out`, of `len` bytes. It may be `in` itself, but must not overlap it otherwise.
/// Errors: REVCA_ERR_ARGUMENT for another length or an overlap; REVCA_ERR_MEMORY, only where it
/// uses the heap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_step_apply(
    step: Option<&StepHandle>,
    r#in: *const u8,
    out: *mut u8,
    len: usize,
) -> Status {
    // SAFETY: the caller passes NULL or `len` bytes at each pointer.
    unsafe { routine_of(step)(step, r#in, out, len) }
}

/// The routine for this step's shape and this CPU, never NULL. Call it as revca_step_apply, with
/// the same step. On one block of up to 256 cells it checks its arguments and steps the block,
/// with no other dispatch. revca_step_apply jumps to it, so to call it saves that jump.
/// Constant time.
#[unsafe(no_mangle)]
pub extern "C" fn revca_step_routine(step: Option<&StepHandle>) -> StepFn {
    routine_of(step)
}

/// The bytes in one block, `ceil(cells / 8)`; 0 for NULL. Constant time.
#[unsafe(no_mangle)]
pub extern "C" fn revca_step_block_size(step: Option<&StepHandle>) -> usize {
    step.map_or(0, |step| step.0.block_size())
}

/// Wipes and frees a step, and clears the registers and as much of the calling thread's stack as
/// revca_step_apply uses. Constant time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_step_free(step: *mut StepHandle) {
    // SAFETY: the caller gives up a handle of ours, or passes NULL.
    unsafe { handle::free(step) }
}
