//! Products of matrices.

use revca_base::error::Result;
use revca_base::monitor::Monitor;

#[cfg(byte_vectors)]
use {
    super::nibble_tables::{add_images, slice, write_tables},
    crate::secret::HeapWords,
    revca_core::{has_byte_vectors, has_gfni},
};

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
        #[cfg(byte_vectors)]
        if has_byte_vectors() && !has_gfni() {
            return self.add_product_by_tables(left, right, monitor);
        }
        for down in 0..words_for(left.height()) {
            let sums = &mut self.tile_row_mut(down)[right.blank_tiles..];
            for (at, tile) in left
                .tile_row(down)
                .iter()
                .enumerate()
                .skip(left.blank_tiles)
            {
                monitor.tick(TILE_WORK * sums.len())?;
                let left = LeftTile {
                    tile,
                    height: left.rows_in(down),
                    columns: right.rows_in(at),
                };
                add_products(sums, left, &right.tile_row(at)[right.blank_tiles..]);
            }
        }
        Ok(())
    }

    /// The tables of a few right tiles are made once for all the left ones, and stay in the first cache.
    #[cfg(byte_vectors)]
    fn add_product_by_tables(
        &mut self,
        left: &Self,
        right: &Self,
        monitor: &mut Monitor,
    ) -> Result<()> {
        const MOST_TILES: usize = 8;
        let (height, depth) = (words_for(left.height()), words_for(left.columns()));
        let mut sliced = HeapWords::zeroed(64 * height * depth.min(MOST_TILES))?;
        let across_all = words_for(right.columns());
        let mut tables =
            HeapWords::zeroed(32 * (right.height().div_ceil(8) * across_all).min(8 * MOST_TILES))?;
        for from in (left.blank_tiles..depth).step_by(MOST_TILES) {
            let bytes = (right.height().div_ceil(8) - 8 * from).min(8 * MOST_TILES);
            let (count, tables) = (bytes.div_ceil(8), tables.as_chunks_mut().0);
            let sliced = &mut sliced.as_chunks_mut().0[..height * count];
            for (down, tiles) in sliced.chunks_exact_mut(count).enumerate() {
                tiles.copy_from_slice(&left.tile_row(down)[from..][..count]);
                slice(tiles, left.rows_in(down));
            }
            for first in (right.blank_tiles..across_all).step_by(MOST_TILES / count) {
                let run = first..across_all.min(first + MOST_TILES / count);
                monitor.tick(TILE_WORK * sliced.len() * run.len())?;
                for (across, tables) in run.clone().zip(tables.chunks_exact_mut(bytes)) {
                    for (at, tables) in (from..).zip(tables.chunks_mut(8)) {
                        write_tables(
                            &right.tile_row(at)[across].as_chunks().0[..tables.len()],
                            tables,
                        );
                    }
                }
                for (down, tiles) in sliced.chunks_exact(count).enumerate() {
                    for (sums, tables) in self.tile_row_mut(down)[run.clone()]
                        .iter_mut()
                        .zip(tables.chunks_exact(bytes))
                    {
                        add_images(sums, left.rows_in(down), tiles, tables);
                    }
                }
            }
        }
        Ok(())
    }
}
