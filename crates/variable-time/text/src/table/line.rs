//! A line of a table, and its words.

use revca_base::error::{Error, ErrorKind, Result, formatted, refuse};

const SPREADSHEET_ERRORS: [&str; 6] = ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// From 1.
    pub(super) number: usize,
    whole: &'a str,
    /// What is yet to be read.
    pub(super) rest: &'a str,
}

pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    (text.lines().zip(1..)).map(|(whole, number)| Line {
        number,
        whole,
        rest: whole,
    })
}

pub(super) fn starts_comment(text: &str) -> bool {
    let is_error = || {
        SPREADSHEET_ERRORS
            .iter()
            .any(|error| text.starts_with(error))
    };
    let ends_line = |comment: &str| {
        (comment.split_once("*/")).is_none_or(|(_, rest)| rest.trim_start().is_empty())
    };
    text.starts_with(['#', '%']) && !is_error()
        || text.starts_with("//")
        || text.strip_prefix("/*").is_some_and(ends_line)
}

/// A sign between two cells of a table.
pub(super) fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",，;|&\":=".contains(c)
}

impl<'a> Line<'a> {
    /// A fault at the place that has been reached.
    pub(super) fn error(&self, message: &str) -> Error {
        let read = &self.whole[..self.whole.len() - self.rest.len()];
        let (line, column) = (self.number, read.chars().count() + 1);
        let message = format_args!("line {line}, column {column}: {message}");
        formatted(ErrorKind::Syntax, message)
    }

    pub(super) fn check_filled(&self) -> Result<()> {
        if !self.rest.contains(['[', '(', '{']) && has_empty_cell(self.rest) {
            refuse!(
                Syntax,
                "line {}: a cell is empty; write every entry",
                self.number
            );
        }
        Ok(())
    }

    /// What stands between separators, before any comment, and has a letter or a digit. LaTeX's commands
    /// for a table's rules and ends are none.
    pub(super) fn words(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        let is_markup = |word: &str| {
            let commands = ["\\begin", "\\end", "\\hline", "\\left", "\\right"];
            commands.iter().any(|command| word.contains(command))
        };
        let parts = self.rest.split(is_separator);
        (parts.take_while(|part| !starts_comment(part)))
            .filter(move |word| word.contains(char::is_alphanumeric) && !is_markup(word))
    }

    /// The rest of the line after `word`, one of its own, and the separators behind that.
    pub(super) fn after(self, word: &str) -> Self {
        let end = word.as_ptr().addr() + word.len() - self.rest.as_ptr().addr();
        let rest = self.rest[end..].trim_start_matches(|c| is_separator(c) || c == ']');
        Self { rest, ..self }
    }

    /// Without a declaration before its values, such as `const int p[4] =`.
    pub(super) fn without_declaration(self) -> Self {
        match self.rest.split_once('=') {
            Some((name, rest)) if name.trim_start().starts_with(char::is_alphabetic) => {
                Self { rest, ..self }
            }
            _ => self,
        }
    }
}

/// Parts `text` after the letters and digits with which it starts.
pub(super) fn split_word(text: &str) -> (&str, &str) {
    let end = text.find(|c: char| !c.is_alphanumeric() && c != '_');
    text.split_at(end.unwrap_or(text.len()))
}

/// The digits of a whole word that is a number, and their radix. `0x` and C's suffixes may stand round it.
pub(super) fn digits_of(word: &str, radix: u32) -> Option<(&str, u32)> {
    let (digits, radix) = match word.strip_prefix("0x").or(word.strip_prefix("0X")) {
        Some(digits) => (digits.trim_end_matches(['u', 'U', 'l', 'L']), 16),
        None => (word, radix),
    };
    (!digits.is_empty() && digits.chars().all(|c| c.is_digit(radix))).then_some((digits, radix))
}

/// Refuses a spreadsheet's text if a line lacks an entry before one that it has.
///
/// # Errors
/// `Syntax`.
pub fn check_filled(text: &str) -> Result<()> {
    lines(text).try_for_each(|line| line.check_filled())
}

fn has_empty_cell(line: &str) -> bool {
    let cells = line.split(['#', '%', '/']).next().unwrap_or_default();
    let filled = cells.trim_end_matches(|c: char| c.is_whitespace() || ",;\"".contains(c));
    let is_empty = |cell: &str| cell.trim_matches([' ', '"']).is_empty();
    // A tab at the start may be an indent.
    let mut cells = filled.trim_start().split([',', ';']);
    !filled.is_empty() && (cells.any(is_empty) || filled.trim_start().contains("\t\t"))
}
