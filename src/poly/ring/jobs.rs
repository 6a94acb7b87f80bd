//! The loops behind the methods of [`Modulus`](crate::poly::Modulus), which say what each does.

use super::{Job, Ring};
use crate::error::Result;
use crate::monitor::Monitor;
use crate::poly::bits;

/// A monitor, and the work to count for each product.
pub(crate) struct Pace<'a, 'm> {
    pub(crate) monitor: &'a mut Monitor<'m>,
    pub(crate) work: usize,
}

impl Pace<'_, '_> {
    #[inline(always)]
    fn tick(&mut self) -> Result<()> {
        self.monitor.tick(self.work)
    }
}

pub(crate) struct Product<'a> {
    pub(crate) product: &'a mut [u64],
    pub(crate) factor: &'a [u64],
}

impl Job for Product<'_> {
    #[inline(always)]
    fn run<R: Ring>(self, mut ring: R) -> Result<()> {
        let mut product = ring.load(self.product)?;
        ring.mul_words(&mut product, self.factor);
        ring.store(&product, self.product);
        Ok(())
    }
}

pub(crate) struct Reduction<'a>(pub(crate) &'a mut [u64]);

impl Job for Reduction<'_> {
    #[inline(always)]
    fn run<R: Ring>(self, mut ring: R) -> Result<()> {
        ring.make_plain(self.0);
        Ok(())
    }
}

pub(crate) struct SquareAndShift<'a, 'm> {
    pub(crate) residue: &'a mut [u64],
    pub(crate) shifts: &'a [u64],
    pub(crate) unless: u64,
    pub(crate) steps: usize,
    pub(crate) pace: Pace<'a, 'm>,
}

impl Job for SquareAndShift<'_, '_> {
    #[inline(always)]
    fn run<R: Ring>(mut self, mut ring: R) -> Result<()> {
        let mut power = ring.load(self.residue)?;
        for at in (0..self.steps).rev() {
            self.pace.tick()?;
            ring.square(&mut power, bits::bit(self.shifts, at) ^ self.unless);
        }
        ring.store(&power, self.residue);
        Ok(())
    }
}

pub(crate) struct Power<'a, 'm> {
    pub(crate) power: &'a mut [u64],
    pub(crate) odd_powers: &'a [u64],
    pub(crate) window_bits: usize,
    pub(crate) exponent: &'a [u64],
    pub(crate) pace: Pace<'a, 'm>,
}

impl Job for Power<'_, '_> {
    /// Square and multiply, with a sliding window.
    #[inline(always)]
    fn run<R: Ring>(mut self, mut ring: R) -> Result<()> {
        let (width, window_bits) = (self.power.len(), self.window_bits);
        let mut power = ring.load(&self.odd_powers[..width])?;
        let mut remaining = bits::length_vartime(self.exponent) - 1;
        while remaining > 0 {
            // The next window is a run of zeros and then, if any bits are left, an odd number.
            let next = bits::window(self.exponent, remaining as isize - 64);
            let zeros = (next.leading_zeros() as usize).min(remaining).min(32);
            let window = next << zeros >> (64 - window_bits);
            let unused = (window.trailing_zeros() as usize).min(window_bits);
            let squarings = zeros + window_bits - unused;
            for _ in 0..squarings {
                self.pace.tick()?;
                ring.square(&mut power, 0);
            }
            if window != 0 {
                let at = (window >> unused) as usize / 2 * width;
                ring.mul_words(&mut power, &self.odd_powers[at..][..width]);
            }
            remaining -= squarings;
        }
        ring.store(&power, self.power);
        Ok(())
    }
}

pub(crate) struct FrobeniusProduct<'a, 'm> {
    pub(crate) power: &'a mut [u64],
    pub(crate) inverse_x_then_product: &'a mut [u64],
    pub(crate) count: usize,
    pub(crate) pace: Pace<'a, 'm>,
}

impl Job for FrobeniusProduct<'_, '_> {
    #[inline(always)]
    fn run<R: Ring>(mut self, mut ring: R) -> Result<()> {
        let mut power = ring.load(self.power)?;
        let inverse_x = ring.load(self.inverse_x_then_product)?;
        // Any unit will do to start the product.
        let mut product = ring.load(self.inverse_x_then_product)?;
        for _ in 0..self.count {
            ring.square(&mut power, 0);
            self.pace.tick()?;
            ring.add(&mut power, &inverse_x);
            ring.mul(&mut product, &power);
            ring.add(&mut power, &inverse_x);
            self.pace.tick()?;
        }
        ring.store(&power, self.power);
        ring.store(&product, self.inverse_x_then_product);
        Ok(())
    }
}
