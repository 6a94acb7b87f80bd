//! The notations that a word names. `docs/rule-text.md`, "CRC constants and taps".

use alloc::format;

use revca_base::error::Result;
use revca_base::limits::MAX_DEGREE;
use revca_kernels::poly::bits;
use revca_kernels::secret::Words;

use super::bit_list;
use super::laurent::{Budget, Laurent, Sum};
use super::literal::{Digits, Literal};
use super::written::{Centre, Written, too_wide};
use crate::scanner::Scanner;

type Reader = fn(Scanner) -> Result<Written>;

const NOTATIONS: [(&str, Reader); 9] = [
    ("rule", read_wolfram),
    ("normal", read_normal),
    ("reversed", read_reversed),
    ("koopman", read_koopman),
    ("taps", read_taps),
    ("ascending", bit_list::read_ascending),
    ("decimal", read_decimal),
    ("octal", read_octal),
    ("0o", read_octal),
];

/// `None` if the text names no notation.
pub(super) fn read(mut text: Scanner) -> Result<Option<Written>> {
    let Some(reader) = text.eat_one_of(&NOTATIONS) else {
        return Ok(None);
    };
    let _ = text.eat_spaced(":") || text.eat_spaced("=");
    reader(text).map(Some)
}

fn read_wolfram(start: Scanner) -> Result<Written> {
    const MEND: &str = "follow \"rule\" with one of Wolfram's linear rules: \
        60, 90, 102, 150, 170, 204, 240 or one of radius 2";
    let mut text = start;
    let number = text.decimal().ok_or_else(|| text.unexpected(MEND))?;
    text.finish(MEND)?;
    // A linear rule of radius 2 has sixteen 1s in its number, so none is mistaken for radius 1.
    let radius = if number < 256 { 1 } else { 2 };
    let neighbourhoods = 0..2u32 << (2 * radius);
    // Bit n of the number is the new cell when the old ones, read in binary, make n.
    let number_of = |polynomial: u32| {
        let output = |cells: u32| ((cells & polynomial).count_ones() % 2) << cells;
        neighbourhoods.clone().map(output).sum::<u32>()
    };
    let Some(polynomial) = neighbourhoods.clone().find(|&it| number_of(it) == number) else {
        return Err(start.refusal(&format!("not a linear rule; {MEND}")));
    };
    let words = Words::copied(&[polynomial.into()])?;
    Ok(Written::new(words, Centre::Fixed(radius)))
}

fn read_decimal(text: Scanner) -> Result<Written> {
    let mend = "follow \"decimal\" with one whole number, without commas or spaces";
    read_whole_polynomial(text, 10, mend)
}

fn read_octal(mut text: Scanner) -> Result<Written> {
    text.eat("0o");
    let mend = "write an octal number with the digits 0 to 7 alone, without commas or spaces";
    read_whole_polynomial(text, 8, mend)
}

fn read_whole_polynomial(mut text: Scanner, radix: u32, mend: &str) -> Result<Written> {
    let digits = Digits::read(&mut text, radix).ok_or_else(|| text.unexpected(mend))?;
    text.finish(mend)?;
    Ok(Written::new(digits.value()?, Centre::HalfDegree))
}

/// The top term is left out.
fn read_normal(mut text: Scanner) -> Result<Written> {
    let width = read_width(&mut text)?;
    with_top_term(&read_constant(text, Some(width))?, width)
}

/// The top term is left out, and the highest bit is x^0.
fn read_reversed(mut text: Scanner) -> Result<Written> {
    let width = read_width(&mut text)?;
    let constant = read_constant(text, Some(width))?;
    with_top_term(&bits::mirrored(&constant, width as usize - 1)?, width)
}

fn with_top_term(lower_terms: &[u64], width: u32) -> Result<Written> {
    let mut words = Words::resized(lower_terms, width as usize / 64 + 1)?;
    bits::flip(&mut words, width as usize);
    Ok(Written::new(words, Centre::HalfDegree))
}

/// The term 1 is left out. The top term shows the width, so that need not be given.
fn read_koopman(mut text: Scanner) -> Result<Written> {
    let width = text.attempt(width);
    let constant = read_constant(text, width)?;
    let degree = bits::length_vartime(&constant);
    if degree == 0 || width.is_some_and(|width| degree != width as usize) {
        return Err(text.refusal(
            "a Koopman constant holds the top term, so its highest bit is 1; \
             check the notation and the width",
        ));
    }
    let mut words = bits::shifted(&constant, 1, degree / 64 + 1)?;
    bits::flip(&mut words, 0);
    Ok(Written::new(words, Centre::HalfDegree))
}

/// A number above 0 that space parts from the next.
fn width(text: &mut Scanner) -> Option<u32> {
    let width = text.decimal().filter(|&width| width > 0)?;
    let is_parted = matches!(text.peek()?, ' ' | '\n');
    text.skip_space();
    is_parted.then_some(width)
}

fn read_width(text: &mut Scanner) -> Result<u32> {
    let place = *text;
    match text.attempt(width) {
        Some(width) if width > MAX_DEGREE => Err(too_wide(place)),
        Some(width) => Ok(width),
        None => Err(place.refusal(
            "a CRC constant needs its width; write the name of the notation, the degree of the \
             polynomial, and the constant, with spaces between",
        )),
    }
}

fn read_constant(start: Scanner, width: Option<u32>) -> Result<Words> {
    const MEND: &str = "write the constant as one literal of C or Verilog, with 0x before hex";
    let mut text = start;
    let literal = Literal::read(&mut text).ok_or_else(|| text.unexpected(MEND))?;
    text.finish(MEND)?;
    if literal.has_unclear_base(width) {
        return Err(start.refusal(
            "these digits do not show their base; put 0x before hex, 0b before bits, or \"decimal\" \
             or \"octal\" before a number in that base",
        ));
    }
    let constant = literal.value()?;
    if width.is_some_and(|width| bits::length_vartime(&constant) > width as usize) {
        return Err(start.refusal(
            "the constant is wider than its width; check the width, and that the constant lacks an \
             end term, as this notation does",
        ));
    }
    Ok(constant)
}

/// The exponents of the terms, where 0 may be left out.
fn read_taps(mut text: Scanner) -> Result<Written> {
    const MEND: &str = "follow \"taps\" with exponents in decimal, parted by commas or spaces";
    let (mut sum, budget) = (Sum::new(), &mut Budget::new());
    let close = text.open_bracket();
    let mut has_zero = false;
    loop {
        let place = text;
        let tap = text.decimal().ok_or_else(|| text.unexpected(MEND))?;
        // As in 1,024, which is one number.
        if place.is_at_padded_number() {
            return Err(place.refusal("a tap begins with 0; write each without padding or groups"));
        }
        has_zero |= tap == 0;
        sum.add(Laurent::power(tap.into(), place)?, place, budget)?;
        let _ = text.eat_spaced(",") || text.eat_spaced(";");
        if text.peek().is_none() || text.peek() == close {
            break;
        }
    }
    text.close_bracket(close)?;
    text.finish(MEND)?;
    if !has_zero {
        sum.add(Laurent::power(0, text)?, text, budget)?;
    }
    let words = sum.finish(budget)?.to_words()?;
    Ok(Written::new(words, Centre::HalfDegree))
}
