//! Cuts the text into tokens, and drops space and comments.

use alloc::format;
use alloc::string::{String, ToString};

use revca_base::error::{Error, ErrorKind, Result, error_of};

use super::operator::Binary;
use super::source::{Quoted, Source};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// With any path before a function's name, as in `std::rotl`.
    Name,
    Number,
    Binary(Binary),
    /// `^=` and the like.
    Compound(Binary),
    Assign,
    /// Any other symbol. The grammar tells them apart by their text.
    Symbol,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    /// A slice of the source, so it gives the token's place too.
    pub(super) text: &'a str,
    pub(super) starts_line: bool,
}

/// Each comes before those that it starts with.
const OPERATORS: [(&str, Binary); 22] = [
    ("^", Binary::Xor),
    ("<<<", Binary::RotateLeft),
    (">>>", Binary::RotateRight),
    ("<<", Binary::ShiftLeft),
    (">>", Binary::ShiftRight),
    ("&", Binary::And),
    ("|", Binary::Or),
    ("+", Binary::Add),
    ("-", Binary::Subtract),
    ("**", Binary::Power),
    ("*", Binary::Multiply),
    ("/", Binary::Divide),
    ("%", Binary::Remainder),
    ("⊕", Binary::Xor),
    ("⨁", Binary::Xor),
    ("⊻", Binary::Xor),
    ("⋘", Binary::RotateLeft),
    ("⋙", Binary::RotateRight),
    ("≪", Binary::ShiftLeft),
    ("≫", Binary::ShiftRight),
    ("∧", Binary::And),
    ("∨", Binary::Or),
];

/// Pairs that must not be read one character at a time: `--n` is not `n`.
const PAIRS: [&str; 8] = ["->", "--", "++", "&&", "||", "!!", "==", "!="];

/// What may come before the name of a function with a point, and is no variable.
const PACKAGES: [&str; 3] = ["bits", "np", "numpy"];

/// Skipping one of these as a comment could change the meaning of the lines after it.
const DIRECTIVES: [&str; 7] = ["define", "if", "ifdef", "ifndef", "elif", "else", "endif"];

/// A place in the text, with the token there. Copy it to look further ahead.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    source: &'a Source<'a>,
    pub(super) next: Token<'a>,
    rest: &'a str,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Result<Self> {
        let rest = source.text();
        let next = Token {
            kind: Kind::End,
            text: &rest[..0],
            starts_line: true,
        };
        let mut tokens = Self { source, next, rest };
        tokens.take()?;
        Ok(tokens)
    }

    /// Passes the next token.
    pub(super) fn take(&mut self) -> Result<Token<'a>> {
        let starts_line = self.skip_space()?;
        let (kind, len) = first_token(self.rest);
        let text;
        (text, self.rest) = self.rest.split_at(len);
        let token = Token {
            kind,
            text,
            starts_line,
        };
        Ok(core::mem::replace(&mut self.next, token))
    }

    /// The place one token further on.
    pub(super) fn ahead(mut self) -> Result<Self> {
        self.take()?;
        Ok(self)
    }

    /// Passes `text` if it comes next.
    pub(super) fn eat(&mut self, text: &str) -> Result<bool> {
        let found = self.next.text == text;
        if found {
            self.take()?;
        }
        Ok(found)
    }

    pub(super) fn expect(&mut self, text: &str) -> Result<()> {
        if !self.eat(text)? {
            return Err(self.unexpected(&format!("write `{text}` here")));
        }
        Ok(())
    }

    /// Whether `text` comes next, on the same line.
    pub(super) fn continues_with(&self, text: &str) -> bool {
        self.next.text == text && !self.next.starts_line
    }

    /// Places any error in `outcome` at `part` of the text.
    pub(super) fn at<T>(&self, part: &str, outcome: Result<T>) -> Result<T> {
        outcome.map_err(|error| self.source.locate(part, error))
    }

    /// A syntax error that quotes `part` of the text, and goes on with `rest`.
    pub(super) fn error(&self, part: &str, rest: &str) -> Error {
        self.syntax(part, format!("{} {rest}", Quoted(part)))
    }

    /// A syntax error that names the next token.
    pub(super) fn unexpected(&self, mend: &str) -> Error {
        let found = match self.next.text.chars().next() {
            None => "end of the text".into(),
            Some(c) if self.next.kind == Kind::Symbol && !c.is_ascii_graphic() => {
                format!("character U+{:04X}", u32::from(c))
            }
            Some(_) => Quoted(self.next.text).to_string(),
        };
        self.syntax(self.next.text, format!("unexpected {found}; {mend}"))
    }

    fn syntax(&self, part: &str, message: String) -> Error {
        self.source
            .locate(part, error_of(ErrorKind::Syntax, message))
    }

    /// Passes space and comments, and tells whether they held a line end.
    fn skip_space(&mut self) -> Result<bool> {
        let mut line_ended = false;
        loop {
            let rest = self.rest;
            let len = match rest.as_bytes() {
                [b' ' | b'\t' | b'\n', ..] => 1,
                [b'/', b'*', ..] => self.block_comment()?,
                [b'/', b'/', ..] | [b'#', ..] => self.line_comment()?,
                [b'\\', ..] => match rest[1..].trim_start_matches(' ').strip_prefix('\n') {
                    Some(next_line) => {
                        self.rest = next_line;
                        continue;
                    }
                    None => return Ok(line_ended),
                },
                _ => return Ok(line_ended),
            };
            line_ended |= rest[..len].contains('\n');
            self.rest = &rest[len..];
        }
    }

    /// The length of the comment that comes next.
    fn block_comment(&self) -> Result<usize> {
        let (opening, body) = self.rest.split_at(2);
        let Some(end) = body.find("*/") else {
            return Err(self.error(opening, "is never closed; end the comment with `*/`"));
        };
        if let Some(inner) = body[..end].find("/*") {
            let rest = "inside a comment nests in Rust but not in C; remove it";
            return Err(self.error(&body[inner..inner + 2], rest));
        }
        Ok(end + 4)
    }

    /// The length of the comment that comes next, without its line end.
    fn line_comment(&self) -> Result<usize> {
        let line = &self.rest[..self.rest.find('\n').unwrap_or(self.rest.len())];
        let comment = line.trim_end();
        if let Some(body) = comment.strip_prefix('#') {
            let word = &body[..word_length(body)];
            if DIRECTIVES.contains(&word) {
                let rest = "needs a preprocessor; remove it, and write a constant as `NAME = 7`";
                return Err(self.error(&comment[..=word.len()], rest));
            }
        } else if comment.ends_with('\\') {
            let rest = "carries a comment on to the next line in C alone; remove it";
            return Err(self.error(&comment[comment.len() - 1..], rest));
        }
        Ok(line.len())
    }
}

/// The kind and the length of the token at the start of `text`.
fn first_token(text: &str) -> (Kind, usize) {
    let Some(first) = text.chars().next() else {
        return (Kind::End, 0);
    };
    if first.is_ascii_digit() {
        return (Kind::Number, word_length(text));
    }
    if starts_name(first) {
        let len = path_length(text);
        let is_xor = matches!(&text[..len], "xor" | "XOR");
        return (
            if is_xor {
                Kind::Binary(Binary::Xor)
            } else {
                Kind::Name
            },
            len,
        );
    }
    if PAIRS.iter().any(|pair| text.starts_with(pair)) {
        return (Kind::Symbol, 2);
    }
    if let Some(sign) = ["=", ":=", "←"].iter().find(|it| text.starts_with(**it)) {
        return (Kind::Assign, sign.len());
    }
    if text.starts_with("&^=") {
        return (Kind::Compound(Binary::And), 3);
    }
    match OPERATORS.iter().find(|(sign, _)| text.starts_with(sign)) {
        Some(&(sign, operator)) if text[sign.len()..].starts_with('=') => {
            (Kind::Compound(operator), sign.len() + 1)
        }
        Some(&(sign, operator)) => (Kind::Binary(operator), sign.len()),
        None => (Kind::Symbol, first.len_utf8()),
    }
}

fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

/// Of the letters and digits at the start of `text`. A superscript is no digit: `x²` is no name.
fn word_length(text: &str) -> usize {
    let in_word = |c| starts_name(c) || matches!(c, '0'..='9' | '₀'..='₉');
    text.find(|c| !in_word(c)).unwrap_or(text.len())
}

/// Of the name at the start of `text`, with the name after it if the first is only its scope.
fn path_length(text: &str) -> usize {
    let (scope, rest) = text.split_at(word_length(text));
    let separator = if PACKAGES.contains(&scope) { "." } else { "::" };
    match rest.strip_prefix(separator) {
        // `bits` is also a fair name for a word, which may have a method.
        Some(name) if scope == "bits" && !name.starts_with(char::is_uppercase) => scope.len(),
        Some(name) if name.starts_with(starts_name) => {
            scope.len() + separator.len() + word_length(name)
        }
        _ => scope.len(),
    }
}
