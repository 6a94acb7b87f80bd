//! Facts about the loaded library.

use core::ffi::c_char;

/// The version of the loaded library, such as "1.2.0"; REVCA_VERSION is that of this header. The
/// string is static.
#[unsafe(no_mangle)]
pub extern "C" fn revca_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The back end in use: "portable", "pclmul", "avx2-pclmul", "avx2", "avx2-gfni", "avx512" or
/// "pmull". The string is static.
///
/// Every back end gives the same results, and the default is the fastest that the CPU has. The
/// environment variable REVCA_BACKEND, read once, selects another by its name. It is ignored if it
/// names none that the CPU has, and in a set-uid process.
#[unsafe(no_mangle)]
pub extern "C" fn revca_backend() -> *const c_char {
    revca_core::backend_name().as_ptr()
}
