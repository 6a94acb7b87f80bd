//! Functions for C to call that have a token's CPU features themselves, which saves a call.

/// Takes a handle, an input, an output and their length, and returns a status.
///
/// # Safety
/// Each pointer is NULL or valid for the length.
pub type Routine<H> = unsafe extern "C" fn(Option<&H>, *const u8, *mut u8, usize) -> i32;

/// What [`Cpu::routine`](crate::Cpu::routine) makes a [`Routine`] of.
pub trait RoutineBody<C> {
    type Handle;

    /// Must be inlined, and must not panic. `own` is the routine that this is the body of.
    ///
    /// # Safety
    /// As for a [`Routine`].
    unsafe fn run(
        cpu: C,
        own: Routine<Self::Handle>,
        handle: Option<&Self::Handle>,
        input: *const u8,
        output: *mut u8,
        len: usize,
    ) -> i32;
}

/// Implements `Cpu::routine`, with these attributes on the function that it returns.
macro_rules! routine_with {
    ($(#[$attribute:meta])*) => {
        fn routine<B: $crate::RoutineBody<Self>>(self) -> $crate::Routine<B::Handle> {
            $(#[$attribute])*
            unsafe extern "C" fn routine<C, B: $crate::RoutineBody<C>>(
                handle: Option<&B::Handle>,
                input: *const u8,
                output: *mut u8,
                len: usize,
            ) -> i32 {
                const { assert!(size_of::<C>() == 0) };
                // SAFETY: a token has no bytes, and only the holder of one gets this function's
                // address. The caller vouches for the pointers.
                unsafe { B::run(core::mem::zeroed(), routine::<C, B>, handle, input, output, len) }
            }
            routine::<Self, B>
        }
    };
}
pub(crate) use routine_with;
