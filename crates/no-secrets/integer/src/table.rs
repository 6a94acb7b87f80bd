//! The prime table, which build.rs turns from prime_table.txt into these arrays:
//!
//! | Array | Holds |
//! |---|---|
//! | `ENTRIES` | for each line of the text, by ascending order, the numbers below |
//! | `BOOKMARKS` | for some of the entries, the order before it and the byte at which it starts |
//! | `WORD_FACTORS` | at `d - 1`, the answer of [`word_factors`] |
//!
//! An entry starts with four times the rise in order, plus its [`Rest`], and the count of the bytes that
//! follow. Those hold `(p - 1) / order` for each prime `p`. A number is in base 128, the lowest digit
//! first, with 128 added to each digit but the last.

use alloc::vec::Vec;
use core::iter;

use num_bigint::BigUint;
use revca_base::cast::exact;

include!(concat!(env!("OUT_DIR"), "/prime_table.rs"));

/// What the table has on the primitive part of 2^order - 1: the primes modulo which 2 has that order.
pub(super) struct Entry {
    pub(super) order: u32,
    primes: &'static [u8],
    pub(super) rest: Rest,
}

/// What is left of a primitive part once its listed primes are divided out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rest {
    One,
    Prime,
    Unfactored,
}

impl Entry {
    /// The listed primes, ascending, each as often as it divides 2^order - 1.
    pub(super) fn primes(&self) -> impl Iterator<Item = BigUint> + use<> {
        let order = self.order;
        let numbers = self.primes.split_inclusive(|&digit| digit < 128);
        numbers.map(move |digits| times_plus_1(digits, order))
    }
}

fn times_plus_1(digits: &[u8], factor: u32) -> BigUint {
    let mut limbs = Vec::with_capacity(digits.len() / 4 + 2);
    let (mut sum, mut bits) = (1u64, 0);
    for &digit in digits {
        sum += (u64::from(digit % 128) * u64::from(factor)) << bits;
        bits += 7;
        if bits >= 32 {
            limbs.push(exact(sum & 0xffff_ffff));
            (sum, bits) = (sum >> 32, bits - 32);
        }
    }
    limbs.extend([sum & 0xffff_ffff, sum >> 32].map(exact::<u32, _>));
    BigUint::new(limbs)
}

/// Takes a small number from the start of `bytes`.
fn take_number(bytes: &mut &[u8]) -> Option<u32> {
    let digits = bytes.split_off(..=bytes.iter().position(|&digit| digit < 128)?)?;
    Some(
        digits
            .iter()
            .rfold(0, |sum, digit| 128 * sum + u32::from(digit % 128)),
    )
}

fn entries_from((mut order, start): (u32, u32)) -> impl Iterator<Item = Entry> {
    let mut bytes = &ENTRIES[start as usize..];
    iter::from_fn(move || {
        let (header, len) = (take_number(&mut bytes)?, take_number(&mut bytes)?);
        order += header / 4;
        Some(Entry {
            order,
            primes: bytes.split_off(..len as usize)?,
            rest: [Rest::One, Rest::Prime, Rest::Unfactored][header as usize % 4],
        })
    })
}

/// Every entry, by ascending order.
pub(super) fn entries() -> impl Iterator<Item = Entry> {
    entries_from(BOOKMARKS[0])
}

pub(super) fn entry(order: u32) -> Option<Entry> {
    let after = BOOKMARKS.partition_point(|&(before, _)| before < order);
    let next = entries_from(BOOKMARKS[after.checked_sub(1)?]).find(|entry| entry.order >= order);
    next.filter(|entry| entry.order == order)
}

/// The primes of 2^d - 1 with their exponents, ascending, for 1 <= d <= 64.
#[inline]
pub fn word_factors(d: u32) -> &'static [(u64, u32)] {
    debug_assert!((1..=64).contains(&d));
    WORD_FACTORS[d as usize - 1]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_entry_reads_back_as_its_text() {
        let lines = include_str!("../prime_table.txt").lines();
        let mut lines = lines.filter(|line| !line.starts_with('#'));
        for entry in (0..=revca_base::limits::MAX_DEGREE).filter_map(entry) {
            let primes: String = entry.primes().map(|prime| format!(" {prime}")).collect();
            let mark = match entry.rest {
                Rest::One => "",
                Rest::Prime => " P",
                Rest::Unfactored => " C",
            };
            let text = format!("{}:{primes}{mark}", entry.order);
            assert_eq!(Some(text.as_str()), lines.next());
        }
        assert_eq!(lines.next(), None);
    }
}
