//! Facts about the loaded library.

use std::ffi::c_char;

/// The version of the loaded library, such as "1.0.0"; REVCA_VERSION is that of this header. The
/// string is static.
#[unsafe(no_mangle)]
pub extern "C" fn revca_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
