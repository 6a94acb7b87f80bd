//! A tile times a row of tiles: the loop of products and inverses with GFNI, and on the portable back end.

use revca_core::token::Portable;
use revca_core::{Cpu, dispatch_gfni};

use super::tiles::Tile;
use crate::poly::bits;
use crate::slices::{Load, Store};

#[cfg(x86_backends)]
use revca_core::Gfni;

/// A tile whose 1s lie within its first `height` rows and `columns` columns.
#[derive(Clone, Copy)]
pub(super) struct LeftTile<'a> {
    pub(super) tile: &'a Tile,
    pub(super) height: usize,
    pub(super) columns: usize,
}

/// Adds `left * rights[i]` to each `sums[i]`.
pub(super) fn add_products(sums: &mut [Tile], left: LeftTile, rights: &[Tile]) {
    debug_assert!(sums.len() == rights.len() && left.height <= 64 && left.columns <= 64);
    dispatch_gfni!(gfni => by_gfni(gfni, sums, left, rights),
        else by_masks(sums, left, rights));
}

/// Each bit of the left tile masks a row of the right one. The masks of 8 rows and 32 columns are made
/// once for all the right tiles; more would take the stack deeper than it is scrubbed.
#[inline(never)]
fn by_masks(sums: &mut [Tile], left: LeftTile, rights: &[Tile]) {
    let mut masks = [[0; 8]; 32];
    for top in (0..left.height).step_by(8) {
        for from in (0..left.columns).step_by(32) {
            let masks = &mut masks[..(left.columns - from).min(32)];
            for (column, masks) in (from..).zip(&mut *masks) {
                for (mask, row) in masks.iter_mut().zip(&left.tile[top..]) {
                    *mask = bits::mask_of(row >> column);
                }
            }
            for (sum, right) in sums.iter_mut().zip(rights) {
                add_masked(Portable, &mut sum[top..][..8], masks, &right[from..]);
            }
        }
    }
}

#[inline(always)]
fn add_masked<C: Cpu>(cpu: C, sums: &mut [u64], masks: &[[u64; 8]], terms: &[u64]) {
    let mut parts = [cpu.zero(); 4];
    let parts = &mut parts[..8 / C::WORDS];
    for (masks, &term) in masks.iter().zip(terms) {
        for (part, masks) in parts.iter_mut().zip(masks.chunks_exact(C::WORDS)) {
            *part = *part ^ cpu.load(masks) & cpu.splat(term);
        }
    }
    for (part, sum) in parts.iter().zip(sums.chunks_exact_mut(C::WORDS)) {
        (cpu.load(sum) ^ *part).store(sum);
    }
}

/// Eight rows are transposed, so that each word holds one byte of them all. One instruction multiplies
/// such a word by the squares that take that byte to each byte of the image.
#[cfg(x86_backends)]
#[inline(always)]
fn by_gfni<G: Gfni>(gfni: G, sums: &mut [Tile], left: LeftTile, rights: &[Tile]) {
    let cpu = gfni.cpu();
    // The squares below come from rows in the wrong order, so they want each byte's bits reversed.
    let reverse_bits = cpu.splat(0x8040_2010_0804_0201);
    let mut sliced = *left.tile;
    let sliced = &mut sliced.as_chunks_mut::<8>().0[..left.height.div_ceil(8)];
    for octet in sliced.iter_mut() {
        gfni.transpose_bytes(octet);
        for part in octet.chunks_exact_mut(G::Cpu::WORDS) {
            gfni.transform(cpu.load(part), reverse_bits).store(part);
        }
    }
    for (sum, right) in sums.iter_mut().zip(rights) {
        let mut squares = [[0; 8]; 8];
        for (squares, rows) in squares.iter_mut().zip(right.as_chunks::<8>().0) {
            *squares = *rows;
            gfni.turn_into_squares(squares);
        }
        for (sum, octet) in sum.as_chunks_mut::<8>().0.iter_mut().zip(&*sliced) {
            let mut image = [0; 8];
            for part in (0..8).step_by(G::Cpu::WORDS) {
                let mut total = cpu.zero();
                for (&bytes, squares) in octet.iter().zip(&squares) {
                    total = total ^ gfni.transform(cpu.splat(bytes), cpu.load(&squares[part..]));
                }
                total.store(&mut image[part..]);
            }
            gfni.transpose_bytes(&mut image);
            for part in (0..8).step_by(G::Cpu::WORDS) {
                (cpu.load(&sum[part..]) ^ cpu.load(&image[part..])).store(&mut sum[part..]);
            }
        }
    }
}
