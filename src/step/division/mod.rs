//! The inverse step on a row `y` longer than the rule, for both boundaries, in two passes.
//!
//! The row sought is the series `(seed + x^right y) / f`, where the seed is the part of the forward
//! product that the boundary cut off or wrapped round. The seed depends only on `y` modulo `f`. So
//! one pass folds `y`, as a CRC does, and a second divides.
//!
//! - On a ring the seed is `x^right y / (x^n + 1)` modulo `f`.
//! - Under the null boundary it makes the terms `n .. n + right` of the series vanish: it is the
//!   inverse of the verdict's Toeplitz matrix times those terms of `x^right y / f`.

mod chunked;
mod interleaved;
mod registers;

use self::interleaved::Segments;
use super::block::Block;
use super::toeplitz::ToeplitzInverse;
use crate::arch::{Geometry, Kernel, Rows, geometry};
use crate::error::Result;
use crate::monitor::Monitor;
use crate::poly::divsteps::Keep;
use crate::poly::{Modulus, bits};
use crate::reversibility::verdict::{null_steps, publish, ring_steps};
use crate::rule::Boundary;
use crate::secret::Words;

/// Whether a rule of this degree divides in registers.
#[inline(always)]
pub(super) fn fits_registers(geometry: Geometry, degree: usize) -> bool {
    degree <= 64 * geometry.register_words
}

pub(super) struct Division {
    modulus: Modulus,
    right: usize,
    /// The fold times this is the seed on a ring, and `x^(right - n) y` modulo `f` otherwise.
    from_fold: Words,
    /// False where the seed is always 0: under the null boundary, with `right` 0.
    needs_fold: bool,
    /// Under the null boundary, with `right` at least 1.
    toeplitz: Option<ToeplitzInverse>,
    segments: Option<Segments>,
}

impl Division {
    /// `f` has constant term 1 and exactly this degree, at least 1 and at least `right`. `None` if
    /// the rule is not reversible.
    pub(super) fn new(
        f: &[u64],
        degree: usize,
        right: usize,
        boundary: Boundary,
        block: Block,
    ) -> Result<Option<Self>> {
        let monitor = &mut Monitor::idle();
        let in_registers = fits_registers(geometry(), degree);
        let width = if in_registers {
            bits::words_for(degree).next_power_of_two()
        } else {
            Modulus::width_for(degree)
        };
        let modulus = Modulus::with_width(f, degree, width)?;

        // The fold divides by x for every bit of every chunk, the padding of the last included.
        let chunk_bits = 8 * chunk_bytes(width) as u64;
        let padding = (block.cells.next_multiple_of(chunk_bits) - block.cells) as usize;
        let exponent = padding + registers::extra_fold_bits(width) + right;
        let mut from_fold = factor_for(&modulus, &modulus.x_power(&[exponent as u64], monitor)?)?;
        let mut toeplitz = None;
        match boundary {
            Boundary::Null if right == 0 => from_fold.fill(0),
            Boundary::Null => {
                let outcome =
                    null_steps(&modulus, right, &[block.cells], Keep::Cofactors, monitor)?;
                if !publish(outcome.is_balanced()) {
                    return Ok(None);
                }
                let padded = geometry().padded(bits::words_for(right));
                let width = if in_registers { width } else { padded };
                toeplitz = Some(ToeplitzInverse::new(&outcome.cofactors, right, width)?);
            }
            Boundary::Periodic => {
                let outcome = ring_steps(&modulus, &[block.cells], Keep::Cofactors, monitor)?;
                if !publish(outcome.is_balanced()) {
                    return Ok(None);
                }
                // The cofactor over x is x^(2 degree - 2) / (1 + x^-n), and each product divides by
                // x^(64 width), which the power of x makes good for one of them.
                let cofactor = bits::shifted(outcome.cofactors.first(), -1, width)?;
                let scale = modulus.inverse_x_power(&[2 * degree as u64 - 2], monitor)?;
                let scale =
                    modulus.mul(&scale, &modulus.x_power(&[64 * width as u64], monitor)?)?;
                modulus.mul_assign(&mut from_fold, &modulus.mul(&cofactor, &scale)?)?;
            }
        }
        let segments = if in_registers {
            Segments::new(&modulus, right, block)?
        } else {
            None
        };
        Ok(Some(Self {
            modulus,
            right,
            from_fold,
            needs_fold: right > 0 || boundary == Boundary::Periodic,
            toeplitz,
            segments,
        }))
    }

    pub(super) fn scratch_for(&self) -> usize {
        if fits_registers(geometry(), self.modulus.degree()) {
            0
        } else {
            chunked::scratch_for(self)
        }
    }

    /// Steps every block once.
    #[inline(always)]
    pub(super) fn run<K: Kernel>(
        &self,
        kernel: K,
        block: Block,
        mut rows: Rows,
        scratch: &mut [u64],
    ) {
        if fits_registers(K::GEOMETRY, self.modulus.degree()) {
            return interleaved::run(kernel, self, block, rows);
        }
        for at in (0..rows.len()).step_by(block.size) {
            chunked::run(kernel, self, block, rows.part(at, block.size), scratch);
        }
    }
}

/// The bytes that a pass takes at a time: the modulus's width, but at least a lane.
#[inline(always)]
const fn chunk_bytes(width: usize) -> usize {
    if width == 1 { 16 } else { 8 * width }
}

/// The residue brought below the degree of `f`, so that products with it are too, as the state of a
/// division must be.
fn factor_for(modulus: &Modulus, residue: &[u64]) -> Result<Words> {
    let radix = modulus.x_power(&[64 * modulus.width() as u64], &mut Monitor::idle())?;
    modulus.mul(residue, &modulus.plain(&radix, 0)?)
}
