//! The heap memory behind handles.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem::MaybeUninit;
use core::{ptr, slice};

use revca_base::error::reserved;
use zeroize::Zeroize;

use super::status::{Failure, Outcome, Report, Status, guard, required};

/// Room for one value. It is reserved before the work, so that no result is lost for want of it.
pub(super) struct Slot<T>(Vec<T>);

impl<T> Slot<T> {
    /// Unlike `Box::new`, never aborts.
    pub(super) fn reserve() -> Outcome<Self> {
        let mut memory = Vec::new();
        reserved(memory.try_reserve_exact(1))?;
        Ok(Self(memory))
    }

    pub(super) fn fill(mut self, value: T) -> *mut T {
        self.0.push(value);
        Box::into_raw(self.0.into_boxed_slice()).cast()
    }
}

/// The body of an entry point whose output is one handle, or NULL when `make` gives none.
pub(super) fn create_if_any<T>(
    out: Option<&mut MaybeUninit<*mut T>>,
    error: Option<&mut MaybeUninit<Report>>,
    make: impl FnOnce() -> Outcome<Option<T>>,
) -> Status {
    guard(error, || {
        let out = required(out, "out")?.write(ptr::null_mut());
        let slot = Slot::reserve()?;
        if let Some(value) = make()? {
            *out = slot.fill(value);
        }
        Ok(())
    })
}

/// The body of an entry point whose output is one handle.
pub(super) fn create<T>(
    out: Option<&mut MaybeUninit<*mut T>>,
    error: Option<&mut MaybeUninit<Report>>,
    make: impl FnOnce() -> Outcome<T>,
) -> Status {
    create_if_any(out, error, || make().map(Some))
}

/// The body of an entry point whose outputs are two handles, in the arguments called `names`.
///
/// # Safety
/// Each of `outs` is NULL or an output. They may be the same one, which is refused.
pub(super) unsafe fn create_two<T>(
    outs: [*mut MaybeUninit<*mut T>; 2],
    names: [&'static str; 2],
    error: Option<&mut MaybeUninit<Report>>,
    make: impl FnOnce() -> Outcome<[T; 2]>,
) -> Status {
    let cleared = |out: *mut MaybeUninit<*mut T>| {
        // SAFETY: the caller passes NULL or an output, and no place is borrowed twice below.
        unsafe { out.as_mut() }.map(|out| out.write(ptr::null_mut()))
    };
    guard(error, || {
        if outs[0] == outs[1] && cleared(outs[0]).is_some() {
            return Err(Failure::SamePlace(names));
        }
        let [first, second] = outs.map(cleared);
        let (first, first_slot) = (required(first, names[0])?, Slot::reserve()?);
        let (second, second_slot) = (required(second, names[1])?, Slot::reserve()?);
        let [first_value, second_value] = make()?;
        *first = first_slot.fill(first_value);
        *second = second_slot.fill(second_value);
        Ok(())
    })
}

/// Drops the value where it lies, then wipes all of its slot: the padding may hold stale secrets
/// from the stack.
///
/// # Safety
/// `handle` is NULL, or came from [`Slot::fill`] and is not used again.
pub(super) unsafe fn free<T>(handle: *mut T) {
    if handle.is_null() {
        return;
    }
    // SAFETY: a boxed slice of one `T` has the layout of a boxed `T`, and the caller gives it up.
    let mut slot = unsafe { Box::from_raw(handle.cast::<MaybeUninit<T>>()) };
    // SAFETY: `fill` put a value there.
    unsafe { slot.assume_init_drop() };
    // As a slice it is wiped byte by byte. A typed write of zeros need not touch the padding.
    slice::from_mut(&mut *slot).zeroize();
}
