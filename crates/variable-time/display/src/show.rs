//! Values as people read them. What would fill a screen is cut in the middle; JSON has it whole.

use std::fmt::Display;

use num_bigint::BigUint;
use revca::Nat;

/// The most characters of one value.
const ROOM: usize = 160;

/// Puts U+FFFD for what would steer a terminal, reorder text, or be illegal in XML.
pub fn printable(text: &str) -> String {
    let is_hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    text.replace(is_hidden, "\u{fffd}")
}

/// A user's text on one line, of at most `room` characters.
pub fn one_line(text: &str, room: usize) -> String {
    let words: Vec<_> = text.split_whitespace().take(room).collect();
    let line = printable(&words.join(" "));
    match line.chars().count() > room {
        true => line.chars().take(room - 3).chain("...".chars()).collect(),
        false => line,
    }
}

/// `1 cell`, `2 cells`.
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    let ending = if count == "1" { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

pub fn digits(text: &str) -> String {
    debug_assert!(text.is_ascii());
    match text.len() {
        ..=ROOM => text.into(),
        length => {
            let count = text.trim_start_matches("0x").len();
            format!(
                "{}...{} ({count} digits)",
                &text[..24],
                &text[length - 24..]
            )
        }
    }
}

/// The `k` of a number 2^k - 1.
pub fn mersenne_exponent(number: &Nat) -> Option<u64> {
    let ones = BigUint::from_bytes_be(&number.to_be_bytes()).count_ones();
    (ones == number.bits()).then_some(ones)
}

pub fn number(number: &Nat) -> String {
    match mersenne_exponent(number) {
        Some(exponent @ 129..) => format!("2^{exponent} - 1"),
        Some(exponent @ 17..) => format!("{number} = 2^{exponent} - 1"),
        _ => digits(&number.to_string()),
    }
}

/// Takes the text of [`revca::Format::Polynomial`].
pub fn polynomial(text: &str) -> String {
    if text.len() <= ROOM {
        return text.into();
    }
    let terms: Vec<_> = text.split('+').collect();
    let (first, last) = (terms[..3].join("+"), terms[terms.len() - 3..].join("+"));
    format!("{first}+[{} more terms]+{last}", terms.len() - 6)
}

/// A row as the integer whose bit `i` is cell `i`.
pub fn row(block: &[u8]) -> String {
    format!("{:#x}", BigUint::from_bytes_le(block))
}

/// Rising numbers, with three or more in a run as `5-9`.
pub fn runs(numbers: &[u64]) -> String {
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        [first, second] => format!("{first} {second}"),
        _ => run[0].to_string(),
    });
    match numbers {
        [] => "none".into(),
        _ => runs.collect::<Vec<_>>().join(" "),
    }
}
