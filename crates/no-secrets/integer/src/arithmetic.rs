//! Long integer operations that can be cancelled, as those of num-bigint cannot.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use revca_base::error::Result;
use revca_base::monitor::Monitor;

use crate::work::{division_work, product_work, tick, words};

/// 2^d - 1.
pub fn all_ones(d: u32) -> BigUint {
    (BigUint::ONE << d) - 1u32
}

/// The odd part of `n`, which is not 0, and the exponent of 2 in it.
pub(super) fn split_twos(n: &BigUint) -> (BigUint, u64) {
    let twos = n.trailing_zeros().expect("the number is not 0");
    (n >> twos, twos)
}

pub(super) fn multiply_mod(
    a: &BigUint,
    b: &BigUint,
    modulus: &BigUint,
    monitor: &mut Monitor,
) -> Result<BigUint> {
    tick(monitor, product_work(modulus))?;
    Ok(a * b % modulus)
}

pub(super) fn power_mod(
    base: &BigUint,
    exponent: &BigUint,
    modulus: &BigUint,
    monitor: &mut Monitor,
) -> Result<BigUint> {
    let mut power = BigUint::ONE;
    for bit in (0..exponent.bits()).rev() {
        power = multiply_mod(&power, &power, modulus, monitor)?;
        if exponent.bit(bit) {
            power = multiply_mod(&power, base, modulus, monitor)?;
        }
    }
    Ok(power)
}

/// Whether 2^exponent is 1 modulo `n`, which is above 1.
pub(super) fn is_multiple_of_order(
    exponent: &BigUint,
    n: &BigUint,
    monitor: &mut Monitor,
) -> Result<bool> {
    debug_assert!(n.bits() > 1);
    Ok(power_mod(&2u32.into(), exponent, n, monitor)?.is_one())
}

/// Divides `n`, which is not 0, by `prime` as often as it can, and says how often.
pub fn divide_out(n: &mut BigUint, prime: &BigUint, monitor: &mut Monitor) -> Result<u32> {
    debug_assert!(!n.is_zero() && prime.bits() > 1);
    let mut exponent = 0;
    loop {
        tick(monitor, division_work(n, prime))?;
        let (quotient, remainder) = n.div_rem(prime);
        if !remainder.is_zero() {
            return Ok(exponent);
        }
        (*n, exponent) = (quotient, exponent + 1);
        // A high power goes in long strides.
        if exponent == 2 && words(prime) < 32 {
            exponent += 2 * divide_out(n, &prime.pow(2), monitor)?;
        }
    }
}

/// Lehmer's algorithm: Euclid on the leading bits, then one update of the long numbers.
pub fn gcd(a: &BigUint, b: &BigUint, monitor: &mut Monitor) -> Result<BigUint> {
    let (mut a, mut b) = (a.max(b).clone(), a.min(b).clone());
    while !b.is_zero() {
        tick(monitor, 8 * words(&a) + 500)?;
        let shift = a.bits().saturating_sub(120);
        let leading = |n: &BigUint| (n >> shift).to_i128().unwrap_or_default();
        let (mut x, mut y) = (leading(&a), leading(&b));
        let (mut upper, mut lower) = ([1, 0], [0, 1]);
        // A quotient is right when it is the same at both ends of the range that x / y stands for.
        while y + lower[0] != 0 && y + lower[1] != 0 {
            let quotient = (x + upper[0]) / (y + lower[0]);
            if quotient != (x + upper[1]) / (y + lower[1]) {
                break;
            }
            (upper, lower) = (lower, [0, 1].map(|k| upper[k] - quotient * lower[k]));
            (x, y) = (y, x - quotient * y);
        }
        (a, b) = if upper[1] == 0 {
            let remainder = a % &b;
            (b, remainder)
        } else {
            (combination(&a, &b, upper), combination(&a, &b, lower))
        };
    }
    Ok(a)
}

/// `p a + q b` for a pair of Euclid's cofactors, whose signs differ.
fn combination(a: &BigUint, b: &BigUint, [p, q]: [i128; 2]) -> BigUint {
    let (of_a, of_b) = (a * p.unsigned_abs(), b * q.unsigned_abs());
    let (larger, smaller) = if q > 0 { (of_b, of_a) } else { (of_a, of_b) };
    larger - smaller
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gcd_and_powers_agree_with_num_bigint() {
        let monitor = &mut Monitor::idle();
        let power = |base: u32, exponent: u32| BigUint::from(base).pow(exponent);
        for i in (0..400).step_by(13) {
            for j in (0..400).step_by(17) {
                let shared = power(7, (i + j) % 90);
                let (a, b) = (
                    (power(3, i) - 1u32) * &shared,
                    (power(5, j) + 1u32) * shared,
                );
                assert_eq!(gcd(&a, &b, monitor).unwrap(), a.gcd(&b));
                let (base, exponent) = (&a % &b, power(3, i % 50));
                assert_eq!(
                    power_mod(&base, &exponent, &b, monitor).unwrap(),
                    base.modpow(&exponent, &b)
                );
            }
        }
    }
}
