//! All that is public of a mixer.

use crate::error::{MixerError, Result, require};
use crate::limits::{MAX_CELLS, MAX_MIXER_DEGREE, MAX_MIXER_SIDE};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Inverse,
}

/// The radii of a rule, and the row that it steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuleShape {
    pub(crate) left: u32,
    pub(crate) right: u32,
    pub(crate) is_ring: bool,
    pub(crate) cells: u64,
}

impl RuleShape {
    /// On `cells` cells, with zeros past both ends.
    pub const fn null(left: u32, right: u32, cells: u64) -> Self {
        Self {
            left,
            right,
            is_ring: false,
            cells,
        }
    }

    /// On a ring of `cells` cells.
    pub const fn periodic(left: u32, right: u32, cells: u64) -> Self {
        Self {
            is_ring: true,
            ..Self::null(left, right, cells)
        }
    }

    #[inline]
    pub(crate) const fn degree(self) -> u32 {
        self.left.saturating_add(self.right)
    }

    pub(crate) fn check(self) -> Result<()> {
        let is_within_limits = self.degree() <= MAX_MIXER_DEGREE && self.cells <= MAX_CELLS;
        require(is_within_limits, MixerError::Limit)?;
        require(self.degree() >= 1 && self.cells >= 1, MixerError::Argument)
    }
}

/// The sides of an MDS mixer.
#[derive(Clone, Copy)]
pub(crate) struct Sides(pub(crate) [u8; 3]);

impl Sides {
    #[expect(clippy::cast_possible_truncation, reason = "checked first")]
    pub(crate) const fn new([a, b, c]: [u32; 3]) -> Result<Self> {
        if a > MAX_MIXER_SIDE || b > MAX_MIXER_SIDE || c > MAX_MIXER_SIDE {
            Err(MixerError::Limit)
        } else if a < 2 || b == 0 || c == 0 {
            Err(MixerError::Argument)
        } else {
            Ok(Self([a as u8, b as u8, c as u8]))
        }
    }

    /// The longest side plus the product of the other two.
    pub(crate) fn branch_number(self) -> u32 {
        let [a, b, c] = self.0.map(u32::from);
        (a + b * c).min(b + a * c).min(c + a * b)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Rule(RuleShape),
    Mds(Sides),
}
