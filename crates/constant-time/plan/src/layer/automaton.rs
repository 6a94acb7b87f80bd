//! The layer of one generation of an automaton: of a rule, or of a hybrid with a rule for each cell.
//!
//! Both find which cells read each *place* of the row as it goes on past its ends, and credit them to
//! the cell that the boundary puts there.

use revca_base::error::Result;
use revca_core::{Depth, scrubbed};
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits::{self, words_for};
use revca_kernels::secret::Words;

use super::map::{Layer, Secrecy, check_blocks, checked_cells};
use crate::boundary::Boundary;
use crate::rule::{Outline, Rule, checked_degree};

impl Layer {
    pub fn from_rule(rule: &Rule, boundary: Boundary, cells: u64) -> Result<Self> {
        let cells = checked_cells(cells)?;
        let matrix = scrubbed(Depth::Deep, || rule_matrix(rule, boundary, cells))?;
        Ok(Self::new(matrix, Secrecy::Secret))
    }

    pub fn from_hybrid(
        masks: &[u8],
        left: u32,
        right: u32,
        boundary: Boundary,
        cells: u64,
    ) -> Result<Self> {
        let (degree, cells) = (checked_degree(left, right)?, checked_cells(cells)?);
        check_blocks("the list of masks", masks.len(), degree + 1, cells)?;
        let matrix = scrubbed(Depth::Deep, || {
            hybrid_matrix(masks, right as usize, boundary, cells)
        })?;
        Ok(Self::new(matrix, Secrecy::Secret))
    }
}

/// The matrix of [`Layer::from_rule`], for at least 1 cell. The caller scrubs the stack.
pub fn rule_matrix(rule: &Rule, boundary: Boundary, cells: usize) -> Result<Matrix> {
    line_matrix(rule.words(), rule.outline(), boundary, cells)
}

/// As [`rule_matrix`], for coefficients whose outermost ones may be secret too.
pub(super) fn line_matrix(
    coefficients: &[u64],
    outline: Outline,
    boundary: Boundary,
    cells: usize,
) -> Result<Matrix> {
    let right = outline.right.cast_signed();
    // Cell `i` reads place `p` by the coefficient of x^(i + right - p).
    let Some(repeat) = boundary.repeat(cells) else {
        return from_places(boundary, cells, |readers, place| {
            bits::add_shifted(readers, coefficients, place.cast_signed() - right);
        });
    };
    let mut folded = Words::zeroed(words_for(repeat))?;
    for from in (0..=outline.degree()).step_by(repeat) {
        bits::add_shifted(&mut folded, coefficients, -from.cast_signed());
    }
    bits::truncate(&mut folded, repeat);
    from_places(boundary, cells, |readers, place| {
        add_rotated(readers, &folded, place.cast_signed() - right, repeat);
    })
}

fn hybrid_matrix(masks: &[u8], right: usize, boundary: Boundary, cells: usize) -> Result<Matrix> {
    // Where the row never repeats, offsets within its length stay apart modulo twice that.
    let repeat = boundary.repeat(cells);
    let span = repeat.unwrap_or(2 * cells);
    let mut by_offset = Matrix::zero(span, cells)?;
    let mut mask = Words::zeroed(words_for(cells))?;
    for (k, block) in masks.chunks(cells.div_ceil(8)).enumerate() {
        if repeat.is_some() || right.abs_diff(k) < cells {
            bits::read_bytes(&mut mask, block);
            bits::add(by_offset.row_mut((right + span - k % span) % span), &mask);
        }
    }
    by_offset.clear_padding();

    let mut places_read = Matrix::zero(cells, span)?;
    for (cell, offsets) in by_offset.transposed()?.rows().enumerate() {
        add_rotated(places_read.row_mut(cell), offsets, cell.cast_signed(), span);
    }
    places_read.clear_padding();
    let by_place = places_read.transposed()?;
    from_places(boundary, cells, |readers, place| {
        bits::add(readers, by_place.row(place));
    })
}

/// `add_readers` adds the cells that read a place of the first repeat, and may add bits past them.
fn from_places(
    boundary: Boundary,
    cells: usize,
    add_readers: impl Fn(&mut [u64], usize),
) -> Result<Matrix> {
    let mut matrix = Matrix::zero(cells, cells)?;
    for place in 0..boundary.repeat(cells).unwrap_or(cells) {
        if let Some(cell) = boundary.cell_at(place.cast_signed(), cells) {
            add_readers(matrix.row_mut(cell), place);
        }
    }
    matrix.clear_padding();
    Ok(matrix)
}

/// Adds the `span` bits of `term`, rotated up by `shift`, and junk above them.
fn add_rotated(sum: &mut [u64], term: &[u64], shift: isize, span: usize) {
    let shift = shift.rem_euclid(span.cast_signed());
    bits::add_shifted(sum, term, shift);
    bits::add_shifted(sum, term, shift - span.cast_signed());
}
