//! How a mixer's body holds its matrices: for each side but a 1, the forward one and then its inverse.
//! On the back ends with vectors, those after the first side are transposed.

use super::field::{CHUNK_BYTES, Chunk};
use crate::limits::MAX_MIXER_SIDE;
use crate::shape::Sides;

pub(super) const MAX_SIDE: usize = MAX_MIXER_SIDE as usize;
#[cfg(byte_vectors)]
pub(super) const MAX_CHUNKS: usize = MAX_SIDE / CHUNK_BYTES;

/// Sixteen rows of four columns. Entries past the matrix's edge are 0.
pub(super) type Panel = [Chunk; 4];

/// A *band* is the panels of one chunk of rows, and a matrix its bands in turn.
#[derive(Clone, Copy)]
pub(super) struct Matrix<'a> {
    pub(super) side: usize,
    pub(super) panels: &'a [Panel],
}

impl<'a> Matrix<'a> {
    /// In a line, and so its bands.
    #[inline]
    pub(super) fn chunks(self) -> usize {
        self.side.div_ceil(CHUNK_BYTES)
    }

    #[inline]
    pub(super) fn band(self, index: usize) -> &'a [Panel] {
        let len = panels_in_band(self.side);
        self.panels
            .get(index * len..(index + 1) * len)
            .unwrap_or_default()
    }
}

#[inline]
pub(super) fn panels_in_band(side: usize) -> usize {
    side.div_ceil(4)
}

/// For one direction.
#[inline]
pub(super) fn panels_of(side: usize) -> usize {
    if side == 1 {
        0
    } else {
        panels_in_band(side) * side.div_ceil(CHUNK_BYTES)
    }
}

#[inline]
pub(crate) fn body_words(Sides([a, b, c]): Sides) -> usize {
    let panels = panels_of(a.into()) + panels_of(b.into()) + panels_of(c.into());
    2 * panels * size_of::<Panel>() / 8
}
