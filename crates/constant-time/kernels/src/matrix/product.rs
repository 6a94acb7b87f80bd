//! Products of matrices.

use revca_base::error::Result;
use revca_base::monitor::Monitor;

use super::storage::Matrix;
use super::tile_product::{LeftTile, add_products};
use super::tiles::Tiles;
use crate::poly::bits::words_for;

/// A product of two tiles, in the monitor's units.
const TILE_WORK: usize = 256;

impl Matrix {
    /// `self * right`, where `right` has a row for each column of `self`.
    pub fn times(&self, right: &Self, monitor: &mut Monitor) -> Result<Self> {
        let product = Tiles::of(self)?.times(&Tiles::of(right)?, monitor)?;
        product.to_matrix()
    }
}

impl Tiles {
    pub(super) fn times(&self, right: &Self, monitor: &mut Monitor) -> Result<Self> {
        let mut product = Self::zero(self.height(), right.columns())?;
        product.add_product(self, right, monitor)?;
        Ok(product)
    }

    pub(super) fn add_product(
        &mut self,
        left: &Self,
        right: &Self,
        monitor: &mut Monitor,
    ) -> Result<()> {
        debug_assert_eq!(left.columns(), right.height());
        debug_assert_eq!(
            (self.height(), self.columns()),
            (left.height(), right.columns())
        );
        for down in 0..words_for(left.height()) {
            let sums = self.tile_row_mut(down);
            for (at, tile) in left.tile_row(down).iter().enumerate() {
                monitor.tick(TILE_WORK * sums.len())?;
                let left = LeftTile {
                    tile,
                    height: left.rows_in(down),
                    columns: right.rows_in(at),
                };
                add_products(sums, left, right.tile_row(at));
            }
        }
        Ok(())
    }
}
