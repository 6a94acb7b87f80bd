//! The caller's memory: a header, which is the shape, and a body of words that depend on the key.
//! It holds no pointer.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;
use core::slice;

use crate::error::{MixerError, Result, require};
use crate::header::{HEADER_WORDS, Header};
use crate::shape::{Shape, Sides};
use crate::{mds, rule};

/// So that no lane of a matrix straddles two cache lines.
const ALIGNMENT: usize = 16;

pub(crate) const fn rule_size(degree: u32) -> usize {
    512 + 4 * degree as usize
}

pub(crate) const fn mds_size(Sides([a, b, c]): Sides) -> usize {
    let [a, b, c] = [a as usize, b as usize, c as usize];
    512 + 4 * (a * a + b * b + c * c)
}

/// The words that a mixer of this shape uses: its header, and then zeros.
pub(crate) fn claim(memory: &mut [MaybeUninit<u8>], shape: Shape) -> Result<&mut [u64]> {
    let (stated, body_words) = match shape {
        Shape::Rule(shape) => (rule_size(shape.degree()), rule::body_words(shape)),
        Shape::Mds(sides) => (mds_size(sides), mds::body_words(sides)),
    };
    let (skipped, len) = (
        memory.as_ptr().addr().wrapping_neg() % ALIGNMENT,
        HEADER_WORDS + body_words,
    );
    debug_assert!(skipped + 8 * len <= stated);
    require(
        memory.len() >= stated.max(skipped + 8 * len),
        MixerError::Buffer,
    )?;
    // SAFETY: the words are aligned, lie inside the memory, and are written before they are lent.
    unsafe {
        let start = memory.as_mut_ptr().add(skipped).cast::<u64>();
        start.write_bytes(0, len);
        start.cast::<Header>().write(Header::new(shape, body_words));
        Ok(slice::from_raw_parts_mut(start, len))
    }
}

pub(crate) fn as_uninit(memory: &mut [u8]) -> &mut [MaybeUninit<u8>] {
    // SAFETY: the layouts are one, and this crate writes nothing uninitialised.
    unsafe { slice::from_raw_parts_mut(memory.as_mut_ptr().cast(), memory.len()) }
}

/// The header and the body of what [`claim`] gave.
#[inline]
pub(crate) fn open(words: &[u64]) -> Option<(&Header, &[u64])> {
    let (header, body) = words.split_first_chunk::<HEADER_WORDS>()?;
    // SAFETY: the words are as large and as aligned as a header, and any bytes make one.
    Some((unsafe { &*header.as_ptr().cast() }, body))
}

pub(crate) fn body(words: &mut [u64]) -> &mut [u64] {
    words.get_mut(HEADER_WORDS..).unwrap_or_default()
}

/// What [`claim`] gave, from its start; nothing for NULL, and no body for a wiped mixer.
///
/// # Safety
/// `start` is NULL, or the start of words that `claim` gave, and are still there.
#[cfg(feature = "c-api")]
#[inline]
pub(crate) unsafe fn claimed_at(start: *mut u64) -> *mut [u64] {
    // SAFETY: the header is there.
    match unsafe { start.cast::<Header>().as_ref() } {
        Some(header) => {
            core::ptr::slice_from_raw_parts_mut(start, HEADER_WORDS + header.body_words())
        }
        None => &mut [],
    }
}
