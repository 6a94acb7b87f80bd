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
    let (mut rows, mut lengths, mut limbs) = (Vec::new(), Vec::new(), Vec::new());
    let mut word_primes: Vec<u64> = Vec::new();
    for line in table.lines().filter(|line| !line.starts_with('#')) {
        let (order, entries) = line.split_once(':').ok_or("a row has no colon")?;
        let order: u32 = order.parse()?;
        let (mut rest, starts) = (0, (lengths.len(), limbs.len()));
        for entry in entries.split_whitespace() {
            match entry {
                "P" => rest = 1,
                "C" => rest = 2,
                prime => {
                    let prime_limbs = decimal_to_limbs(prime)?;
                    lengths.push(prime_limbs.len());
                    limbs.extend(prime_limbs);
                    if order <= 64 {
                        word_primes.push(prime.parse()?);
                    }
                }
            }
        }
        rows.push((order << 2 | rest, starts.0, starts.1));
    }
    rows.push((u32::MAX, lengths.len(), limbs.len()));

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
        "static ROWS: &[(u32, u16, u16)] = &{rows:?};
        static LENGTHS: &[u8] = &{lengths:?};
        static LIMBS: &[u32] = &{limbs:?};
        static WORD_FACTORS: &[(u64, u32)] = &{word_factors:?};
        static WORD_STARTS: &[u16] = &{word_starts:?};"
    ))
}

fn decimal_to_limbs(decimal: &str) -> Result<Vec<u32>, Box<dyn Error>> {
    let mut limbs: Vec<u32> = Vec::new();
    for digit in decimal.chars() {
        let mut carry = u64::from(digit.to_digit(10).ok_or("a prime is not decimal")?);
        for limb in &mut limbs {
            carry += u64::from(*limb) * 10;
            (*limb, carry) = (carry as u32, carry >> 32);
        }
        limbs.extend((carry > 0).then_some(carry as u32));
    }
    Ok(limbs)
}
