//! Blocks of up to four words: the whole step in registers, a block in each lane.

use super::block::Block;

use super::toeplitz::{FixedToeplitzInverse, ToeplitzInverse};
use crate::arch::{Kernel, LANE_BYTES, Rows, Vector, with_features};
use crate::error::Result;
use crate::poly::bits;
use crate::poly::fixed::{self, Products};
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
    fn image<K: Kernel<Vector = V>>(&self, products: Products<K>, row: [V; W]) -> [V; W];
}

struct Triangles<V, const W: usize>([V; W], [V; W]);

impl<V: Vector, const W: usize> LinearMap<V, W> for Triangles<V, W> {
    #[inline(always)]
    fn image<K: Kernel<Vector = V>>(&self, products: Products<K>, row: [V; W]) -> [V; W] {
        fixed::add(products.low(&row, &self.0), products.high(&row, &self.1))
    }
}

impl<V: Vector, const W: usize> LinearMap<V, W> for FixedToeplitzInverse<V, W> {
    #[inline(always)]
    fn image<K: Kernel<Vector = V>>(&self, products: Products<K>, row: [V; W]) -> [V; W] {
        self.apply(products, row)
    }
}

/// A block is `D` digits, which are a lane's two words each, and the map takes `W` words of them.
#[inline(always)]
fn each_group<K: Kernel, const D: usize, const W: usize>(
    kernel: K,
    map: &impl LinearMap<K::Vector, W>,
    block: Block,
    rows: &mut Rows,
    mut at: usize,
    repeats: u64,
) -> usize {
    // A copy of the pointers and the length, which the writes then cannot seem to change.
    let mut rows = rows.part(0, rows.len());
    let (mut masks, mask) = ([kernel.zero(); D], |word| {
        bits::mask_below(block.cells as usize, word)
    });
    for (digit, digit_mask) in masks.iter_mut().enumerate() {
        *digit_mask = kernel.splat_lane(mask(2 * digit), mask(2 * digit + 1));
    }
    // Already so, but now the compiler knows which digits are whole.
    let size = block.size.clamp(if W == 1 { 1 } else { 4 * W + 1 }, 8 * W);
    while rows.len() - at >= K::LANES * size {
        let mut input = [kernel.zero(); D];
        for (digit, offset) in input.iter_mut().zip((0..).step_by(LANE_BYTES)) {
            *digit = rows.gather(kernel, at + offset, size, size - offset);
        }
        let mut digits = input;
        for _ in 0..repeats {
            let image = map.image(
                Products::in_a_loop(kernel),
                fixed::from_digits(&fixed::and(digits, masks), 0),
            );
            fixed::to_digits(image, &mut digits);
        }
        // The spare bits come from the input.
        let output = fixed::add(input, fixed::and(fixed::add(digits, input), masks));
        for (digit, offset) in output.into_iter().zip((0..).step_by(LANE_BYTES)) {
            rows.scatter::<K>(digit, at + offset, size, size - offset);
        }
        at += K::LANES * size;
    }
    at
}
