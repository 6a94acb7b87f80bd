//! The portable product: each bit of a line selects a column, by a mask.

use revca_core::SecretBit;

use super::field::{CHUNK_BYTES, Chunk, times_x, write_chunk_at};
use super::matrix::{MAX_SIDE, Matrix};

/// Multiplies every line. The bytes of one lie `stride` apart.
#[inline(never)]
pub(super) fn multiply_lines(matrix: Matrix, stride: usize, mut blocks: &mut [u8]) -> Option<()> {
    let (mut line, mut image) = ([0; MAX_SIDE], [0; MAX_SIDE]);
    let line = line.get_mut(..matrix.side)?;
    loop {
        let slab;
        (slab, blocks) = blocks.split_at_mut_checked(matrix.side * stride)?;
        for first in 0..stride {
            for (at, byte) in line.iter_mut().enumerate() {
                *byte = *slab.get(first + at * stride)?;
            }
            for index in 0..matrix.chunks() {
                write_chunk_at(
                    &mut image,
                    CHUNK_BYTES * index,
                    product(matrix.band(index).as_flattened(), line),
                );
            }
            for at in 0..line.len() {
                *slab.get_mut(first + at * stride)? = *image.get(at)?;
            }
        }
    }
}

fn product(columns: &[Chunk], line: &[u8]) -> Chunk {
    let mut sum = [0; 2];
    for bit in (0..8).rev() {
        sum = [times_x(sum[0]), times_x(sum[1])];
        for (column, &byte) in columns.iter().zip(line) {
            let mask = SecretBit::lowest_of((byte >> bit).into()).mask();
            sum = [sum[0] ^ column[0] & mask, sum[1] ^ column[1] & mask];
        }
    }
    sum
}
