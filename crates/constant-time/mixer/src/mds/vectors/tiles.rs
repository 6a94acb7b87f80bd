//! Brings the lines of blocks into tiles, and back. A *slab* is as many lines as their stride: a run of
//! bytes in which they lie interleaved.

use revca_core::transpose_lanes;

use super::lanes::{Lane, OneLane, read, write};
use super::products::{multiply_sixteens, multiply_tile};
use crate::mds::field::CHUNK_BYTES;
use crate::mds::matrix::{MAX_CHUNKS, Matrix};

/// The most lines that one transposition moves.
const GROUP_LINES: usize = 16;
const TILE_LANES: usize = GROUP_LINES * MAX_CHUNKS;

/// Where the next line starts.
#[derive(Clone, Copy)]
struct Cursor {
    slab: usize,
    line: usize,
}

/// Where lines lie. In a tile, chunk `c` of line `l` is lane `c * pitch + l`, and the bytes past a line's
/// end may be any.
struct Layout {
    side: usize,
    stride: usize,
    pitch: usize,
}

/// Multiplies every line. The bytes of one lie `stride` apart.
#[inline(never)]
pub(crate) fn multiply_through_tiles(
    cpu: OneLane,
    matrix: &Matrix,
    stride: usize,
    blocks: &mut [u8],
) {
    let (side, pitch) = (
        matrix.side,
        TILE_LANES >> matrix.chunks().next_power_of_two().trailing_zeros(),
    );
    let (layout, mut start) = (
        Layout {
            side,
            stride,
            pitch,
        },
        Cursor { slab: 0, line: 0 },
    );
    let mut lanes = [[0; CHUNK_BYTES]; 2 * TILE_LANES];
    let (tile, other) = lanes.split_at_mut(TILE_LANES);
    while start.slab < blocks.len() {
        let (lines, _) = layout.exchange::<true>(cpu, blocks, start, tile);
        let images = if let Ok(band) = matrix.panels.try_into() {
            multiply_sixteens(cpu, band, tile.get_mut(..lines).unwrap_or_default());
            &mut *tile
        } else {
            multiply_tile(cpu, matrix, lines, pitch, tile, other);
            &mut *other
        };
        (_, start) = layout.exchange::<false>(cpu, blocks, start, images);
    }
}

impl Layout {
    /// Moves as many lines as fit into the tile, or the same ones back. Returns their number and their end.
    #[inline(never)]
    fn exchange<const INWARD: bool>(
        &self,
        cpu: OneLane,
        blocks: &mut [u8],
        mut cursor: Cursor,
        tile: &mut [Lane],
    ) -> (usize, Cursor) {
        let (
            &Self {
                side,
                stride,
                pitch,
            },
            tile,
            mut lines,
        ) = (self, tile.as_flattened_mut(), 0);
        loop {
            let count = GROUP_LINES.min(stride - cursor.line);
            // A transposition fills 16 lanes, however few are lines.
            if cursor.slab >= blocks.len()
                || lines + if stride == 1 { 1 } else { GROUP_LINES } > pitch
            {
                return (lines, cursor);
            }
            for index in 0..side.div_ceil(CHUNK_BYTES) {
                let len = CHUNK_BYTES.min(side - CHUNK_BYTES * index);
                let bytes = blocks
                    .get_mut(cursor.slab + cursor.line + CHUNK_BYTES * index * stride..)
                    .unwrap_or_default();
                let lanes = tile
                    .get_mut(CHUNK_BYTES * (index * pitch + lines)..)
                    .unwrap_or_default();
                match (stride, INWARD) {
                    (1, true) => write(read(cpu, bytes, 0), CHUNK_BYTES, lanes, 0),
                    (1, false) => write(read(cpu, lanes, 0), len, bytes, 0),
                    (_, true) => transpose_in(cpu, (bytes, stride), len, lanes),
                    (_, false) => transpose_out(cpu, lanes, (bytes, stride), [len, count]),
                }
            }
            lines += count;
            cursor.line += count;
            if cursor.line == stride {
                cursor = Cursor {
                    slab: cursor.slab + side * stride,
                    line: 0,
                };
            }
        }
    }
}

/// Takes bytes past the `rows` that are wanted, and past their ends, if there are any.
#[inline(always)]
fn transpose_in(cpu: OneLane, (bytes, stride): (&[u8], usize), rows: usize, lanes: &mut [u8]) {
    if !transpose(cpu, (bytes, stride), (lanes, CHUNK_BYTES)) {
        let mut square = [0; GROUP_LINES * CHUNK_BYTES];
        for row in 0..rows {
            write(
                read(cpu, bytes, row * stride),
                CHUNK_BYTES,
                &mut square,
                row * CHUNK_BYTES,
            );
        }
        transpose(cpu, (&square, CHUNK_BYTES), (lanes, CHUNK_BYTES));
    }
}

/// Writes just `width` bytes of each of the `rows`.
#[inline(always)]
fn transpose_out(
    cpu: OneLane,
    lanes: &[u8],
    (bytes, stride): (&mut [u8], usize),
    [rows, width]: [usize; 2],
) {
    if [rows, width] == [CHUNK_BYTES, GROUP_LINES] {
        transpose(cpu, (lanes, CHUNK_BYTES), (bytes, stride));
    } else {
        let mut square = [0; GROUP_LINES * CHUNK_BYTES];
        transpose(cpu, (lanes, CHUNK_BYTES), (&mut square, CHUNK_BYTES));
        for row in 0..rows {
            write(
                read(cpu, &square, row * CHUNK_BYTES),
                width,
                bytes,
                row * stride,
            );
        }
    }
}

/// Every CPU that has vectors has these shuffles, so it needs no features.
#[inline(never)]
fn transpose(cpu: OneLane, source: (&[u8], usize), target: (&mut [u8], usize)) -> bool {
    transpose_lanes(cpu, source, target)
}
