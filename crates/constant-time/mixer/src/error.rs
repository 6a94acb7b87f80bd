//! Why a call failed.

use core::fmt;

/// Why a call on a [`Mixer`](crate::Mixer) failed. Each is the C status of its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u8)]
pub enum MixerError {
    /// A shape, a key or a length is none that the call accepts.
    Argument = 1,
    /// A side, the degree or the cell count is too large.
    Limit = 3,
    /// The rule has no inverse on this many cells.
    Irreversible = 4,
    /// No candidate from the seed is reversible.
    NotFound = 6,
    /// The memory is too small.
    Buffer = 9,
}

impl fmt::Display for MixerError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Argument => "a mixer's shape, key or buffer is invalid; see what the call needs",
            Self::Limit => {
                "a mixer's side, degree or cell count is past its limit; use a smaller one"
            }
            Self::Irreversible => {
                "the rule has no inverse on this many cells; use another rule or count"
            }
            Self::NotFound => "no candidate is reversible; use larger radii or another cell count",
            Self::Buffer => "the memory is too small for this mixer; give it the stated size",
        })
    }
}

impl core::error::Error for MixerError {}

pub(crate) type Result<T> = core::result::Result<T, MixerError>;

#[inline]
pub(crate) const fn require(holds: bool, otherwise: MixerError) -> Result<()> {
    if holds { Ok(()) } else { Err(otherwise) }
}
