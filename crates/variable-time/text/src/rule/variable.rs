//! The variable of a polynomial, and the name that may stand before one.

use revca_base::error::Result;

use crate::scanner::Scanner;

/// A letter, perhaps with a subscript, as in GAP's `x_1`; or Magma's `$.1`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Variable {
    letter: char,
    subscript: Option<u32>,
}

pub(super) fn starts_variable(c: char) -> bool {
    c.is_alphabetic() || c == '$'
}

impl Variable {
    /// Passes a variable if one comes next. The first letter of a word is none.
    pub(super) fn read(text: &mut Scanner) -> Option<Self> {
        text.attempt(|text| {
            let letter = text.next().filter(|&c| starts_variable(c))?;
            let subscript = match text.peek() {
                Some('.') if letter == '$' => Some(read_subscript(text)?),
                _ if letter == '$' => return None,
                Some('_') => Some(read_subscript(text)?),
                Some(c) if c.is_alphabetic() => return None,
                _ => None,
            };
            Some(Self { letter, subscript })
        })
    }

    pub(super) fn has_subscript(self) -> bool {
        self.subscript.is_some()
    }

    /// Fails unless this is the variable that is `known`, or the first.
    pub(super) fn agree(self, known: &mut Option<Self>, place: Scanner) -> Result<()> {
        match *known.get_or_insert(self) == self {
            true => Ok(()),
            false => Err(place.refusal("a second variable; write the polynomial in one")),
        }
    }
}

/// From its mark on. One that `decimal` has capped could not be told from another.
fn read_subscript(text: &mut Scanner) -> Option<u32> {
    text.next();
    let is_braced = text.eat("{");
    let subscript = text.decimal().filter(|&number| number < u32::MAX)?;
    (!is_braced || text.eat("}")).then_some(subscript)
}

/// As in `g(x) =`, `g_{CRC8}(D) :=` or `CRC-16:`.
#[derive(Clone, Copy)]
pub(super) struct Name<'a> {
    start: Scanner<'a>,
    pub(super) argument: Option<Variable>,
}

impl<'a> Name<'a> {
    /// Passes a name and its sign if they come next.
    pub(super) fn read(text: &mut Scanner<'a>) -> Option<Self> {
        text.attempt(|text| {
            let start = *text;
            // PARI calls its results %1, %2 and so on.
            text.next().filter(|&c| c.is_alphabetic() || c == '%')?;
            let is_in_name = |c: char| c.is_alphanumeric() || " _-./'{}".contains(c);
            while text.peek().is_some_and(is_in_name) {
                text.next();
            }
            let mut argument = None;
            if text.eat_spaced("(") {
                argument = Some(Variable::read(text)?);
                text.eat_spaced(")").then_some(())?;
            }
            let has_sign = [":=", "=", ":"].iter().any(|sign| text.eat_spaced(sign));
            has_sign.then_some(Self { start, argument })
        })
    }

    /// Fails if this is no name but a side of an equation in the variable, as in `x4 = x + 1`.
    pub(super) fn check_against(self, variable: Option<Variable>) -> Result<()> {
        let first = Variable::read(&mut { self.start });
        match self.argument.is_none() && first.is_some() && first == variable {
            true => Err(self.start.refusal(
                "the variable is on both sides of an equation; write all the terms as one sum",
            )),
            false => Ok(()),
        }
    }
}
