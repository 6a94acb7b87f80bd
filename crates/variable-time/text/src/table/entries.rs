//! The entries of a matrix, as papers, spreadsheets and algebra systems print them.

use revca_base::error::{ErrorKind, Result, error_of, refuse};
use revca_kernels::poly::bits::{self, words_for};
use revca_kernels::secret::Words;

use super::field::{Elements, Field};
use super::line::{Line, digits_of, split_word, starts_comment};
use super::rows::{Cuts, MAX_CELLS};
use super::wrappers::{after_wrapper, field_order};

/// What an entry is.
#[derive(Clone, Copy)]
pub enum Notation {
    Bits,
    /// A whole row, whose bit `j` is column `j`.
    HexRows,
    Field(Field),
}

impl Notation {
    /// The cells that a row or a column of entries stands for.
    pub(super) fn word_cells(self) -> usize {
        match self {
            Self::Bits | Self::HexRows => 1,
            Self::Field(field) => field.degree as usize,
        }
    }

    /// Whether a word of a line could be made of entries.
    pub(super) fn may_read(self, word: &str) -> bool {
        let bare = word.trim_matches(|c: char| !c.is_alphanumeric());
        match self {
            Self::Bits => digits_of(bare, 2).is_some_and(|(_, radix)| radix == 2),
            Self::HexRows => digits_of(bare, 16).is_some(),
            Self::Field(field) => field.may_read(word),
        }
    }
}

/// A square of entries.
pub(super) struct Square {
    pub(super) side: usize,
    /// The entries from one row to the next.
    stride: usize,
    word_cells: usize,
    bits: Words,
}

impl Square {
    /// `text_len` bounds the bytes of the lines.
    pub(super) fn read<'a>(
        lines: impl Iterator<Item = Line<'a>>,
        text_len: usize,
        notation: Notation,
    ) -> Result<Self> {
        let word_cells = notation.word_cells();
        let (most_entries, entry_bits) = match notation {
            Notation::HexRows => (MAX_CELLS, MAX_CELLS),
            _ => ((MAX_CELLS / word_cells).pow(2), word_cells),
        };
        let mut reader = Reader {
            notation,
            elements: match notation {
                Notation::Field(field) => Some(Elements::new(field)),
                _ => None,
            },
            is_from_galois: false,
            cuts: Cuts::default(),
            bits: Words::zeroed(words_for(most_entries.min(text_len) * entry_bits))?,
            count: 0,
            most_entries,
            widest_row: (0, 0),
        };
        for line in lines {
            reader.read_line(line)?;
        }
        let (side, stride) = reader.side_and_stride()?;
        Ok(Self {
            side,
            stride,
            word_cells,
            bits: reader.bits,
        })
    }

    pub(super) fn entry(&self, row: usize, column: usize) -> u128 {
        let from = ((row * self.stride + column) * self.word_cells).cast_signed();
        let [low, high] = [from, from + 64].map(|at| u128::from(bits::window(&self.bits, at)));
        (high << 64 | low) & u128::MAX >> (128 - self.word_cells)
    }
}

struct Reader {
    notation: Notation,
    elements: Option<Elements>,
    is_from_galois: bool,
    cuts: Cuts,
    bits: Words,
    count: usize,
    most_entries: usize,
    /// The bits of the widest hex row, and its line.
    widest_row: (usize, usize),
}

impl Reader {
    fn side_and_stride(&self) -> Result<(usize, usize)> {
        if let Some(elements) = &self.elements {
            let outcome = elements.finish(self.is_from_galois);
            outcome.map_err(|fault| error_of(ErrorKind::Syntax, fault))?;
        }
        let (Notation::HexRows, count @ 1..) = (self.notation, self.count) else {
            return self.cuts.side().map(|side| (side, side));
        };
        let (width, line) = self.widest_row;
        if width > count {
            refuse!(
                Syntax,
                "line {line}: a row of {width} bits, but there are {count} rows; write one number for \
                 each, or give --field if they are entries"
            );
        }
        if 2 * width <= count && self.cuts.by_lines.are_parted() {
            refuse!(
                Syntax,
                "these {count} numbers have at most {width} bits; give --field if they are entries, and \
                 else write one row on each line"
            );
        }
        Ok((count, MAX_CELLS))
    }

    /// Returns the number of the new entry.
    fn add_entry(&mut self, line: usize, starts_run: bool) -> Result<usize> {
        if self.count == self.most_entries {
            refuse!(
                Limit,
                "the matrix is past the limit of {MAX_CELLS} by {MAX_CELLS} cells; use fewer"
            );
        }
        self.cuts.add_entry(line, starts_run);
        self.count += 1;
        Ok(self.count - 1)
    }

    fn read_line(&mut self, mut line: Line) -> Result<()> {
        line.check_filled()?;
        while !line.rest.is_empty() {
            let after_entry = match self.notation {
                Notation::Bits => self.read_bits(line)?,
                Notation::HexRows => self.read_hex_row(line)?,
                Notation::Field(_) => self.read_element(line)?,
            };
            line.rest = match after_entry {
                Some(rest) => rest,
                None => self.read_mark(line)?,
            };
        }
        self.cuts.by_lines.close();
        Ok(())
    }

    /// Reads a run of 0s and 1s, or one of them as NumPy's `1.` or Excel's `1E+00`.
    fn read_bits<'a>(&mut self, line: Line<'a>) -> Result<Option<&'a str>> {
        let mut rest = line.rest.trim_start_matches(['0', '1']);
        let mut run = &line.rest[..line.rest.len() - rest.len()];
        if run.is_empty() {
            let Some(after_wide_digit) = rest.strip_prefix(['０', '１']) else {
                return Ok(None);
            };
            (run, rest) = (
                if rest.starts_with('１') { "1" } else { "0" },
                after_wide_digit,
            );
        } else {
            if run.len() == 1 {
                rest = (rest.strip_prefix('.'))
                    .map_or(rest, |fraction| fraction.trim_start_matches('0'));
                let exponent = rest.strip_prefix("e+0").or(rest.strip_prefix("E+0"));
                rest = exponent.map_or(rest, |exponent| exponent.trim_start_matches('0'));
            }
            if rest.starts_with(|c: char| c.is_alphanumeric() || c == '.') {
                return Ok(None);
            }
            self.cuts.note_run(run);
        }
        for (index, digit) in run.bytes().enumerate() {
            let at = self.add_entry(line.number, index == 0)?;
            self.bits[at / 64] |= u64::from(digit & 1) << (at % 64);
        }
        Ok(Some(rest))
    }

    fn read_hex_row<'a>(&mut self, line: Line<'a>) -> Result<Option<&'a str>> {
        let (word, rest) = split_word(line.rest);
        let is_name =
            rest.trim_start().starts_with(['=', ':']) || rest.starts_with(['.', '(', '[']);
        let Some((digits, _)) = digits_of(word, 16).filter(|_| !is_name) else {
            return Ok(None);
        };
        let (first, digits) = (
            self.add_entry(line.number, true)? * MAX_CELLS / 64,
            digits.trim_start_matches('0'),
        );
        if digits.len() > MAX_CELLS / 4 {
            refuse!(
                Limit,
                "line {}: a row is past the limit of {MAX_CELLS} cells; use fewer",
                line.number
            );
        }
        let row = &mut self.bits[first..][..MAX_CELLS / 64];
        for (at, digit) in digits.chars().rev().enumerate() {
            row[at / 16] |= u64::from(digit.to_digit(16).unwrap_or(0)) << (at % 16 * 4);
        }
        self.widest_row = self
            .widest_row
            .max((bits::length_vartime(row), line.number));
        Ok(Some(rest))
    }

    fn read_element<'a>(&mut self, line: Line<'a>) -> Result<Option<&'a str>> {
        let elements = self.elements.as_mut().expect("a field has them");
        let Some((element, rest)) = elements
            .read(line.rest)
            .map_err(|fault| line.error(fault))?
        else {
            return Ok(None);
        };
        let at = self.add_entry(line.number, true)? * self.notation.word_cells();
        bits::add_shifted(&mut self.bits, &words_of(element), at.cast_signed());
        Ok(Some(rest))
    }

    /// Reads what stands between entries.
    fn read_mark<'a>(&mut self, line: Line<'a>) -> Result<&'a str> {
        let (text, mut rest) = (line.rest, line.rest.chars());
        match rest.next().expect("the line goes on") {
            ']' | ')' | '}' => self.cuts.by_brackets.close(),
            ';' => self.cuts.by_semicolons.close(),
            '[' | '(' | '{' | ',' | '，' | '|' | '&' | '"' | '$' | '\u{200b}' => {}
            next if next.is_whitespace() => {}
            _ if starts_comment(text) => return Ok(""),
            // LaTeX's end of a row.
            _ if text.starts_with("\\\\") => {
                self.cuts.by_brackets.close();
                self.cuts.by_semicolons.close();
                return Ok(&text[2..]);
            }
            _ => return self.read_wrapper(line),
        }
        Ok(rest.as_str())
    }

    fn read_wrapper<'a>(&mut self, line: Line<'a>) -> Result<&'a str> {
        if let Some((degree, rest)) = field_order(line.rest) {
            self.is_from_galois = true;
            return match degree as usize == self.notation.word_cells() {
                true => Ok(rest),
                false => Err(line
                    .error("the entries are of another field; give its polynomial with --field")),
            };
        }
        after_wrapper(line.rest, self.count == 0).ok_or_else(|| {
            line.error(match self.notation {
                _ if line.rest.starts_with("...") || line.rest.starts_with('…') => {
                    "entries are left out here; print the whole matrix"
                }
                Notation::Bits => {
                    "this is not 0 or 1; give --field or --hex for other entries, and put # before a remark"
                }
                Notation::HexRows => "this is no hex number; put # before a remark",
                Notation::Field(_) => {
                    "this is no number or polynomial; give --hex for hex without 0x, and put # before a remark"
                }
            })
        })
    }
}

#[expect(clippy::cast_possible_truncation, reason = "it takes the halves")]
pub(super) fn words_of(element: u128) -> [u64; 2] {
    [element as u64, (element >> 64) as u64]
}
