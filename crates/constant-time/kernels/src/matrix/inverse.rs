//! Gauss-Jordan elimination in constant time, a *panel* of 64 columns at a time.
//!
//! Which rows are pivots is secret, so no row moves. The choice is a matrix with a 1 for each pivot,
//! and products with it fetch the pivots and, at the end, put everything in order. As usual for an
//! inverse in place, a column that has been cleared makes room for a column of the identity.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{SecretBit, SecretOption, select, with_features};

use super::storage::Matrix;
use super::tiles::{Tile, Tiles};
use super::transpose::transpose_square;
use crate::poly::bits::{self, words_for};
use crate::secret::Words;

/// A square matrix with every column cleared.
struct Elimination {
    /// The inverse, if there is one, with rows and columns in the order of the pivots.
    unordered_inverse: Tiles,
    /// Row `j` has a 1 at the pivot of column `j`.
    choice: Tiles,
    is_regular: SecretBit,
}

impl Matrix {
    /// Whether a square matrix has an inverse.
    pub fn is_regular(&self, monitor: &mut Monitor) -> Result<SecretBit> {
        Ok(eliminate(self, monitor)?.is_regular)
    }

    /// For a square matrix.
    pub fn inverse(&self, monitor: &mut Monitor) -> Result<SecretOption<Self>> {
        let done = eliminate(self, monitor)?;
        let in_order = done.choice.times(&done.unordered_inverse, monitor)?;
        let inverse = in_order.times(&done.choice, monitor)?.to_matrix()?;
        Ok(SecretOption::new(inverse, done.is_regular))
    }
}

fn eliminate(matrix: &Matrix, monitor: &mut Monitor) -> Result<Elimination> {
    let (size, side) = (matrix.height(), words_for(matrix.height()));
    debug_assert_eq!(size, matrix.columns());
    let (mut work, mut choice) = (Tiles::of(matrix)?, Tiles::zero(size, size)?);
    let mut unused = Words::zeroed(side)?;
    unused.fill(u64::MAX);
    bits::truncate(&mut unused, size);

    for panel in 0..side {
        let width = work.rows_in(panel);
        let mut columns = Tiles::zero(width, size)?;
        for (down, tile) in columns.tile_row_mut(0).iter_mut().enumerate() {
            *tile = work.tile_row(down)[panel];
            transpose_square(tile);
        }
        let pivots = Pivots::choose(columns, &mut unused)?;
        choice
            .tile_row_mut(panel)
            .copy_from_slice(pivots.choice.tile_row(0));

        // A row needs the reduced pivots that its entries name. A pivot needs its own once more,
        // so that it becomes that one and not 0.
        let mut entries = Tiles::zero(size, width)?;
        for (down, chosen) in pivots.choice.tile_row(0).iter().enumerate() {
            let (entries, own) = (
                &mut entries.tile_row_mut(down)[0],
                &mut work.tile_row_mut(down)[panel],
            );
            (*entries, *own) = (*own, *chosen);
            transpose_square(own);
            bits::add(entries, own);
        }
        let fetched = pivots.choice.times(&work, monitor)?;
        let reduced = pivots.reduction.times(&fetched, monitor)?;
        work.add_product(&entries, &reduced, monitor)?;
    }
    Ok(Elimination {
        unordered_inverse: work,
        choice,
        is_regular: SecretBit::is_zero(&unused),
    })
}

/// The pivots of one panel.
struct Pivots {
    /// Row `j` has a 1 at the pivot of the panel's column `j`, or none if it has no pivot.
    choice: Tiles,
    /// The inverse of the square that the pivots have in the panel.
    reduction: Tiles,
}

impl Pivots {
    /// Eliminates among the panel's `columns`, which come as rows, and takes the pivots from `unused`.
    fn choose(mut columns: Tiles, unused: &mut [u64]) -> Result<Self> {
        let width = columns.height();
        let mut choice = Tiles::zero(width, columns.columns())?;
        let mut reduction = Tiles::zero(width, width)?;
        let (mut column, mut pivot) = (Words::zeroed(unused.len())?, Words::zeroed(unused.len())?);
        let (columns, choices) = (columns.tile_row_mut(0), choice.tile_row_mut(0));
        // Word `j` says which of the panel's columns add up to the present column `j`.
        let sums = &mut reduction.tile_row_mut(0)[0];
        for (at, sum) in sums[..width].iter_mut().enumerate() {
            *sum = 1 << at;
        }
        select!([Avx512, Avx2Logic], cpu => with_features!(cpu, for at in 0..width {
            for (word, tile) in column.iter_mut().zip(&*columns) {
                *word = tile[at];
            }
            keep_lowest_shared_one(&mut pivot, &column, unused);
            bits::add(unused, &pivot);
            for (tile, &word) in choices.iter_mut().zip(&*pivot) {
                tile[at] = word;
            }
            let mut others = masks_of_those_with(&pivot, columns, width);
            others[at] = 0;
            for (tile, &word) in columns.iter_mut().zip(&*column) {
                add_under_masks(tile, word, &others);
            }
            let sum = sums[at];
            add_under_masks(sums, sum, &others);
        }));
        transpose_square(sums);
        Ok(Self { choice, reduction })
    }
}

/// For each of the first `height` rows of a tile row, all 1s if it shares a 1 with `pivot`.
#[inline(always)]
fn masks_of_those_with(pivot: &[u64], tiles: &[Tile], height: usize) -> Tile {
    let mut shared = [0; 64];
    for (tile, word) in tiles.iter().zip(pivot) {
        for (shared, row) in shared.iter_mut().zip(tile) {
            *shared |= row & word;
        }
    }
    for shared in &mut shared[..height] {
        *shared = !SecretBit::is_zero(&[*shared]).mask();
    }
    shared
}

#[inline(always)]
fn add_under_masks(tile: &mut Tile, word: u64, masks: &Tile) {
    for (row, mask) in tile.iter_mut().zip(masks) {
        *row ^= word & mask;
    }
}

/// Writes the lowest 1 of `a & b`, if there is one.
#[inline(always)]
fn keep_lowest_shared_one(out: &mut [u64], a: &[u64], b: &[u64]) {
    let mut is_still_zero = u64::MAX;
    for (out, (a, b)) in out.iter_mut().zip(a.iter().zip(b)) {
        let shared = a & b;
        *out = shared & shared.wrapping_neg() & is_still_zero;
        is_still_zero &= SecretBit::is_zero(&[shared]).mask();
    }
}
