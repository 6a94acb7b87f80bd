//! The three loops over lines, each with the back end's best kernel.

#[cfg(x86_backends)]
use revca_core::token::Avx2Logic;
use revca_core::{Bytes, Cpu, dispatch_gfni, has_gfni, read_vector, with_features, write_vector};

use super::by_tables::{self, ByTables};
use super::kernel::Kernel;
use super::lanes::{Lane, OneLane, read, write};
use crate::mds::field::CHUNK_BYTES;
use crate::mds::matrix::{MAX_CHUNKS, Matrix, Panel};

/// Puts a matrix into the form that the back end's kernel reads.
pub(crate) fn arrange(panels: &mut [Panel]) {
    if OneLane::selected().is_some() && !has_gfni() {
        panels.iter_mut().for_each(by_tables::arrange);
    }
}

/// Evaluates `$body` with that kernel, and with `$cpu` bound to the widest token that it has.
macro_rules! dispatch_kernel {
    ($one_lane:ident, |$cpu:ident, $kernel:ident| $body:expr) => {
        dispatch_gfni!(gfni => {
            let ($cpu, $kernel) = (revca_core::Gfni::cpu(gfni), super::by_gfni::ByGfni(gfni));
            $body
        }, else {
            let $kernel = ByTables;
            #[cfg(x86_backends)]
            if let Some($cpu) = Avx2Logic::selected() {
                return with_features!($cpu, $body);
            }
            let $cpu = $one_lane;
            with_features!($cpu, $body)
        })
    };
}

/// Lines of 16 bytes, the commonest, in place. The compiler unpacks their matrix once for all.
#[inline(always)]
pub(crate) fn multiply_sixteens(one_lane: OneLane, band: &[Panel; 4], lines: &mut [Lane]) {
    #[inline(always)]
    fn in_vectors<'a, C: Cpu<Vector: Bytes>, K: Kernel<C>>(
        cpu: C,
        kernel: K,
        band: &[Panel; 4],
        mut lines: &'a mut [Lane],
    ) -> &'a mut [Lane] {
        while lines.len() >= C::LANES {
            let mut sums = K::no_sums(cpu);
            kernel.add_chunk(cpu, &mut sums, band, read_vector(cpu, lines));
            write_vector(K::total(cpu, sums), lines);
            lines = lines.get_mut(C::LANES..).unwrap_or_default();
        }
        lines
    }
    dispatch_kernel!(one_lane, |cpu, kernel| {
        in_vectors(one_lane, kernel, band, in_vectors(cpu, kernel, band, lines));
    })
}

/// One line, in place.
#[inline(always)]
pub(crate) fn multiply_lone(one_lane: OneLane, matrix: &Matrix, line: &mut [u8]) {
    #[inline(always)]
    fn by<K: Kernel<OneLane>>(cpu: OneLane, kernel: K, matrix: &Matrix, line: &mut [u8]) {
        let mut chunks = [cpu.zero(); MAX_CHUNKS];
        let chunks = chunks.get_mut(..matrix.chunks()).unwrap_or_default();
        for (index, chunk) in chunks.iter_mut().enumerate() {
            *chunk = read(cpu, line, CHUNK_BYTES * index);
        }
        for index in 0..chunks.len() {
            let mut sums = K::no_sums(cpu);
            for (panels, &chunk) in matrix.band(index).chunks(4).zip(&*chunks) {
                kernel.add_chunk(cpu, &mut sums, panels, chunk);
            }
            write(
                K::total(cpu, sums),
                matrix.side - CHUNK_BYTES * index,
                line,
                CHUNK_BYTES * index,
            );
        }
    }
    dispatch_kernel!(one_lane, |_cpu, kernel| by(one_lane, kernel, matrix, line))
}

/// The lines of one tile, into another. Each has room for whole vectors of them, and `pitch` lanes from
/// one chunk of a line to its next.
#[inline(always)]
pub(super) fn multiply_tile(
    one_lane: OneLane,
    matrix: &Matrix,
    lines: usize,
    pitch: usize,
    from: &[Lane],
    to: &mut [Lane],
) {
    #[inline(always)]
    fn by<C: Cpu<Vector: Bytes>, K: Kernel<C>>(
        cpu: C,
        kernel: K,
        band: &[Panel],
        pitch: usize,
        from: &[Lane],
    ) -> C::Vector {
        let mut sums = K::no_sums(cpu);
        for (index, panels) in band.chunks(4).enumerate() {
            kernel.add_chunk(
                cpu,
                &mut sums,
                panels,
                read_vector(cpu, from.get(index * pitch..).unwrap_or_default()),
            );
        }
        K::total(cpu, sums)
    }
    fn lanes<C: Cpu>(_: C) -> usize {
        C::LANES
    }
    dispatch_kernel!(one_lane, |cpu, kernel| {
        for index in 0..matrix.chunks() {
            let band = matrix.band(index);
            for line in (0..lines.div_ceil(lanes(cpu))).map(|vector| vector * lanes(cpu)) {
                let image = by(
                    cpu,
                    kernel,
                    band,
                    pitch,
                    from.get(line..).unwrap_or_default(),
                );
                write_vector(
                    image,
                    to.get_mut(index * pitch + line..).unwrap_or_default(),
                );
            }
        }
    })
}
