//! The questions that division steps answer. All take constant time, given their sizes.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{SecretBit, SecretOption};

use super::run::{Operand, Steps};
use crate::poly::bits::{self, words_for};
use crate::secret::{Scratch, Words, debug_assert_secret};

/// The power series `numerator / denominator`, whose denominator has constant term 1.
///
/// Its *Toeplitz matrix* of size `k` has the entries `s[k - 1 + i - j]`, so the first `2k - 1` terms
/// are its diagonals. It is regular exactly when those terms have linear complexity `k`.
#[derive(Clone, Copy)]
pub struct Series<'a> {
    pub numerator: &'a [u64],
    pub denominator: &'a [u64],
}

/// Two polynomials of degree at most `size`, from which the inverse of a Toeplitz matrix follows.
pub struct ToeplitzGenerators {
    pub size: usize,
    pub f_cofactor: Words,
    pub g_cofactor: Words,
}

/// A pair with `cofactor * numerator = x^(2 size - 1) remainder`, modulo the denominator.
pub struct LatticeVector {
    pub cofactor: Words,
    pub remainder: Words,
}

/// A reduced basis of all [`LatticeVector`]s.
pub struct ReducedBasis {
    pub vectors: [LatticeVector; 2],
    /// The bound on the degree of the first cofactor is `size` plus this, and that of the second
    /// `size` less this. It is 0 exactly if the Toeplitz matrix is regular.
    pub imbalance: i64,
}

impl<'a> Series<'a> {
    pub fn of_terms(terms: &'a [u64]) -> Self {
        Self {
            numerator: terms,
            denominator: &[1],
        }
    }

    /// The steps that read the diagonals of the Toeplitz matrix, for a size of at least 1.
    #[inline]
    fn toeplitz_steps(self, size: usize, cofactor_bits: usize) -> Steps<'a> {
        debug_assert!(size >= 1);
        Steps {
            delta: 1,
            f: self.denominator,
            g: self.numerator,
            count: 2 * size - 1,
            keeps_remainders: false,
            cofactor_bits,
        }
    }

    /// Whether its Toeplitz matrix of this size, at least 1, has an inverse.
    pub fn is_toeplitz_regular(self, size: usize, monitor: &mut Monitor) -> Result<SecretBit> {
        let scratch = &mut Scratch::new();
        Ok(self
            .toeplitz_steps(size, 0)
            .run(scratch, monitor)?
            .is_balanced())
    }

    /// That inverse, if there is one.
    pub fn toeplitz_generators(
        self,
        size: usize,
        monitor: &mut Monitor,
    ) -> Result<SecretOption<ToeplitzGenerators>> {
        let scratch = &mut Scratch::new();
        let end = self.toeplitz_steps(size, size + 1).run(scratch, monitor)?;
        let generators = ToeplitzGenerators {
            size,
            f_cofactor: Words::resized(end.f.cofactor, words_for(size + 1))?,
            g_cofactor: Words::resized(end.g.cofactor, words_for(size + 1))?,
        };
        Ok(SecretOption::new(generators, end.is_balanced()))
    }

    /// For a size of at least 1, whether the matrix is regular or not.
    pub fn reduced_basis(self, size: usize, monitor: &mut Monitor) -> Result<ReducedBasis> {
        let steps = Steps {
            keeps_remainders: true,
            ..self.toeplitz_steps(size, 2 * size)
        };
        let scratch = &mut Scratch::new();
        let end = steps.run(scratch, monitor)?;
        let vector = |operand: &Operand| -> Result<_> {
            Ok(LatticeVector {
                cofactor: Words::copied(operand.cofactor)?,
                remainder: Words::copied(operand.remainder)?,
            })
        };
        Ok(ReducedBasis {
            vectors: [vector(&end.f)?, vector(&end.g)?],
            imbalance: end.delta >> 1,
        })
    }
}

/// `g / f`, where `f` has constant term 1 and exactly this degree, at least 1, and `g` a lower one.
/// Its linear complexity is the degree exactly if the fraction is in lowest terms.
#[inline]
fn proper_fraction<'a>(f: &'a [u64], degree: usize, g: &'a [u64]) -> Series<'a> {
    debug_assert_secret!(bits::has_degree(f, degree) & bits::is_below(g, degree));
    Series {
        numerator: g,
        denominator: f,
    }
}

/// For the operands of a [`proper_fraction`].
pub fn are_coprime(
    f: &[u64],
    degree: usize,
    g: &[u64],
    monitor: &mut Monitor,
) -> Result<SecretBit> {
    proper_fraction(f, degree, g).is_toeplitz_regular(degree, monitor)
}

/// `x^(2 degree - 2) / g` modulo `f` and below its degree, if `g` has an inverse. For the operands
/// of a [`proper_fraction`].
pub fn scaled_inverse(
    f: &[u64],
    degree: usize,
    g: &[u64],
    monitor: &mut Monitor,
) -> Result<SecretOption<Words>> {
    let scratch = &mut Scratch::new();
    let steps = proper_fraction(f, degree, g).toeplitz_steps(degree, degree + 1);
    let end = steps.run(scratch, monitor)?;
    // The remainder of `f` is then 1, and its cofactor is always a multiple of x.
    let inverse = bits::cut(end.f.cofactor, 1, degree)?;
    Ok(SecretOption::new(inverse, end.is_balanced()))
}

/// The greatest common divisor of `f`, with constant term 1, and `g`, which is not 0. Each comes
/// with a bound on its degree.
pub fn gcd(
    (f, f_degree): (&[u64], usize),
    (g, g_degree): (&[u64], usize),
    monitor: &mut Monitor,
) -> Result<Words> {
    debug_assert_secret!(bits::is_below(f, f_degree + 1) & bits::is_below(g, g_degree + 1));
    let steps = Steps {
        delta: exact::<i64, _>(f_degree) - exact::<i64, _>(g_degree),
        f,
        g: &g[..words_for(g_degree + 1)],
        count: f_degree + g_degree + 1,
        keeps_remainders: true,
        cofactor_bits: 0,
    };
    let scratch = &mut Scratch::new();
    let end = steps.run(scratch, monitor)?;
    Words::resized(end.f.remainder, words_for(f_degree.min(g_degree) + 1))
}

/// The linear complexity of the first `count` terms, at least 1, and the denominator of a shortest
/// LFSR for them. That has constant term 1, and is cut to the degree `most`.
pub fn shortest_lfsr(
    terms: &[u64],
    count: usize,
    most: usize,
    monitor: &mut Monitor,
) -> Result<(u64, Words)> {
    let steps = Steps {
        count,
        ..Series::of_terms(terms).toeplitz_steps(1, most + 1)
    };
    let scratch = &mut Scratch::new();
    let end = steps.run(scratch, monitor)?;
    let complexity = (count as u64 + 1).wrapping_sub(end.delta.cast_unsigned()) >> 1;
    Ok((complexity, bits::cut(end.g.cofactor, 0, most + 1)?))
}

/// The denominator, with constant term 1, of the series that starts with these `2 complexity` terms,
/// if they have exactly that linear complexity, at least 1. Its degree is at most that.
pub fn connection_polynomial(
    terms: &[u64],
    complexity: usize,
    monitor: &mut Monitor,
) -> Result<SecretOption<Words>> {
    let (found, polynomial) = shortest_lfsr(terms, 2 * complexity, complexity, monitor)?;
    let has_complexity = SecretBit::is_zero(&[found ^ complexity as u64]);
    Ok(SecretOption::new(polynomial, has_complexity))
}
