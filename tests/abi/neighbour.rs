//! Another Rust static library, which uses the allocator and the unwinder of its own runtime.

use std::panic;

/// Returns `value` by way of a panic.
#[unsafe(no_mangle)]
pub extern "C" fn neighbour_echo(value: u32) -> u32 {
    let payload = panic::catch_unwind(|| panic::resume_unwind(Box::new(value))).unwrap_err();
    *payload.downcast().unwrap()
}
