//! The prime table, as build.rs lays it out from prime_table.txt.
//!
//! `ROWS` ascends and ends with a sentinel. A row is `order << 2 | rest`, then where its primes
//! start in `PRIMES`. A prime `j * order + 1` is the length of `j`, as a sum of bytes that ends
//! with the first below 255, then `j`, big-endian. The factors of 2^d - 1 for d <= 64 are in `WORD_FACTORS`,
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
    let ((key, start), next) = (ROWS[at], || ROWS[at + 1].1);
    let (end, rest) = match (key >> 2 == order, key & 3) {
        (false, _) => (start, Rest::Unfactored),
        (true, 0) => (next(), Rest::One),
        (true, 1) => (next(), Rest::Prime),
        (true, _) => (next(), Rest::Unfactored),
    };
    let mut bytes = &PRIMES[start as usize..end as usize];
    let primes = std::iter::from_fn(move || {
        let full = bytes.iter().position(|&byte| byte < u8::MAX)?;
        let len = 255 * full + usize::from(bytes.split_off(..=full)?[full]);
        let multiplier = bytes.split_off(..len)?;
        // Most primes fit in a word, which needs no allocation.
        Some(if len <= 5 {
            let word = multiplier
                .iter()
                .fold(0, |word, &byte| word << 8 | u64::from(byte));
            BigUint::from(word * u64::from(order) + 1)
        } else {
            BigUint::from_bytes_be(multiplier) * order + 1u32
        })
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
