//! The Rust interface.

use core::fmt;

use crate::error::{MixerError, Result, require};
use crate::limits::MAX_MIXER_DEGREE;
use crate::shape::{Direction, RuleShape, Sides};
use crate::{mds, memory, rule, set_up};

/// A keyed step and its inverse, in memory that the caller lends. Every call takes constant time.
///
/// The memory needs no alignment. A refused argument leaves it as it was, and any other failure
/// leaves no secret in it. Mixing leaves blocks and parts of the key on the stack; dropping the mixer
/// zeroes what it wrote, and clears that much of the thread's stack.
pub struct Mixer<'memory>(&'memory mut [u64]);

impl<'memory> Mixer<'memory> {
    /// The bytes of memory for a rule of this degree; 0 if no mixer has it.
    pub const fn rule_size(degree: u32) -> usize {
        match degree {
            1..=MAX_MIXER_DEGREE => memory::rule_size(degree),
            _ => 0,
        }
    }

    /// The bytes of memory for an MDS mixer with these sides; 0 if none has them.
    pub const fn mds_size(sides: [u32; 3]) -> usize {
        match Sides::new(sides) {
            Ok(sides) => memory::mds_size(sides),
            Err(_) => 0,
        }
    }

    /// One generation of a rule. Bit `k % 8` of byte `k / 8` of `bits` is the coefficient of x^k, and
    /// bits above the degree are ignored.
    ///
    /// # Errors
    /// `Argument` unless the degree and the cells are at least 1, `bits` has `degree / 8 + 1` bytes,
    /// and both outer coefficients are 1; `Limit`; `Buffer`; `Irreversible`.
    pub fn from_rule(memory: &'memory mut [u8], bits: &[u8], shape: RuleShape) -> Result<Self> {
        set_up::from_rule(memory::as_uninit(memory), bits, shape).map(Self)
    }

    /// One generation of the rule that `revca::Rule::derive` gives for this seed and shape.
    ///
    /// # Errors
    /// `Argument` for a seed under 16 bytes, a radius of 0 or no cells; `Limit`; `Buffer`; `NotFound`.
    pub fn derive_rule(memory: &'memory mut [u8], seed: &[u8], shape: RuleShape) -> Result<Self> {
        set_up::derive_rule(memory::as_uninit(memory), seed, shape).map(Self)
    }

    /// An MDS mixer on blocks of `a * b * c` bytes, for `sides` `[a, b, c]`. Byte `i + a * (j + b * k)`
    /// has place `(i, j, k)`, and each side but a 1 has a secret matrix, which multiplies every line of
    /// bytes along it. A seed gives the same mixer in every release.
    ///
    /// # Errors
    /// `Argument` for a seed under 16 bytes, an `a` under 2 or a side of 0; `Limit`; `Buffer`.
    pub fn derive_mds(memory: &'memory mut [u8], seed: &[u8], sides: [u32; 3]) -> Result<Self> {
        set_up::derive_mds(memory::as_uninit(memory), seed, sides).map(Self)
    }

    /// Mixes each block of `input`, and writes the results to `output`.
    ///
    /// # Errors
    /// `Argument` unless both are the same whole number of blocks. The output is then untouched.
    pub fn forward(&self, input: &[u8], output: &mut [u8]) -> Result<()> {
        self.apart(Direction::Forward, input, output)
    }

    /// Undoes [`Mixer::forward`].
    ///
    /// # Errors
    /// As that.
    pub fn inverse(&self, input: &[u8], output: &mut [u8]) -> Result<()> {
        self.apart(Direction::Inverse, input, output)
    }

    /// As [`Mixer::forward`], with one buffer as input and output.
    ///
    /// # Errors
    /// As that.
    pub fn forward_in_place(&self, blocks: &mut [u8]) -> Result<()> {
        mix(self.0, Direction::Forward, blocks.len(), || blocks)
    }

    /// As [`Mixer::inverse`], with one buffer as input and output.
    ///
    /// # Errors
    /// As that.
    pub fn inverse_in_place(&self, blocks: &mut [u8]) -> Result<()> {
        mix(self.0, Direction::Inverse, blocks.len(), || blocks)
    }

    fn apart(&self, direction: Direction, input: &[u8], output: &mut [u8]) -> Result<()> {
        require(input.len() == output.len(), MixerError::Argument)?;
        mix(self.0, direction, input.len(), || {
            output.copy_from_slice(input);
            output
        })
    }

    /// The bytes in a block.
    pub fn block_size(&self) -> usize {
        block_size(self.0)
    }

    /// The fewest bytes other than 0 in a block, other than 0, and its image together. It is the same
    /// for every key, and for the transpose. A rule promises none.
    pub fn branch_number(&self) -> Option<u32> {
        branch_number(self.0)
    }
}

impl Drop for Mixer<'_> {
    #[inline]
    fn drop(&mut self) {
        set_up::wipe(self.0);
    }
}

impl fmt::Debug for Mixer<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Mixer { .. }")
    }
}

/// `blocks` gives the `len` bytes to mix in place. It is called only once nothing can fail.
#[inline(always)]
pub(crate) fn mix<'a>(
    words: &[u64],
    direction: Direction,
    len: usize,
    blocks: impl FnOnce() -> &'a mut [u8],
) -> Result<()> {
    let (header, body) = memory::open(words).ok_or(MixerError::Argument)?;
    let size = header.block_size();
    require(
        size != 0 && (len == size || len.is_multiple_of(size)),
        MixerError::Argument,
    )?;
    match header.sides() {
        Some(sides) => mds::mix(body, sides, direction, blocks()),
        None => rule::mix(body, header, direction, blocks()),
    }
    Ok(())
}

pub(crate) fn block_size(words: &[u64]) -> usize {
    memory::open(words).map_or(0, |(header, _)| header.block_size())
}

pub(crate) fn branch_number(words: &[u64]) -> Option<u32> {
    memory::open(words)?.0.sides().map(Sides::branch_number)
}
