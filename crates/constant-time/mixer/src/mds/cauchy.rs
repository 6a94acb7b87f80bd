//! From a seed to each side's matrix and its inverse. `docs/derivation.md`, "An MDS mixer".
//!
//! Set-up turns the numbers of the points into bytes with no table: from the last down, each adds 1 to
//! the later ones that are at least itself. The inverse is the transposed Cauchy matrix with other
//! scales, each a quotient of products of sums of points. Sixteen rows are made at once, and each row's
//! entries share one inversion.

use revca_core::{SecretBit, Shake256, has_byte_vectors};

use super::field::{CHUNK_BYTES, ONES, chunk_at, invert, multiply, splat, sum, write_chunk_at};
use super::matrix::{MAX_SIDE, Panel, panels_in_band, panels_of};
use crate::shape::Sides;

const DOMAIN: &[u8] = b"revca mds v1";

/// A point and a scale for each row of a matrix, or for each column. Both go on to the end of a chunk.
struct Axis<'a> {
    side: usize,
    points: &'a [u8],
    scales: [u8; MAX_SIDE],
}

impl Axis<'_> {
    fn points(&self) -> &[u8] {
        self.points.get(..self.side).unwrap_or_default()
    }
}

/// The caller scrubs the stack.
#[inline(never)]
pub(crate) fn derive(body: &mut [u64], seed: &[u8], Sides(sides): Sides) {
    let [a, b, c] = sides;
    let mut stream = Shake256::EMPTY;
    stream.absorb(&[DOMAIN, &[a, 0, 0, 0, b, 0, 0, 0, c, 0, 0, 0], seed]);
    let mut rest: &mut [Panel] = body.as_chunks_mut().0.as_chunks_mut().0;
    for (index, side) in sides.map(usize::from).into_iter().enumerate() {
        if side > 1
            && let Some((panels, later)) =
                core::mem::take(&mut rest).split_at_mut_checked(2 * panels_of(side))
        {
            derive_side(panels, side, index > 0, &mut stream);
            rest = later;
        }
    }
}

#[inline(always)]
fn derive_side(
    panels: &mut [Panel],
    side: usize,
    lies_apart: bool,
    stream: &mut Shake256,
) -> Option<()> {
    let mut points = [0; 2 * MAX_SIDE];
    draw_points(points.get_mut(..2 * side)?, stream);
    let rows = &mut Axis {
        side,
        points: &points,
        scales: [0; _],
    };
    let columns = &mut Axis {
        side,
        points: points.get(side..)?,
        scales: [0; _],
    };
    for scales in [&mut rows.scales, &mut columns.scales] {
        scales
            .get_mut(..side)?
            .fill_with(|| draw_below(255, stream).wrapping_add(1));
    }

    // Strips want both matrices transposed, which exchanges the axes of a Cauchy matrix.
    let (rows, columns) = match lies_apart && has_byte_vectors() {
        true => (columns, rows),
        false => (rows, columns),
    };
    let (forward, inverse) = panels.split_at_mut_checked(panels_of(side))?;
    write_matrix(forward, rows, columns);
    invert_scales(rows, columns);
    invert_scales(columns, rows);
    write_matrix(inverse, columns, rows);
    #[cfg(byte_vectors)]
    if !lies_apart && let Some(cpu) = super::vectors::OneLane::selected() {
        super::vectors::arrange(cpu, panels);
    }
    Some(())
}

/// For a bound of at most 256.
fn draw_below(bound: u32, stream: &mut Shake256) -> u8 {
    let number = u16::from_le_bytes([stream.squeeze(), stream.squeeze()]);
    u32::from(number).wrapping_mul(bound).to_le_bytes()[2]
}

/// Draws the number of each point among the bytes that are left, and then turns numbers into bytes:
/// from the last point down, each pushes the later ones past itself.
fn draw_points(points: &mut [u8], stream: &mut Shake256) {
    for (point, left) in points.iter_mut().zip((1..257).rev()) {
        *point = draw_below(left, stream);
    }
    for at in (0..points.len()).rev() {
        if let Some([earlier, later @ ..]) = points.get_mut(at..) {
            for point in later {
                let is_below =
                    SecretBit::is_negative(u64::from(*point).wrapping_sub((*earlier).into()));
                *point = point.wrapping_sub((!is_below).mask().to_le_bytes()[0]);
            }
        }
    }
}

/// Each entry is the scales of its row and column over the sum of their points. The sums of a row
/// share one inversion: going out, an entry holds the product of those before it.
#[inline(never)]
fn write_matrix(mut panels: &mut [Panel], rows: &Axis, columns: &Axis) -> Option<()> {
    for first in (0..rows.side.div_ceil(CHUNK_BYTES)).map(|index| CHUNK_BYTES * index) {
        let band;
        (band, panels) = panels.split_at_mut_checked(panels_in_band(rows.side))?;
        let (points, entries) = (chunk_at(rows.points, first), band.as_flattened_mut());
        let mut product = ONES;
        for (entry, &point) in entries.iter_mut().zip(columns.points()) {
            *entry = product;
            multiply(&mut product, &sum(points, splat(point)));
        }
        invert(&mut product);
        multiply(&mut product, &chunk_at(&rows.scales, first));
        for at in (0..columns.side).rev() {
            let entry = entries.get_mut(at)?;
            multiply(entry, &product);
            multiply(entry, &splat(*columns.scales.get(at)?));
            multiply(&mut product, &sum(points, splat(*columns.points.get(at)?)));
        }
    }
    Some(())
}

/// Gives the points of one axis their scales in the inverse: the product of a point's sums with those
/// across, over its old scale and the product of its sums with the others of its own axis.
#[inline(never)]
fn invert_scales(own: &mut Axis, across: &Axis) {
    for first in (0..own.side.div_ceil(CHUNK_BYTES)).map(|index| CHUNK_BYTES * index) {
        let (points, mut product) = (chunk_at(own.points, first), chunk_at(&own.scales, first));
        for (at, &point) in own.points().iter().enumerate() {
            // A point's sum with itself is 0, and must count as 1.
            let mut sums = sum(points, splat(point));
            if let Some(word) = sums.get_mut(at.wrapping_sub(first) / 8) {
                *word |= 1 << (at % 8 * 8);
            }
            multiply(&mut product, &sums);
        }
        invert(&mut product);
        for &point in across.points() {
            multiply(&mut product, &sum(points, splat(point)));
        }
        write_chunk_at(&mut own.scales, first, product);
    }
}
