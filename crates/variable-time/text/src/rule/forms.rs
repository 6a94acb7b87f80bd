//! Tells which form a text has, and hands it to the reader of that form.

use revca_base::error::{ErrorKind, Result};
use revca_core::{Depth, scrubbed};
use revca_plan::rule::Rule;

use super::algebra_systems::Bracket;
use super::literal::{Digits, Literal};
use super::variable::{Name, Variable, starts_variable};
use super::written::{Centre, Written};
use super::{bit_list, expression, guess, notations};
use crate::scanner::Scanner;

pub fn parse(text: &[u8], right: Option<u32>) -> Result<Rule> {
    scrubbed(Depth::Deep, || read_rule(Scanner::new(text)?, right))
}

fn read_rule(text: Scanner, right: Option<u32>) -> Result<Rule> {
    match read_any_form(text) {
        Ok(written) => written.into_rule(text, right),
        Err(error) if error.kind() == ErrorKind::Syntax => Err(guess::code(text).unwrap_or(error)),
        Err(error) => Err(error),
    }
}

fn read_any_form(start: Scanner) -> Result<Written> {
    let mut value = start;
    let name = Name::read(&mut value);
    // Only an argument shows that the `1` of `f(x) = 1`, or the `D` of `f(D) = D`, is a term.
    if let Some(name) = name
        && (is_polynomial(value) || (name.argument.is_some() && is_one_character(value)))
    {
        return expression::read(value, Some(name));
    }
    if let Some(written) = notations::read(start)? {
        return Ok(written);
    }
    if name.is_some() {
        return Err(guess::named_value(value));
    }
    if is_polynomial(start) {
        return expression::read(start, None);
    }
    if Literal::is_from_code(start) {
        return Err(guess::constant(start));
    }
    let mut text = start;
    if text.eat("0x") {
        return read_hex(text);
    }
    if !text.eat("0b") && guess::is_unmarked_hex(text) {
        return Err(guess::unmarked_hex(text));
    }
    bit_list::read_descending(text)
}

fn is_polynomial(mut text: Scanner) -> bool {
    let mut after_prefix = text;
    if after_prefix.eat("0x") && after_prefix.digit(16).is_some() {
        return false;
    }
    if text.has(&['+', '⊕']) {
        return true;
    }
    if Literal::is_from_code(text) || guess::is_unmarked_hex(text) {
        return false;
    }
    // A lone `l` or `O` is more likely a slip than a variable.
    if is_one_character(text) {
        return text.starts_with("x");
    }
    while text.open_bracket().is_some() || text.eat("-") {
        text.skip_space();
    }
    if text.digit(10).is_none() {
        return Variable::read(&mut text).is_some() || Bracket::open(&mut text).is_some();
    }
    // Without a variable, `1-0-0` is more likely a list than a difference.
    text.skip_space();
    matches!(text.next(), Some('-' | '*' | '/')) && text.any(starts_variable)
}

fn is_one_character(text: Scanner) -> bool {
    text.take(2).count() == 1
}

/// Unlike a literal's, these digits may be spaced and wrapped, as a long key is.
fn read_hex(start: Scanner) -> Result<Written> {
    let (mut text, mut count) = (start, 0);
    while count == 0 || text.peek().is_some() {
        if text.digit(16).is_none() {
            return Err(text.unexpected("follow 0x with hex digits alone"));
        }
        count += 1;
        text.eat_spaced("_");
    }
    let words = Digits::new(start, count, 16).value()?;
    Ok(Written::new(words, Centre::HalfDegreeOfHex))
}
