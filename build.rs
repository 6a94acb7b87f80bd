//! Turns the prime table's text into the static arrays that src/integer/table.rs describes, so that
//! a look-up parses nothing. Also names the kinds of target that the source tells apart.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const PRIME_TABLE: &str = "src/integer/prime_table.txt";

/// Where the getrandom crate reads a device file. QNX has two names.
const ENTROPY_IN_A_FILE: [&str; 4] = ["aix", "haiku", "nto", "qnx"];

/// One line of the table.
struct Entry<'a> {
    order: u32,
    /// In decimal.
    primes: Vec<&'a str>,
    /// The name of a variant of `Rest`.
    rest: &'static str,
}

fn main() -> Result<()> {
    describe_target()?;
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

fn describe_target() -> Result<()> {
    let system = env::var("CARGO_CFG_TARGET_OS")?;
    let hosted = !matches!(&*system, "none" | "unknown");
    let architecture = env::var("CARGO_CFG_TARGET_ARCH")?;
    // Only an operating system can say which vector registers a program may use.
    for (name, holds) in [
        ("hosted", hosted),
        ("entropy_in_a_file", ENTROPY_IN_A_FILE.contains(&&*system)),
        ("x86_backends", hosted && architecture == "x86_64"),
        ("arm_backends", hosted && architecture == "aarch64"),
    ] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
    Ok(())
}

fn parse_entry(line: &str) -> Result<Entry<'_>> {
    let (order, primes) = line.split_once(':').ok_or("a line has no colon")?;
    let mut primes: Vec<&str> = primes.split_whitespace().collect();
    let rest = match primes.pop_if(|last| matches!(*last, "P" | "C")) {
        None => "One",
        Some("P") => "Prime",
        Some(_) => "Unfactored",
    };
    Ok(Entry {
        order: order.parse()?,
        primes,
        rest,
    })
}

/// The source of `ENTRIES`, `PRIMES` and `DIGITS`.
fn table_arrays(entries: &[Entry]) -> Result<String> {
    let (mut records, mut primes, mut digits) = (String::new(), Vec::new(), Vec::new());
    for entry in entries {
        let first_prime = primes.len();
        for prime in &entry.primes {
            let first_digit = digits.len();
            digits.extend(digits_of(prime)?);
            primes.push(first_digit..digits.len());
        }
        let (Entry { order, rest, .. }, listed) = (entry, first_prime..primes.len());
        writeln!(
            records,
            "Entry {{ order: {order}, primes: {listed:?}, rest: Rest::{rest} }},"
        )?;
    }
    Ok(format!(
        "static ENTRIES: &[Entry] = &[\n{records}];\n\
         static PRIMES: &[Range<u32>] = &{primes:?};\n\
         static DIGITS: &[u32] = &{digits:?};\n"
    ))
}

/// A decimal number in base 2^32, the lowest digit first.
fn digits_of(decimal: &str) -> Result<Vec<u32>> {
    let mut digits = Vec::new();
    for character in decimal.chars() {
        let mut carry = character.to_digit(10).ok_or("a prime is not decimal")?;
        for digit in &mut digits {
            let sum = 10 * u64::from(*digit) + u64::from(carry);
            *digit = u32::try_from(sum % (1 << 32))?;
            carry = u32::try_from(sum >> 32)?;
        }
        if carry > 0 {
            digits.push(carry);
        }
    }
    Ok(digits)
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
