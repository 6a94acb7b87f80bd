//! Passes blocks through the matrix of each side.

use super::matrix::{Matrix, Panel, panels_of};
#[cfg(byte_vectors)]
use super::vectors;
use crate::shape::{Direction, Sides};

/// A block of one side is mixed so soon that it pays to look for it first.
#[inline(always)]
pub(crate) fn mix(body: &[u64], sides: Sides, direction: Direction, blocks: &mut [u8]) {
    let panels: &[Panel] = body.as_chunks().0.as_chunks().0;
    #[cfg(byte_vectors)]
    if let [side, 1, 1] = sides.0
        && let Some(cpu) = vectors::OneLane::selected()
    {
        let (side, panels) = (side.into(), in_direction(panels, direction));
        return vectors::multiply_runs(cpu, Matrix { side, panels }, blocks);
    }
    mix_by_sides(panels, sides, direction, blocks);
}

/// The sides commute, so the inverse takes them in the same order.
#[inline(never)]
fn mix_by_sides(mut rest: &[Panel], Sides(sides): Sides, direction: Direction, blocks: &mut [u8]) {
    let mut stride = 1;
    for side in sides {
        let side = usize::from(side);
        if side > 1
            && let Some((both, later)) = rest.split_at_checked(2 * panels_of(side))
        {
            let panels = in_direction(both, direction);
            multiply_lines(Matrix { side, panels }, stride, blocks);
            (rest, stride) = (later, stride * side);
        }
    }
}

/// One of a side's two matrices.
#[inline(always)]
fn in_direction(both: &[Panel], direction: Direction) -> &[Panel] {
    match (both.split_at_checked(both.len() / 2), direction) {
        (Some((forward, _)), Direction::Forward) => forward,
        (Some((_, inverse)), Direction::Inverse) => inverse,
        (None, _) => &[],
    }
}

#[inline(always)]
fn multiply_lines(matrix: Matrix, stride: usize, blocks: &mut [u8]) {
    #[cfg(byte_vectors)]
    if let Some(cpu) = vectors::OneLane::selected() {
        return match stride {
            1 => vectors::multiply_runs(cpu, matrix, blocks),
            _ => _ = vectors::multiply_strips(cpu, matrix, stride, blocks),
        };
    }
    super::by_masks::multiply_lines(matrix, stride, blocks);
}
