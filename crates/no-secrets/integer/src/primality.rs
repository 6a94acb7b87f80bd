//! The Baillie-PSW test, with one more base.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};
use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;

use crate::arithmetic::{multiply_mod, power_mod, split_twos};
use crate::small;
use crate::table::{self, Entry, Rest};

/// Whether `n` is 2^d - 1 and the table lists it as a prime.
pub(crate) fn is_mersenne_prime(n: &BigUint) -> bool {
    let d: u32 = exact(n.bits());
    let has_one_prime = |entry: Entry| match entry.rest {
        Rest::One => entry.primes().count() == 1,
        Rest::Prime => entry.primes().count() == 0,
        Rest::Unfactored => false,
    };
    // For a prime d, all of 2^d - 1 is its primitive part.
    n.trailing_ones() == n.bits()
        && small::is_prime(d)
        && table::entry(d).is_some_and(has_one_prime)
}

/// No composite is known to pass. A prime costs about five products per bit, a composite one.
pub fn is_prime(n: &BigUint, monitor: &mut Monitor) -> Result<bool> {
    if let Some(word) = n.to_u32() {
        monitor.tick(word.isqrt() as usize)?;
        return Ok(small::is_prime(word));
    }
    // Base 3 goes first, because the composite divisors of a primitive part all pass base 2.
    Ok(n.bit(0)
        && is_strong_probable_prime(n, 3, monitor)?
        && is_strong_probable_prime(n, 2, monitor)?
        && is_extra_strong_lucas_probable_prime(n, monitor)?)
}

/// For odd `n` above the base.
fn is_strong_probable_prime(n: &BigUint, base: u32, monitor: &mut Monitor) -> Result<bool> {
    debug_assert!(n.bit(0) && *n > base.into());
    let minus_one = n - 1u32;
    let (odd, twos) = split_twos(&minus_one);
    let mut power = power_mod(&base.into(), &odd, n, monitor)?;
    if power.is_one() {
        return Ok(true);
    }
    for _ in 0..twos {
        if power == minus_one {
            return Ok(true);
        }
        power = multiply_mod(&power, &power, n, monitor)?;
    }
    Ok(false)
}

/// With Q = 1 and the least P for which P^2 - 4 has the Jacobi symbol -1. For odd `n` above 5.
fn is_extra_strong_lucas_probable_prime(n: &BigUint, monitor: &mut Monitor) -> Result<bool> {
    debug_assert!(n.bit(0) && *n > 5u32.into());
    // A square has no such P.
    if n.sqrt().pow(2) == *n {
        return Ok(false);
    }
    let mut p = 3;
    loop {
        match jacobi(p * p - 4, n) {
            -1 => break,
            0 => return Ok(false),
            _ => p += 1,
        }
    }
    let mut product_less = |a: &BigUint, b: &BigUint, less: u64| -> Result<BigUint> {
        Ok((multiply_mod(a, b, n, monitor)? + n - less) % n)
    };
    let (odd, twos) = split_twos(&(n + 1u32));
    let two = BigUint::from(2u32);
    let (mut v, mut next) = (two.clone(), BigUint::from(p));
    for bit in (0..odd.bits()).rev() {
        let middle = product_less(&v, &next, p)?;
        (v, next) = if odd.bit(bit) {
            (middle, product_less(&next, &next, 2)?)
        } else {
            (product_less(&v, &v, 2)?, middle)
        };
    }
    // U(k) = 0 exactly when P V(k) = 2 V(k + 1).
    if (v == two || v == n - &two) && &v * p % n == next * 2u32 % n {
        return Ok(true);
    }
    for _ in 1..twos {
        if v.is_zero() {
            return Ok(true);
        }
        v = product_less(&v, &v, 2)?;
    }
    Ok(false)
}

/// The Jacobi symbol of `a`, which is not 0, over the odd `n`.
fn jacobi(mut a: u64, n: &BigUint) -> i32 {
    debug_assert!(a > 0 && n.bit(0));
    // For a given `a` the symbol repeats with period 4a.
    let mut n = (n % (4 * a)).to_u64().unwrap_or_default();
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::super::arithmetic::all_ones;
    use super::*;

    fn composites_that_pass(end: u32, test: impl Fn(&BigUint) -> bool) -> Vec<u32> {
        let odd = (7..end).step_by(2);
        odd.filter(|&n| test(&n.into()) != small::is_prime(n))
            .collect()
    }

    /// OEIS A001262, A020229 and A217719.
    #[test]
    fn each_part_errs_only_on_its_published_pseudoprimes() {
        let strong = |base| {
            composites_that_pass(10_000, |n| {
                is_strong_probable_prime(n, base, &mut Monitor::idle()).unwrap()
            })
        };
        assert_eq!(strong(2), [2047, 3277, 4033, 4681, 8321]);
        assert_eq!(strong(3), [121, 703, 1891, 3281, 8401, 8911]);
        let lucas = composites_that_pass(32_000, |n| {
            is_extra_strong_lucas_probable_prime(n, &mut Monitor::idle()).unwrap()
        });
        assert_eq!(lucas, [989, 3239, 5777, 10877, 27971, 29681, 30739, 31631]);
    }

    #[test]
    fn the_jacobi_symbol_meets_eulers_criterion() {
        let legendre = |a: u64, p: u32| {
            let power = BigUint::from(a).modpow(&(p / 2).into(), &p.into());
            (power.to_i32().unwrap() + 1) % exact::<i32, _>(p) - 1
        };
        for n in (1..200u32).step_by(2) {
            for a in 1..60 {
                let symbols = small::prime_powers(n).map(|(p, e)| legendre(a, p).pow(e));
                assert_eq!(jacobi(a, &n.into()), symbols.product(), "{a} over {n}");
            }
        }
    }

    #[test]
    fn strong_pseudoprimes_to_many_bases_are_composite() {
        for n in [
            2152302898747u128,
            3825123056546413051,
            3317044064679887385961981,
        ] {
            assert!(!is_prime(&n.into(), &mut Monitor::idle()).unwrap());
        }
    }

    #[test]
    fn the_mersenne_primes_are_found() {
        let published = [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607];
        for d in 0..620 {
            let expected = published.contains(&d);
            assert_eq!(is_mersenne_prime(&all_ones(d)), expected, "{d}");
            assert_eq!(is_prime(&all_ones(d), &mut Monitor::idle()), Ok(expected));
        }
    }
}
