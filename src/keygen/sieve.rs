//! Discards candidates with a small factor, which is nine in ten, before the dear tests.
//!
//! A candidate that passes has run through every test, so the early exits show nothing of it.

use crate::arch::{Kernel, Vector, declassify, dispatch_narrow};
use crate::poly::bits;

/// The sieve knows every irreducible polynomial up to this degree, but x.
pub(super) const MAX_DEGREE: usize = 10;

/// Irreducibles whose product fits in a word, so that one fold serves them all.
#[derive(Clone, Copy)]
struct Group {
    product: Divisor,
    members: [Divisor; MEMBER_ROOM],
    len: usize,
}

#[derive(Clone, Copy)]
struct Divisor {
    polynomial: u64,
    /// The first word of its series inverse.
    inverse: u64,
}

const GROUP_ROOM: usize = 34;
const MEMBER_ROOM: usize = 15;
static GROUPS: ([Group; GROUP_ROOM], usize) = groups();

/// Whether the polynomial, with constant term 1 and a degree past [`MAX_DEGREE`], has a factor that
/// the sieve knows.
pub(super) fn has_small_factor(polynomial: &[u64]) -> bool {
    dispatch_narrow!(kernel => {
        for group in &GROUPS.0[..GROUPS.1] {
            if declassify(group.divides(kernel, polynomial)) == 1 {
                return true;
            }
        }
        false
    })
}

impl Group {
    /// 1 if a member divides the polynomial, else 0.
    #[inline(always)]
    fn divides<K: Kernel>(&self, kernel: K, polynomial: &[u64]) -> u64 {
        let (product, inverse) = (self.product.polynomial, self.product.inverse);
        let mut remainder = kernel.zero();
        for &word in polynomial {
            let quotient = (remainder ^ kernel.splat(word)).mul_low(kernel.splat(inverse));
            remainder = quotient.mul_low(kernel.splat(product)).high_to_low();
        }
        // A member divides a word exactly when the series quotient ends as a true quotient would.
        let mut divides = 0;
        for member in &self.members[..self.len] {
            let quotient = remainder.mul_low(kernel.splat(member.inverse)).to_words()[0];
            divides |= bits::is_zero(&[quotient >> (64 - member.polynomial.ilog2())]);
        }
        divides
    }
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

/// The sieve of Eratosthenes, at compile time. Returns the groups and how many are in use.
const fn groups() -> ([Group; GROUP_ROOM], usize) {
    const END: usize = 2 << MAX_DEGREE;
    let empty = Group {
        product: divisor(1),
        members: [divisor(1); MEMBER_ROOM],
        len: 0,
    };
    let (mut groups, mut last, mut is_composite) = ([empty; GROUP_ROOM], 0, [false; END]);
    let mut candidate = 3;
    while candidate < END as u64 {
        if !is_composite[candidate as usize] {
            let mut cofactor = 3;
            while times(candidate, cofactor) < END as u64 {
                is_composite[times(candidate, cofactor) as usize] = true;
                cofactor += 2;
            }
            if groups[last].product.polynomial.ilog2() + candidate.ilog2() > 63 {
                last += 1;
            }
            let group = &mut groups[last];
            group.product = divisor(times(group.product.polynomial, candidate));
            group.members[group.len] = divisor(candidate);
            group.len += 1;
        }
        candidate += 2;
    }
    (groups, last + 1)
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
