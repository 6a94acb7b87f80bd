//! Gauss-Jordan elimination in constant time, a *panel* of 64 columns at a time.
//!
//! Which rows could be pivots is secret, so none is picked. A row that has a 0 on the diagonal is *repaired*: it
//! gains the first later row that has a 1 there. A panel's repairs are a matrix, and a product with it makes them.
//! That inverts the repaired matrix, so at the end the same repairs go to the columns, last first. As usual for an
//! inverse in place, a column that has been cleared makes room for a column of the identity.
//! The repairs cost as much as the elimination, so the whole is two products of square matrices.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{SecretBit, SecretOption, opaque, select, with_features};

use super::storage::Matrix;
use super::tiles::{Tile, Tiles};
use super::transpose::transpose_square;
use crate::poly::bits::{self, words_for};
use crate::secret::Words;

/// A square matrix with every column cleared.
struct Elimination {
    /// The inverse of the repaired matrix, if there is one.
    inverse: Tiles,
    /// Row `j` has a 1 at the row that row `j` gained, if any.
    repairs: Tiles,
    is_regular: SecretBit,
}

impl Matrix {
    /// Whether a square matrix has an inverse.
    pub fn is_regular(&self, monitor: &mut Monitor) -> Result<SecretBit> {
        Ok(eliminate(self, monitor)?.is_regular)
    }

    /// For a square matrix.
    pub fn inverse(&self, monitor: &mut Monitor) -> Result<SecretOption<Self>> {
        let Elimination {
            mut inverse,
            repairs,
            is_regular,
        } = eliminate(self, monitor)?;
        for panel in (0..words_for(self.height())).rev() {
            let repairs = repairs.rows_from_diagonal(panel)?;
            inverse.add_product(&inverse.tile_column(panel)?, &repairs, monitor)?;
        }
        Ok(SecretOption::new(inverse.to_matrix()?, is_regular))
    }
}

fn eliminate(matrix: &Matrix, monitor: &mut Monitor) -> Result<Elimination> {
    let size = matrix.height();
    debug_assert_eq!(size, matrix.columns());
    let (mut work, mut repairs) = (Tiles::of(matrix)?, Tiles::zero(size, size)?);
    let mut lacks_a_pivot = 0;

    for panel in 0..words_for(size) {
        let width = work.rows_in(panel);
        let mut entries = work.tile_column(panel)?;
        let mut reduction = Tiles::zero(width, width)?;
        let (own_repairs, square) = (
            &mut repairs.tile_row_mut(panel)[panel..],
            &mut reduction.tile_row_mut(0)[0],
        );
        lacks_a_pivot |= find_repairs(&entries, panel, own_repairs, square)?;

        let mut pivots = repairs.rows_from_diagonal(panel)?.times(&work, monitor)?;
        bits::add(
            pivots.tile_row_mut(0).as_flattened_mut(),
            work.tile_row(panel).as_flattened(),
        );
        pivots.tile_row_mut(0)[panel] = identity(width);
        let reduced = reduction.times(&pivots, monitor)?;

        // Each row needs the reduced pivots that its entries name. A pivot becomes just its own.
        entries.tile_row_mut(panel)[0] = identity(width);
        work.tile_row_mut(panel).fill([0; 64]);
        for down in 0..words_for(size) {
            work.tile_row_mut(down)[panel] = [0; 64];
        }
        work.add_product(&entries, &reduced, monitor)?;
    }
    Ok(Elimination {
        inverse: work,
        repairs,
        is_regular: SecretBit::is_zero(&[lacks_a_pivot]),
    })
}

fn identity(size: usize) -> Tile {
    core::array::from_fn(|at| u64::from(at < size) << at)
}

/// Eliminates among the columns of a panel, from its own rows down. Writes those rows' `repairs`, from the
/// diagonal on, and the inverse of their repaired `square`. Returns 1s if a column has no pivot, and else 0.
fn find_repairs(
    entries: &Tiles,
    panel: usize,
    repairs: &mut [Tile],
    square: &mut Tile,
) -> Result<u64> {
    let (width, len) = (entries.columns(), repairs.len());
    let mut scratch = Words::zeroed(66 * len)?;
    let (columns, rest) = scratch.split_at_mut(64 * len);
    let (columns, (column, repair)) = (columns.as_chunks_mut().0, rest.split_at_mut(len));
    for (down, tile) in (panel..).zip(&mut *columns) {
        *tile = entries.tile_row(down)[0];
        transpose_square(tile);
    }
    // Word `j` says which of the panel's columns add up to the present column `j`.
    let (sums, mut lacks_a_pivot) = (square, 0);
    *sums = identity(width);
    select!([Avx512, Avx2Logic], cpu => with_features!(cpu, for at in 0..width {
        for (word, tile) in column.iter_mut().zip(&*columns) {
            *word = tile[at];
        }
        // The rows above are done with.
        column[0] &= u64::MAX << at;
        lacks_a_pivot |= keep_lowest_one(repair, column);
        repair[0] &= !(1 << at);
        for (tile, &word) in repairs.iter_mut().zip(&*repair) {
            tile[at] = word;
        }
        let others = masks_of_repaired_row(at, repair, columns, width);
        for (tile, &word) in columns.iter_mut().zip(&*column) {
            add_under_masks(tile, word, &others);
        }
        let sum = sums[at];
        add_under_masks(sums, sum, &others);
    }));
    transpose_square(sums);
    Ok(lacks_a_pivot)
}

/// For each of the `width` columns but its own, all 1s if the row has a 1 there once it is repaired.
#[inline(always)]
fn masks_of_repaired_row(row: usize, repair: &[u64], columns: &[Tile], width: usize) -> Tile {
    let mut masks = [0; 64];
    for (tile, word) in columns.iter().zip(repair) {
        for (gained, column) in masks.iter_mut().zip(tile) {
            *gained |= column & word;
        }
    }
    // One barrier for them all, so that this loop takes whole vectors.
    let zero = opaque(0);
    for (mask, column) in masks[..width].iter_mut().zip(&columns[0]) {
        let gained = (*mask | zero.wrapping_sub(*mask)) >> 63;
        *mask = zero.wrapping_sub((gained ^ column >> row) & 1);
    }
    masks[row] = 0;
    masks
}

#[inline(always)]
fn add_under_masks(tile: &mut Tile, word: u64, masks: &Tile) {
    for (row, mask) in tile.iter_mut().zip(masks) {
        *row ^= word & mask;
    }
}

/// Writes the lowest 1 of `words`. Returns 1s if there is none, and else 0.
#[inline(always)]
fn keep_lowest_one(out: &mut [u64], words: &[u64]) -> u64 {
    let mut is_still_zero = u64::MAX;
    for (out, &word) in out.iter_mut().zip(words) {
        *out = word & word.wrapping_neg() & is_still_zero;
        is_still_zero &= SecretBit::is_zero(&[word]).mask();
    }
    is_still_zero
}
