//! A step as a function for C to call. Its *routine* is code for one small block, compiled for one
//! engine, one size and one back end; [`apply_any`] takes every other call.
#![allow(unsafe_code)]

use core::marker::PhantomData;
use core::ptr;

use revca_base::error::{ErrorKind, Result, STATUS_OF_PANIC, status_of, unless_it_panics};
use revca_core::{Cpu, Routine, RoutineBody};

use super::block::Block;
use super::buffers::Buffers;
use super::engine::Engine;
use super::plan::{Plan, Prepared};

const OK: i32 = 0;

/// Code for one block, which the compiler may unroll for its size.
pub(super) trait OneBlock<C> {
    type Engine: Engine;

    /// Whether `block` is of a size that the code is for. Even where it always is, the compiler must know it
    /// too, or [`OneBlock::step`] could panic.
    fn suits(block: Block) -> bool;

    /// Must be inlined. The caller switches the CPU's features on.
    fn step(cpu: C, engine: &Self::Engine, block: Block, row: Buffers);
}

/// A routine for plans whose one engine is an `E`.
pub(super) struct RoutineOf<E>(Routine<Plan>, PhantomData<E>);

impl<E> RoutineOf<E> {
    pub(super) fn new<C: Cpu, B: OneBlock<C, Engine = E>>(cpu: C) -> Self {
        Self(cpu.routine::<Checked<B>>(), PhantomData)
    }
}

/// An engine that has code for one block.
pub(super) trait WithRoutine: Engine + Sized + 'static {
    /// That for this size, on this CPU.
    fn routine(&self, block: Block) -> RoutineOf<Self>;
}

impl Prepared {
    #[inline]
    pub(super) fn with_routine(engine: impl WithRoutine, block: Block) -> Result<Self> {
        let RoutineOf(routine, _) = engine.routine(block);
        let mut prepared = Self::new(engine)?;
        prepared.routine = Some(routine);
        Ok(prepared)
    }
}

/// It serves any plan, and any arguments, but this plan best.
#[inline(always)]
pub fn routine_of(plan: Option<&Plan>) -> Routine<Plan> {
    plan.and_then(|plan| plan.routine).unwrap_or(apply_any)
}

impl Plan {
    #[inline]
    pub(super) fn run_by_routine_or_passes(&self, blocks: Buffers) -> Result<()> {
        match self.routine {
            Some(routine) if blocks.len() == self.block.size => {
                let (input, output) = blocks.into_raw();
                // SAFETY: the buffers have that many bytes, and are equal or disjoint.
                let status = unsafe { routine(Some(self), input, output, self.block.size) };
                debug_assert_eq!(status, OK);
                Ok(())
            }
            _ => self.run(blocks),
        }
    }
}

/// # Safety
/// Each pointer is NULL or valid for `len` bytes.
#[inline(always)]
unsafe fn checked<'a>(input: *const u8, output: *mut u8, len: usize) -> Option<Buffers<'a>> {
    let overlap_in_part = (1..len).contains(&input.addr().abs_diff(output.addr()));
    if input.is_null() || output.is_null() || overlap_in_part || isize::try_from(len).is_err() {
        return None;
    }
    // SAFETY: the caller passes `len` bytes at each pointer, and they are equal or disjoint.
    Some(unsafe { Buffers::from_raw(input, output, len) })
}

#[inline(never)]
unsafe extern "C" fn apply_any(
    plan: Option<&Plan>,
    input: *const u8,
    output: *mut u8,
    len: usize,
) -> i32 {
    // SAFETY: the caller vouches for the pointers.
    match (plan, unsafe { checked(input, output, len) }) {
        (Some(_), _) if len == 0 => OK,
        (Some(plan), Some(blocks)) => {
            let status = || {
                plan.run(blocks)
                    .map_or_else(|error| status_of(error.kind()), |()| OK)
            };
            unless_it_panics(status).unwrap_or(STATUS_OF_PANIC)
        }
        _ => status_of(ErrorKind::Argument),
    }
}

/// Takes a sound call on one block of its own plan, and leaves all else to [`apply_any`].
struct Checked<B>(PhantomData<B>);

impl<C: Cpu, B: OneBlock<C>> RoutineBody<C> for Checked<B> {
    type Handle = Plan;

    #[inline(always)]
    unsafe fn run(
        cpu: C,
        own: Routine<Plan>,
        plan: Option<&Plan>,
        input: *const u8,
        output: *mut u8,
        len: usize,
    ) -> i32 {
        if let Some(plan) = plan
            && plan.routine.is_some_and(|routine| ptr::fn_addr_eq(routine, own))
            && B::suits(plan.block)
            && len == plan.block.size
            // SAFETY: the caller vouches for the pointers.
            && let Some(row) = unsafe { checked(input, output, len) }
        {
            // SAFETY: a plan has this routine only from an engine of this type. Or else the linker has
            // merged it with that of the plan's own engine, and then the two do just the same.
            let engine = unsafe { &*ptr::from_ref(&*plan.first.engine).cast::<B::Engine>() };
            B::step(cpu, engine, plan.block, row);
            return OK;
        }
        // SAFETY: the caller vouches for the same.
        unsafe { apply_any(plan, input, output, len) }
    }
}
