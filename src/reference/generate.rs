//! Rules with a given period (the paper's section 6).

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use revca_base::cast::exact;
use revca_base::error::{Result, refuse};

use super::algebra::{Bits, degree, exponents, multiply, sum_of_terms, term};
use super::berlekamp::{self, MAX_DEGREE};
use super::limit::check_limit;
use crate::Rule;

/// The paper's period table at a power of an odd prime `p`: each of the `g(p)` irreducible
/// polynomials of period `p`, lifted from `f(x)` to a factor of `f(x^p)` once for each further
/// power. At period 1 it is `x + 1`. The rules have `right = degree / 2`.
///
/// # Errors
/// `Argument` unless `period` is 1 or a power of an odd prime; `Limit` if a prime, or the degree
/// of a lifted polynomial, is past 4,096.
pub fn irreducible_rules(period: u64) -> Result<Vec<Rule>> {
    let polynomials = match split_period(period)? {
        (1, odd) if odd.is_empty() => vec![x_plus_one()],
        (1, odd) if odd.len() == 1 => irreducibles(odd[0])?,
        _ => refuse!(
            Argument,
            "the period table has no entry for {period}; give 1 or a power of an odd prime"
        ),
    };
    polynomials.iter().map(centred_rule).collect()
}

/// The rules that the paper builds for a period, lazily and each once. There are as many as its
/// lower bound says, with the true `g`; other rules have the period too.
///
/// For `period = V * U`, with `V` a power of 2 and `U` odd, each is `(x + 1)^e0` times a power
/// `f^e` of one of the [`irreducible_rules`] for each prime power in `U`. The exponents have
/// `0 <= e0 <= V` and `1 <= e <= V`, and either `e0 = V` or some `e > V / 2`. The rules have
/// `right = degree / 2`.
///
/// # Errors
/// `Argument` for period 0; `Limit` as for [`irreducible_rules`], or if the widest rule has a
/// degree past 4,096.
pub fn rules_with_period(period: u64) -> Result<impl Iterator<Item = Result<Rule>> + use<>> {
    let (v, odd) = split_period(period)?;
    let tables: Vec<Vec<Bits>> = odd.into_iter().map(irreducibles).collect::<Result<_>>()?;
    let degrees: u64 = tables.iter().map(|table| degree(&table[0])).sum();
    let widest = v.saturating_mul(degrees + 1);
    check_limit("the widest rule's degree", widest, MAX_DEGREE)?;

    // A choice is e0, then each e - 1, then each place in a table.
    let mut radices = vec![v + 1];
    radices.extend(tables.iter().map(|_| v));
    radices.extend(tables.iter().map(|table| table.len() as u64));
    Ok(choices(radices).filter_map(move |choice| {
        let (e0, (lowered, places)) = (choice[0], choice[1..].split_at(tables.len()));
        let largest = lowered.iter().max().map_or(1, |e| e + 1);
        (e0 == v || largest > v / 2).then(|| {
            let mut f = times_power(term(0), &x_plus_one(), e0);
            for ((table, e), &place) in tables.iter().zip(lowered).zip(places) {
                f = times_power(f, &table[exact::<usize, _>(place)], e + 1);
            }
            centred_rule(&f)
        })
    }))
}

/// An odd prime and its exponent.
type PrimePower = (u64, u32);

/// The power of 2 in a period, and its other prime powers.
fn split_period(period: u64) -> Result<(u64, Vec<PrimePower>)> {
    if period == 0 {
        refuse!(Argument, "no rule has period 0; give 1 or more");
    }
    let v: u64 = 1 << period.trailing_zeros();
    let (mut rest, mut odd) = (period / v, Vec::new());
    for prime in (3..=MAX_DEGREE).step_by(2) {
        let mut exponent = 0;
        while rest.is_multiple_of(prime) {
            (rest, exponent) = (rest / prime, exponent + 1);
        }
        if exponent > 0 {
            odd.push((prime, exponent));
        }
    }
    check_limit("a factor of the period", rest, MAX_DEGREE)?;
    Ok((v, odd))
}

fn irreducibles((prime, exponent): PrimePower) -> Result<Vec<Bits>> {
    // The polynomials of period p are the factors of (x^p + 1) / (x + 1).
    let mut table = berlekamp::factor(&sum_of_terms(0..prime));
    for _ in 1..exponent {
        check_limit("a lifted degree", degree(&table[0]) * prime, MAX_DEGREE)?;
        for f in &mut table {
            let lifted = sum_of_terms(exponents(f).map(|k| k * prime));
            *f = berlekamp::factor(&lifted).swap_remove(0);
        }
    }
    Ok(table)
}

/// Every list of digits below the radices.
fn choices(radices: Vec<u64>) -> impl Iterator<Item = Vec<u64>> {
    iter::successors(Some(vec![0; radices.len()]), move |digits| {
        let place = (0..digits.len()).find(|&i| digits[i] + 1 < radices[i])?;
        let mut next = digits.clone();
        next[..place].fill(0);
        next[place] += 1;
        Some(next)
    })
}

fn x_plus_one() -> Bits {
    term(1) | term(0)
}

fn times_power(f: Bits, base: &Bits, exponent: u64) -> Bits {
    (0..exponent).fold(f, |f, _| multiply(&f, base))
}

fn centred_rule(f: &Bits) -> Result<Rule> {
    let degree: u32 = exact(degree(f));
    Rule::from_bits(&f.to_bytes_le(), degree - degree / 2, degree / 2)
}
