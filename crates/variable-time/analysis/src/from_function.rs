//! The layer that a caller's function computes.
//!
//! The images of 0 and the lone 1s fix the only affine map that the function can be. The rows that test
//! it are dense, sparse, runs of 1s, and all but a few 1s: a product of `d` cells shows on one dense
//! row in 2^d, and the others find carries and comparisons. A row that fails is then rid of each 1
//! without which it still fails, so that the message names few cells.

use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

use revca_base::error::{Result, refuse};
use revca_core::{Depth, scrubbed};
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits;
use revca_kernels::secret::{Words, zeroed_bytes};
use revca_plan::layer::{Layer, Secrecy, checked_cells};
use zeroize::Zeroizing;

use crate::draws::Draws;

/// Reads a block, and writes its image.
pub type Map<'a> = dyn FnMut(&[u8], &mut [u8]) -> ControlFlow<()> + 'a;

/// Each kind of [`Probe::draw`] comes this often.
const ROWS_OF_A_KIND: usize = 64;
const KINDS: usize = 6;

/// The linear part, and the image of 0 as a block.
pub fn affine_parts(cells: u64, map: &mut Map) -> Result<(Layer, Zeroizing<Vec<u8>>)> {
    let cells = checked_cells(cells)?;
    scrubbed(Depth::Deep, || {
        let mut probe = Probe::of_lone_ones(cells, map)?;
        let (mut row, draws) = (Words::zeroed(probe.matrix.stride())?, &mut Draws::new());
        for round in 0..KINDS * ROWS_OF_A_KIND {
            probe.draw(&mut row, round, draws);
            if !probe.agrees(&row)? {
                return probe.refute(&mut row);
            }
        }
        let layer = Layer::new(probe.matrix, Secrecy::Secret);
        let constant = layer.blocks(1, [&*probe.constant])?;
        Ok((layer, constant))
    })
}

/// For a function that must take 0 to 0.
pub fn linear_layer(cells: u64, map: &mut Map) -> Result<Layer> {
    let (layer, constant) = affine_parts(cells, map)?;
    if scrubbed(Depth::Shallow, || constant.iter().any(|&byte| byte != 0)) {
        refuse!(
            Argument,
            "the function adds a constant, since it does not take 0 to 0; ask for the constant too, \
             and the layer is the rest"
        );
    }
    Ok(layer)
}

struct Probe<'a, 'b> {
    map: &'a mut Map<'b>,
    /// The function's input, and then its output.
    blocks: Zeroizing<Vec<u8>>,
    /// Its last output, less the constant.
    image: Words,
    constant: Words,
    matrix: Matrix,
}

impl<'a, 'b> Probe<'a, 'b> {
    fn of_lone_ones(cells: usize, map: &'a mut Map<'b>) -> Result<Self> {
        let matrix = Matrix::zero(cells, cells)?;
        let mut row = Words::zeroed(matrix.stride())?;
        let mut probe = Self {
            map,
            blocks: zeroed_bytes(2 * cells.div_ceil(8))?,
            image: Words::zeroed(row.len())?,
            constant: Words::zeroed(row.len())?,
            matrix,
        };
        probe.call(&row)?;
        probe.constant.copy_from_slice(&probe.image);
        for cell in 0..cells {
            bits::flip(&mut row, cell);
            probe.call(&row)?;
            probe.matrix.row_mut(cell).copy_from_slice(&probe.image);
            bits::flip(&mut row, cell);
        }
        Ok(probe)
    }

    fn call(&mut self, row: &[u64]) -> Result<()> {
        let cells = self.matrix.height();
        let (input, output) = self.blocks.split_at_mut(cells.div_ceil(8));
        bits::write_bytes(input, row);
        output.fill(0);
        if (self.map)(input, output).is_break() {
            refuse!(Cancelled, "the layer's function cancelled the work");
        }
        bits::read_bytes(&mut self.image, output);
        bits::truncate(&mut self.image, cells);
        bits::add(&mut self.image, &self.constant);
        Ok(())
    }

    /// Whether the function does to `row` what the matrix does.
    fn agrees(&mut self, row: &[u64]) -> Result<bool> {
        self.call(row)?;
        for cell in bits::ones_vartime(row) {
            bits::add(&mut self.image, self.matrix.row(cell));
        }
        Ok(bits::length_vartime(&self.image) == 0)
    }

    /// Dense rows find products of a few cells, and the others carries and comparisons of whole words.
    fn draw(&self, row: &mut [u64], round: usize, draws: &mut Draws) {
        let (cells, kind) = (self.matrix.height(), round % KINDS);
        let flip_a_few = |row: &mut [u64], draws: &mut Draws, count| {
            (0..count).for_each(|_| bits::flip(row, draws.below(cells)));
        };
        row.fill(0);
        match kind {
            // The first is all ones.
            0 => {
                (0..cells).for_each(|cell| bits::flip(row, cell));
                flip_a_few(row, draws, round / KINDS % 4);
            }
            1 => flip_a_few(row, draws, 2 + round / KINDS % 7),
            2 => {
                let first = draws.below(cells);
                (first..=first + draws.below(cells - first)).for_each(|cell| bits::flip(row, cell));
            }
            _ => draws.fill(row, cells),
        }
    }

    /// Fails, naming what is left of a row that disagrees once it has lost the 1s that it can spare.
    fn refute<T>(&mut self, row: &mut [u64]) -> Result<T> {
        for cell in 0..self.matrix.height() {
            if bits::bit(row, cell) == 1 {
                bits::flip(row, cell);
                if self.agrees(row)? {
                    bits::flip(row, cell);
                }
            }
        }
        if bits::weight_vartime(row) <= 1 {
            refuse!(
                Argument,
                "the function is not linear: it gives the row {} more than one image, so it has state \
                 beyond its cells",
                Row(row)
            );
        }
        refuse!(
            Argument,
            "the function is not linear: look for a sum, a product or a branch. Its image is not the \
             XOR of those of the 1s in the row {}",
            Row(row)
        )
    }
}

/// As the integer whose bit `i` is cell `i`. One that a message could not hold is a sum of its words.
struct Row<'a>(&'a [u64]);

impl fmt::Display for Row<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_WHOLE_WORDS: usize = 6;
        let top = bits::length_vartime(self.0).saturating_sub(1) / 64;
        write!(formatter, "{:#x}", self.0[top])?;
        let mut lower = self.0[..top].iter().enumerate().rev();
        if top < MOST_WHOLE_WORDS {
            return lower.try_for_each(|(_, word)| write!(formatter, "{word:016x}"));
        }
        write!(formatter, " << {}", 64 * top)?;
        (lower.filter(|(_, word)| **word != 0))
            .try_for_each(|(at, word)| write!(formatter, " | {word:#x} << {}", 64 * at))
    }
}
