//! Checks every entry of the prime table's text, with none of the library's code.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

const TABLE: &str = include_str!("../src/integer/prime_table.txt");

/// Mersenne primes above this exponent take minutes to prove.
const QUICK_MERSENNE: u32 = 50_000;

struct Row {
    order: u32,
    primes: Vec<BigUint>,
    mark: Option<&'static str>,
}

fn rows() -> impl Iterator<Item = Row> {
    let lines = TABLE.lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| {
        let (order, entries) = line.split_once(':').unwrap();
        let mut entries: Vec<&str> = entries.split_whitespace().collect();
        let mark = entries.pop_if(|last| matches!(*last, "P" | "C"));
        Row {
            order: order.parse().unwrap(),
            primes: entries.iter().map(|n| n.parse().unwrap()).collect(),
            mark,
        }
    })
}

fn ones(d: u32) -> BigUint {
    (BigUint::one() << d) - 1u32
}

fn prime_divisors(n: u32) -> impl Iterator<Item = u32> {
    (2..=n).filter(move |&q| n.is_multiple_of(q) && (2..=q.isqrt()).all(|k| q % k != 0))
}

/// 2^order - 1 without the primes of any smaller 2^k - 1.
fn piece(order: u32) -> BigUint {
    let mut value = ones(order);
    for q in prime_divisors(order) {
        let mut shared = ones(order / q);
        while !shared.is_one() {
            shared = shared.gcd(&(&value % &shared));
            value /= &shared;
        }
    }
    value
}

/// Not base 2, which every divisor of a piece passes.
fn is_strong_probable_prime(n: &BigUint) -> bool {
    let last = n - 1u32;
    let twos = last.trailing_zeros().unwrap();
    [3u32, 13, 61].map(BigUint::from).iter().all(|base| {
        let first = base.modpow(&(&last >> twos), n);
        let squares = std::iter::successors(Some(first.clone()), |x| Some(x * x % n));
        base == n || first.is_one() || squares.take(twos as usize).any(|x| x == last)
    })
}

fn passes_lucas_lehmer(exponent: u32) -> bool {
    let modulus = ones(exponent);
    let mut term = BigUint::from(4u32);
    for _ in 2..exponent {
        term = &term * &term + &modulus - 2u32;
        while term > modulus {
            term = (&term >> exponent) + (term & &modulus);
        }
    }
    term == modulus
}

#[test]
fn rows_ascend_and_are_complete_up_to_928() {
    assert!(rows().map(|row| row.order).is_sorted_by(|a, b| a < b));
    let complete = rows().filter(|row| row.mark != Some("C"));
    assert!(complete.map(|row| row.order).take(928).eq(1..=928));
}

#[test]
fn every_listed_number_is_a_prime_of_its_order() {
    let two = BigUint::from(2u32);
    for Row { order, primes, .. } in rows() {
        assert!(primes.is_sorted(), "row {order}");
        for prime in &primes {
            let is_period = |k: u32| two.modpow(&k.into(), prime).is_one();
            assert!(is_strong_probable_prime(prime), "{prime}");
            assert!(is_period(order), "{prime}");
            assert!(prime_divisors(order).all(|q| !is_period(order / q)));
        }
    }
}

#[test]
fn every_row_multiplies_out() {
    for row in rows() {
        let order = row.order;
        let whole = match row.mark {
            Some("C") => ones(order),
            _ => piece(order),
        };
        let (rest, remainder) = whole.div_rem(&row.primes.iter().product());
        assert!(remainder.is_zero(), "row {order}");
        assert!(row.primes.iter().all(|prime| !rest.is_multiple_of(prime)));
        let is_right = match row.mark {
            None => rest.is_one(),
            Some("C") => !rest.is_one(),
            _ if order > QUICK_MERSENNE => rest == ones(order),
            _ if rest == ones(order) => passes_lucas_lehmer(order),
            _ => is_strong_probable_prime(&rest),
        };
        assert!(is_right, "row {order}");
    }
}

#[test]
#[ignore = "takes minutes; run it when the table changes"]
fn the_largest_mersenne_numbers_are_prime() {
    let largest = rows().filter(|row| row.order > QUICK_MERSENNE);
    let proved = largest.filter(|row| passes_lucas_lehmer(row.order));
    assert!(proved.map(|row| row.order).eq([86243, 110503]));
}

#[test]
fn the_largest_rows_are_the_published_mersenne_exponents() {
    let orders = rows().map(|row| row.order).filter(|&order| order > 20_000);
    assert!(orders.eq([21701, 23209, 44497, 86243, 110503]));
}
