//! What lies past the ends of a row.

use revca_plan::boundary::Boundary as Closed;

/// What lies past the ends of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Boundary {
    /// Cells past either end are 0. Coefficients more than `cells - 1` from the centre have no
    /// effect.
    Null,
    /// The row is a ring. A rule wider than the ring wraps round it.
    ///
    /// Rings can mix badly, whatever the key: on 2^k cells, 2^k generations of any reversible rule
    /// change nothing at all.
    Periodic,
    /// The row goes on as its own reflection, with the edge cell repeated: `c b a | a b c d`. Also
    /// called adiabatic. On up to [`MAX_LAYER_CELLS`](crate::limits::MAX_LAYER_CELLS) cells.
    Reflect,
    /// As [`Boundary::Reflect`], but the edge cell is not repeated: `d c b | a b c d`.
    Mirror,
}

impl Boundary {
    pub(crate) fn opened(boundary: Closed) -> Self {
        match boundary {
            Closed::Null => Self::Null,
            Closed::Periodic => Self::Periodic,
            Closed::Reflect => Self::Reflect,
            Closed::Mirror => Self::Mirror,
        }
    }

    pub(crate) fn closed(self) -> Closed {
        match self {
            Self::Null => Closed::Null,
            Self::Periodic => Closed::Periodic,
            Self::Reflect => Closed::Reflect,
            Self::Mirror => Closed::Mirror,
        }
    }
}
