//! The engine that steps a small row forward by any rule, under the null boundary.

use revca_base::cast::exact;
use revca_core::{Carryless, Clmul};
use revca_kernels::poly::{bits, fixed};
use revca_kernels::secret::debug_assert_secret;

use super::map::{MAX_WIDTH, RegisterMap, SmallMap, operand, width};
use crate::boundary::ProductBoundary;
use crate::step::block::Block;
use crate::step::convolution::Reach;

/// A Toeplitz matrix, as the polynomials of its two triangles: the low half of the row's product
/// with one, plus the high half of that with the other.
pub(in crate::step) struct SmallTriangles {
    lower: [u64; MAX_WIDTH],
    upper: [u64; MAX_WIDTH],
}

impl SmallTriangles {
    /// `f` has degree at most `left + right`, and each is below the cell count.
    pub(in crate::step) fn new(f: &[u64], reach: Reach, block: Block) -> Self {
        debug_assert!(matches!(reach.boundary, ProductBoundary::Null));
        debug_assert!((reach.left.max(reach.right) as u64) < block.cells);
        debug_assert_secret!(bits::is_below(f, reach.left + reach.right + 1));
        Self {
            lower: operand(f, -reach.right.cast_signed()),
            upper: operand(f, exact(64 * width(block) - reach.right)),
        }
    }
}

impl SmallMap for SmallTriangles {
    #[inline(always)]
    fn in_registers<C: Clmul, const W: usize>(
        &self,
        cpu: C,
        _cells: usize,
    ) -> impl RegisterMap<C::Vector, W> {
        Triangles {
            lower: fixed::splat(cpu, &self.lower),
            upper: fixed::splat(cpu, &self.upper),
        }
    }
}

struct Triangles<V, const W: usize> {
    lower: [V; W],
    upper: [V; W],
}

impl<V: Carryless, const W: usize> RegisterMap<V, W> for Triangles<V, W> {
    #[inline(always)]
    fn image(&self, row: [V; W]) -> [V; W] {
        fixed::add(
            fixed::low_product(&row, &self.lower),
            fixed::high_product(&row, &self.upper),
        )
    }
}
