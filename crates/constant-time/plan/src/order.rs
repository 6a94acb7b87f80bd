//! The order of x, from the primes of a multiple of it.

use num_bigint::BigUint;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_kernels::poly::{Exponent, Modulus, Residue};

/// The number with these prime powers.
pub fn product(primes: &[(BigUint, u32)]) -> BigUint {
    let mut product = BigUint::ONE;
    for (prime, exponent) in primes {
        (0..*exponent).for_each(|_| product *= prime);
    }
    product
}

/// Calls `found` with each of `primes`, which ascend, and its exponent in the order of `element`, a
/// residue whose order divides their product. `None` stands for 1/x, whose powers cost less.
///
/// The steps taken depend only on that order, so for a primitive modulus they reveal nothing.
pub fn prime_exponents(
    modulus: &Modulus,
    element: Option<&Residue>,
    primes: &[(BigUint, u32)],
    monitor: &mut Monitor,
    found: &mut dyn FnMut(&(BigUint, u32), u32),
) -> Result<()> {
    let raised = |base: Option<&Residue>, exponent: &BigUint, monitor: &mut Monitor| match base {
        Some(base) => modulus.power(base, &exponent.to_u64_digits(), monitor),
        None => modulus.x_power(Exponent::Minus(&exponent.to_u64_digits()), monitor),
    };
    match primes {
        [] => {}
        [entry @ (prime, most)] => {
            // The power to the last exponent is known to be 1. And 1/x is not 1: the modulus would
            // be x + 1, whose 2^1 - 1 has no primes.
            let (mut power, mut exponent) = (None, 0);
            while exponent < *most {
                let current = power.as_ref().or(element);
                if let Some(current) = current
                    && modulus.to_plain(current)?.is_one().make_public()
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
fn even_split(primes: &[(BigUint, u32)]) -> usize {
    let bits = |(prime, exponent): &(BigUint, u32)| prime.bits() * u64::from(*exponent);
    let total: u64 = primes.iter().map(bits).sum();
    let mut below = 0;
    let split = primes.iter().position(|entry| {
        below += 2 * bits(entry);
        below - bits(entry) > total
    });
    split.unwrap_or(usize::MAX).clamp(1, primes.len() - 1)
}
