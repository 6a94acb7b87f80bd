//! Stops a panic at the C boundary, in silence.
//!
//! Rust has one panic hook for the whole program, which may hold other Rust code. So ours is
//! installed only once a C entry point runs, and passes every panic on to the hook before it
//! unless the panicking thread is inside such a call. It learns that from the stack, which costs
//! the calls nothing and needs no thread-local state.

use std::hint::black_box;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::OnceLock;
use std::thread;

type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync>;

static HOST_HOOK: OnceLock<Hook> = OnceLock::new();

/// The status that `call` returns, or `None` if it panicked.
#[inline(always)]
pub(super) fn contain(mut call: impl FnMut() -> i32) -> Option<i32> {
    if HOST_HOOK.get().is_none() {
        install_hook();
    }
    // `black_box` keeps the optimiser from making a copy of `marked_frame` for this closure.
    marked_frame(black_box(&mut call))
}

/// Not generic and never inlined, so that its frames are known by one address.
#[inline(never)]
fn marked_frame(call: &mut dyn FnMut() -> i32) -> Option<i32> {
    panic::catch_unwind(AssertUnwindSafe(call)).ok()
}

#[cold]
fn install_hook() {
    // A host's destructor may call us while it unwinds, when hooks cannot be changed.
    if thread::panicking() {
        return;
    }
    HOST_HOOK.get_or_init(|| {
        let host_hook = panic::take_hook();
        // The closure captures nothing, so there is no allocation to fail or to outlive `dlclose`.
        panic::set_hook(Box::new(|panic| {
            if !is_inside_marked_frame() {
                HOST_HOOK.wait()(panic);
            }
        }));
        host_hook
    });
}

#[cfg(unix)]
fn is_inside_marked_frame() -> bool {
    use std::ffi::{c_int, c_void};

    const CONTINUE: c_int = 0;
    const STOP: c_int = 5;
    type Visitor = unsafe extern "C" fn(frame: *mut c_void, found: *mut bool) -> c_int;

    // The system's unwinder, which carries the panic itself.
    unsafe extern "C" {
        fn _Unwind_Backtrace(visit: Visitor, found: *mut bool) -> c_int;
        fn _Unwind_GetRegionStart(frame: *mut c_void) -> usize;
    }

    unsafe extern "C" fn visit(frame: *mut c_void, found: *mut bool) -> c_int {
        // SAFETY: the unwinder passes a live frame.
        if unsafe { _Unwind_GetRegionStart(frame) } != (marked_frame as *const ()).addr() {
            return CONTINUE;
        }
        // SAFETY: the unwinder passes on the pointer that it was given below.
        unsafe { found.write(true) };
        STOP
    }

    let mut found = false;
    // SAFETY: `visit` has the signature that the unwinder expects, and `found` outlives the walk.
    unsafe { _Unwind_Backtrace(visit, &raw mut found) };
    found
}

/// With no way to tell, a panic is never hidden.
#[cfg(not(unix))]
fn is_inside_marked_frame() -> bool {
    false
}
