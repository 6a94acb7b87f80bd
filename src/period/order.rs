//! The order of x, from the primes of a multiple of it.

use num_bigint::BigUint;

use crate::arch::declassify;
use crate::error::Result;
use crate::monitor::Monitor;
use crate::poly::Modulus;

/// A positive integer. Degrees up to 64 use `u64`, and so allocate nothing.
pub(crate) trait Exponent: Clone {
    fn bits(&self) -> u64;
    fn times(self, factor: &Self) -> Self;
    fn with_words<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T;
}

impl Exponent for u64 {
    fn bits(&self) -> u64 {
        u64::from(self.ilog2()) + 1
    }

    fn times(self, factor: &Self) -> Self {
        self * factor
    }

    fn with_words<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T {
        read(&[*self])
    }
}

impl Exponent for BigUint {
    fn bits(&self) -> u64 {
        BigUint::bits(self)
    }

    fn times(self, factor: &Self) -> Self {
        self * factor
    }

    fn with_words<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T {
        read(&self.to_u64_digits())
    }
}

/// The number with these prime powers, of which there is at least one.
pub(crate) fn product<E: Exponent>(primes: &[(E, u32)]) -> E {
    let mut factors = primes
        .iter()
        .flat_map(|(prime, exponent)| std::iter::repeat_n(prime, *exponent as usize));
    let first = factors.next().expect("at least one prime").clone();
    factors.fold(first, E::times)
}

/// Calls `found` with each of `primes`, which ascend, and its exponent in the order of `element`, a
/// residue whose order divides their product. `None` stands for 1/x, whose powers cost less.
///
/// The steps taken depend only on that order, so for a primitive modulus they reveal nothing.
pub(crate) fn prime_exponents<E: Exponent>(
    modulus: &Modulus,
    element: Option<&[u64]>,
    primes: &[(E, u32)],
    monitor: &mut Monitor,
    found: &mut impl FnMut(&(E, u32), u32),
) -> Result<()> {
    let raised = |base: Option<&[u64]>, exponent: &E, monitor: &mut Monitor| {
        exponent.with_words(|exponent| match base {
            Some(base) => modulus.power(base, exponent, monitor),
            None => modulus.inverse_x_power(exponent, monitor),
        })
    };
    match primes {
        [] => {}
        [entry @ (prime, most)] => {
            // The power to the last exponent is known to be 1. And 1/x is not 1: the modulus would
            // be x + 1, whose 2^1 - 1 has no primes.
            let (mut power, mut exponent) = (None, 0);
            while exponent < *most {
                let current = power.as_deref().or(element);
                if let Some(current) = current
                    && declassify(modulus.is_one(current)?) == 1
                {
                    break;
                }
                exponent += 1;
                if exponent < *most {
                    power = Some(raised(current, prime, monitor)?);
                }
            }
            found(entry, exponent);
        }
        _ => {
            let (small, large) = primes.split_at(even_split(primes));
            for (kept, removed) in [(small, large), (large, small)] {
                let power = raised(element, &product(removed), monitor)?;
                prime_exponents(modulus, Some(&power), kept, monitor, found)?;
            }
        }
    }
    Ok(())
}

/// Halves by bits, not by count: every level costs a power by each prime still in play, so the
/// large ones should leave first.
fn even_split<E: Exponent>(primes: &[(E, u32)]) -> usize {
    let bits = |(prime, exponent): &(E, u32)| prime.bits() * u64::from(*exponent);
    let total: u64 = primes.iter().map(bits).sum();
    let mut below = 0;
    let split = primes.iter().position(|entry| {
        below += 2 * bits(entry);
        below - bits(entry) > total
    });
    split.unwrap_or(usize::MAX).clamp(1, primes.len() - 1)
}
