//! Factors of numbers small enough for trial division.

/// The primes of `n` with their exponents, ascending. Empty for 1.
pub(crate) fn prime_powers(mut n: u32) -> impl Iterator<Item = (u32, u32)> {
    let mut candidates = [2].into_iter().chain((3u32..).step_by(2));
    std::iter::from_fn(move || {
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

pub(crate) fn is_prime(n: u32) -> bool {
    prime_powers(n).next() == Some((n, 1))
}

/// How often `prime` divides `n`, which is not 0.
pub(crate) fn valuation(mut n: u32, prime: u32) -> u32 {
    let mut exponent = 0;
    while n.is_multiple_of(prime) {
        (n, exponent) = (n / prime, exponent + 1);
    }
    exponent
}

/// The divisors of `n`, which is not 0, in no set order.
pub(crate) fn divisors(n: u32) -> impl Iterator<Item = u32> {
    (1..=n.isqrt())
        .filter(move |&low| n.is_multiple_of(low))
        .flat_map(move |low| [Some(low), (low != n / low).then_some(n / low)])
        .flatten()
}

/// How many units there are modulo `n`.
pub(crate) fn totient(n: u32) -> u32 {
    prime_powers(n).fold(n, |units, (prime, _)| units - units / prime)
}

/// The factors of the `n`-th cyclotomic polynomial modulo z^terms, up to sign: `(k, true)` is
/// 1 - z^k, and `(k, false)` is 1 + z^k.
///
/// Moebius inversion gives it as a quotient of terms 1 - z^k, and the inverse of one is the series
/// (1 + z^k)(1 + z^2k)(1 + z^4k)...
pub(crate) fn cyclotomic_binomials(n: u32, terms: u32) -> Vec<(u32, bool)> {
    let primes: Vec<u32> = prime_powers(n).map(|pair| pair.0).collect();
    let mut binomials = Vec::new();
    for subset in 0..1u32 << primes.len() {
        let chosen = (0..primes.len()).filter(|at| subset >> at & 1 == 1);
        let k = chosen.fold(n, |k, at| k / primes[at]);
        if subset.count_ones().is_multiple_of(2) {
            binomials.push((k, true));
        } else {
            let doubles = (0..).map(|doublings| k << doublings);
            binomials.extend(doubles.take_while(|&k| k < terms).map(|k| (k, false)));
        }
    }
    binomials
}

/// A stable sort for lists of primes, which are short. The standard one is 7 KB for each type.
pub(crate) fn sort<T>(items: &mut [T], comes_before: impl Fn(&T, &T) -> bool) {
    for next in 1..items.len() {
        let place = items[..next].partition_point(|item| !comes_before(&items[next], item));
        (place..next).rev().for_each(|at| items.swap(at, at + 1));
    }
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
            assert!(prime_powers(n).is_sorted_by(|a, b| a.0 < b.0));
            assert_eq!(prime_powers(n).map(|(p, e)| p.pow(e)).product::<u32>(), n);
        }
    }
}
