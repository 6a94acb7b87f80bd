//! What makes a rule reversible, under each boundary that keeps a step a product of polynomials.
//! `docs/methods.md`, "The verdict".
//!
//! Each criterion names one power of x modulo `f`, and then decides from it. The caller finds the
//! power, so that an inverse step can find it together with those that it needs itself.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{SecretBit, SecretOption};
use revca_kernels::poly::divsteps::{self, Series};
use revca_kernels::poly::{Exponent, Modulus, Plain};

/// x^(shift - cells), for a shift below the degree and a cell count of any length.
fn x_power(modulus: &Modulus, shift: usize, cells: &[u64], monitor: &mut Monitor) -> Result<Plain> {
    debug_assert!(shift < modulus.degree());
    if let &[cells] = cells {
        let [power] = modulus.x_powers([shift as i128 - i128::from(cells)], monitor)?;
        return Ok(power);
    }
    let mut power = modulus.plain_monomial(shift)?;
    modulus.multiply(
        &mut power,
        &modulus.x_power(Exponent::Minus(cells), monitor)?,
    )?;
    Ok(power)
}

/// Under the null boundary, for a right radius from 1 to the degree.
///
/// A row that the step sends to 0 is a series `low / f`, with `low` of `right` bits, whose terms
/// `n .. n + right` vanish. Those terms are `low` times the *tail matrix*: the Toeplitz matrix of the
/// terms of `1 / f` from `n - right + 1` on. So the rule is reversible exactly if that is regular.
pub struct TailMatrix<'a> {
    modulus: &'a Modulus,
    /// The series `numerator / f` is that of `1 / f` from the first of those terms on.
    numerator: Plain,
}

impl<'a> TailMatrix<'a> {
    pub fn exponent(right: usize, cells: u64) -> i128 {
        right as i128 - 1 - i128::from(cells)
    }

    /// `power` is x to [`TailMatrix::exponent`].
    pub(crate) fn from_power(modulus: &'a Modulus, power: Plain) -> Self {
        Self {
            modulus,
            numerator: power,
        }
    }

    #[inline]
    pub fn new(
        modulus: &'a Modulus,
        right: usize,
        cells: &[u64],
        monitor: &mut Monitor,
    ) -> Result<Self> {
        debug_assert!((1..=modulus.degree()).contains(&right));
        Ok(Self::from_power(
            modulus,
            x_power(modulus, right - 1, cells, monitor)?,
        ))
    }

    pub fn diagonals(&self) -> Series<'_> {
        Series {
            numerator: self.numerator.words(),
            denominator: self.modulus.polynomial(),
        }
    }
}

/// On a ring: `1 + x^-n` modulo `f`.
///
/// The step is a product with `f` modulo x^n + 1, so it is reversible exactly if the two are coprime:
/// if this has an inverse.
pub struct RingRemainder<'a> {
    modulus: &'a Modulus,
    value: Plain,
}

impl<'a> RingRemainder<'a> {
    pub fn exponent(cells: u64) -> i128 {
        -i128::from(cells)
    }

    /// `power` is x to [`RingRemainder::exponent`].
    pub(crate) fn from_power(modulus: &'a Modulus, mut power: Plain) -> Self {
        power.add_one();
        Self {
            modulus,
            value: power,
        }
    }

    #[inline]
    pub fn new(modulus: &'a Modulus, cells: &[u64], monitor: &mut Monitor) -> Result<Self> {
        Ok(Self::from_power(
            modulus,
            x_power(modulus, 0, cells, monitor)?,
        ))
    }

    pub fn has_inverse(&self, monitor: &mut Monitor) -> Result<SecretBit> {
        let (f, degree) = (self.modulus.polynomial(), self.modulus.degree());
        divsteps::are_coprime(f, degree, self.value.words(), monitor)
    }

    /// Its inverse times x to [`RingRemainder::scale`].
    pub fn scaled_inverse(&self, monitor: &mut Monitor) -> Result<SecretOption<Plain>> {
        let (f, degree) = (self.modulus.polynomial(), self.modulus.degree());
        let inverse = divsteps::scaled_inverse(f, degree, self.value.words(), monitor)?;
        inverse.try_map(|words| self.modulus.plain(&words))
    }

    pub fn scale(modulus: &Modulus) -> i128 {
        2 * modulus.degree() as i128 - 2
    }
}
