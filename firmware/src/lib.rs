//! Links the mixers, whose `c-api` feature exports their C functions.

#![cfg_attr(target_os = "none", no_std)]

use revca_mixer as _;

/// Rust wants one, though no program links it: `tests/firmware/run.sh` checks that.
#[cfg(target_os = "none")]
#[panic_handler]
fn never(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
