//! Checks every entry of the prime table's text, with none of the library's code.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

const TABLE: &str = include_str!("../crates/no-secrets/integer/prime_table.txt");

/// Mersenne primes above this exponent take minutes to prove.
const QUICK_MERSENNE: u32 = 50_000;

struct Entry {
    order: u32,
    primes: Vec<BigUint>,
    mark: Option<&'static str>,
}

fn entries() -> impl Iterator<Item = Entry> {
    let lines = TABLE.lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| {
        let (order, words) = line.split_once(':').unwrap();
        let mut words: Vec<&str> = words.split_whitespace().collect();
        let mark = words.pop_if(|last| matches!(*last, "P" | "C"));
        Entry {
            order: order.parse().unwrap(),
            primes: words.iter().map(|n| n.parse().unwrap()).collect(),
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
fn primitive_part(order: u32) -> BigUint {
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

/// Not base 2, which every divisor of a primitive part passes.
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
fn entries_ascend_and_are_complete_up_to_928() {
    assert!(
        entries()
            .map(|entry| entry.order)
            .is_sorted_by(|a, b| a < b)
    );
    let complete = entries().filter(|entry| entry.mark != Some("C"));
    assert!(complete.map(|entry| entry.order).take(928).eq(1..=928));
}

#[test]
fn every_listed_number_is_a_prime_of_its_order() {
    let two = BigUint::from(2u32);
    for Entry { order, primes, .. } in entries() {
        assert!(primes.is_sorted(), "entry {order}");
        for prime in &primes {
            let is_period = |k: u32| two.modpow(&k.into(), prime).is_one();
            assert!(is_strong_probable_prime(prime), "{prime}");
            assert!(is_period(order), "{prime}");
            assert!(prime_divisors(order).all(|q| !is_period(order / q)));
        }
    }
}

#[test]
fn every_entry_multiplies_out() {
    for entry in entries() {
        let order = entry.order;
        let whole = match entry.mark {
            Some("C") => ones(order),
            _ => primitive_part(order),
        };
        let (rest, remainder) = whole.div_rem(&entry.primes.iter().product());
        assert!(remainder.is_zero(), "entry {order}");
        assert!(entry.primes.iter().all(|prime| !rest.is_multiple_of(prime)));
        let is_right = match entry.mark {
            None => rest.is_one(),
            Some("C") => !rest.is_one(),
            _ if order > QUICK_MERSENNE => rest == ones(order),
            _ if rest == ones(order) => passes_lucas_lehmer(order),
            _ => is_strong_probable_prime(&rest),
        };
        assert!(is_right, "entry {order}");
    }
}

#[test]
#[ignore = "takes minutes; run it when the table changes"]
fn the_largest_mersenne_numbers_are_prime() {
    let largest = entries().filter(|entry| entry.order > QUICK_MERSENNE);
    let proved = largest.filter(|entry| passes_lucas_lehmer(entry.order));
    assert!(proved.map(|entry| entry.order).eq([86243, 110503]));
}

#[test]
fn the_largest_entries_are_the_published_mersenne_exponents() {
    let orders = entries()
        .map(|entry| entry.order)
        .filter(|&order| order > 20_000);
    assert!(orders.eq([21701, 23209, 44497, 86243, 110503]));
}
