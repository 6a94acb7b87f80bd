//! Whether a candidate's polynomial is primitive. A primitive one takes the same steps as any other.

use alloc::vec::Vec;

use num_bigint::BigUint;
use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_kernels::poly::Modulus;
use revca_kernels::poly::divsteps::are_coprime;

use super::sieve;
use crate::order::prime_exponents;

/// Gives the primes of 2^degree - 1 with their exponents, ascending, or `None` if it lacks some. They
/// are public, and to find them takes variable time, so the caller supplies this.
pub type PrimesOfDegree<'a> = &'a dyn Fn(u32, &mut Monitor) -> Result<Option<Vec<(BigUint, u32)>>>;

/// The test for polynomials of one degree, at least 1, whose constant term is 1.
pub(super) struct Primitivity {
    degree: usize,
    /// Those of 2^degree - 1.
    primes: Vec<(BigUint, u32)>,
}

impl Primitivity {
    /// `None` if some of the primes are missing.
    pub(super) fn new(
        degree: usize,
        primes_of: PrimesOfDegree,
        monitor: &mut Monitor,
    ) -> Result<Option<Self>> {
        let primes = primes_of(exact(degree), monitor)?;
        Ok(primes.map(|primes| Self { degree, primes }))
    }

    /// A quick test that most polynomials fail, and no primitive one.
    pub(super) fn is_ruled_out(&self, polynomial: &[u64]) -> bool {
        self.degree > sieve::MAX_DEGREE && sieve::has_small_factor(polynomial)
    }

    /// Whether x has order 2^degree - 1, which only a primitive polynomial allows.
    pub(super) fn holds(&self, polynomial: &[u64], monitor: &mut Monitor) -> Result<bool> {
        let (degree, modulus) = (self.degree, &Modulus::new(polynomial, self.degree)?);
        let inverse_x = modulus.inverse_monomial(1)?;
        let mut power = inverse_x.try_clone()?;
        // Most candidates have a factor of low degree. Looking for one pays while it costs much
        // less than the squarings that it may save.
        let (mut done, mut count) = (0, 32);
        while done + count <= degree / 12 {
            let product = modulus.frobenius_product(&mut power, count, monitor)?;
            if !are_coprime(modulus.polynomial(), degree, product.words(), monitor)?.make_public() {
                return Ok(false);
            }
            (done, count) = (done + count, 2 * count);
        }
        modulus.square_repeatedly(&mut power, degree - done, monitor)?;
        power.add(&inverse_x);
        if !modulus.to_plain(&power)?.is_zero().make_public() {
            return Ok(false);
        }
        let mut is_full = true;
        prime_exponents(
            modulus,
            None,
            &self.primes,
            monitor,
            &mut |(_, most), exponent| {
                is_full &= exponent == *most;
            },
        )?;
        Ok(is_full)
    }
}
