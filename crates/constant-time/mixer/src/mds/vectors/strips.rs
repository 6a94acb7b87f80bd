//! Lines whose bytes lie apart. A *strip* is up to 16 of them, side by side. As the rows of a matrix they
//! have columns whose bytes lie together, just as a band has. So the roles are exchanged, and no block is
//! transposed: the kernel takes the strip as its band, and the rows of the side's matrix as its lines.

use core::slice;

use revca_core::{Bytes, Cpu, halves, read_vector, spread, write_vector};

use super::dispatch::dispatch_kernel;
use super::kernel::{Kernel, Lane, OneLane, Share, lanes_of};
use crate::mds::field::CHUNK_BYTES;
use crate::mds::matrix::{MAX_SIDE, Matrix, Panel, panels_in_band};
use crate::rest::{read_rest, write_rest};

/// Multiplies every line. The bytes of one lie `stride` apart, and `transpose` is that of their matrix.
#[inline(never)]
pub(crate) fn multiply_strips(
    one_lane: OneLane,
    transpose: Matrix,
    stride: usize,
    blocks: &mut [u8],
) -> Option<()> {
    if transpose.side == 16 && stride.is_multiple_of(CHUNK_BYTES) {
        // The commonest has a copy of its own, which keeps the strip in registers.
        return dispatch_kernel!(one_lane, |cpu, kernel| {
            let (side, panels) = (16, transpose.panels.get(..4)?);
            let (transpose, band) = (Matrix { side, panels }, &mut [Panel::default(); 4]);
            by::<_, _, true>((cpu, one_lane), kernel, transpose, stride, blocks, band)
        });
    }
    let room = &mut [const { [[0; 2]; 4] }; MAX_SIDE / 4];
    let band = room.get_mut(..panels_in_band(transpose.side))?;
    dispatch_kernel!(one_lane, |cpu, kernel| {
        by::<_, _, false>((cpu, one_lane), kernel, transpose, stride, blocks, band)
    })
}

/// `WHOLE` promises that every strip has 16 lines, which fill the band.
#[inline(always)]
fn by<C: Cpu<Vector: Bytes>, K: Kernel<C>, const WHOLE: bool>(
    (cpu, one_lane): (C, OneLane),
    kernel: K,
    transpose: Matrix,
    stride: usize,
    mut blocks: &mut [u8],
    band: &mut [Panel],
) -> Option<()> {
    debug_assert_eq!(band.len(), panels_in_band(transpose.side));
    loop {
        let slab;
        (slab, blocks) = blocks.split_at_mut_checked(transpose.side * stride)?;
        for first in (0..stride.div_ceil(CHUNK_BYTES)).map(|strip| CHUNK_BYTES * strip) {
            let strip = slab.get_mut(first..)?;
            let width = if WHOLE { CHUNK_BYTES } else { stride - first };
            read_strip::<WHOLE>(one_lane, strip, stride, band)?;
            K::arrange(one_lane, band);
            for row in (0..transpose.side.div_ceil(C::LANES)).map(|vector| C::LANES * vector) {
                let mut sums = K::no_sums(cpu);
                for (index, panels) in band.chunks(4).enumerate() {
                    let rows = read_vector(cpu, transpose.band(index).as_flattened().get(row..)?);
                    kernel.add_panels(cpu, Share::Lines, &mut sums, panels, rows);
                }
                let images = lanes_of(one_lane, &[K::total_of_each(cpu, sums)]);
                for (at, image) in (row..row + C::LANES).zip(images) {
                    write_column(image, width, strip, at * stride);
                }
            }
        }
    }
}

/// Bytes past the strip's edges make images that nothing writes, or meet entries of 0.
#[inline(always)]
fn read_strip<const WHOLE: bool>(
    one_lane: OneLane,
    strip: &[u8],
    stride: usize,
    band: &mut [Panel],
) -> Option<()> {
    for (at, column) in band.as_flattened_mut().iter_mut().enumerate() {
        let bytes = strip.get(at * stride..).unwrap_or_default();
        match bytes.first_chunk() {
            Some(bytes) => write_vector(spread(one_lane, bytes), slice::from_mut(column)),
            None if WHOLE => return None,
            None => *column = halves(read_rest(bytes)),
        }
    }
    Some(())
}

/// Does nothing past the strip's end.
#[inline(always)]
fn write_column(column: Lane, width: usize, strip: &mut [u8], at: usize) -> Option<()> {
    let (mut bytes, place) = ([0; CHUNK_BYTES], strip.get_mut(at..)?);
    write_vector(column, slice::from_mut(&mut bytes));
    match width {
        CHUNK_BYTES.. => *place.first_chunk_mut()? = bytes,
        _ => write_rest(&bytes, place.get_mut(..width)?),
    }
    Some(())
}
