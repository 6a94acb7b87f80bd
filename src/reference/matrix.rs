//! The transition matrix and the sequence of its determinants (the paper's section 3.1).

use alloc::vec::Vec;
use core::fmt;

use revca_base::cast::exact;
use revca_base::error::{Result, refuse};

use super::algebra::{
    Bits, augmented_echelon, dot, echelon, exponents, polynomial_of, sum_of_terms, term,
};
use super::limit::check_limit;
use crate::{Boundary, Options, Rule};

const MAX_CELLS: u64 = 16384;
const MAX_PERIOD_DEGREE: u64 = 12;

/// A square matrix over GF(2) that acts on rows of cells.
#[derive(Clone, PartialEq, Eq)]
pub struct Matrix {
    rows: Vec<Bits>,
}

impl Matrix {
    /// The matrix of one step: entry `(i, j)` says whether cell `i` reads cell `j`.
    ///
    /// # Errors
    /// `Limit` past 16,384 cells.
    pub fn transition(rule: &Rule, boundary: Boundary, cells: u64) -> Result<Self> {
        check_limit("the cell count", cells, MAX_CELLS)?;
        let cells = cells.cast_signed();
        let offsets: Vec<i64> = exponents(&polynomial_of(rule)?)
            .map(|k| i64::from(rule.right()) - k.cast_signed())
            .collect();
        let column = |j: i64| match boundary {
            Boundary::Null => (0..cells).contains(&j).then_some(j as u64),
            Boundary::Periodic => Some(j.rem_euclid(cells) as u64),
            // The distance to the nearest image of the first cell's edge, or of its middle.
            Boundary::Reflect => {
                Some(j.rem_euclid(2 * cells).min((-1 - j).rem_euclid(2 * cells)) as u64)
            }
            Boundary::Mirror if cells == 1 => Some(0),
            Boundary::Mirror => Some(
                j.rem_euclid(2 * cells - 2)
                    .min((-j).rem_euclid(2 * cells - 2)) as u64,
            ),
        };
        let row = |i: i64| sum_of_terms(offsets.iter().filter_map(|offset| column(i + offset)));
        let rows = (0..cells).map(row).collect();
        Ok(Self { rows })
    }

    /// The number of rows, and of columns.
    pub fn cells(&self) -> u64 {
        self.rows.len() as u64
    }

    /// An entry, counted from 0; `None` outside the matrix.
    pub fn entry(&self, row: u64, column: u64) -> Option<bool> {
        (row.max(column) < self.cells()).then(|| self.rows[exact::<usize, _>(row)].bit(column))
    }

    /// Whether the determinant is 1: for a transition matrix, whether the step is reversible.
    pub fn is_invertible(&self) -> bool {
        echelon(self.rows.iter().cloned()).len() == self.rows.len()
    }

    /// The inverse, by Gauss-Jordan elimination.
    ///
    /// # Errors
    /// `Irreversible` if there is none.
    pub fn inverse(&self) -> Result<Self> {
        let cells = self.cells();
        let pivots = augmented_echelon(self.rows.iter().cloned(), cells);
        if pivots.range(..cells).next().is_some() {
            refuse!(
                Irreversible,
                "the matrix of {cells} cells is singular; choose another cell count or rule"
            );
        }
        let low_half = term(cells) - 1u8;
        let mut rows: Vec<Bits> = Vec::new();
        for pivot in pivots.values() {
            // The columns below this pivot's own are cleared by the rows already found.
            let columns = pivot >> cells;
            let earlier = exponents(&columns).filter_map(|j| rows.get(exact::<usize, _>(j)));
            rows.push(earlier.fold(pivot & &low_half, |row, other| row ^ other));
        }
        Ok(Self { rows })
    }

    /// Multiplies each block of `ceil(cells / 8)` bytes by the matrix. Cell `i` is bit `i % 8` of
    /// byte `i / 8`, and spare bits are copied through, as in a fast step.
    ///
    /// # Errors
    /// `Argument` for a matrix of 0 cells, or if `blocks` is not a whole number of blocks.
    pub fn apply(&self, blocks: &[u8]) -> Result<Vec<u8>> {
        let size = self.rows.len().div_ceil(8);
        if size == 0 || !blocks.len().is_multiple_of(size) {
            let len = blocks.len();
            refuse!(
                Argument,
                "{len} bytes do not split into blocks of {size}; pass whole blocks of 1 cell or more"
            );
        }
        let mut output = blocks.to_vec();
        for block in output.chunks_mut(size) {
            let before = Bits::from_bytes_le(block);
            for (i, row) in self.rows.iter().enumerate() {
                block[i / 8] &= !(1 << (i % 8));
                block[i / 8] |= u8::from(dot(row, &before)) << (i % 8);
            }
        }
        Ok(output)
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Matrix")
            .field("cells", &self.cells())
            .finish_non_exhaustive()
    }
}

/// The least period of the determinants on 1, 2, 3, ... cells under the null boundary.
///
/// It divides the order of the rule's polynomial, which the other methods return, and can be
/// smaller: it is 1 for every one-sided rule. Progress counts determinants.
///
/// # Errors
/// `Limit` past degree 12; `Cancelled`.
pub fn matrix_period(rule: &Rule, options: &Options) -> Result<u64> {
    check_limit("the degree", rule.degree(), MAX_PERIOD_DEGREE)?;
    // The period is at most 2^degree, so twice as many terms leave no doubt (Fine and Wilf).
    let count: u64 = 2 << rule.degree();
    let mut monitor = options.0.monitor();
    let mut determinants = Vec::new();
    for cells in 1..=count {
        monitor.set_progress(cells - 1, Some(count));
        monitor.tick(exact(cells * 100))?;
        determinants.push(Matrix::transition(rule, Boundary::Null, cells)?.is_invertible());
    }
    let mut period = 1;
    while !determinants.starts_with(&determinants[period..]) {
        period += 1;
    }
    Ok(period as u64)
}
