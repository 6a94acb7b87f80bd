//! The engine that applies a matrix of up to a word as a sum of masked rotations.

use revca_base::error::Result;
use revca_core::{Cpu, Vector, dispatch_logic, select};
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits;
use revca_kernels::secret::WipedVec;

use super::words::{self, BATCH, image_of_bit};
use crate::step::block::Block;
use crate::step::buffers::Buffers;
use crate::step::engine::Engine;
use crate::step::routine::{OneBlock, RoutineOf, WithRoutine};

pub(in crate::step) struct SmallRotations {
    /// The mask of the main diagonal, which also keeps the spare bits.
    unmoved: u64,
    rotations: WipedVec<Rotation>,
}

/// A word that holds as many blocks as fit, turned left and then masked.
struct Rotation {
    turn: u32,
    /// The turn, and 64 less that.
    counts: [u64; 2],
    mask: u64,
    part: Part,
}

/// Which of a turn's two shifts the mask can let through. Each is a diagonal.
#[derive(Clone, Copy)]
enum Part {
    Up,
    Down,
    Both,
}

impl SmallRotations {
    /// Keeps the diagonals that are not zero, so the matrix must be public.
    pub(in crate::step) fn of_public(matrix: &Matrix, block: Block) -> Result<Self> {
        let masks = masks(block, |bit| image_of_bit(matrix, bit));
        Self::new(&masks, &masks)
    }

    /// Keeps every diagonal. Constant time.
    pub(in crate::step) fn of_secret(matrix: &Matrix, block: Block) -> Result<Self> {
        let cells = matrix.height();
        let of_ones = masks(block, |bit| match bit < cells {
            true => bits::mask_below(cells, 0),
            false => 0,
        });
        Self::new(&masks(block, |bit| image_of_bit(matrix, bit)), &of_ones)
    }

    /// `bounds` is public, and has every bit that `masks` has, the main diagonal aside.
    fn new(masks: &[u64; 64], bounds: &[u64; 64]) -> Result<Self> {
        let count = bounds[1..].iter().filter(|&&bound| bound != 0).count();
        let mut rotations = WipedVec::with_capacity(count)?;
        for (turn, (&mask, &bound)) in (0u32..).zip(masks.iter().zip(bounds)).skip(1) {
            let part = match (bound >> turn != 0, bound << (64 - turn) != 0) {
                (false, false) => continue,
                (true, false) => Part::Up,
                (false, true) => Part::Down,
                (true, true) => Part::Both,
            };
            rotations.push(Rotation {
                turn,
                counts: [turn, 64 - turn].map(u64::from),
                mask,
                part,
            })?;
        }
        Ok(Self {
            unmoved: masks[0],
            rotations,
        })
    }

    #[inline(always)]
    fn step_batch<C: Cpu>(&self, cpu: C, batch: &mut [C::Vector; BATCH]) {
        let rows = *batch;
        for sum in batch.iter_mut() {
            *sum = *sum & cpu.splat(self.unmoved);
        }
        for rotation in self.rotations.iter() {
            // Already so, but now the compiler need not allow for a count of 64.
            let up = cpu.splat(rotation.counts[0]) & cpu.splat(63);
            let down = cpu.splat(rotation.counts[1]) & cpu.splat(63);
            let (mask, pairs) = (cpu.splat(rotation.mask), batch.iter_mut().zip(&rows));
            match rotation.part {
                Part::Up => {
                    for (sum, row) in pairs {
                        *sum = *sum ^ row.shift_left(up) & mask;
                    }
                }
                Part::Down => {
                    for (sum, row) in pairs {
                        *sum = *sum ^ row.shift_right(down) & mask;
                    }
                }
                Part::Both => {
                    for (sum, row) in pairs {
                        *sum = *sum ^ row.funnel(*row, [up, down]) & mask;
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn step_one(&self, mut row: Buffers) {
        let word = row.read_word(0, row.len());
        let mut image = word & self.unmoved;
        for rotation in self.rotations.iter() {
            image ^= word.rotate_left(rotation.turn) & rotation.mask;
        }
        row.write_word(0, row.len(), image);
    }
}

impl Engine for SmallRotations {
    fn run(&self, block: Block, mut blocks: Buffers, _: &mut [u64]) {
        let (len, stride) = (blocks.len(), 8 / block.size * block.size);
        let done = dispatch_logic!(cpu => words::run_batches(
            cpu,
            stride,
            blocks.part(0, len),
            #[inline(always)]
            |batch| self.step_batch(cpu, batch),
        ));
        block.each(blocks.part(done, len - done), |row| self.step_one(row));
    }
}

impl WithRoutine for SmallRotations {
    fn routine(&self, _: Block) -> RoutineOf<Self> {
        select!([Avx2Logic], cpu => RoutineOf::new::<_, Self>(cpu))
    }
}

impl<C> OneBlock<C> for SmallRotations {
    type Engine = Self;

    #[inline(always)]
    fn suits(_: Block) -> bool {
        true
    }

    #[inline(always)]
    fn step(_: C, engine: &Self, _: Block, row: Buffers) {
        engine.step_one(row);
    }
}

/// The mask for each turn, from the images of a block's bits. Constant time.
fn masks(block: Block, image: impl Fn(usize) -> u64) -> [u64; 64] {
    let (bits, mut masks) = (8 * block.size, [0; 64]);
    for from in 0..64 / bits * bits {
        let image = image(from % bits) << (from - from % bits);
        for (turn, mask) in masks.iter_mut().enumerate() {
            *mask |= image & 1 << ((from + turn) % 64);
        }
    }
    masks
}
