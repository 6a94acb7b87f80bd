//! *Runs*: lines whose bytes lie together, as those of the first side do.

use core::slice;

use revca_core::{Bytes, Cpu, halves, read_vector, spread, write_vector};

use super::dispatch::dispatch_kernel;
use super::kernel::{Kernel, OneLane, Share};
use crate::mds::field::CHUNK_BYTES;
use crate::mds::matrix::{MAX_CHUNKS, Matrix, Panel, panels_in_band};
use crate::rest::{read_rest, write_rest};

type ChunkBytes = [u8; CHUNK_BYTES];

/// Multiplies every line, in place.
#[inline(always)]
pub(crate) fn multiply_runs(one_lane: OneLane, matrix: Matrix, lines: &mut [u8]) {
    match matrix.panels.first_chunk() {
        Some(band) if matrix.side == 16 => {
            multiply_sixteens(one_lane, band, lines.as_chunks_mut().0)
        }
        _ => multiply_each(one_lane, matrix, lines),
    }
}

/// Lines of 16 bytes, the commonest. The compiler unpacks their matrix once for all.
#[inline(always)]
fn multiply_sixteens(one_lane: OneLane, band: &[Panel; 4], lines: &mut [ChunkBytes]) {
    #[inline(always)]
    fn by<C: Cpu<Vector: Bytes>, K: Kernel<C>>(
        (cpu, one_lane): (C, OneLane),
        kernel: K,
        band: &[Panel; 4],
        mut lines: &mut [ChunkBytes],
    ) {
        while lines.len() >= C::LANES {
            let mut sums = K::no_sums(cpu);
            kernel.add_panels(cpu, Share::Lines, &mut sums, band, read_vector(cpu, lines));
            write_vector(K::total_of_each(cpu, sums), lines);
            lines = lines.get_mut(C::LANES..).unwrap_or_default();
        }
        for line in lines {
            let mut sums = K::no_sums(cpu);
            kernel.add_panels(cpu, Share::Chunks, &mut sums, band, spread(cpu, line));
            write_vector(K::total_of_all(one_lane, sums), slice::from_mut(line));
        }
    }
    dispatch_kernel!(one_lane, |cpu, kernel| {
        by((cpu, one_lane), kernel, band, lines);
    })
}

/// Lines of any length, one at a time.
#[inline(always)]
fn multiply_each(one_lane: OneLane, matrix: Matrix, lines: &mut [u8]) {
    #[inline(always)]
    fn by<C: Cpu<Vector: Bytes>, K: Kernel<C>>(
        (cpu, one_lane): (C, OneLane),
        kernel: K,
        matrix: Matrix,
        line: &mut [u8],
        image: &mut [ChunkBytes; MAX_CHUNKS],
    ) {
        let (words, rest) = line.as_chunks();
        let [last, _] = match rest {
            [] => [0; 2],
            _ => halves(read_rest(rest)),
        };
        let (len, mut panels) = (panels_in_band(matrix.side), matrix.panels);
        for chunk in &mut *image {
            let Some((band, later)) = panels.split_at_checked(len) else {
                break;
            };
            let mut sums = K::no_sums(cpu);
            for (pair, &word) in band.as_chunks::<2>().0.iter().zip(words) {
                let word = cpu.splat(u64::from_le_bytes(word));
                kernel.add_panels(cpu, Share::Chunks, &mut sums, pair, word);
            }
            let band = band.get(2 * words.len()..).unwrap_or_default();
            kernel.add_panels(cpu, Share::Chunks, &mut sums, band, cpu.splat(last));
            write_vector(K::total_of_all(one_lane, sums), slice::from_mut(chunk));
            panels = later;
        }
        // In the pieces that it was written in, for the reason that `rest` gives.
        let (whole, rest) = line.as_chunks_mut();
        for (index, chunk) in image.iter().enumerate() {
            match whole.get_mut(index) {
                Some(place) => *place = *chunk,
                None if rest.is_empty() => return,
                None => return write_rest(chunk, rest),
            }
        }
    }
    dispatch_kernel!(one_lane, |cpu, kernel| {
        let (image, mut lines) = (&mut [[0; CHUNK_BYTES]; MAX_CHUNKS], &mut *lines);
        while let Some((line, later)) = lines.split_at_mut_checked(matrix.side) {
            by((cpu, one_lane), kernel, matrix, line, image);
            lines = later;
        }
    })
}
