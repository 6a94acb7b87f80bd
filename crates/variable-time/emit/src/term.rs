//! A moved and masked copy of the row: one term of the sum that a stage computes.

use std::ops::Range;

use super::mask::Mask;

/// "Left" is toward the higher cells, as in `x << 1`. A count is from 1 to the cells less 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Motion {
    Stay,
    RotateLeft(usize),
    ShiftLeft(usize),
    ShiftRight(usize),
    /// Copies this one cell to every cell.
    Spread(usize),
}

impl Motion {
    /// A rotation to the left by any count below the cells.
    pub fn rotation(count: usize) -> Self {
        match count {
            0 => Self::Stay,
            _ => Self::RotateLeft(count),
        }
    }

    /// The cells that receive a cell.
    pub fn reach(self, cells: usize) -> Range<usize> {
        match self {
            Self::ShiftLeft(count) => count..cells,
            Self::ShiftRight(count) => 0..cells - count,
            Self::Stay | Self::RotateLeft(_) | Self::Spread(_) => 0..cells,
        }
    }

    /// The cell that `to`, which is in reach, receives.
    pub fn source(self, to: usize, cells: usize) -> usize {
        match self {
            Self::Stay => to,
            Self::RotateLeft(count) if to < count => to + cells - count,
            Self::RotateLeft(count) | Self::ShiftLeft(count) => to - count,
            Self::ShiftRight(count) => to + count,
            Self::Spread(cell) => cell,
        }
    }
}

#[derive(Clone, PartialEq, Eq)]
pub struct Term {
    pub motion: Motion,
    /// The cells that are kept after the motion, all in its reach. `None` keeps all.
    pub mask: Option<Mask>,
}

impl Term {
    pub fn unmasked(motion: Motion) -> Self {
        Self { motion, mask: None }
    }

    /// Leaves out a mask that hides nothing.
    pub fn masked(motion: Motion, mask: Mask, cells: usize) -> Self {
        let mask = (mask.weight() < motion.reach(cells).len()).then_some(mask);
        Self { motion, mask }
    }

    /// The 1s of its matrix, as `(to, from)`.
    pub fn entries(&self, cells: usize) -> impl Iterator<Item = (usize, usize)> {
        let is_kept = |&to: &usize| self.mask.as_ref().is_none_or(|mask| mask.has(to));
        let kept = self.motion.reach(cells).filter(is_kept);
        kept.map(move |to| (to, self.motion.source(to, cells)))
    }

    /// Whether it leaves 1s past the last cell, where the row does not fill its words.
    pub fn spills(&self) -> bool {
        self.mask.is_none() && !matches!(self.motion, Motion::Stay | Motion::ShiftRight(_))
    }
}
