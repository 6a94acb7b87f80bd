//! The three ways to make a mixer. Each checks its arguments before it writes.

use core::mem::MaybeUninit;

use revca_core::scrub_bytes;
use zeroize::Zeroize;

use crate::error::{MixerError, Result, require};
use crate::limits::MIN_SEED_LEN;
use crate::shape::{RuleShape, Shape, Sides};
use crate::{mds, memory, rule};

/// At least the stack that a call uses below its entry point. `tests/secrecy/stack.c` holds x86-64 to it,
/// and `tests/firmware` the build of `make firmware`, whose frames are known. Other builds get twice that.
const STACK_BYTES: usize = if cfg!(byte_vectors) {
    // These keep strips of lines there, and spill vectors.
    10 * 1024
} else if cfg!(all(make_firmware, target_arch = "arm")) {
    1856
} else {
    4 * 1024
};

pub(crate) type Memory<'a> = &'a mut [MaybeUninit<u8>];

pub(crate) fn from_rule<'a>(
    memory: Memory<'a>,
    bits: &[u8],
    shape: RuleShape,
) -> Result<&'a mut [u64]> {
    shape.check()?;
    require(rule::has_outer_ones(bits, shape), MixerError::Argument)?;
    let words = memory::claim(memory, Shape::Rule(shape))?;
    finish(rule::from_bits(memory::body(words), bits, shape), words)
}

pub(crate) fn derive_rule<'a>(
    memory: Memory<'a>,
    seed: &[u8],
    shape: RuleShape,
) -> Result<&'a mut [u64]> {
    shape.check()?;
    let has_both_radii = shape.left >= 1 && shape.right >= 1;
    require(
        has_both_radii && seed.len() >= MIN_SEED_LEN,
        MixerError::Argument,
    )?;
    let words = memory::claim(memory, Shape::Rule(shape))?;
    finish(rule::derive(memory::body(words), seed, shape), words)
}

pub(crate) fn derive_mds<'a>(
    memory: Memory<'a>,
    seed: &[u8],
    sides: [u32; 3],
) -> Result<&'a mut [u64]> {
    let sides = Sides::new(sides)?;
    require(seed.len() >= MIN_SEED_LEN, MixerError::Argument)?;
    let words = memory::claim(memory, Shape::Mds(sides))?;
    mds::derive(memory::body(words), seed, sides);
    finish(Ok(()), words)
}

/// The work was done in a frame below the caller's, which this clears.
#[inline(always)]
fn finish(outcome: Result<()>, words: &mut [u64]) -> Result<&mut [u64]> {
    wipe(if outcome.is_ok() { &mut [] } else { words });
    outcome.map(|()| words)
}

/// Zeroes the words, and the stack that any call uses.
#[inline(always)]
pub(crate) fn wipe(words: &mut [u64]) {
    words.zeroize();
    scrub_bytes::<STACK_BYTES>();
}
