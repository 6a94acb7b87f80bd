//! Reads an expression by operator precedence. What is still open waits in a list on the heap.

use alloc::format;

use revca_base::error::{ErrorKind, Result, error_of};
use revca_base::limits::MAX_LAYER_NESTING;
use revca_kernels::secret::WipedVec;

use super::dialect::Dialect;
use super::evaluator::Evaluator;
use super::functions::{Function, operator_of};
use super::operator::{Binary, CAST_PRECEDENCE, Cast, Unary};
use super::source::Quoted;
use super::tokens::{Kind, Token, Tokens};
use super::types::{is_spelt_as_in_c, read_type, starts_type};

/// Words of the languages that would otherwise pass for the input's name.
const KEYWORDS: [&str; 12] = [
    "if", "else", "for", "while", "do", "loop", "switch", "match", "goto", "break", "continue",
    "return",
];

/// What waits for an operand, or for its closing bracket.
#[derive(Clone, Copy)]
enum Pending {
    Unary(Unary),
    Binary(Binary),
    Bracket(Bracket),
}

/// By what stands inside it.
#[derive(Clone, Copy)]
enum Bracket {
    Group,
    /// `uint32(x)`
    Conversion(Cast),
    /// The `x` of `rotl(x, 7)`.
    FirstArgument(Binary),
    /// The 7 of `rotl(x, 7)` or of `x.rotate_left(7)`.
    Count(Binary),
    /// The `x` of `ROTL^7(x)`.
    WordAfterCount(Binary),
}

impl Pending {
    /// Any other operator waits only behind those that bind less tightly, and so cannot pile up.
    fn nests(self) -> bool {
        !matches!(self, Self::Binary(operator) if operator != Binary::Power)
    }
}

pub(super) struct Parser<'a> {
    pub(super) tokens: Tokens<'a>,
    pub(super) evaluator: Evaluator<'a>,
    pub(super) dialect: Dialect<'a>,
    /// Each with the text that its errors name.
    pending: WipedVec<(Pending, &'a str)>,
    nesting: u32,
    open_brackets: u32,
}

impl<'a> Parser<'a> {
    pub(super) fn new(tokens: Tokens<'a>, cells: usize) -> Self {
        Self {
            tokens,
            evaluator: Evaluator::new(cells),
            dialect: Dialect::default(),
            pending: WipedVec::new(),
            nesting: 0,
            open_brackets: 0,
        }
    }

    /// Passes an expression, and leaves its value on the evaluator's stack.
    pub(super) fn expression(&mut self) -> Result<()> {
        loop {
            while !self.operand_or_prefix()? {}
            if !self.up_to_next_operand()? {
                return self.apply_down_to(0);
            }
        }
    }

    /// Runs a step of the evaluator, and places its error at `part` of the text.
    pub(super) fn evaluate<T>(
        &mut self,
        part: &str,
        step: impl FnOnce(&mut Evaluator<'a>) -> Result<T>,
    ) -> Result<T> {
        self.tokens.at(part, step(&mut self.evaluator))
    }

    /// Passes the name of a variable.
    pub(super) fn variable_name(&mut self) -> Result<&'a str> {
        let Token { kind, text, .. } = self.tokens.next;
        if KEYWORDS.contains(&text) {
            let mend = "write only assignments and then the result, with loops written out";
            return Err(self.tokens.unexpected(mend));
        }
        if kind != Kind::Name || text.contains([':', '.']) {
            return Err(self
                .tokens
                .unexpected("write a plain name here, such as `x`"));
        }
        Ok(self.tokens.take()?.text)
    }

    /// Passes the type of the word.
    pub(super) fn word_type(&mut self) -> Result<()> {
        read_type(&mut self.tokens, self.evaluator.cells())
    }

    /// Passes the type of the word, in a place where only C has one.
    pub(super) fn c_type(&mut self) -> Result<Cast> {
        self.dialect.is_c = true;
        self.word_type().map(|()| Cast::Promoting)
    }

    /// Applies an operator, written as `sign`, to the two values on top of the stack.
    pub(super) fn apply(&mut self, operator: Binary, sign: &'a str) -> Result<()> {
        self.dialect.shifts_right |= operator == Binary::ShiftRight;
        self.evaluate(sign, |it| it.binary(operator, sign))
    }

    /// Passes an operand, or else something that opens one. Tells whether it was an operand.
    fn operand_or_prefix(&mut self) -> Result<bool> {
        let Token { kind, text, .. } = self.tokens.next;
        let prefix = match (kind, text) {
            (Kind::Number, _) => return self.number().map(|()| true),
            (Kind::Name, _) => return self.variable_or_call(),
            (_, "(") => return self.bracket_or_cast().map(|()| false),
            (_, "-") => Unary::Negate,
            (_, "~" | "¬") => Unary::Complement,
            (_, "!" | "^") => Unary::WordComplement,
            _ => return Err(self.tokens.unexpected("write a name, a number or `(` here")),
        };
        self.dialect.note_prefix(text);
        self.tokens.take()?;
        self.open(Pending::Unary(prefix), text).map(|()| false)
    }

    fn number(&mut self) -> Result<()> {
        let text = self.tokens.take()?.text;
        self.dialect.note_number(text);
        self.evaluate(text, |it| it.push_number(text))
    }

    fn bracket_or_cast(&mut self) -> Result<()> {
        let bracket = self.tokens.take()?.text;
        let first = self.tokens.next.text;
        if starts_type(first) && !self.evaluator.is_variable(first) {
            let second = self.tokens.ahead()?.next.text;
            if second == ")" || starts_type(second) {
                let cast = self.c_type()?;
                self.tokens.expect(")")?;
                return self.open(Pending::Unary(Unary::Cast(cast)), first);
            }
        }
        self.open(Pending::Bracket(Bracket::Group), bracket)
    }

    /// Tells whether it was a variable.
    fn variable_or_call(&mut self) -> Result<bool> {
        let (name, after) = (self.tokens.next.text, self.tokens.ahead()?);
        let is_call = after.continues_with("(") && !KEYWORDS.contains(&name);
        let bracket = if is_call && starts_type(name) && is_spelt_as_in_c(name) {
            Bracket::Conversion(self.c_type()?)
        } else if is_call && starts_type(name) {
            self.word_type()?;
            Bracket::Conversion(Cast::Wrapping)
        } else if is_call {
            Bracket::FirstArgument(self.function()?)
        } else if has_raised_count(after)? && Function::named(name).is_some() {
            let operator = self.function()?;
            self.tokens.eat("^")?;
            self.number()?;
            Bracket::WordAfterCount(operator)
        } else {
            self.variable_name()?;
            return self
                .evaluate(name, |it| it.push_variable(name))
                .map(|()| true);
        };
        self.tokens.expect("(")?;
        self.open(Pending::Bracket(bracket), name).map(|()| false)
    }

    /// Passes the name of a shift or a rotation.
    fn function(&mut self) -> Result<Binary> {
        let name = self.tokens.take()?.text;
        let operator = self.evaluate(name, |it| operator_of(name, it.cells()))?;
        self.dialect.is_go |= operator == Binary::RotateEitherWay;
        self.dialect.is_rust |= name.starts_with('u') && name.contains("::");
        Ok(operator)
    }

    /// Passes what follows an operand. Tells whether another is due, or the expression has ended.
    fn up_to_next_operand(&mut self) -> Result<bool> {
        loop {
            let Token { kind, text, .. } = self.tokens.next;
            match (kind, text) {
                (Kind::Binary(operator), _) => return self.infix(operator).map(|()| true),
                (_, ".") => return self.method().map(|()| true),
                (_, "as") => {
                    self.apply_down_to(CAST_PRECEDENCE)?;
                    self.tokens.take()?;
                    self.word_type()?;
                    self.dialect.is_rust = true;
                    self.evaluate(text, |it| it.unary(Unary::Cast(Cast::Wrapping), text))?;
                }
                _ if self.open_brackets == 0 => return Ok(false),
                _ if self.comma_or_closing_bracket()? => return Ok(true),
                _ => {}
            }
        }
    }

    fn infix(&mut self, operator: Binary) -> Result<()> {
        let sign = self.tokens.take()?.text;
        self.dialect.note_infix(sign);
        while let Some(&(waiting, _)) = self.pending.last() {
            let goes_first = match waiting {
                Pending::Bracket(_) => false,
                Pending::Unary(_) => Unary::PRECEDENCE >= operator.precedence(),
                Pending::Binary(waiting) => {
                    if waiting.goes_before(operator) != waiting.goes_before_in_go(operator) {
                        self.dialect.grouped_unlike_go.get_or_insert(sign);
                    }
                    waiting.goes_before(operator)
                }
            };
            if !goes_first {
                break;
            }
            self.apply_last()?;
        }
        self.open(Pending::Binary(operator), sign)
    }

    fn method(&mut self) -> Result<()> {
        let point = self.tokens.take()?.text;
        let name = self.tokens.next;
        if name.kind != Kind::Name || self.tokens.ahead()?.next.text != "(" {
            let rest = "starts no method such as `.rotate_left(7)`; write a field as a plain name";
            return Err(self.tokens.error(point, rest));
        }
        let operator = self.function()?;
        self.dialect.is_rust = true;
        self.tokens.take()?;
        self.open(Pending::Bracket(Bracket::Count(operator)), name.text)
    }

    /// Passes what ends the contents of the innermost bracket. Tells whether a count is now due.
    fn comma_or_closing_bracket(&mut self) -> Result<bool> {
        if !matches!(self.tokens.next.text, "," | ")") {
            return Err(self
                .tokens
                .unexpected("write an operator here, or close the bracket"));
        }
        self.apply_down_to(0)?;
        let (Pending::Bracket(bracket), name) = self.close() else {
            unreachable!("only a bracket stops the operators")
        };
        match bracket {
            Bracket::FirstArgument(operator) => {
                if !self.tokens.eat(",")? {
                    return Err(self
                        .tokens
                        .unexpected("write a count here, as in `rotl(x, 7)`"));
                }
                self.open(Pending::Bracket(Bracket::Count(operator)), name)?;
                return Ok(true);
            }
            Bracket::Group => {}
            Bracket::Conversion(cast) => {
                self.evaluate(name, |it| it.unary(Unary::Cast(cast), name))?
            }
            Bracket::Count(operator) => {
                // Formatters leave a comma after the last argument.
                self.tokens.eat(",")?;
                self.apply(operator, name)?;
            }
            Bracket::WordAfterCount(operator) => {
                self.evaluator.swap();
                self.apply(operator, name)?;
            }
        }
        self.tokens.expect(")").map(|()| false)
    }

    /// Applies the waiting operators of at least this precedence, back to the innermost bracket.
    fn apply_down_to(&mut self, least: u8) -> Result<()> {
        loop {
            match self.pending.last() {
                Some((Pending::Unary(_), _)) if Unary::PRECEDENCE >= least => {}
                Some((Pending::Binary(operator), _)) if operator.precedence() >= least => {}
                _ => return Ok(()),
            }
            self.apply_last()?;
        }
    }

    fn apply_last(&mut self) -> Result<()> {
        match self.close() {
            (Pending::Unary(operator), sign) => self.evaluate(sign, |it| it.unary(operator, sign)),
            (Pending::Binary(operator), sign) => self.apply(operator, sign),
            (Pending::Bracket(_), _) => unreachable!("an operator is waiting"),
        }
    }

    fn open(&mut self, pending: Pending, text: &'a str) -> Result<()> {
        self.nesting += u32::from(pending.nests());
        self.open_brackets += u32::from(matches!(pending, Pending::Bracket(_)));
        if self.nesting > MAX_LAYER_NESTING {
            let message = format!(
                "{} is nested past the limit of {MAX_LAYER_NESTING}; give an inner part a name",
                Quoted(text)
            );
            return self
                .tokens
                .at(text, Err(error_of(ErrorKind::Limit, message)));
        }
        self.pending.push((pending, text))
    }

    fn close(&mut self) -> (Pending, &'a str) {
        let (pending, text) = self.pending.pop().expect("something is open");
        self.nesting -= u32::from(pending.nests());
        self.open_brackets -= u32::from(matches!(pending, Pending::Bracket(_)));
        (pending, text)
    }
}

/// Whether `^7(` or `7(` comes next, as after `ROTR` in the standards for SHA-2.
fn has_raised_count(mut tokens: Tokens) -> Result<bool> {
    tokens.eat("^")?;
    Ok(tokens.next.kind == Kind::Number && tokens.ahead()?.continues_with("("))
}
