//! Passes blocks through the matrix of each side.

use super::matrix::{Matrix, Panel, panels_of};
#[cfg(byte_vectors)]
use super::vectors;
use crate::shape::{Direction, Sides};

/// A block of 16 bytes is mixed so soon that it pays to look for it first.
#[inline(always)]
pub(crate) fn mix(body: &[u64], sides: Sides, direction: Direction, blocks: &mut [u8]) {
    let panels: &[Panel] = body.as_chunks().0.as_chunks().0;
    #[cfg(byte_vectors)]
    if sides.0 == [16, 1, 1]
        && let Some(cpu) = vectors::OneLane::selected()
        && let Some(band) = panels
            .as_chunks()
            .0
            .get(usize::from(direction == Direction::Inverse))
    {
        return vectors::multiply_sixteens(cpu, band, blocks.as_chunks_mut().0);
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
            && let Some((forward, later)) = rest.split_at_checked(panels_of(side))
            && let Some((inverse, later)) = later.split_at_checked(forward.len())
        {
            let panels = if direction == Direction::Forward {
                forward
            } else {
                inverse
            };
            multiply_lines(Matrix { side, panels }, stride, blocks);
            (rest, stride) = (later, stride * side);
        }
    }
}

#[inline(always)]
fn multiply_lines(matrix: Matrix, stride: usize, blocks: &mut [u8]) {
    #[cfg(byte_vectors)]
    if let Some(cpu) = vectors::OneLane::selected() {
        return match matrix.panels.try_into() {
            Ok(band) if stride == 1 && matrix.side == 16 => {
                vectors::multiply_sixteens(cpu, band, blocks.as_chunks_mut().0)
            }
            _ if blocks.len() == matrix.side => vectors::multiply_lone(cpu, &matrix, blocks),
            _ => vectors::multiply_through_tiles(cpu, &matrix, stride, blocks),
        };
    }
    super::by_masks::multiply_lines(matrix, stride, blocks);
}
