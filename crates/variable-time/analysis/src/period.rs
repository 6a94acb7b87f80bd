//! A rule's period: the order of x modulo its polynomial. `docs/methods.md`, "The period".
//!
//! Modulo the product of the irreducible factors of degree `d` the order divides 2^d - 1, so that
//! product is split no further. The period is the lcm of those orders, doubled until the power of two
//! reaches the largest multiplicity.
//!
//! From degree 2048, a few products first look for an order close to the degree, such as the all-ones
//! rules have, which spares the factoring.
//!
//! A sparse `f` is mirrored if that widens its *gap*, the least positive exponent. That keeps the
//! period. Its squares cost far less than the products that group factors by degree, so once the small
//! factors are out, Rabin's test looks at what is left. If that is not irreducible, the grouping goes
//! on, modulo the sparse `f` while at least half of it is left.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use revca_algebra::factor::{self, Radical};
use revca_algebra::{Poly, next_multiple_of_order};
use revca_base::cast::exact;
use revca_base::error::{Result, refuse};
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};
use revca_integer::Options;
use revca_integer::arithmetic::gcd;
use revca_integer::factors::Factors;
use revca_integer::mersenne::{known_factors, search_factors, word_factors};
use revca_integer::work::Effort;
use revca_kernels::poly::{Exponent, Modulus, Plain};
use revca_plan::order::{self, prime_exponents};
use revca_plan::rule::Rule;

pub fn period(rule: &Rule, options: &Options) -> Result<BigUint> {
    scrubbed(Depth::Deep, || {
        exact_period(rule, options, &mut options.monitor())
    })
}

/// [`period`], as part of a call that has its own monitor and scrubs the stack.
pub(crate) fn exact_period(
    rule: &Rule,
    options: &Options,
    monitor: &mut Monitor,
) -> Result<BigUint> {
    proven_period(rule, options, monitor, |degree, _, _| {
        refuse!(
            Unfactored,
            "the period needs the primes of 2^{degree}-1, and the library neither has nor can \
             find them all; add them to the options, or ask for the period's bounds"
        )
    })
}

/// A divisor of the period, and a multiple.
pub fn period_bounds(rule: &Rule, options: &Options) -> Result<[BigUint; 2]> {
    scrubbed(Depth::Deep, || bounded_period(rule, options))
}

fn bounded_period(rule: &Rule, options: &Options) -> Result<[BigUint; 2]> {
    let (mut doubt, monitor) = (BigUint::ONE, &mut options.monitor());
    let divisor = proven_period(rule, options, monitor, |_, cofactor, monitor| {
        doubt = lcm(&doubt, cofactor, monitor)?;
        Ok(())
    })?;
    let multiple = lcm(&divisor, &doubt, monitor)?;
    Ok([divisor, multiple])
}

/// The part of the period made of known primes. For each degree `d` where that is not all,
/// `unfactored` receives `d` and the cofactor of 2^d - 1 that hides the rest.
fn proven_period(
    rule: &Rule,
    options: &Options,
    monitor: &mut Monitor,
    mut unfactored: impl FnMut(usize, &BigUint, &mut Monitor) -> Result<()>,
) -> Result<BigUint> {
    monitor.tick(0)?;
    let Radical {
        polynomial: radical,
        doublings,
    } = factor::radical(Poly::new(&rule.odd_part()?)?, monitor)?;
    // The roots of the mirror image are the inverses, which have the same orders.
    let radical = radical.with_wider_gap_lowest()?;
    if let Some(order) = order_near_degree(&radical, monitor)? {
        return Ok(BigUint::from(order) << doublings);
    }
    let (mut period, mut effort) = (BigUint::ONE, Effort::new());
    factor::by_degree(radical, monitor, &mut |degree, product, monitor| {
        if degree == 1 {
            return Ok(());
        }
        let modulus = product.modulus()?;
        if degree <= 64 {
            let order = word_order(&modulus, exact(degree), monitor)?;
            let remainder = (&period % order).to_u64().expect("below a word");
            period *= order / order.gcd(&remainder);
            return Ok(());
        }
        let mut factors = known_factors(exact(degree), options.primes(), monitor)?;
        let mut element = None;
        if !suffice(&factors, &modulus, monitor)? {
            search_factors(exact(degree), &mut factors, &mut effort, monitor)?;
            if !suffice(&factors, &modulus, monitor)? {
                unfactored(degree, &factors.cofactor, monitor)?;
                let cofactor = factors.cofactor.to_u64_digits();
                element = Some(modulus.x_power(Exponent::Minus(&cofactor), monitor)?);
            }
        }
        let include = &mut |(prime, _): &(BigUint, u32), exponent| {
            // A prime of 2^d - 1 can also be one of a smaller degree's.
            let mut power = BigUint::ONE;
            for _ in 0..exponent {
                power *= prime;
                if !period.is_multiple_of(&power) {
                    period *= prime;
                }
            }
        };
        prime_exponents(
            &modulus,
            element.as_ref(),
            &factors.primes,
            monitor,
            include,
        )
    })?;
    Ok(period << doublings)
}

/// The order of x if it is a small multiple of a large degree, as it is for the all-ones rules. A few
/// products find it, where factoring would take as many as the degree.
fn order_near_degree(polynomial: &Poly, monitor: &mut Monitor) -> Result<Option<u64>> {
    const MIN_DEGREE: usize = 2048;
    const PRODUCTS: u64 = 16;
    if polynomial.degree() < MIN_DEGREE {
        return Ok(None);
    }
    let count = PRODUCTS * polynomial.degree() as u64;
    let offset = next_multiple_of_order(&polynomial.modulus()?, 1, count, monitor)?;
    Ok(offset.map(|offset| offset + 1))
}

fn lcm(a: &BigUint, b: &BigUint, monitor: &mut Monitor) -> Result<BigUint> {
    Ok(a / gcd(a, b, monitor)? * b)
}

/// Whether the order of x has no prime but the known ones.
fn suffice(factors: &Factors, modulus: &Modulus, monitor: &mut Monitor) -> Result<bool> {
    if factors.cofactor.is_one() || factors.primes.is_empty() {
        return Ok(factors.cofactor.is_one());
    }
    let known = order::product(&factors.primes);
    let power = modulus.x_power(Exponent::Minus(&known.to_u64_digits()), monitor)?;
    Ok(modulus.to_plain(&power)?.is_one().make_public())
}

/// The order of x, where it divides 2^degree - 1 for a degree of at most 64. It tries that number
/// over each prime power side by side, which takes no more steps than one try.
fn word_order(modulus: &Modulus, degree: u32, monitor: &mut Monitor) -> Result<u64> {
    // 2^60 - 1 has the most prime factors.
    const MAX_FACTORS: usize = 13;
    debug_assert!((1..=64).contains(&degree));
    let multiple = u64::MAX >> (64 - degree);
    let (mut exponents, mut primes, mut count) = ([0; MAX_FACTORS], [1; MAX_FACTORS], 0);
    // The order is 1 only modulo x + 1, so a prime 2^degree - 1 needs no try.
    for &(prime, most) in word_factors(degree)
        .iter()
        .filter(|entry| entry.0 != multiple)
    {
        let mut exponent = multiple;
        for _ in 0..most {
            exponent /= prime;
            (exponents[count], primes[count]) = (-i128::from(exponent), prime);
            count += 1;
        }
    }
    let mut powers = [const { Plain::UNSET }; MAX_FACTORS];
    modulus.write_x_powers(&exponents[..count], &mut powers[..count], monitor)?;
    let tries = primes.into_iter().zip(&powers[..count]);
    let spare = tries.filter(|(_, power)| power.is_one().make_public());
    Ok(spare.fold(multiple, |order, (prime, _)| order / prime))
}
