//! The ways in which PARI, GAP, galois, sympy and books name the field, which must be GF(2).

use revca_base::error::{Error, Result};

use super::variable::Variable;
use crate::scanner::Scanner;

fn another_field(place: Scanner) -> Error {
    place.refusal(
        "this is not over GF(2), the one field of a rule; write a polynomial whose coefficients are \
         0 and 1, modulo 2",
    )
}

/// What opens a part of a polynomial.
#[derive(Clone, Copy)]
pub(super) enum Bracket {
    /// With its partner.
    Plain(char),
    /// PARI's `Mod(f, 2)`.
    Mod,
    /// `Poly(f, GF(2))` in galois, and `Poly(f, x, modulus=2)` in sympy.
    Poly,
}

impl Bracket {
    /// Passes one if it comes next.
    pub(super) fn open(text: &mut Scanner) -> Option<Self> {
        text.open_bracket().map(Self::Plain).or_else(|| {
            text.attempt(|text| {
                let call = text.eat_one_of(&[("mod", Self::Mod), ("poly", Self::Poly)])?;
                text.eat_spaced("(").then_some(call)
            })
        })
    }

    /// Passes all that follows the polynomial inside.
    pub(super) fn close(self, text: &mut Scanner, variable: &mut Option<Variable>) -> Result<()> {
        match self {
            Self::Plain(close) => return text.close_bracket(Some(close)),
            Self::Mod if text.eat_spaced(",") => read_modulus(text)?,
            Self::Mod => return Err(text.unexpected("end Mod with \", 2)\"")),
            Self::Poly => {
                while text.eat_spaced(",") {
                    read_argument(text, variable)?;
                }
            }
        }
        text.close_bracket(Some(')'))
    }
}

fn read_argument(text: &mut Scanner, known: &mut Option<Variable>) -> Result<()> {
    let place = *text;
    if let Some(variable) = Variable::read(text) {
        return variable.agree(known, place);
    }
    if text.eat("modulus") && text.eat_spaced("=") {
        return read_modulus(text);
    }
    let _ = (text.eat("domain") || text.eat("field")) && text.eat_spaced("=");
    let quote = ["'", "\""].into_iter().find(|quote| text.eat(quote));
    read_field(text)?;
    match quote.is_none_or(|quote| text.eat(quote)) {
        true => Ok(()),
        false => Err(text.unexpected("close the quotation here")),
    }
}

/// `2`, and no power of it.
fn read_modulus(text: &mut Scanner) -> Result<()> {
    let place = *text;
    match text.decimal() == Some(2) && text.exponent()?.is_none() {
        true => Ok(()),
        false => Err(another_field(place)),
    }
}

/// `GF(2)`.
fn read_field(text: &mut Scanner) -> Result<()> {
    let place = *text;
    if !(text.eat("gf") && text.eat_spaced("(")) {
        return Err(another_field(place));
    }
    read_modulus(text)?;
    text.close_bracket(Some(')'))
}

/// Passes GAP's `Z(2)`, which is 1, if it comes next. `z(1 + z)` is a product.
pub(super) fn eat_generator(text: &mut Scanner) -> Result<bool> {
    let mut order = *text;
    if !(order.eat("z(") && matches!(order.peek(), Some('2'..='9'))) {
        return Ok(false);
    }
    read_modulus(&mut order)?;
    order.close_bracket(Some(')'))?;
    *text = order;
    Ok(true)
}

/// Whether `mod 2` or `over GF(2)` seems to come next, in brackets or not.
pub(super) fn is_at_closing_words(mut text: Scanner) -> bool {
    text.open_bracket();
    let is_call = Bracket::open(&mut { text }).is_some();
    !is_call && (text.starts_with("mod") || text.starts_with("over"))
}

/// Passes what [`is_at_closing_words`] sees, if anything.
pub(super) fn read_closing_words(text: &mut Scanner) -> Result<()> {
    text.skip_space();
    if !is_at_closing_words(*text) {
        return Ok(());
    }
    let close = text.open_bracket();
    if text.eat_spaced("modulo") || text.eat_spaced("mod") {
        read_modulus(text)?;
    } else if text.eat_spaced("over") {
        read_field(text)?;
    }
    text.close_bracket(close)
}
