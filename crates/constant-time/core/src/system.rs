//! All that the core asks of an operating system, once, to choose a back end.

use core::ffi::CStr;

const VARIABLE: &CStr = c"REVCA_BACKEND";

/// Whether the environment names this back end. That of a set-uid process names none.
#[cfg(unix)]
pub(crate) fn is_asked_for(name: &CStr) -> bool {
    // SAFETY: the value is NULL or a string, which nobody may change while another thread runs.
    unsafe {
        let value = libc::getenv(VARIABLE.as_ptr());
        !value.is_null() && CStr::from_ptr(value) == name && !is_privileged()
    }
}

#[cfg(any(target_os = "linux", target_os = "android"))]
fn is_privileged() -> bool {
    // SAFETY: getauxval takes any tag and touches no memory of ours.
    unsafe { libc::getauxval(libc::AT_SECURE) != 0 }
}

#[cfg(all(unix, not(any(target_os = "linux", target_os = "android"))))]
fn is_privileged() -> bool {
    // SAFETY: these four calls take no arguments and cannot fail.
    unsafe { libc::getuid() != libc::geteuid() || libc::getgid() != libc::getegid() }
}

#[cfg(windows)]
#[link(name = "kernel32")]
unsafe extern "system" {
    fn GetEnvironmentVariableA(name: *const core::ffi::c_char, value: *mut u8, size: u32) -> u32;
    #[cfg(arm_backends)]
    safe fn IsProcessorFeaturePresent(feature: u32) -> i32;
}

#[cfg(windows)]
pub(crate) fn is_asked_for(name: &CStr) -> bool {
    let mut value = [0; 16];
    // SAFETY: at most 16 bytes are written. A longer value leaves a length past them.
    let len = unsafe { GetEnvironmentVariableA(VARIABLE.as_ptr(), value.as_mut_ptr(), 16) };
    value.get(..len as usize) == Some(name.to_bytes())
}

#[cfg(not(any(unix, windows)))]
pub(crate) fn is_asked_for(_: &CStr) -> bool {
    let _ = VARIABLE;
    false
}

/// The compiler knows AES and PMULL as one feature, though a CPU can have the first alone.
#[cfg(arm_backends)]
pub(crate) fn has_pmull() -> bool {
    #[cfg(any(
        target_os = "linux",
        target_os = "android",
        target_os = "freebsd",
        target_os = "openbsd"
    ))]
    const NEON_AES_PMULL: libc::c_ulong = 1 << 1 | 1 << 3 | 1 << 4;
    #[cfg(any(target_os = "linux", target_os = "android"))]
    // SAFETY: getauxval takes any tag and touches no memory of ours.
    let is_reported = unsafe { libc::getauxval(libc::AT_HWCAP) } & NEON_AES_PMULL == NEON_AES_PMULL;
    #[cfg(any(target_os = "freebsd", target_os = "openbsd"))]
    let is_reported = {
        let mut bits: libc::c_ulong = 0;
        // SAFETY: at most the 8 bytes of `bits` are written.
        unsafe { libc::elf_aux_info(libc::AT_HWCAP, (&raw mut bits).cast(), 8) };
        bits & NEON_AES_PMULL == NEON_AES_PMULL
    };
    #[cfg(windows)]
    let is_reported =
        IsProcessorFeaturePresent(30 /* PF_ARM_V8_CRYPTO_INSTRUCTIONS_AVAILABLE */) != 0;
    #[cfg(not(any(
        target_os = "linux",
        target_os = "android",
        target_os = "freebsd",
        target_os = "openbsd",
        windows
    )))]
    let is_reported = cfg!(any(target_vendor = "apple", target_feature = "aes"));
    is_reported
}
