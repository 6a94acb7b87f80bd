//! Turns the prime table's text into the static arrays that src/table.rs describes.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const PRIME_TABLE: &str = "prime_table.txt";

/// A look-up reads up to so many entries.
const ENTRIES_PER_BOOKMARK: usize = 16;

/// One line of the table.
struct Entry<'a> {
    order: u32,
    /// In decimal.
    primes: Vec<&'a str>,
    /// The place of a variant in `Rest`.
    rest: u32,
}

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed={PRIME_TABLE}");
    let text = fs::read_to_string(PRIME_TABLE)?;
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    let entries = lines.map(parse_entry).collect::<Result<Vec<_>>>()?;
    if !entries.is_sorted_by(|a, b| a.order < b.order) {
        return Err("the orders of the prime table do not ascend".into());
    }
    let source = table_arrays(&entries)? + &word_factor_array(&entries)?;
    let output = Path::new(&env::var("OUT_DIR")?).join("prime_table.rs");
    Ok(fs::write(output, source)?)
}

fn parse_entry(line: &str) -> Result<Entry<'_>> {
    let (order, primes) = line.split_once(':').ok_or("a line has no colon")?;
    let mut primes: Vec<&str> = primes.split_whitespace().collect();
    let rest = match primes.pop_if(|last| matches!(*last, "P" | "C")) {
        None => 0,
        Some("P") => 1,
        Some(_) => 2,
    };
    Ok(Entry {
        order: order.parse()?,
        primes,
        rest,
    })
}

/// The source of `ENTRIES` and `BOOKMARKS`.
fn table_arrays(entries: &[Entry]) -> Result<String> {
    let (mut bytes, mut bookmarks, mut last_order) = (Vec::new(), Vec::new(), 0);
    for (index, entry) in entries.iter().enumerate() {
        if index % ENTRIES_PER_BOOKMARK == 0 {
            bookmarks.push((last_order, bytes.len()));
        }
        let mut primes = Vec::new();
        for prime in &entry.primes {
            primes.extend(encoded(less_1_over(digits_of(prime)?, entry.order)?));
        }
        let header = 4 * (entry.order - last_order) + entry.rest;
        bytes.extend(encoded(digits_of(&header.to_string())?));
        bytes.extend(encoded(digits_of(&primes.len().to_string())?));
        bytes.append(&mut primes);
        last_order = entry.order;
    }
    Ok(format!(
        "static ENTRIES: &[u8] = b\"{}\";\nstatic BOOKMARKS: &[(u32, u32)] = &{bookmarks:?};\n",
        bytes.escape_ascii()
    ))
}

/// A decimal number in base 128, the lowest digit first.
fn digits_of(decimal: &str) -> Result<Vec<u8>> {
    let mut digits = vec![0];
    for character in decimal.chars() {
        let mut carry = character.to_digit(10).ok_or("a prime is not decimal")?;
        for digit in &mut digits {
            let sum = 10 * u32::from(*digit) + carry;
            (*digit, carry) = (u8::try_from(sum % 128)?, sum / 128);
        }
        digits.extend((carry > 0).then_some(u8::try_from(carry)?));
    }
    Ok(digits)
}

/// `(prime - 1) / order`.
fn less_1_over(mut digits: Vec<u8>, order: u32) -> Result<Vec<u8>> {
    let mut remainder = 0;
    for digit in digits.iter_mut().rev() {
        let part = 128 * remainder + u32::from(*digit);
        (*digit, remainder) = (u8::try_from(part / order)?, part % order);
    }
    if remainder != 1 {
        return Err(format!("a prime of order {order} is not 1 modulo that").into());
    }
    while digits.pop_if(|top| *top == 0).is_some() {}
    Ok(digits)
}

/// Marks each digit but the last.
fn encoded(mut digits: Vec<u8>) -> Vec<u8> {
    digits
        .iter_mut()
        .rev()
        .skip(1)
        .for_each(|digit| *digit += 128);
    digits
}

/// The source of `WORD_FACTORS`.
fn word_factor_array(entries: &[Entry]) -> Result<String> {
    let short = entries.iter().filter(|entry| entry.order <= 64);
    let mut primes = Vec::new();
    for prime in short.flat_map(|entry| &entry.primes) {
        primes.push(prime.parse::<u64>()?);
    }
    primes.sort_unstable();
    let mut lists = String::new();
    for d in 1..=64 {
        let (mut cofactor, mut factors) = (u64::MAX >> (64 - d), Vec::new());
        for &prime in &primes {
            let mut exponent = 0;
            while cofactor.is_multiple_of(prime) {
                (cofactor, exponent) = (cofactor / prime, exponent + 1);
            }
            factors.extend((exponent > 0).then_some((prime, exponent)));
        }
        if cofactor != 1 {
            return Err(format!("the prime table does not list every prime of 2^{d} - 1").into());
        }
        writeln!(lists, "&{factors:?},")?;
    }
    Ok(format!(
        "static WORD_FACTORS: [&[(u64, u32)]; 64] = [\n{lists}];\n"
    ))
}
