//! What may stand above and beside a matrix: titles, its size, and labels.
//!
//! A text that is a square as it stands is read so. Else a line at a time is taken off its top, for as long
//! as those can be a header, until the rest is a square that agrees with it.

use revca_base::error::{Result, refuse};

use super::entries::{Notation, Square};
use super::labels::{Labels, are_alike};
use super::line::{Line, lines};

const MAX_HEADER_LINES: usize = 12;

/// With whether the labels say that each row is an image.
pub(super) fn framed_square(text: &str, notation: Notation) -> Result<(Square, bool)> {
    let mut header = Header {
        notation,
        lines: 0,
        has_count: false,
        size: None,
        columns: None,
    };
    let mut outcome = header.read_below(text);
    // Any count of hex numbers is a square, so there the longest header wins.
    let goes_on = matches!(notation, Notation::HexRows);
    let filled = lines(text).filter(|line| line.words().next().is_some());
    for (line, next) in filled.clone().zip(filled.skip(1)).take(MAX_HEADER_LINES) {
        if outcome.is_ok() && !goes_on || !header.take(line)? {
            break;
        }
        let below = header.read_below(text);
        let is_like_next = line.words().map(str::len).eq(next.words().map(str::len));
        if outcome.is_ok() && below.is_ok() && !header.has_count && is_like_next {
            refuse!(
                Syntax,
                "line {} may be a row or the size; write 0x before a row, or leave the size out",
                line.number
            );
        }
        if below.is_ok() || outcome.is_err() && !line.words().all(|word| notation.may_read(word)) {
            outcome = below;
        }
    }
    outcome
}

struct Header<'a> {
    notation: Notation,
    lines: usize,
    /// A count of 1 matrix, which only a size may follow.
    has_count: bool,
    size: Option<usize>,
    columns: Option<Labels<'a>>,
}

impl<'a> Header<'a> {
    /// Adds the line, if it can be part of a header.
    fn take(&mut self, line: Line<'a>) -> Result<bool> {
        let (words, notation) = (line.words(), self.notation);
        let labels =
            Labels::of(words.clone(), notation).or(Labels::of(words.clone().skip(1), notation));
        if !self.has_count && self.size.is_none() && words.clone().eq(["1"]) {
            self.has_count = true;
        } else if let (None, Some(size)) = (self.size, size_of(line)) {
            self.size = Some(size);
        } else if labels.is_some()
            && self.columns.is_none()
            && !matches!(notation, Notation::HexRows)
        {
            self.columns = labels;
        } else if self.has_count
            || self.size.is_some()
            || self.columns.is_some()
            || !is_title(line, notation)
        {
            return Ok(false);
        } else if ends_in_labels(line, notation) {
            return out_of_order(line);
        }
        self.lines = line.number;
        Ok(true)
    }

    fn read_below(&self, text: &'a str) -> Result<(Square, bool)> {
        let (body, notation) = (lines(text).skip(self.lines), self.notation);
        let mut labelled = body.clone().filter(|line| line.words().next().is_some());
        let is_hex = matches!(notation, Notation::HexRows);
        let rows = Labels::of(
            labelled.clone().map(|line| label_of(line).unwrap_or("")),
            notation,
        )
        .filter(|rows| {
            let has_sign = labelled.clone().all(|line| line.rest.contains([':', '=']));
            rows.are_distinct || has_sign || self.columns.is_some() || is_hex && rows.count > 2
        });
        let without_labels = body
            .clone()
            .map(|line| label_of(line).map_or(line, |label| line.after(label)));
        let (square, rows) = match (Square::read(body, text.len(), notation), rows) {
            (Ok(square), _) if rows.is_none() || !is_hex => (square, None),
            (_, Some(rows)) => (
                Square::read(without_labels, text.len(), notation)?,
                Some(rows),
            ),
            (outcome, None) => {
                if let (Some(first), Some(second)) = (labelled.next(), labelled.next())
                    && label_of(first)
                        .zip(label_of(second))
                        .is_some_and(|(a, b)| are_alike(a, b, notation))
                {
                    return out_of_order(first);
                }
                (outcome?, None)
            }
        };
        let counts = [
            self.size,
            rows.map(|it| it.count),
            self.columns.map(|it| it.count),
        ];
        if let Some(count) = counts
            .into_iter()
            .flatten()
            .find(|&count| count != square.side)
        {
            refuse!(
                Syntax,
                "the size or the labels are for {count} rows, but there are {}; mend one of them",
                square.side
            );
        }
        let has_bare_numbers =
            self.columns.is_some_and(|columns| !columns.are_distinct) && rows.is_none();
        if has_bare_numbers || self.has_count && self.size.is_none() {
            refuse!(
                Syntax,
                "line {} may be a header or a row too many; leave it out",
                self.lines
            );
        }
        let has_images = rows.is_some_and(|rows| rows.are_named(["x", "in", "input"]))
            && self
                .columns
                .is_some_and(|columns| columns.are_named(["y", "out", "output"]));
        Ok((square, has_images))
    }
}

/// As `x1 x0` does, and `bit 1, bit 0`.
fn ends_in_labels(line: Line, notation: Notation) -> bool {
    let [a, b, c, d] = line
        .words()
        .fold([""; 4], |[_, b, c, d], next| [b, c, d, next]);
    let numbers = b.parse::<u32>().ok().zip(d.parse().ok());
    are_alike(c, d, notation) || a == c && numbers.is_some_and(|(before, last)| before > last)
}

fn out_of_order<T>(line: Line) -> Result<T> {
    refuse!(
        Syntax,
        "line {}: the labels do not count up from 0 or 1, so cell 0 could be at either end; put the \
         matrix in that order, or leave them out",
        line.number
    )
}

/// `32`, `32 32` or `32 x 32`.
fn size_of(line: Line) -> Option<usize> {
    let mut numbers = line
        .words()
        .flat_map(|word| word.split(['x', '×']))
        .filter(|word| !word.is_empty());
    let first = numbers
        .next()
        .filter(|first| first.starts_with(|c| ('1'..='9').contains(&c)))?;
    let is_size = numbers.next().is_none_or(|second| second == first) && numbers.next().is_none();
    first
        .parse()
        .ok()
        .filter(|_| is_size && !line.rest.contains("0x"))
}

/// A row has at most one word that starts with a letter and is no entry: its label, or a slip.
fn is_title(line: Line, notation: Notation) -> bool {
    let is_foreign = |word: &&str| {
        let bare = word.trim_start_matches(|c: char| !c.is_alphanumeric());
        bare.starts_with(char::is_alphabetic) && !notation.may_read(word)
    };
    let count = |signs: [char; 3]| line.rest.matches(signs).count();
    let first = line.words().next().unwrap_or_default();
    // What opens a bracket, as `transpose(` does, may change the matrix.
    count(['(', '[', '{']) == count([')', ']', '}'])
        && !first.contains("0x")
        && match line.words().filter(is_foreign).count() {
            0 => false,
            1 => {
                is_foreign(&first)
                    && line
                        .words()
                        .filter(|word| notation.may_read(word))
                        .map(str::len)
                        .sum::<usize>()
                        <= 1
            }
            _ => true,
        }
}

/// The last word before a colon or an equals sign, or else the first, if entries follow it.
fn label_of<'a>(line: Line<'a>) -> Option<&'a str> {
    let mut before_sign = line;
    let label = match line.rest.split_once([':', '=']) {
        Some((start, _)) => {
            before_sign.rest = start;
            before_sign.words().last()
        }
        None => line.words().next(),
    };
    label.filter(|label| line.after(label).words().next().is_some())
}
