//! The prime table, as build.rs lays it out from prime_table.txt.
//!
//! `PAGES[i]` is the first of the `ROWS` whose order is at least `4096 i`. A row is the low 12 bits of
//! its order, 2 bits for its rest, and 18 for where its primes start in `PRIMES`; one more closes the
//! last. A prime `j * order + 1` is kept as `j`, big-endian. The top three bits of its first byte say
//! that 0 to 5 more bytes follow; or else they start with 11, and two bytes give the length of what
//! follows. The factors of 2^d - 1 for d <= 64 are in `WORD_FACTORS`, from `WORD_STARTS[d - 1]`.

use std::ops::Range;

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
    let page = page(order >> 12);
    let found = ROWS[page.clone()].binary_search_by_key(&(order % 4096), |row| row >> 20);
    let (mut bytes, rest) = found.map_or((&[][..], Rest::Unfactored), |at| {
        let [row, next] =
            [ROWS[page.start + at], ROWS[page.start + at + 1]].map(|row| row as usize);
        let rest = [Rest::One, Rest::Prime, Rest::Unfactored][row >> 18 & 3];
        (&PRIMES[row % (1 << 18)..next % (1 << 18)], rest)
    });
    let primes = std::iter::from_fn(move || {
        let first = *bytes.split_off_first()?;
        if first >= 0xc0 {
            let len = u16::from_be_bytes([first & 0x3f, *bytes.split_off_first()?]);
            return Some(BigUint::from_bytes_be(bytes.split_off(..len.into())?) * order + 1u32);
        }
        let rest = bytes.split_off(..usize::from(first >> 5))?.iter();
        let multiplier = rest.fold(u64::from(first & 0x1f), |high, &low| {
            high << 8 | u64::from(low)
        });
        Some(BigUint::from(multiplier * u64::from(order) + 1))
    });
    (primes, rest)
}

/// The orders that have a row, ascending.
pub(super) fn orders() -> impl Iterator<Item = u32> {
    (0..PAGES.len() as u32)
        .flat_map(|at| ROWS[page(at)].iter().map(move |row| at << 12 | row >> 20))
}

fn page(index: u32) -> Range<usize> {
    match PAGES.get(index as usize..) {
        Some(&[start, end, ..]) => start.into()..end.into(),
        _ => 0..0,
    }
}

/// The primes of 2^d - 1 with their exponents, ascending, for 1 <= d <= 64.
#[inline]
pub(crate) fn word_factors(d: u32) -> &'static [(u64, u32)] {
    let d = d as usize;
    &WORD_FACTORS[usize::from(WORD_STARTS[d - 1])..usize::from(WORD_STARTS[d])]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_reads_back_as_its_text() {
        let mut orders = orders();
        let lines = include_str!("prime_table.txt").lines();
        for line in lines.filter(|line| !line.starts_with('#')) {
            let order = orders.next().unwrap();
            let (primes, rest) = row(order);
            let primes: String = primes.map(|prime| format!(" {prime}")).collect();
            let mark = match rest {
                Rest::One => "",
                Rest::Prime => " P",
                Rest::Unfactored => " C",
            };
            assert_eq!(format!("{order}:{primes}{mark}"), line);
        }
        assert_eq!(orders.next(), None);
    }
}
