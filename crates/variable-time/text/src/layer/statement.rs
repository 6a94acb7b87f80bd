//! Reads the whole text: perhaps the head of a function, then declarations, assignments and a result.

use revca_base::error::Result;

use super::evaluator::{Evaluator, Linear};
use super::expression::Parser;
use super::functions::Function;
use super::operator::{Binary, Cast, Unary};
use super::tokens::{Kind, Tokens};
use super::types::starts_type;

/// Words before a declaration that say nothing about values.
const QUALIFIERS: [&str; 11] = [
    "let",
    "mut",
    "var",
    "const",
    "constexpr",
    "auto",
    "static",
    "inline",
    "register",
    "volatile",
    "pub",
];

/// Sees the variables after each statement but the one that gives the result.
pub(super) type Observer<'a> = &'a mut dyn FnMut(&Evaluator) -> Result<()>;

/// The function of the input that the text computes.
pub(super) fn run<'a>(parser: &mut Parser<'a>, after_statement: Observer) -> Result<Linear<'a>> {
    parser.dialect.has_braces = function_head(parser)?;
    let is_over = |tokens: &Tokens| tokens.next.kind == Kind::End || tokens.next.text == "}";
    let mut result = None;
    loop {
        while parser.tokens.eat(";")? {}
        if is_over(&parser.tokens) {
            break;
        }
        if result.is_some() {
            let mend = "the statement before is the result, so join the two with an operator, or \
                        assign the first";
            return Err(parser.tokens.unexpected(mend));
        }
        result = statement(parser)?;
        let tokens = &parser.tokens;
        if !(tokens.next.starts_line || tokens.next.text == ";" || is_over(tokens)) {
            return Err(tokens.unexpected("write an operator such as `^` here, or `;`"));
        }
        if result.is_none() {
            after_statement(&parser.evaluator)?;
        }
    }
    if parser.dialect.has_braces {
        parser.tokens.expect("}")?;
    }
    if parser.tokens.next.kind != Kind::End {
        return Err(parser.tokens.unexpected("end the text here"));
    }
    parser.dialect.check(&parser.tokens)?;
    let place = match (result, parser.evaluator.input()) {
        (Some(start), _) => start,
        (None, Some(input)) => {
            parser.evaluate(input, |it| it.push_variable(input))?;
            input
        }
        (None, None) => {
            let mend = "write a function of one input, as in `x ^ (x >> 1)`";
            return Err(parser.tokens.unexpected(mend));
        }
    };
    parser.evaluate(place, |it| it.result())
}

/// Passes the head of a function, if the text has one, and makes its parameter the input. Tells
/// whether it opened a brace.
fn function_head(parser: &mut Parser) -> Result<bool> {
    let mut ahead = parser.tokens;
    let (mut words, mut name) = (0, "");
    while ahead.next.kind == Kind::Name && !matches!(ahead.next.text, "return" | "as") {
        (words, name) = (words + 1, ahead.take()?.text);
    }
    if !ahead.continues_with("(") || Function::named(name).is_some() || starts_type(name) {
        return Ok(false);
    }
    if words == 1 && is_equation(parser.tokens)? {
        parser.tokens.take()?;
        parameter(parser)?;
        parser.tokens.take()?;
        return Ok(false);
    }
    if words < 2 {
        return Ok(false);
    }
    qualifiers(parser)?;
    let keyword = parser.tokens.next.text;
    if matches!(keyword, "fn" | "func" | "def") {
        parser.dialect.note_keyword(parser.tokens.take()?.text);
    } else {
        parser.c_type()?;
    }
    parser.variable_name()?;
    parameter(parser)?;
    if parser.tokens.eat("->")? || (keyword == "func" && parser.tokens.next.kind == Kind::Name) {
        annotation(parser, keyword == "def")?;
    }
    parser
        .tokens
        .expect(if keyword == "def" { ":" } else { "{" })?;
    Ok(keyword != "def")
}

/// Whether a head such as `L(B) =` comes next.
fn is_equation(mut tokens: Tokens) -> Result<bool> {
    Ok(tokens.take()?.kind == Kind::Name
        && tokens.eat("(")?
        && tokens.take()?.kind == Kind::Name
        && tokens.eat(")")?
        && tokens.next.kind == Kind::Assign)
}

/// Passes the parameter of a function, with its brackets. Without one the input is a global.
fn parameter(parser: &mut Parser) -> Result<()> {
    parser.tokens.expect("(")?;
    if parser.tokens.eat("void")? || parser.tokens.next.text == ")" {
        return parser.tokens.expect(")");
    }
    let prefix = prefix(parser)?;
    let name = declared_name(parser, prefix)?;
    parser.evaluate(name, |it| it.require(name))?;
    if parser.tokens.next.text == "," {
        let mend = "a layer has one input, so give any other parameter a value in the body";
        return Err(parser.tokens.unexpected(mend));
    }
    parser.tokens.expect(")")
}

/// Passes a statement. If it gives the result, that is left on the stack, and its first token is
/// returned.
fn statement<'a>(parser: &mut Parser<'a>) -> Result<Option<&'a str>> {
    let first = parser.tokens.next;
    if parser.tokens.eat("return")? {
        returned(parser)?;
        return Ok(Some(first.text));
    }
    let second = parser.tokens.ahead()?.next;
    let is_declaration = match second.kind {
        Kind::Name => second.text != "as" && (!second.starts_line || opens_declaration(first.text)),
        _ => second.text == ":",
    };
    if first.kind == Kind::Name && is_declaration {
        declaration(parser)?;
    } else if is_assignment(parser.tokens)? {
        let name = parser.variable_name()?;
        assignment(parser, name)?;
    } else {
        parser.expression()?;
        return Ok(Some(first.text));
    }
    Ok(None)
}

fn opens_declaration(word: &str) -> bool {
    QUALIFIERS.contains(&word) || starts_type(word)
}

fn is_assignment(mut tokens: Tokens) -> Result<bool> {
    Ok(tokens.take()?.kind == Kind::Name
        && matches!(tokens.next.kind, Kind::Assign | Kind::Compound(_)))
}

/// Passes what follows `return`. It may be an assignment, as in `return (y ^= y << 5)`.
fn returned(parser: &mut Parser) -> Result<()> {
    let mut inside = parser.tokens;
    let has_brackets = inside.eat("(")?;
    if !is_assignment(inside)? {
        return parser.expression();
    }
    parser.tokens = inside;
    let name = parser.variable_name()?;
    assignment(parser, name)?;
    if has_brackets {
        parser.tokens.expect(")")?;
    }
    parser.evaluate(name, |it| it.push_variable(name))
}

/// Passes `=`, `^=` or the like, which comes next, and the expression after it.
fn assignment<'a>(parser: &mut Parser<'a>, name: &'a str) -> Result<()> {
    let token = parser.tokens.take()?;
    let sign = token.text;
    parser.dialect.note_infix(sign);
    if let Kind::Compound(operator) = token.kind {
        parser.evaluate(name, |it| it.require(name))?;
        parser.expression()?;
        parser.evaluate(sign, |it| {
            if operator == Binary::And && sign == "&^=" {
                it.unary(Unary::WordComplement, sign)?;
            }
            it.tuck_variable(name)
        })?;
        parser.apply(operator, sign)?;
    } else {
        debug_assert!(token.kind == Kind::Assign);
        parser.expression()?;
    }
    parser.evaluate(name, |it| it.assign(name))
}

/// What stands before the name in a declaration.
#[derive(Clone, Copy)]
struct Prefix {
    /// As in C.
    has_type: bool,
    has_qualifier: bool,
    /// A `static` that is not `const` carries its value from one call to the next.
    keeps_state: bool,
}

fn declaration(parser: &mut Parser) -> Result<()> {
    let prefix = prefix(parser)?;
    loop {
        let name = declared_name(parser, prefix)?;
        if parser.tokens.next.kind == Kind::Assign {
            if prefix.keeps_state {
                let rest = "is static, so it has this value in the first call alone; leave the \
                            value out if it is the input, or else write `const`";
                return Err(parser.tokens.error(name, rest));
            }
            assignment(parser, name)?;
        }
        if !(prefix.has_type && parser.tokens.eat(",")?) {
            return Ok(());
        }
    }
}

fn prefix(parser: &mut Parser) -> Result<Prefix> {
    let mut prefix = qualifiers(parser)?;
    let (first, second) = (parser.tokens.next.text, parser.tokens.ahead()?.next);
    // In Go the type comes second.
    if second.kind == Kind::Name && starts_type(first) {
        parser.c_type()?;
        prefix.has_type = true;
        prefix.keeps_state &= parser.tokens.next.text != "const";
        qualifiers(parser)?;
    } else if second.kind == Kind::Name && !second.starts_line && !starts_type(second.text) {
        parser.variable_name()?;
        let rest = "is not a known type, and no operator follows it; write one such as `^`, or \
                    leave the type out";
        return Err(parser.tokens.error(first, rest));
    }
    Ok(prefix)
}

fn qualifiers(parser: &mut Parser) -> Result<Prefix> {
    let (mut has_qualifier, mut is_static, mut is_const) = (false, false, false);
    while QUALIFIERS.contains(&parser.tokens.next.text)
        && parser.tokens.ahead()?.next.kind == Kind::Name
    {
        let word = parser.tokens.take()?.text;
        has_qualifier = true;
        is_static |= word == "static";
        is_const |= word.starts_with("const");
        parser.dialect.note_keyword(word);
    }
    Ok(Prefix {
        has_type: false,
        has_qualifier,
        keeps_state: is_static && !is_const,
    })
}

/// Passes a name, and any type after it.
fn declared_name<'a>(parser: &mut Parser<'a>, prefix: Prefix) -> Result<&'a str> {
    let name = parser.variable_name()?;
    let next = parser.tokens.next;
    let cast = if prefix.has_type {
        Some(Cast::Promoting)
    } else if parser.tokens.eat(":")? || (next.kind == Kind::Name && !next.starts_line) {
        annotation(parser, next.text == ":" && !prefix.has_qualifier)?
    } else {
        None
    };
    if let Some(cast) = cast {
        parser.evaluate(name, |it| it.declare_typed(name, cast))?;
    }
    Ok(name)
}

/// Passes a type that follows a name. `None` for Python's `int`, which has no width and no sign bit.
fn annotation(parser: &mut Parser, may_be_python: bool) -> Result<Option<Cast>> {
    let name = parser.tokens.next.text;
    if may_be_python && parser.tokens.eat("int")? {
        parser.dialect.note_int_annotation(name);
        return Ok(None);
    }
    parser.word_type().map(|()| Some(Cast::Wrapping))
}
