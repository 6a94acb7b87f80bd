//! What lies past the ends of a row.

use revca_base::error::{Result, refuse};
use revca_base::limits::MAX_LAYER_CELLS;

/// `revca::Boundary` documents these. That type is open to more, and this one is not, so that a new
/// boundary shows the compiler every match to revisit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Boundary {
    Null,
    Periodic,
    Reflect,
    Mirror,
}

/// The boundaries under which a step is a product of polynomials: one that is cut to the row, or
/// wrapped round it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProductBoundary {
    Null,
    Periodic,
}

impl Boundary {
    /// Its number in the C interface and in a derivation's hash. It never changes.
    pub fn code(self) -> u32 {
        match self {
            Self::Null => 0,
            Self::Periodic => 1,
            Self::Reflect => 2,
            Self::Mirror => 3,
        }
    }

    /// Refuses a cell count past the limit of a boundary that works through a layer's matrix.
    pub fn check_cells(self, cells: u64) -> Result<()> {
        match self {
            Self::Reflect | Self::Mirror if cells > MAX_LAYER_CELLS => refuse!(
                Limit,
                "the reflecting boundaries take up to {MAX_LAYER_CELLS} cells; use fewer, or the null \
                 or periodic boundary"
            ),
            Self::Null | Self::Periodic | Self::Reflect | Self::Mirror => Ok(()),
        }
    }

    /// After how many places a row of at least 1 cell, continued past its ends, repeats.
    pub fn repeat(self, cells: usize) -> Option<usize> {
        match self {
            Self::Null => None,
            Self::Periodic => Some(cells),
            Self::Reflect => Some(2 * cells),
            // A lone cell is its own neighbour.
            Self::Mirror => Some((2 * cells - 2).max(1)),
        }
    }

    /// The cell that stands at `place` of a row of at least 1 cell, or `None` for a constant 0.
    pub fn cell_at(self, place: isize, cells: usize) -> Option<usize> {
        debug_assert!(cells >= 1);
        let place = match self.repeat(cells) {
            Some(repeat) => place.rem_euclid(repeat.cast_signed()).cast_unsigned(),
            None => usize::try_from(place).ok()?,
        };
        match self {
            _ if place < cells => Some(place),
            Self::Null | Self::Periodic => None,
            Self::Reflect => Some(2 * cells - 1 - place),
            Self::Mirror => Some(2 * cells - 2 - place),
        }
    }
}
