//! The prime table, as build.rs lays it out from prime_table.txt.
//!
//! `ROWS` ascends and ends with a sentinel. A row is `order << 2 | rest`, then where its primes
//! start in `LENGTHS` and in `LIMBS`. The factors of 2^d - 1 for d <= 64 are in `WORD_FACTORS`,
//! from `WORD_STARTS[d - 1]`.

use num_bigint::BigUint;

include!(concat!(env!("OUT_DIR"), "/prime_table.rs"));

/// What is left of a piece once its listed primes are divided out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rest {
    One,
    Prime,
    Unfactored,
}

/// The listed primes modulo which 2 has this order, and what they leave of the piece. A
/// prime comes as often as it divides 2^order - 1.
pub(super) fn row(order: u32) -> (impl Iterator<Item = BigUint>, Rest) {
    let at = ROWS.partition_point(|row| row.0 >> 2 < order);
    let (key, first_prime, first_limb) = ROWS[at];
    let (end, rest) = match (key >> 2 == order, key & 3) {
        (false, _) => (first_prime, Rest::Unfactored),
        (true, 0) => (ROWS[at + 1].1, Rest::One),
        (true, 1) => (ROWS[at + 1].1, Rest::Prime),
        (true, _) => (ROWS[at + 1].1, Rest::Unfactored),
    };
    let mut limbs = &LIMBS[usize::from(first_limb)..];
    let lengths = &LENGTHS[usize::from(first_prime)..usize::from(end)];
    let primes = lengths.iter().map(move |&length| {
        let prime;
        (prime, limbs) = limbs.split_at(usize::from(length));
        BigUint::from_slice(prime)
    });
    (primes, rest)
}

/// The orders that have a row, ascending.
pub(super) fn orders() -> impl Iterator<Item = u32> {
    ROWS[..ROWS.len() - 1].iter().map(|row| row.0 >> 2)
}

/// The primes of 2^d - 1 with their exponents, ascending, for 1 <= d <= 64.
#[inline]
pub(crate) fn word_factors(d: u32) -> &'static [(u64, u32)] {
    let d = d as usize;
    &WORD_FACTORS[usize::from(WORD_STARTS[d - 1])..usize::from(WORD_STARTS[d])]
}
