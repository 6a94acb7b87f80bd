//! Products and powers modulo a polynomial.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;

use super::modulus::Modulus;
use super::multiplier::{Loop, Multiplier};
use super::tiers;
use super::values::{Plain, Residue};
use crate::poly::bits;
use crate::secret::Words;

/// How many squares a loop takes between two counts of its progress: whole words of an exponent, and
/// enough to pay for setting up the multiplier.
pub const SQUARES_PER_REPORT: usize = 256;

/// A public integer of any length, as its sign and the words of its size.
#[derive(Clone, Copy)]
pub enum Exponent<'a> {
    Plus(&'a [u64]),
    Minus(&'a [u64]),
}

impl Modulus {
    pub fn multiply(&self, product: &mut Plain, factor: &Residue) -> Result<()> {
        let (product, factor) = (&mut *product.0, factor.words());
        tiers::run(self, Product { product, factor })
    }

    pub fn multiply_residues(&self, product: &mut Residue, factor: &Residue) -> Result<()> {
        let (product, factor) = (&mut *product.0, factor.words());
        tiers::run(self, Product { product, factor })
    }

    pub fn to_residue(&self, value: Plain, monitor: &mut Monitor) -> Result<Residue> {
        let mut residue = self.x_power(Exponent::Plus(&[self.radix_bits() as u64]), monitor)?;
        self.multiply_residues(&mut residue, &value.over_radix())?;
        Ok(residue)
    }

    pub fn to_plain(&self, residue: &Residue) -> Result<Plain> {
        let mut words = Words::copied(residue.words())?;
        tiers::run(self, Reduction(&mut words))?;
        Ok(Plain(words))
    }

    pub fn x_power(&self, exponent: Exponent, monitor: &mut Monitor) -> Result<Residue> {
        let (mut power, shifts, steps) = self.ladder(exponent)?;
        self.square_and_shift(&mut power, &shifts, steps, monitor)?;
        Ok(power)
    }

    /// As [`Modulus::x_power`], where that is the whole of a call. Progress counts the squares.
    pub fn x_power_with_progress(
        &self,
        exponent: Exponent,
        monitor: &mut Monitor,
    ) -> Result<Residue> {
        let (mut power, shifts, steps) = self.ladder(exponent)?;
        for lowest in (0..steps).step_by(SQUARES_PER_REPORT).rev() {
            let count = SQUARES_PER_REPORT.min(steps - lowest);
            monitor.set_progress((steps - lowest - count) as u64, Some(steps as u64));
            self.square_and_shift(&mut power, &shifts[lowest / 64..], count, monitor)?;
        }
        Ok(power)
    }

    /// The start, the shifts and the number of steps from which [`Modulus::square_and_shift`] makes
    /// x^exponent.
    ///
    /// A square and a shift by the next bit take x^e to x^(2e + bit), in two's complement too. So
    /// one ladder serves both signs. A negative exponent saves its first few squares, since the
    /// residues of small negative powers are monomials.
    #[inline(always)]
    fn ladder(&self, exponent: Exponent) -> Result<(Residue, Words, usize)> {
        let (Exponent::Plus(size) | Exponent::Minus(size)) = exponent;
        let mut ladder = Words::copied(size)?;
        let lowest_word = size.iter().position(|&word| word != 0);
        let (start, steps) = match (exponent, lowest_word) {
            (Exponent::Plus(_), _) | (_, None) => (0, bits::length_vartime(size)),
            (Exponent::Minus(_), Some(lowest_word)) => {
                // The bits of -size are those of size - 1, inverted.
                for word in &mut ladder[..=lowest_word] {
                    *word = word.wrapping_sub(1);
                }
                let free_bits = self.radix_bits().ilog2() as usize;
                let steps = bits::length_vartime(&ladder).saturating_sub(free_bits);
                let leading: usize = exact(bits::window(&ladder, steps.cast_signed()));
                ladder.iter_mut().for_each(|word| *word = !*word);
                (leading + 1, steps)
            }
        };
        Ok((self.inverse_monomial(start)?, ladder, steps))
    }

    /// Raises a residue to the power 2^count.
    pub fn square_repeatedly(
        &self,
        residue: &mut Residue,
        count: usize,
        monitor: &mut Monitor,
    ) -> Result<()> {
        self.square_and_shift(residue, &[], count, monitor)
    }

    /// For the low `steps` bits of `shifts`, from the top: squares, then multiplies by x^bit.
    fn square_and_shift(
        &self,
        residue: &mut Residue,
        shifts: &[u64],
        steps: usize,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let ladder = SquareAndShift {
            residue: &mut residue.0,
            shifts,
            steps,
            work: self.square_work(),
            monitor,
        };
        tiers::run(self, ladder)
    }

    /// For a public exponent of at least 1.
    pub fn power(
        &self,
        base: &Residue,
        exponent: &[u64],
        monitor: &mut Monitor,
    ) -> Result<Residue> {
        debug_assert!(bits::length_vartime(exponent) >= 1);
        let mut power = base.try_clone()?;
        let ladder = SquareAndMultiply {
            residue: &mut power.0,
            exponent,
            work: self.work(),
            monitor,
        };
        tiers::run(self, ladder)?;
        Ok(power)
    }

    /// Squares `power`, the residue of x^-(2^k), `count` times, and returns the product of
    /// `power + 1/x` after each. An irreducible factor of `f` divides that exactly when its
    /// degree divides one of `k + 1 ..= k + count`.
    pub fn frobenius_product(
        &self,
        power: &mut Residue,
        count: usize,
        monitor: &mut Monitor,
    ) -> Result<Plain> {
        let inverse_x = self.inverse_monomial(1)?;
        let mut product = self.plain_monomial(0)?;
        let work = FrobeniusProduct {
            power: &mut power.0,
            inverse_x: inverse_x.words(),
            product: &mut product.0,
            count,
            work: self.work(),
            monitor,
        };
        tiers::run(self, work)?;
        Ok(product)
    }
}

struct Product<'a> {
    product: &'a mut [u64],
    factor: &'a [u64],
}

impl Loop for Product<'_> {
    #[inline(always)]
    fn run(self, mut multiplier: impl Multiplier) -> Result<()> {
        let (mut product, factor) = (
            multiplier.load(self.product)?,
            multiplier.load(self.factor)?,
        );
        multiplier.multiply(&mut product, &factor);
        multiplier.store(&product, self.product);
        Ok(())
    }
}

struct Reduction<'a>(&'a mut [u64]);

impl Loop for Reduction<'_> {
    #[inline(always)]
    fn run(self, mut multiplier: impl Multiplier) -> Result<()> {
        let mut value = multiplier.load(self.0)?;
        multiplier.reduce(&mut value);
        multiplier.store(&value, self.0);
        Ok(())
    }
}

struct SquareAndShift<'a, 'm> {
    residue: &'a mut [u64],
    shifts: &'a [u64],
    steps: usize,
    work: usize,
    monitor: &'a mut Monitor<'m>,
}

impl Loop for SquareAndShift<'_, '_> {
    #[inline(always)]
    fn run(self, mut multiplier: impl Multiplier) -> Result<()> {
        let mut power = multiplier.load(self.residue)?;
        for at in (0..self.steps).rev() {
            self.monitor.tick(self.work)?;
            multiplier.square(&mut power, bits::bit(self.shifts, at));
        }
        multiplier.store(&power, self.residue);
        Ok(())
    }
}

struct SquareAndMultiply<'a, 'm> {
    residue: &'a mut [u64],
    exponent: &'a [u64],
    work: usize,
    monitor: &'a mut Monitor<'m>,
}

impl Loop for SquareAndMultiply<'_, '_> {
    /// From the low end, so that the products need not wait for each other's squares.
    #[inline(always)]
    fn run(self, mut multiplier: impl Multiplier) -> Result<()> {
        let (mut square, mut squarings) = (multiplier.load(self.residue)?, 0);
        let mut power = None;
        for term in bits::ones_vartime(self.exponent) {
            for _ in squarings..term {
                self.monitor.tick(2 * self.work)?;
                multiplier.square(&mut square, 0);
            }
            squarings = term;
            if let Some(power) = &mut power {
                multiplier.multiply(power, &square);
            } else {
                multiplier.store(&square, self.residue);
                power = Some(multiplier.load(self.residue)?);
            }
        }
        if let Some(power) = &power {
            multiplier.store(power, self.residue);
        }
        Ok(())
    }
}

struct FrobeniusProduct<'a, 'm> {
    power: &'a mut [u64],
    inverse_x: &'a [u64],
    product: &'a mut [u64],
    count: usize,
    work: usize,
    monitor: &'a mut Monitor<'m>,
}

impl Loop for FrobeniusProduct<'_, '_> {
    #[inline(always)]
    fn run(self, mut multiplier: impl Multiplier) -> Result<()> {
        let mut power = multiplier.load(self.power)?;
        let inverse_x = multiplier.load(self.inverse_x)?;
        let mut product = multiplier.load(self.product)?;
        for _ in 0..self.count {
            self.monitor.tick(2 * self.work)?;
            multiplier.square(&mut power, 0);
            multiplier.add(&mut power, &inverse_x);
            multiplier.multiply(&mut product, &power);
            multiplier.add(&mut power, &inverse_x);
        }
        multiplier.store(&power, self.power);
        multiplier.store(&product, self.product);
        Ok(())
    }
}
