//! Discards candidates with a small factor, which is nine in ten, before the dear tests.
//!
//! A candidate that passes has run through every test, so the early exits show nothing of it.

use revca_core::{Carryless, Clmul, SecretBit, Vector, dispatch_one_lane};

/// The sieve knows every irreducible polynomial up to this degree, but x.
pub(super) const MAX_DEGREE: usize = 10;

/// How many there are, by Gauss's formula.
const COUNT: usize = 225;

#[derive(Clone, Copy)]
struct Divisor {
    polynomial: u64,
    /// The first word of its series inverse.
    inverse: u64,
}

static IRREDUCIBLES: [Divisor; COUNT] = irreducibles();

/// Runs of them whose product fits in a word, so that one fold serves a run: the product, and how
/// many it takes. Empty runs fill the rest.
static GROUPS: [(Divisor, usize); COUNT / 6] = groups();

/// Whether the polynomial, with constant term 1 and a degree past [`MAX_DEGREE`], has a factor that
/// the sieve knows.
pub(super) fn has_small_factor(polynomial: &[u64]) -> bool {
    dispatch_one_lane!(cpu => {
        let mut rest = &IRREDUCIBLES[..];
        for (product, len) in &GROUPS {
            let members;
            (members, rest) = rest.split_at(*len);
            if any_divides(cpu, product, members, polynomial).make_public() {
                return true;
            }
        }
        false
    })
}

/// Whether one of the factors of `product` divides the polynomial.
#[inline(always)]
fn any_divides<C: Clmul>(
    cpu: C,
    product: &Divisor,
    factors: &[Divisor],
    polynomial: &[u64],
) -> SecretBit {
    let mut remainder = cpu.zero();
    for &word in polynomial {
        let quotient = (remainder ^ cpu.splat(word)).mul_low(cpu.splat(product.inverse));
        remainder = quotient
            .mul_low(cpu.splat(product.polynomial))
            .high_to_low();
    }
    // A factor divides a word exactly when the series quotient ends as a true quotient would.
    let mut divides = SecretBit::lowest_of(0);
    for factor in factors {
        let quotient = remainder.mul_low(cpu.splat(factor.inverse)).to_words()[0];
        divides = divides | SecretBit::is_zero(&[quotient >> (64 - factor.polynomial.ilog2())]);
    }
    divides
}

const fn divisor(polynomial: u64) -> Divisor {
    let (mut inverse, mut remainder) = (0, 1u64);
    while remainder != 0 {
        inverse |= 1 << remainder.trailing_zeros();
        remainder ^= polynomial << remainder.trailing_zeros();
    }
    Divisor {
        polynomial,
        inverse,
    }
}

const fn times(a: u64, mut b: u64) -> u64 {
    let mut product = 0;
    while b != 0 {
        product ^= a << b.trailing_zeros();
        b &= b - 1;
    }
    product
}

/// The sieve of Eratosthenes, at compile time.
#[expect(clippy::cast_possible_truncation, reason = "every index is below 2^11")]
const fn irreducibles() -> [Divisor; COUNT] {
    const END: u64 = 2 << MAX_DEGREE;
    let (mut found, mut count) = ([divisor(1); COUNT], 0);
    let (mut is_composite, mut candidate) = ([false; END as usize], 3);
    while candidate < END {
        if !is_composite[candidate as usize] {
            (found[count], count) = (divisor(candidate), count + 1);
            let mut cofactor = 3;
            while times(candidate, cofactor) < END {
                is_composite[times(candidate, cofactor) as usize] = true;
                cofactor += 2;
            }
        }
        candidate += 2;
    }
    assert!(count == COUNT);
    found
}

const fn groups() -> [(Divisor, usize); COUNT / 6] {
    let (mut groups, mut last, mut next) = ([(divisor(1), 0); COUNT / 6], 0, 0);
    while next < COUNT {
        let ((product, len), factor) = (groups[last], IRREDUCIBLES[next].polynomial);
        if product.polynomial.ilog2() + factor.ilog2() > 63 {
            last += 1;
        } else {
            groups[last] = (divisor(times(product.polynomial, factor)), len + 1);
            next += 1;
        }
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    fn remainder(mut a: u64, f: u64) -> u64 {
        while a != 0 && a.ilog2() >= f.ilog2() {
            a ^= f << (a.ilog2() - f.ilog2());
        }
        a
    }

    #[test]
    fn it_agrees_with_trial_division() {
        for start in [1 << 11, 1 << 22, 0xdead_beef << 32] {
            for f in (start + 1..start + 2048).step_by(2) {
                let wanted = (3..2 << MAX_DEGREE).any(|g| remainder(f, g) == 0);
                assert_eq!(has_small_factor(&[f]), wanted, "{f:b}");
                assert_eq!(has_small_factor(&[f, 0, 0]), wanted, "{f:b}");
            }
        }
    }
}
