//! Coefficients, as a string or a list of 0s and 1s.

use revca_base::error::Result;
use revca_base::limits::MAX_DEGREE;
use revca_kernels::poly::bits;
use revca_kernels::secret::Words;

use super::guess;
use super::literal::Digits;
use super::written::{Centre, Written, too_wide};
use crate::scanner::Scanner;

const FORMS: &str = "write coefficients, as in 11001, a polynomial, as in x^4+x^3+1, \
    or another form of docs/rule-text.md";

/// After this many 0s and 1s another digit is a slip, and its place gives no value away.
const EVIDENT_BITS: u32 = 16;

/// From the highest term down.
pub(super) fn read_descending(text: Scanner) -> Result<Written> {
    let count = count_coefficients(text)?;
    let words = Digits::new(text, count, 2).value()?;
    Ok(Written::new(words, Centre::MiddleOf(count)))
}

/// From x^0 up.
pub(super) fn read_ascending(text: Scanner) -> Result<Written> {
    if guess::has_digit_past_1(text) {
        return Err(text.refusal("a coefficient is not 0 or 1; write a polynomial over GF(2)"));
    }
    let count = count_coefficients(text)?;
    let coefficients = text.filter(char::is_ascii_digit).enumerate();
    let exponents = coefficients.filter_map(|(exponent, c)| (c == '1').then_some(exponent));
    let degree = exponents.clone().last().unwrap_or(0);
    if degree > MAX_DEGREE as usize {
        return Err(too_wide(text));
    }
    let mut words = Words::zeroed(degree / 64 + 1)?;
    exponents.for_each(|exponent| bits::flip(&mut words, exponent));
    Ok(Written::new(words, Centre::MiddleOf(count)))
}

/// Checks the list. Taps such as `10, 1, 0` have only those digits too, so the groups must show
/// that they are not numbers.
fn count_coefficients(start: Scanner) -> Result<u32> {
    let mut text = start;
    let close = text.open_bracket();
    let is_list = text.has(&[',', ';']);
    let (mut count, mut short_groups, mut only_single_digits) = (0, 0, true);
    loop {
        let group = text;
        let length = read_group(&mut text);
        count += length;
        if text.peek().is_some_and(|c| c.is_ascii_digit()) {
            return Err(match count < EVIDENT_BITS {
                true => guess::numbers(start),
                false => text.unexpected("coefficients are 0 or 1"),
            });
        }
        if length == 0 {
            return Err(text.unexpected(FORMS));
        }
        short_groups += u32::from(length < 4);
        only_single_digits &= length == 1;
        if !only_single_digits && (is_list || short_groups > 1) {
            return Err(match guess::has_digit_past_1(text) {
                true => guess::numbers(start),
                false => guess::numbers_or_bits(group),
            });
        }
        while text.eat(" ") {}
        if text.eat("\n") {
            (short_groups, only_single_digits) = (0, true);
        }
        let _ = text.eat_spaced(",") || text.eat_spaced(";");
        if text.peek().is_none() || text.peek() == close {
            break;
        }
    }
    text.close_bracket(close)?;
    text.finish(FORMS)?;
    Ok(count)
}

/// Passes 0s and 1s that stand together, and counts them.
fn read_group(text: &mut Scanner) -> u32 {
    let mut length = 0;
    while text.digit(2).is_some() {
        length += 1;
        text.eat("_");
    }
    length
}
