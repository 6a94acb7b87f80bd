//! Reads a polynomial. `docs/rule-text.md`, "Polynomials".
//!
//! ```text
//! sum    = ["-"] term {("+" | "-" | "⊕") term}
//! term   = factor {["*" | "/"] factor} | variable digits
//! factor = "0" | "1" | (variable | "Z(2)" | open sum close) [exponent]
//! ```
//!
//! Open brackets wait on the heap. Recursion would put coefficients deeper in the stack than a call
//! scrubs.

use alloc::format;
use core::mem;

use revca_base::cast::exact;
use revca_base::error::{Error, ErrorKind, Result};
use revca_base::limits::MAX_RULE_NESTING;
use revca_kernels::secret::WipedVec;

use super::algebra_systems::{self, Bracket};
use super::guess;
use super::laurent::{Budget, Laurent, Product, Sum};
use super::variable::{Name, Variable};
use super::written::{Centre, Written};
use crate::scanner::Scanner;

const MEND: &str = "write terms 1, x and x^n joined by +, as in x^4+x^3+1, and products with *, \
    with no line break inside a term";

/// Reads all of the text, which came after `name`.
pub(super) fn read(start: Scanner, name: Option<Name>) -> Result<Written> {
    let mut text = start;
    text.eat_spaced("-");
    let mut reader = Reader {
        text,
        level: Level::new(text),
        enclosing: WipedVec::new(),
        budget: Budget::new(),
        variable: name.and_then(|name| name.argument),
        has_negative_power: false,
        has_marked_power: false,
        spaced_superscript: None,
    };
    let value = reader.read_sum()?;
    algebra_systems::read_closing_words(&mut reader.text)?;
    reader.text.finish(MEND)?;
    name.map_or(Ok(()), |name| name.check_against(reader.variable))?;
    // A paste loses every superscript, so in `x^3 + x 1` it is a sign that is lost.
    if let Some(place) = reader.spaced_superscript
        && reader.has_marked_power
    {
        return Err(place.unexpected(MEND));
    }
    let centre = match value.exponents() {
        (lowest @ ..0, 1..) => Centre::Fixed(exact(-lowest)),
        (..0, _) => return Err(guess::negative_powers(start)),
        _ if reader.has_negative_power => Centre::Unclear,
        _ => Centre::HalfDegree,
    };
    Ok(Written::new(value.to_words()?, centre))
}

/// What a factor looks like, which decides what may follow it without a sign.
#[derive(Clone, Copy, PartialEq)]
enum Look {
    Digit,
    Variable,
    Bracketed,
    /// `x16`, for x^16.
    LostSuperscript,
}

struct Factor<'a> {
    value: Laurent,
    look: Look,
    start: Scanner<'a>,
}

/// What joins a factor to the next.
#[derive(Clone, Copy, PartialEq)]
enum Joint {
    Plus,
    Times,
    Over,
}

/// A sum that is being read.
struct Level<'a> {
    sum: Sum,
    term: Product,
    term_start: Scanner<'a>,
    /// What came before the factor that is being read; `None` before the first.
    joint: Option<Joint>,
}

impl<'a> Level<'a> {
    fn new(term_start: Scanner<'a>) -> Self {
        Self {
            sum: Sum::new(),
            term: Product::new(),
            term_start,
            joint: None,
        }
    }
}

/// A level that waits for a bracket to close.
struct Enclosing<'a> {
    level: Level<'a>,
    bracket: Bracket,
    bracket_start: Scanner<'a>,
}

struct Reader<'a> {
    text: Scanner<'a>,
    level: Level<'a>,
    enclosing: WipedVec<Enclosing<'a>>,
    budget: Budget,
    variable: Option<Variable>,
    has_negative_power: bool,
    has_marked_power: bool,
    /// The digits of the first term such as `x 5`.
    spaced_superscript: Option<Scanner<'a>>,
}

impl<'a> Reader<'a> {
    fn read_sum(&mut self) -> Result<Laurent> {
        let mut factor = self.read_innermost_factor()?;
        loop {
            if self.take_factor(factor)? {
                factor = self.read_innermost_factor()?;
                continue;
            }
            let value = mem::replace(&mut self.level.sum, Sum::new()).finish(&mut self.budget)?;
            let Some(outer) = self.enclosing.pop() else {
                return Ok(value);
            };
            outer.bracket.close(&mut self.text, &mut self.variable)?;
            self.level = outer.level;
            factor = Factor {
                value,
                look: Look::Bracketed,
                start: outer.bracket_start,
            };
        }
    }

    /// Opens the brackets that come next, and reads the first factor inside, up to its exponent.
    fn read_innermost_factor(&mut self) -> Result<Factor<'a>> {
        loop {
            let start = self.text;
            if let Some((value, look)) = self.read_operand()? {
                return Ok(Factor { value, look, start });
            }
            let bracket = Bracket::open(&mut self.text).ok_or_else(|| start.unexpected(MEND))?;
            if self.enclosing.len() == MAX_RULE_NESTING as usize {
                return Err(too_deep(start));
            }
            self.text.eat_spaced("-");
            self.enclosing.push(Enclosing {
                level: mem::replace(&mut self.level, Level::new(self.text)),
                bracket,
                bracket_start: start,
            })?;
        }
    }

    /// Passes a coefficient or the variable if one comes next.
    fn read_operand(&mut self) -> Result<Option<(Laurent, Look)>> {
        let start = self.text;
        if let Some(digit) = self.text.digit(10) {
            return match (digit, self.text.digit(10)) {
                (0, None) => Ok(Some((Laurent::ZERO, Look::Digit))),
                (1, None) => Ok(Some((Laurent::power(0, start)?, Look::Digit))),
                _ => Err(start.refusal(
                    "a coefficient is 0 or 1, since the field is GF(2); write a power as x^n",
                )),
            };
        }
        if algebra_systems::eat_generator(&mut self.text)? {
            return Ok(Some((Laurent::power(0, start)?, Look::Bracketed)));
        }
        let Some(variable) = Variable::read(&mut self.text) else {
            return Ok(None);
        };
        variable.agree(&mut self.variable, start)?;
        let superscript = match variable.has_subscript() {
            true => None,
            false => self.read_lost_superscript()?,
        };
        let look = superscript.map_or(Look::Variable, |_| Look::LostSuperscript);
        let value = Laurent::power(superscript.unwrap_or(1).into(), start)?;
        Ok(Some((value, look)))
    }

    /// Passes digits if they come next.
    fn read_lost_superscript(&mut self) -> Result<Option<u32>> {
        let mut digits = self.text;
        digits.skip_space();
        let place = digits;
        let Some(exponent) = digits.decimal() else {
            return Ok(None);
        };
        if place.is_at_padded_number() {
            return Err(stray_digits(place));
        }
        if self.text.digit(10).is_none() {
            self.spaced_superscript.get_or_insert(place);
        }
        self.text = digits;
        Ok(Some(exponent))
    }

    /// Raises the factor to its exponent, multiplies it into the term, and passes what joins it to
    /// the next. Returns whether there is a next in this sum.
    fn take_factor(&mut self, factor: Factor<'a>) -> Result<bool> {
        let Factor {
            mut value,
            look,
            start,
        } = factor;
        if matches!(look, Look::Variable | Look::Bracketed)
            && let Some(exponent) = self.text.signed_exponent()?
        {
            self.has_marked_power = true;
            self.has_negative_power |= exponent < 0;
            value = value.raised(exponent, start, &mut self.budget)?;
        }
        if self.level.joint == Some(Joint::Over) {
            self.has_negative_power = true;
            value = value.raised(-1, start, &mut self.budget)?;
        }
        let joint = self.read_joint(look)?;
        // Alone, `A1` may be hex, and in a product `x1*x2` has two variables.
        let is_term_of_a_sum = matches!(
            (self.level.joint, joint),
            (None | Some(Joint::Plus), Some(Joint::Plus)) | (Some(Joint::Plus), None)
        );
        if look == Look::LostSuperscript && !is_term_of_a_sum {
            return Err(stray_digits(start));
        }
        let (level, budget) = (&mut self.level, &mut self.budget);
        level.term.multiply(value, start, budget)?;
        if matches!(joint, None | Some(Joint::Plus)) {
            let term = mem::replace(&mut level.term, Product::new()).finish(budget)?;
            level.sum.add(term, level.term_start, budget)?;
            level.term_start = self.text;
        }
        level.joint = joint;
        Ok(joint.is_some())
    }

    fn read_joint(&mut self, before: Look) -> Result<Option<Joint>> {
        let end = self.text;
        self.text.skip_space();
        let joint = match self.text.peek() {
            // Over GF(2) a difference is a sum.
            Some('+' | '-' | '⊕') => Joint::Plus,
            Some('*') if !self.text.starts_with("**") => Joint::Times,
            Some('/') => Joint::Over,
            Some('^' | '*') if before == Look::LostSuperscript => return Err(stray_digits(end)),
            Some('^' | '*') => {
                return Err(self.text.refusal(
                    "only a variable or a bracket takes an exponent, and only one; write a power \
                     of a power with brackets, and XOR as +",
                ));
            }
            _ => {
                return Ok(self
                    .is_at_implied_factor(before, end)
                    .then_some(Joint::Times));
            }
        };
        self.text.next();
        self.text.skip_space();
        Ok(Some(joint))
    }

    /// Whether a factor comes next that needs no `*` after the one that stopped at `end`. Most
    /// neighbours do need it: they are more likely to have lost a `+`, or to be two polynomials.
    fn is_at_implied_factor(&self, before: Look, mut end: Scanner) -> bool {
        // `1/x(x+1)` has two readings.
        if self.level.joint == Some(Joint::Over) {
            return false;
        }
        let is_touching = !end.eat(" ") && !end.starts_with("\n");
        while end.eat(" ") {}
        let is_on_one_line = !end.starts_with("\n");
        let mut next = self.text;
        if Variable::read(&mut next).is_some() {
            return match before {
                Look::Digit => is_touching,
                Look::Bracketed => is_on_one_line,
                Look::Variable | Look::LostSuperscript => false,
            };
        }
        let Some(close) = next.open_bracket() else {
            return false;
        };
        // As in `x[0]`, or an equation's number.
        let is_label = next.decimal().is_some() && next.find(|&c| c != ' ') == Some(close);
        let may_follow = before == Look::Bracketed || (before != Look::Digit && is_on_one_line);
        may_follow && !is_label && !algebra_systems::is_at_closing_words(self.text)
    }
}

fn stray_digits(place: Scanner) -> Error {
    place.refusal(
        "digits after the variable are its exponent only in a whole term of a sum; write a power \
         as x^n, and a subscript as x_n",
    )
}

fn too_deep(place: Scanner) -> Error {
    let message =
        format!("brackets are nested past the limit of {MAX_RULE_NESTING}; multiply some out");
    place.error(ErrorKind::Limit, &message)
}
