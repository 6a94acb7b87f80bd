//! Turns the prime table's text into static arrays, so that a look-up parses nothing.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

const PRIME_TABLE: &str = "src/integer/prime_table.txt";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={PRIME_TABLE}");
    let arrays = prime_arrays(&fs::read_to_string(PRIME_TABLE)?)?;
    let output = Path::new(&env::var("OUT_DIR")?).join("prime_table.rs");
    Ok(fs::write(output, arrays)?)
}

/// The arrays that src/integer/table.rs describes.
fn prime_arrays(table: &str) -> Result<String, Box<dyn Error>> {
    let (mut pages, mut rows, mut primes) = (Vec::new(), Vec::new(), Vec::new());
    let mut word_primes: Vec<u64> = Vec::new();
    for line in table.lines().filter(|line| !line.starts_with('#')) {
        let (order, entries) = line.split_once(':').ok_or("a row has no colon")?;
        let order: u32 = order.parse()?;
        let (mut rest, start) = (0, primes.len());
        for entry in entries.split_whitespace() {
            match entry {
                "P" => rest = 1,
                "C" => rest = 2,
                prime => {
                    primes.extend(with_length(multiplier(prime, order)?)?);
                    if order <= 64 {
                        word_primes.push(prime.parse()?);
                    }
                }
            }
        }
        while pages.len() <= order as usize >> 12 {
            pages.push(rows.len());
        }
        rows.push((order % 4096) << 20 | rest << 18 | start as u32);
    }
    if primes.len() >= 1 << 18 {
        return Err("the primes have outgrown a row's 18 bits of offset".into());
    }
    pages.push(rows.len());
    rows.push(primes.len() as u32);

    word_primes.sort_unstable();
    let (mut word_factors, mut word_starts) = (Vec::new(), vec![0]);
    for d in 1..=64 {
        let mut rest = u64::MAX >> (64 - d);
        for &prime in &word_primes {
            let mut exponent = 0;
            while rest.is_multiple_of(prime) {
                (rest, exponent) = (rest / prime, exponent + 1);
            }
            word_factors.extend((exponent > 0).then_some((prime, exponent)));
        }
        word_starts.push(word_factors.len());
    }
    Ok(format!(
        "static PAGES: &[u16] = &{pages:?};
        static ROWS: &[u32] = &{rows:?};
        static PRIMES: &[u8] = &{primes:?};
        static WORD_FACTORS: &[(u64, u32)] = &{word_factors:?};
        static WORD_STARTS: &[u16] = &{word_starts:?};"
    ))
}

fn with_length(mut bytes: Vec<u8>) -> Result<Vec<u8>, Box<dyn Error>> {
    if bytes[0] >= 1 << 5 {
        bytes.insert(0, 0);
    }
    match bytes.len() {
        len @ ..=6 => bytes[0] |= (len as u8 - 1) << 5,
        len @ ..0x4000 => drop(bytes.splice(..0, (0xc000 | len as u16).to_be_bytes())),
        _ => return Err("a prime is too long for the table".into()),
    }
    Ok(bytes)
}

/// The big-endian bytes of `j`, where the prime is `j * order + 1`.
fn multiplier(decimal: &str, order: u32) -> Result<Vec<u8>, Box<dyn Error>> {
    let (mut bytes, mut remainder): (Vec<u8>, _) = (Vec::new(), 0);
    for digit in decimal.chars() {
        remainder = 10 * remainder + digit.to_digit(10).ok_or("a prime is not decimal")?;
        let mut carry = remainder / order;
        remainder %= order;
        for byte in bytes.iter_mut().rev() {
            carry += u32::from(*byte) * 10;
            (*byte, carry) = (carry as u8, carry >> 8);
        }
        bytes.splice(..0, (carry > 0).then_some(carry as u8));
    }
    if remainder != 1 {
        return Err(format!("{decimal} is not 1 modulo {order}").into());
    }
    Ok(bytes)
}
