//! Blocks of up to four words: the whole step in registers, a block in each lane.

use super::block::Block;
use super::lanes;
use super::toeplitz::{FixedToeplitzInverse, ToeplitzInverse};
use crate::arch::{Kernel, Rows, Vector, with_features};
use crate::error::Result;
use crate::poly::{bits, fixed};
use crate::secret::Words;

pub(super) const MAX_CELLS: u64 = 256;

pub(super) enum Short {
    /// A Toeplitz matrix, as the polynomials of its two triangles.
    Product {
        lower: Words,
        upper: Words,
    },
    Inverse(ToeplitzInverse),
}

pub(super) fn width(block: Block) -> usize {
    bits::words_for(block.cells as usize).next_power_of_two()
}

impl Short {
    /// `f * row / x^right`, cut to the row.
    pub(super) fn null(f: &[u64], right: usize, block: Block) -> Result<Self> {
        let width = width(block);
        Ok(Self::Product {
            lower: bits::shifted(f, -(right as isize), width)?,
            upper: bits::shifted(f, 64 * width as isize - right as isize, width)?,
        })
    }

    /// `h * row`, wrapped round the ring, for an `h` no longer than that.
    pub(super) fn ring(h: &[u64], block: Block) -> Result<Self> {
        let width = width(block);
        Ok(Self::Product {
            lower: Words::resized(h, width)?,
            upper: bits::shifted(h, 64 * width as isize - block.cells as isize, width)?,
        })
    }

    /// Steps every block `repeats` times.
    #[inline(always)]
    pub(super) fn run<K: Kernel>(&self, kernel: K, block: Block, mut rows: Rows, repeats: u64) {
        let mut done = 0;
        if K::LANES > 1 && rows.len() >= K::LANES * block.size {
            done = self.run_groups(kernel, block, &mut rows, 0, repeats);
        }
        if done < rows.len() {
            self.run_groups(kernel.narrow(), block, &mut rows, done, repeats);
        }
    }

    /// Steps whole groups of blocks from byte `at`, and returns where they end.
    #[inline(never)]
    fn run_groups<K: Kernel>(
        &self,
        kernel: K,
        block: Block,
        rows: &mut Rows,
        at: usize,
        repeats: u64,
    ) -> usize {
        match block.cells {
            ..=64 => self.run_sized::<K, 1, 1>(kernel, block, rows, at, repeats),
            65..=128 => self.run_sized::<K, 1, 2>(kernel, block, rows, at, repeats),
            _ => self.run_sized::<K, 2, 4>(kernel, block, rows, at, repeats),
        }
    }

    #[inline(always)]
    fn run_sized<K: Kernel, const D: usize, const W: usize>(
        &self,
        kernel: K,
        block: Block,
        rows: &mut Rows,
        at: usize,
        repeats: u64,
    ) -> usize {
        match self {
            Self::Product { lower, upper } => with_features!(kernel, {
                let map =
                    Triangles::<_, W>(fixed::splat(kernel, lower), fixed::splat(kernel, upper));
                each_group::<K, D, W>(kernel, &map, block, rows, at, repeats)
            }),
            Self::Inverse(inverse) => with_features!(kernel, {
                let map = FixedToeplitzInverse::new(kernel, inverse);
                each_group::<K, D, W>(kernel, &map, block, rows, at, repeats)
            }),
        }
    }
}

trait LinearMap<V, const W: usize> {
    fn image(&self, row: [V; W]) -> [V; W];
}

struct Triangles<V, const W: usize>([V; W], [V; W]);

impl<V: Vector, const W: usize> LinearMap<V, W> for Triangles<V, W> {
    #[inline(always)]
    fn image(&self, row: [V; W]) -> [V; W] {
        fixed::add(
            fixed::low_product(&row, &self.0),
            fixed::high_product(&row, &self.1),
        )
    }
}

impl<V: Vector, const W: usize> LinearMap<V, W> for FixedToeplitzInverse<V, W> {
    #[inline(always)]
    fn image(&self, row: [V; W]) -> [V; W] {
        self.apply(row)
    }
}

#[inline(always)]
fn each_group<K: Kernel, const D: usize, const W: usize>(
    kernel: K,
    map: &impl LinearMap<K::Vector, W>,
    block: Block,
    rows: &mut Rows,
    mut at: usize,
    repeats: u64,
) -> usize {
    let masks = lanes::masks::<K, D>(kernel, block.cells as usize);
    while rows.len() - at >= K::LANES * block.size {
        let place = (at, block.size);
        let input = lanes::read(kernel, rows, place, block.size);
        let mut digits = input;
        for _ in 0..repeats {
            digits = lanes::to_digits(map.image(lanes::to_words(fixed::and(digits, masks))));
        }
        lanes::write::<K, D>(lanes::blend(digits, input, masks), rows, place, block.size);
        at += K::LANES * block.size;
    }
    at
}
