//! The C interface. cbindgen turns the doc comments into a part of `include/revca.h`.
#![allow(unsafe_code)]

use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::{ptr, slice};

use crate::error::{MixerError, Result, require};
use crate::mixer::{self, Mixer};
use crate::set_up::{self, Memory};
use crate::shape::{Direction, RuleShape};

/// cbindgen:ignore
type Status = i32;
/// cbindgen:ignore
type BoundaryCode = u32;

/// A keyed step and its inverse, in the caller's memory. Its calls take constant time, use no heap
/// and no operating system, cannot panic, and return a status without a message.
///
/// `memory` needs no alignment and no initial value. It must stay in place, and be left alone,
/// until revca_mixer_wipe; its bytes are no format to store. A `size` below that of the shape's
/// macro is REVCA_ERR_BUFFER, and a key that overlaps those bytes REVCA_ERR_ARGUMENT. On failure
/// `*out` is NULL. A refused argument leaves `memory` as it was, and any other failure leaves no
/// secret in it. To change the key, wipe first.
/// As `make firmware` builds them for a Cortex-M, the calls take at most 2 KiB of stack.
pub struct MixerHandle(());

fn status(outcome: Result<()>) -> Status {
    outcome.map_or_else(|error| error as Status, |()| 0)
}

/// Whether a pointer and a length can be a buffer.
#[inline]
fn is_buffer(start: *const u8, len: usize) -> bool {
    !start.is_null() && isize::try_from(len).is_ok()
}

/// Runs a set-up on the first `needed` bytes of the memory, or on all if it has fewer.
///
/// # Safety
/// Each pointer is NULL or valid for its length.
#[inline]
unsafe fn create(
    (memory, size, needed): (*mut c_void, usize, usize),
    (key, len): (*const u8, usize),
    out: Option<&mut MaybeUninit<*mut MixerHandle>>,
    set_up: impl for<'a> FnOnce(Memory<'a>, &[u8]) -> Result<&'a mut [u64]>,
) -> Status {
    let Some(out) = out else {
        return status(Err(MixerError::Argument));
    };
    let out = out.write(ptr::null_mut());
    // NULL is a valid buffer of no bytes.
    let memory = if size == 0 {
        ptr::dangling_mut()
    } else {
        memory
    };
    let used = size.min(needed);
    let overlap = key.addr().wrapping_sub(memory.addr()) < used
        || memory.addr().wrapping_sub(key.addr()) < len;
    if !is_buffer(memory.cast(), size) || !is_buffer(key, len) || overlap {
        return status(Err(MixerError::Argument));
    }
    // SAFETY: both are buffers, for which the caller vouches, and they lie apart.
    let (memory, key) = unsafe {
        (
            slice::from_raw_parts_mut(memory.cast(), used),
            slice::from_raw_parts(key, len),
        )
    };
    status(set_up(memory, key).map(|words| *out = words.as_mut_ptr().cast()))
}

fn rule_shape(left: u32, right: u32, boundary: BoundaryCode, cells: u64) -> Result<RuleShape> {
    match boundary {
        0 => Ok(RuleShape::null(left, right, cells)),
        1 => Ok(RuleShape::periodic(left, right, cells)),
        _ => Err(MixerError::Argument),
    }
}

/// # Safety
/// `mixer` is NULL, or came from a set-up whose memory is still there.
#[inline]
unsafe fn words(mixer: *const MixerHandle) -> *mut [u64] {
    // SAFETY: a handle is the start of a mixer's words.
    unsafe { crate::memory::claimed_at(mixer.cast_mut().cast()) }
}

/// # Safety
/// As for [`words`]; and each buffer is NULL or valid for `len` bytes.
#[inline(never)]
unsafe fn mix(
    mixer: *const MixerHandle,
    input: *const u8,
    output: *mut u8,
    len: usize,
    direction: Direction,
) -> Status {
    let overlap_in_part = (1..len).contains(&input.addr().abs_diff(output.addr()));
    let are_buffers = is_buffer(input, len) && is_buffer(output, len) && !overlap_in_part;
    // SAFETY: the buffers are equal or disjoint, and the output is written before it is lent.
    let blocks = || unsafe {
        if len == 0 {
            return &mut [][..];
        }
        if input != output {
            ptr::copy_nonoverlapping(input, output, len);
        }
        slice::from_raw_parts_mut(output, len)
    };
    // SAFETY: the caller vouches for the handle.
    let words = unsafe { &*words(mixer) };
    let checked = require(are_buffers || len == 0, MixerError::Argument);
    status(checked.and_then(|()| mixer::mix(words, direction, len, blocks)))
}

/// REVCA_MIXER_RULE_SIZE, for other languages; 0 for a degree that no mixer has.
#[unsafe(no_mangle)]
pub extern "C" fn revca_mixer_rule_size(degree: u32) -> usize {
    Mixer::rule_size(degree)
}

/// REVCA_MIXER_MDS_SIZE, for other languages; 0 for sides that no mixer has.
#[unsafe(no_mangle)]
pub extern "C" fn revca_mixer_mds_size(a: u32, b: u32, c: u32) -> usize {
    Mixer::mds_size([a, b, c])
}

/// Makes the mixer of one generation of a rule. It gives the same bytes as the rule's steps.
/// Constant time.
///
/// In: `bits`, of `(left + right) / 8 + 1` bytes, in which bit `k % 8` of byte `k / 8` is the
/// coefficient of x^k. Bits above the degree are ignored. The degree and `cells` are at least 1,
/// both outer coefficients are 1, and the boundary is null or periodic.
/// Out: `*out`, to be wiped with revca_mixer_wipe.
/// Errors: REVCA_ERR_ARGUMENT for other inputs; REVCA_ERR_LIMIT past REVCA_MAX_MIXER_DEGREE or
/// REVCA_MAX_STEP_CELLS; REVCA_ERR_BUFFER; REVCA_ERR_IRREVERSIBLE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_mixer_from_rule(
    memory: *mut c_void,
    size: usize,
    bits: *const u8,
    len: usize,
    left: u32,
    right: u32,
    boundary: BoundaryCode,
    cells: u64,
    out: Option<&mut MaybeUninit<*mut MixerHandle>>,
) -> Status {
    let needed = Mixer::rule_size(left.saturating_add(right));
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create((memory, size, needed), (bits, len), out, |memory, bits| {
            set_up::from_rule(memory, bits, rule_shape(left, right, boundary, cells)?)
        })
    }
}

/// Makes the mixer of the rule that revca_rule_derive gives with no flag. Constant time, but for
/// the number of candidates that fall.
///
/// In: a seed of at least REVCA_MIN_SEED_BYTES. Both radii and `cells` are at least 1, and the
/// boundary is null or periodic.
/// Out: `*out`, to be wiped with revca_mixer_wipe.
/// Errors: REVCA_ERR_ARGUMENT for other inputs; REVCA_ERR_LIMIT past REVCA_MAX_MIXER_DEGREE or
/// REVCA_MAX_STEP_CELLS; REVCA_ERR_BUFFER; REVCA_ERR_NOT_FOUND, which only tiny radii meet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_mixer_derive_rule(
    memory: *mut c_void,
    size: usize,
    seed: *const u8,
    seed_len: usize,
    left: u32,
    right: u32,
    boundary: BoundaryCode,
    cells: u64,
    out: Option<&mut MaybeUninit<*mut MixerHandle>>,
) -> Status {
    let needed = Mixer::rule_size(left.saturating_add(right));
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(
            (memory, size, needed),
            (seed, seed_len),
            out,
            |memory, seed| {
                set_up::derive_rule(memory, seed, rule_shape(left, right, boundary, cells)?)
            },
        )
    }
}

/// Makes an MDS mixer on blocks of `a * b * c` bytes. Byte `i + a * (j + b * k)` has the place
/// (i, j, k). Each side but a 1 has a secret matrix, which multiplies every line of bytes along it.
/// For every seed, each output byte depends on each input byte, and the branch number is the longest
/// side plus the product of the other two: 17 for (16, 1, 1), and 272 for (16, 16, 16). A seed gives
/// the same mixer in every release. Multiples of 16 are the quickest sides; failing that, put the
/// longest first. Constant time.
///
/// In: a seed of at least REVCA_MIN_SEED_BYTES. `a` is at least 2, and `b` and `c` at least 1.
/// Out: `*out`, to be wiped with revca_mixer_wipe.
/// Errors: REVCA_ERR_ARGUMENT for other inputs; REVCA_ERR_LIMIT past REVCA_MAX_MIXER_SIDE;
/// REVCA_ERR_BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_mixer_derive_mds(
    memory: *mut c_void,
    size: usize,
    seed: *const u8,
    seed_len: usize,
    a: u32,
    b: u32,
    c: u32,
    out: Option<&mut MaybeUninit<*mut MixerHandle>>,
) -> Status {
    let needed = Mixer::mds_size([a, b, c]);
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(
            (memory, size, needed),
            (seed, seed_len),
            out,
            |memory, seed| set_up::derive_mds(memory, seed, [a, b, c]),
        )
    }
}

/// Mixes each block of `in`. Constant time. It leaves blocks and parts of the key on the stack and
/// in the registers, until revca_mixer_wipe.
///
/// In: `in`, of `len` bytes: a whole number of blocks, which may be none.
/// Out: `out`, of `len` bytes. It may be `in` itself, which is quickest, but must not overlap it
/// otherwise.
/// Errors: REVCA_ERR_ARGUMENT for another length, an overlap, or a mixer that was wiped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_mixer_forward(
    mixer: *const MixerHandle,
    r#in: *const u8,
    out: *mut u8,
    len: usize,
) -> Status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { mix(mixer, r#in, out, len, Direction::Forward) }
}

/// Undoes revca_mixer_forward, and is called as that. Constant time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_mixer_inverse(
    mixer: *const MixerHandle,
    r#in: *const u8,
    out: *mut u8,
    len: usize,
) -> Status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { mix(mixer, r#in, out, len, Direction::Inverse) }
}

/// The bytes in one block; 0 for NULL. Constant time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_mixer_block_size(mixer: *const MixerHandle) -> usize {
    // SAFETY: the caller vouches for the handle.
    mixer::block_size(unsafe { &*words(mixer) })
}

/// The branch number in bytes: the fewest other than 0 in a block, other than 0, and its image
/// together. Every key of this shape has it, for differences and for linear masks. It is 0 for
/// NULL, and for a rule, which promises none. Constant time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_mixer_branch_number(mixer: *const MixerHandle) -> u32 {
    // SAFETY: the caller vouches for the handle.
    mixer::branch_number(unsafe { &*words(mixer) }).unwrap_or(0)
}

/// Zeroes all that the mixer wrote, and as much of the calling thread's stack as its calls use. On
/// x86-64 and aarch64, under an operating system, it clears the registers too. NULL does nothing.
/// Constant time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_mixer_wipe(mixer: *mut MixerHandle) {
    if !mixer.is_null() {
        // SAFETY: the caller vouches for the handle, and is its only user.
        set_up::wipe(unsafe { &mut *words(mixer) });
    }
}
