//! What a matrix shows at a glance that shortens the search.

use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits::{self, mask_below, weight_vartime, words_for};

use super::bounds::{Bounds, Searching};
use super::layout::Layout;

/// Past this the test for weights that are multiples of 4 may cost more than it saves.
const MAX_DOUBLY_EVEN_CELLS: usize = 256;

/// The fewest words, from 1 up to them all, by which rotating a row rotates its image.
pub(super) fn rotation_stride(
    matrix: &Matrix,
    layout: &Layout,
    bounds: &mut Bounds,
) -> Searching<usize> {
    for stride in (1..=layout.words / 2).filter(|&stride| layout.words.is_multiple_of(stride)) {
        if commutes_with_rotation(matrix, stride * layout.word_cells, bounds)? {
            return Ok(stride);
        }
    }
    Ok(layout.words)
}

/// For a shift that divides the cells. The rows that wrap round then follow from the others.
fn commutes_with_rotation(matrix: &Matrix, shift: usize, bounds: &mut Bounds) -> Searching<bool> {
    let cells = matrix.height();
    debug_assert!(cells.is_multiple_of(shift));
    for (row, later) in matrix.rows().zip(matrix.rows().skip(shift)) {
        for (index, &limb) in later[..words_for(cells)].iter().enumerate() {
            let from = (64 * index).cast_signed() - shift.cast_signed();
            let rotated = bits::window(row, from) | bits::window(row, from + cells.cast_signed());
            if rotated & mask_below(cells, index) != limb {
                return Ok(false);
            }
        }
        bounds.tick(3 * words_for(cells))?;
    }
    Ok(true)
}

/// 4, 2 or 1: a number that divides every weight.
pub(super) fn weight_divisor(matrix: &Matrix, layout: &Layout) -> usize {
    let divides_basis = |divisor| {
        matrix
            .rows()
            .all(|row| (weight_vartime(row) + 1).is_multiple_of(divisor))
    };
    if layout.word_cells > 1 || !divides_basis(2) {
        return 1;
    }
    // The weight of a sum is the sum of the weights, less twice the overlap.
    let overlaps_evenly = |(at, row): (usize, &[u64])| {
        matrix.rows().take(at).all(|earlier| {
            let overlap = row.iter().zip(earlier).fold(0, |sum, (a, b)| sum ^ a & b);
            overlap.count_ones() % 2 == 0
        })
    };
    let is_doubly_even = layout.cells() <= MAX_DOUBLY_EVEN_CELLS
        && divides_basis(4)
        && matrix.rows().enumerate().all(overlaps_evenly);
    if is_doubly_even { 4 } else { 2 }
}
