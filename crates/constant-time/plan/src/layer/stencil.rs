//! The layer of a two-dimensional rule. Each row of the stencil is a rule on a line, which takes a line of
//! the plane to the one that reads it.

use revca_base::error::{Result, refuse};
use revca_base::limits::MAX_STENCIL_SIDE;
use revca_core::{Depth, scrubbed};
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits::{self, words_for};
use revca_kernels::secret::Words;

use super::automaton::line_matrix;
use super::map::{Layer, Secrecy, check_blocks, checked_cells};
use crate::boundary::Boundary;
use crate::rule::Outline;

impl Layer {
    pub fn from_stencil(
        bits: &[u8],
        [columns, rows]: [u32; 2],
        boundary: Boundary,
        [width, height]: [u32; 2],
    ) -> Result<Self> {
        if columns.max(rows) > MAX_STENCIL_SIDE {
            refuse!(
                Limit,
                "a stencil of {columns} columns and {rows} rows is past the limit of \
                 {MAX_STENCIL_SIDE} each way; use a smaller one"
            );
        }
        if columns & rows & 1 == 0 {
            refuse!(
                Argument,
                "a stencil of {columns} columns and {rows} rows has no centre; pad it with zeros \
                 until both are odd"
            );
        }
        checked_cells(u64::from(width) * u64::from(height))?;
        let [stencil, plane] = [[columns, rows], [width, height]].map(|it| it.map(|n| n as usize));
        check_blocks("the stencil", bits.len(), 1, stencil[0] * stencil[1])?;
        let matrix = scrubbed(Depth::Deep, || plane_matrix(bits, stencil, boundary, plane))?;
        Ok(Self::new(matrix, Secrecy::Secret))
    }
}

fn plane_matrix(
    block: &[u8],
    [columns, rows]: [usize; 2],
    boundary: Boundary,
    [width, height]: [usize; 2],
) -> Result<Matrix> {
    let mut stencil = Words::zeroed(words_for(columns * rows))?;
    bits::read_bytes(&mut stencil, block);
    let outline = Outline::full(columns / 2, columns / 2);
    let mut matrix = Matrix::zero(width * height, width * height)?;
    for row in 0..rows {
        // A polynomial has the leftmost weight highest.
        let weights = bits::cut(&stencil, (columns * row).cast_signed(), columns)?;
        let coefficients = bits::mirrored(&weights, columns - 1)?;
        let line = line_matrix(&coefficients, outline, boundary, width)?;
        for y in 0..height {
            let place = (y + row).cast_signed() - (rows / 2).cast_signed();
            let Some(source) = boundary.cell_at(place, height) else {
                continue;
            };
            for (cell, readers) in (width * source..).zip(line.rows()) {
                bits::add_shifted(matrix.row_mut(cell), readers, (width * y).cast_signed());
            }
        }
    }
    Ok(matrix)
}
