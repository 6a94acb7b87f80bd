//! All that the core asks of an operating system, once, to choose a back end.

use core::ffi::CStr;

#[cfg(any(unix, windows))]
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
    false
}

/// The compiler knows AES and PMULL as one feature, though a CPU can have the first alone.
#[cfg(arm_backends)]
#[allow(unreachable_code, reason = "the last line serves the other systems")]
pub(crate) fn has_pmull() -> bool {
    #[allow(dead_code, reason = "not every system reports these bits")]
    const NEON_AES_PMULL: u64 = 1 << 1 | 1 << 3 | 1 << 4;
    #[cfg(any(target_os = "linux", target_os = "android"))]
    // SAFETY: getauxval takes any tag and touches no memory of ours.
    return unsafe { libc::getauxval(libc::AT_HWCAP) } & NEON_AES_PMULL == NEON_AES_PMULL;
    #[cfg(any(target_os = "freebsd", target_os = "openbsd"))]
    {
        let mut bits = 0u64;
        // SAFETY: at most the 8 bytes of `bits` are written.
        unsafe { libc::elf_aux_info(libc::AT_HWCAP, (&raw mut bits).cast(), 8) };
        return bits & NEON_AES_PMULL == NEON_AES_PMULL;
    }
    // PF_ARM_V8_CRYPTO_INSTRUCTIONS_AVAILABLE.
    #[cfg(windows)]
    return IsProcessorFeaturePresent(30) != 0;
    cfg!(any(target_vendor = "apple", target_feature = "aes"))
}
