//! The map from a long `row` to `f * row / x^right`, cut to the row or wrapped round it: what the
//! engines of the forward step share. `docs/methods.md`, "The forward step".
//!
//! The rule is shifted up by fewer than 8 places beforehand, so that dropping what falls off the low
//! end is an offset in bytes.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_kernels::poly::bits;
use revca_kernels::secret::{Words, debug_assert_secret};

use super::block::Block;
use crate::boundary::ProductBoundary;

/// How far a product reaches to each side, and what it meets past the ends.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    pub(super) left: usize,
    pub(super) right: usize,
    pub(super) boundary: ProductBoundary,
}

impl Reach {
    /// The most that a [`Convolution`] adds to the right radius.
    pub(super) const MAX_PADDING: u64 = 7;

    fn bytes_ahead(self) -> usize {
        self.right.div_ceil(8)
    }

    /// The words in a [`Convolution`]'s polynomial, a top term aside.
    pub(super) fn words(self) -> usize {
        bits::words_for(self.left + 8 * self.bytes_ahead())
    }
}

pub(super) struct Convolution {
    /// `f`, shifted so that the division is by whole bytes, which costs a centred rule no extra
    /// word. One word more than the width, for a top term.
    pub(super) polynomial: Words,
    pub(super) bytes_ahead: usize,
    pub(super) boundary: ProductBoundary,
}

impl Convolution {
    /// `f` has degree at most `left + right`, and the width is at least [`Reach::words`]. On a ring
    /// the padded reach is below the cell count, so that nothing wraps twice.
    pub(super) fn new(f: &[u64], reach: Reach, width: usize, block: Block) -> Result<Self> {
        let bytes_ahead = reach.bytes_ahead();
        debug_assert_secret!(bits::is_below(f, reach.left + reach.right + 1));
        debug_assert!(width >= reach.words());
        debug_assert!(match reach.boundary {
            ProductBoundary::Null => true,
            ProductBoundary::Periodic => ((reach.left + 8 * bytes_ahead) as u64) < block.cells,
        });
        Ok(Self {
            polynomial: bits::shifted(f, exact(8 * bytes_ahead - reach.right), width + 1)?,
            bytes_ahead,
            boundary: reach.boundary,
        })
    }

    #[inline(always)]
    pub(super) fn width(&self) -> usize {
        self.polynomial.len() - 1
    }
}
