//! The caller's bytes and strings.

use core::ffi::c_char;
use core::mem::MaybeUninit;
use core::{ptr, slice};

use revca_core::{Depth, scrubbed};

use super::status::{Failure, Outcome, required};
use crate::limits::MAX_TEXT_BYTES;

/// Refuses a pointer and a length that can be no buffer. NULL is fine at length 0.
#[inline]
pub(super) fn check(start: *const u8, len: usize, name: &'static str) -> Outcome<()> {
    if start.is_null() && len != 0 {
        return Err(Failure::Null(name));
    }
    if isize::try_from(len).is_err() {
        return Err(Failure::Argument(
            "a length is past half of the address space; was it a negative number?",
        ));
    }
    Ok(())
}

/// # Safety
/// `start` is NULL or points to `len` bytes that stay unchanged for `'a`.
pub(super) unsafe fn input<'a>(
    start: *const u8,
    len: usize,
    name: &'static str,
) -> Outcome<&'a [u8]> {
    check(start, len, name)?;
    if len == 0 {
        return Ok(&[]);
    }
    // SAFETY: `start` is not NULL and `len` fits `isize`; the caller vouches for the rest.
    Ok(unsafe { slice::from_raw_parts(start, len) })
}

/// # Safety
/// `start` is NULL or points to `len` writable bytes that nothing else uses for `'a`.
pub(super) unsafe fn output<'a>(
    start: *mut u8,
    len: usize,
    name: &'static str,
) -> Outcome<&'a mut [MaybeUninit<u8>]> {
    check(start, len, name)?;
    if len == 0 {
        return Ok(&mut []);
    }
    // SAFETY: `start` is not NULL and `len` fits `isize`; the caller vouches for the rest.
    Ok(unsafe { slice::from_raw_parts_mut(start.cast(), len) })
}

/// Copies a result to the caller, and leaves none of it in the registers.
///
/// # Safety
/// `start` points to room for `result`, apart from it. It may be NULL if `result` is empty.
pub(super) unsafe fn put(start: *mut u8, result: &[u8]) {
    // SAFETY: the caller vouches for the room, and NULL is valid for a copy of nothing.
    scrubbed(Depth::Shallow, || unsafe {
        ptr::copy_nonoverlapping(result.as_ptr(), start, result.len());
    });
}

/// The bytes before the NUL. Text past the limit is cut one byte after it, for the parser to refuse.
///
/// # Safety
/// `text` is NULL or a C string that stays unchanged for `'a`.
pub(super) unsafe fn text<'a>(text: *const c_char) -> Outcome<&'a [u8]> {
    if text.is_null() {
        return Err(Failure::Null("text"));
    }
    // SAFETY: this reads nothing past the NUL, and counts only bytes of the string.
    unsafe {
        let places = 0..=MAX_TEXT_BYTES as usize;
        let len = places.take_while(|&at| *text.add(at) != 0).count();
        input(text.cast(), len, "text")
    }
}

/// The arguments `buf, cap, len` of a call with a sized output.
pub(super) struct SizedOutput<'a> {
    buf: *mut u8,
    cap: usize,
    len: &'a mut MaybeUninit<usize>,
}

impl<'a> SizedOutput<'a> {
    /// # Safety
    /// `buf` is NULL or points to `cap` writable bytes that nothing else uses for `'a`.
    pub(super) unsafe fn new(
        buf: *mut u8,
        cap: usize,
        len: Option<&'a mut MaybeUninit<usize>>,
    ) -> Outcome<Self> {
        check(buf, cap, "buf")?;
        let len = required(len, "len")?;
        Ok(Self { buf, cap, len })
    }

    pub(super) fn put_bytes(self, bytes: &[u8]) -> Outcome<()> {
        self.put(bytes, b"")
    }

    pub(super) fn put_string(self, text: &str) -> Outcome<()> {
        self.put(text.as_bytes(), b"\0")
    }

    /// Refuses a buffer too short for a result and its terminator, and then reports the result's length.
    pub(super) fn require_room(&mut self, result_len: usize, terminator_len: usize) -> Outcome<()> {
        let (cap, needed) = (self.cap, result_len + terminator_len);
        if cap < needed {
            self.len.write(result_len);
            return Err(Failure::ShortBuffer { cap, needed });
        }
        Ok(())
    }

    fn put(mut self, result: &[u8], terminator: &[u8]) -> Outcome<()> {
        self.require_room(result.len(), terminator.len())?;
        self.len.write(result.len());
        // SAFETY: `buf` has room for both, and lies apart from the library's own memory.
        // It is NULL only if both are empty, and NULL is valid for a copy of nothing.
        unsafe {
            put(self.buf, result);
            let end = self.buf.add(result.len());
            ptr::copy_nonoverlapping(terminator.as_ptr(), end, terminator.len());
        }
        Ok(())
    }
}
