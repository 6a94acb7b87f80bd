//! Factors of numbers small enough for trial division.

use alloc::vec::Vec;

use num_integer::Integer;

/// The primes of `n` with their exponents, ascending. Empty for 1.
pub(crate) fn prime_powers(mut n: u32) -> impl Iterator<Item = (u32, u32)> {
    let mut candidates = [2].into_iter().chain((3u32..).step_by(2));
    core::iter::from_fn(move || {
        if n <= 1 {
            return None;
        }
        let root = n.isqrt();
        let mut untried = candidates.by_ref().take_while(|&prime| prime <= root);
        let prime = untried.find(|&prime| n.is_multiple_of(prime)).unwrap_or(n);
        let exponent = valuation(n, prime);
        n /= prime.pow(exponent);
        Some((prime, exponent))
    })
}

pub fn is_prime(n: u32) -> bool {
    prime_powers(n).next() == Some((n, 1))
}

/// How often `prime` divides `n`, which is not 0.
pub fn valuation(mut n: u32, prime: u32) -> u32 {
    debug_assert!(n > 0 && prime > 1);
    let mut exponent = 0;
    while n.is_multiple_of(prime) {
        (n, exponent) = (n / prime, exponent + 1);
    }
    exponent
}

/// The divisors of `n`, which is not 0, in no set order.
pub fn divisors(n: u32) -> impl Iterator<Item = u32> {
    debug_assert!(n > 0);
    (1..=n.isqrt())
        .filter(move |&low| n.is_multiple_of(low))
        .flat_map(move |low| [Some(low), (low != n / low).then_some(n / low)])
        .flatten()
}

/// How many units there are modulo `n`.
pub fn totient(n: u32) -> u32 {
    prime_powers(n).fold(n, |units, (prime, _)| units - units / prime)
}

/// The least common multiple of two numbers that are not 0, capped at `u32::MAX`.
pub fn saturating_lcm(a: u32, b: u32) -> u32 {
    debug_assert!(a > 0 && b > 0);
    (a / a.gcd(&b)).saturating_mul(b)
}

/// 1 - z^degree, or 1 + z^degree.
pub struct Binomial {
    pub degree: u32,
    pub is_difference: bool,
}

/// Binomials whose product is the `n`-th cyclotomic polynomial modulo z^terms, up to sign. `n` is
/// not 0, and `terms` at most 2^31.
///
/// Moebius inversion gives it as a quotient of terms 1 - z^k, and the inverse of one is the series
/// (1 + z^k)(1 + z^2k)(1 + z^4k)...
pub fn cyclotomic_binomials(n: u32, terms: u32) -> Vec<Binomial> {
    debug_assert!(n > 0 && terms <= 1 << 31);
    let primes: Vec<u32> = prime_powers(n).map(|(prime, _)| prime).collect();
    let mut binomials = Vec::new();
    for subset in 0..1u32 << primes.len() {
        let chosen = (0..primes.len()).filter(|at| subset >> at & 1 == 1);
        let k = chosen.fold(n, |k, at| k / primes[at]);
        let is_difference = subset.count_ones().is_multiple_of(2);
        let binomial = |degree| Binomial {
            degree,
            is_difference,
        };
        if is_difference {
            binomials.push(binomial(k));
        } else {
            let doubles = (0..).map(|doublings| k << doublings);
            binomials.extend(doubles.take_while(|&k| k < terms).map(binomial));
        }
    }
    binomials
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factors_and_divisors_meet_their_definitions() {
        for n in 1..3000u32 {
            let expected: Vec<u32> = (1..=n).filter(|k| n % k == 0).collect();
            let mut found: Vec<u32> = divisors(n).collect();
            found.sort_unstable();
            assert_eq!(found, expected);
            // Gauss's identity, which determines the totient.
            assert_eq!(expected.into_iter().map(totient).sum::<u32>(), n);
            assert!(prime_powers(n).all(|(prime, _)| divisors(prime).count() == 2));
            assert!(prime_powers(n).is_sorted_by(|(p, _), (q, _)| p < q));
            assert_eq!(prime_powers(n).map(|(p, e)| p.pow(e)).product::<u32>(), n);
        }
    }
}
