//! The period as the order of the rule's polynomial (the paper's section 4).

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;
use revca_base::error::Result;

use super::algebra::{Bits, degree, divide, multiply, polynomial_of, term};
use super::berlekamp;
use super::limit::check_limit;
use crate::{Nat, Rule};

const MAX_FACTOR_DEGREE: u64 = 64;

/// The order of the rule's polynomial with its factors x removed, as [`Rule::period`] gives it:
/// the lcm of the orders of the irreducible factors, times the least power of 2 that is at least
/// their largest multiplicity.
///
/// # Errors
/// `Limit` past degree 4,096, or if an irreducible factor has a degree past 64.
pub fn polynomial_period(rule: &Rule) -> Result<Nat> {
    check_limit("the degree", rule.degree(), berlekamp::MAX_DEGREE)?;
    let mut factors = berlekamp::factor(&polynomial_of(rule)?);
    factors.retain(|factor| *factor != term(1));
    let (mut odd_part, mut multiplicity) = (BigUint::from(1u8), 1);
    for copies in factors.chunk_by(|a, b| a == b) {
        odd_part = odd_part.lcm(&irreducible_order(&copies[0])?.into());
        multiplicity = multiplicity.max(copies.len());
    }
    Ok(Nat(odd_part * multiplicity.next_power_of_two()))
}

/// The order divides `2^degree - 1`: take each prime out of that for as long as the power is 1.
fn irreducible_order(f: &Bits) -> Result<u64> {
    check_limit("the degree of a factor", degree(f), MAX_FACTOR_DEGREE)?;
    let mut order = mersenne(degree(f));
    for prime in mersenne_primes(degree(f)) {
        while order.is_multiple_of(prime) && power_of_x(order / prime, f) == term(0) {
            order /= prime;
        }
    }
    Ok(order)
}

fn power_of_x(exponent: u64, modulus: &Bits) -> Bits {
    if exponent == 0 {
        return term(0);
    }
    let root = power_of_x(exponent / 2, modulus);
    divide(&(multiply(&root, &root) << (exponent % 2)), modulus).1
}

fn mersenne(exponent: u64) -> u64 {
    u64::MAX >> (64 - exponent)
}

/// The primes of `2^exponent - 1`, by trial division. A prime that divides `2^k - 1` for no
/// smaller `k` is 1 modulo `k`, which leaves few to try.
fn mersenne_primes(exponent: u64) -> Vec<u64> {
    let mut primes: Vec<u64> = Vec::new();
    for k in (2..=exponent).filter(|&k| exponent.is_multiple_of(k)) {
        let mut rest = primes.iter().copied().fold(mersenne(k), without_factor);
        let mut candidate = k + 1;
        while rest > 1 {
            if candidate * candidate > rest {
                candidate = rest;
            }
            if rest.is_multiple_of(candidate) {
                primes.push(candidate);
                rest = without_factor(rest, candidate);
            }
            candidate += k;
        }
    }
    primes
}

fn without_factor(mut n: u64, factor: u64) -> u64 {
    while n.is_multiple_of(factor) {
        n /= factor;
    }
    n
}
