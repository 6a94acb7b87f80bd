//! Natural numbers.

use alloc::string::ToString;
use core::ffi::c_char;
use core::mem::MaybeUninit;

use revca_base::error::error_of;

use super::buffer::{self, SizedOutput};
use super::handle::{self, create};
use super::status::{Report, Status, answer, guard, required};
use crate::{ErrorKind, Nat};

/// A natural number of at most REVCA_MAX_NAT_BITS bits: a period, a prime, a count. It never
/// changes. It counts as public: calls on it take variable time, and it is not wiped.
pub struct NatHandle(pub(super) Nat);

/// Makes a number from `value`.
///
/// Out: `*out`, to be freed with revca_nat_free.
#[unsafe(no_mangle)]
pub extern "C" fn revca_nat_from_u64(
    value: u64,
    out: Option<&mut MaybeUninit<*mut NatHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || Ok(NatHandle(value.into())))
}

/// Makes a number from its bytes. Variable time.
///
/// In: `len` bytes, most significant first, as in OpenSSL and Go's math/big. A `len` of 0 gives 0.
/// Out: `*out`, to be freed with revca_nat_free.
/// Errors: REVCA_ERR_LIMIT past REVCA_MAX_NAT_BITS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_nat_from_bytes(
    bytes: *const u8,
    len: usize,
    out: Option<&mut MaybeUninit<*mut NatHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        // SAFETY: the caller passes `len` bytes.
        let bytes = unsafe { buffer::input(bytes, len, "bytes") }?;
        Ok(NatHandle(Nat::from_be_bytes(bytes)?))
    })
}

/// Reads a number from text. Variable time.
///
/// In: `text`, such as "84", "0x54", "2^127-1" or "2^3 * 3^2 * 5".
/// Out: `*out`, to be freed with revca_nat_free.
/// Errors: REVCA_ERR_SYNTAX; REVCA_ERR_LIMIT past REVCA_MAX_NAT_BITS or REVCA_MAX_TEXT_BYTES.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_nat_parse(
    text: *const c_char,
    out: Option<&mut MaybeUninit<*mut NatHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        // SAFETY: the caller passes a C string.
        let text = unsafe { buffer::text(text) }?;
        Ok(NatHandle(Nat::parse(text)?))
    })
}

/// Sets `*out` to the number. Variable time.
///
/// Errors: REVCA_ERR_LIMIT if it has more than 64 bits.
#[unsafe(no_mangle)]
pub extern "C" fn revca_nat_to_u64(
    n: Option<&NatHandle>,
    out: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    answer(out, error, || {
        let too_large = "the number has more than 64 bits; take it as bytes or as a string";
        let value = required(n, "n")?.0.to_u64();
        Ok(value.ok_or_else(|| error_of(ErrorKind::Limit, too_large))?)
    })
}

/// Writes the number as bytes. Variable time.
///
/// Out: a sized output, most significant byte first and never a leading 0: no bytes for 0.
/// Errors: REVCA_ERR_BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_nat_to_bytes(
    n: Option<&NatHandle>,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    guard(error, || {
        // SAFETY: the caller passes room for `cap` bytes.
        let output = unsafe { SizedOutput::new(buf, cap, len) }?;
        output.put_bytes(&required(n, "n")?.0.to_be_bytes())
    })
}

/// Writes the number in decimal. Variable time.
///
/// Out: a sized output, with a final NUL.
/// Errors: REVCA_ERR_BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_nat_to_string(
    n: Option<&NatHandle>,
    buf: *mut c_char,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    guard(error, || {
        // SAFETY: the caller passes room for `cap` bytes.
        let output = unsafe { SizedOutput::new(buf.cast(), cap, len) }?;
        output.put_string(&required(n, "n")?.0.to_string())
    })
}

/// Frees a number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_nat_free(n: *mut NatHandle) {
    // SAFETY: the caller gives up a handle of ours, or passes NULL.
    unsafe { handle::free(n) }
}
