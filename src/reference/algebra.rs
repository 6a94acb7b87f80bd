//! Schoolbook arithmetic over GF(2).

use alloc::collections::BTreeMap;

use num_bigint::BigUint;
use revca_base::error::Result;

use crate::Rule;

/// A vector, or a polynomial whose coefficient of x^k is bit `k`. XOR adds two of them.
pub(super) type Bits = BigUint;

pub(super) fn polynomial_of(rule: &Rule) -> Result<Bits> {
    Ok(Bits::from_bytes_le(&rule.to_bits()?))
}

/// x^k.
pub(super) fn term(k: u64) -> Bits {
    Bits::from(1u8) << k
}

pub(super) fn exponents(f: &Bits) -> impl Iterator<Item = u64> {
    (0..f.bits()).filter(|&k| f.bit(k))
}

pub(super) fn sum_of_terms(exponents: impl Iterator<Item = u64>) -> Bits {
    let mut sum = Bits::ZERO;
    exponents.for_each(|k| sum.set_bit(k, !sum.bit(k)));
    sum
}

/// Of a polynomial that is not 0.
pub(super) fn degree(f: &Bits) -> u64 {
    f.bits() - 1
}

pub(super) fn dot(a: &Bits, b: &Bits) -> bool {
    (a & b).count_ones() % 2 == 1
}

pub(super) fn multiply(a: &Bits, b: &Bits) -> Bits {
    exponents(b).fold(Bits::ZERO, |sum, k| sum ^ (a << k))
}

/// The quotient and the remainder.
pub(super) fn divide(dividend: &Bits, divisor: &Bits) -> (Bits, Bits) {
    let (mut quotient, mut remainder) = (Bits::ZERO, dividend.clone());
    while let Some(shift) = remainder.bits().checked_sub(divisor.bits()) {
        quotient.set_bit(shift, true);
        remainder ^= divisor << shift;
    }
    (quotient, remainder)
}

pub(super) fn gcd(a: &Bits, b: &Bits) -> Bits {
    let (mut a, mut b) = (a.clone(), b.clone());
    while b != Bits::ZERO {
        let remainder = divide(&a, &b).1;
        (a, b) = (b, remainder);
    }
    a
}

/// Reduces rows to echelon form. The rows that are not 0 come back under their highest bits, so
/// there are as many as the rank.
pub(super) fn echelon(rows: impl Iterator<Item = Bits>) -> BTreeMap<u64, Bits> {
    let mut pivots = BTreeMap::new();
    for mut row in rows {
        while row != Bits::ZERO {
            let Some(pivot) = pivots.get(&degree(&row)) else {
                pivots.insert(degree(&row), row);
                break;
            };
            row ^= pivot;
        }
    }
    pivots
}

/// The echelon form of a square matrix with the identity beside it. The identity takes the low
/// `size` bits, which therefore say what sum of the given rows each new row is.
pub(super) fn augmented_echelon(
    rows: impl Iterator<Item = Bits>,
    size: u64,
) -> BTreeMap<u64, Bits> {
    echelon(rows.zip(0..).map(|(row, i)| row << size | term(i)))
}
