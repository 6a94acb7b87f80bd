//! A matrix of 0s and 1s, as papers, spreadsheets and algebra systems print it. Row `i` says which
//! cells feed cell `i`. It may be secret, so a message gives a place and quotes nothing.

use revca::limits::MAX_LAYER_CELLS;
use revca::{Layer, Zeroizing};

use crate::bits::{bit, or_bit};
use crate::failure::{Result, refuse};

/// Room for the largest matrix with a comma and a space after each entry, in UTF-16.
pub const MAX_FILE_BYTES: usize = 128 << 20;
const MAX_CELLS: usize = MAX_LAYER_CELLS as usize;
const SPREADSHEET_ERRORS: [&str; 6] = ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];

pub fn parse(text: &str) -> Result<Layer> {
    let mut entries = Entries::new(text.len());
    for (line, number) in text.lines().zip(1..) {
        entries.read_line(line, number)?;
    }
    let cells = entries.side()?;
    let block_size = cells.div_ceil(8);
    let mut images = Zeroizing::new(vec![0; cells * block_size]);
    for (column, image) in images.chunks_mut(block_size).enumerate() {
        for row in 0..cells {
            or_bit(image, row, bit(&entries.bits, row * cells + column));
        }
    }
    Ok(Layer::from_matrix(&images, cells as u64)?)
}

/// The rows into which one kind of mark cuts the entries.
#[derive(Default)]
struct Rows {
    /// The line on which each starts, and its length.
    rows: Vec<(usize, usize)>,
    is_open: bool,
    /// The first line on which a row has a second run of digits.
    parted_line: Option<usize>,
}

impl Rows {
    fn add_entry(&mut self, line: usize, starts_run: bool) {
        if self.is_open && starts_run {
            self.parted_line.get_or_insert(line);
        }
        // One row too many is enough to refuse them.
        if !self.is_open && self.rows.len() <= MAX_CELLS {
            self.rows.push((line, 0));
        }
        self.is_open = true;
        if let Some((_, length)) = self.rows.last_mut() {
            *length += 1;
        }
    }

    fn side(&self, runs: Runs) -> Result<usize> {
        if let Some(line) = self.parted_line.filter(|_| runs.may_be_numbers()) {
            refuse!(
                "from line {line}, entries such as 10 or 11 may be numbers, and each must be 0 or 1; \
                 if they are bits, part all of them or none"
            );
        }
        let Some(&(_, width)) = self.rows.first() else {
            refuse!("no 0s or 1s; write a row of the matrix on each line");
        };
        let height = self.rows.len();
        if height.max(width) > MAX_CELLS {
            refuse!("a row or a column is past the limit of {MAX_CELLS} cells");
        }
        if let Some((line, length)) = self.rows.iter().find(|(_, length)| *length != width) {
            refuse!(
                "line {line}: a row of length {length}, but the first has length {width}; write \
                 every 0 and 1, and no labels"
            );
        }
        if height != width {
            refuse!("the matrix is {height} by {width}, but a layer's is square");
        }
        Ok(width)
    }
}

/// The runs of digits that stand together.
#[derive(Clone, Copy)]
struct Runs {
    shortest: usize,
    longest: usize,
    /// Whether one starts with a 0 that a number would not have.
    has_padded: bool,
}

impl Runs {
    /// Papers print a row's bits in groups, such as `1000 0110`. These do not look like them. Only
    /// bytes in hex are padded numbers.
    fn may_be_numbers(self) -> bool {
        match self.has_padded {
            true => (self.shortest, self.longest) == (2, 2),
            false => self.longest > 1 && self.shortest < 4,
        }
    }
}

struct Entries {
    runs: Runs,
    bits: Zeroizing<Vec<u8>>,
    count: usize,
    by_brackets: Rows,
    by_lines: Rows,
    by_semicolons: Rows,
}

impl Entries {
    fn new(most: usize) -> Self {
        Self {
            bits: vec![0; most.min(MAX_CELLS * MAX_CELLS).div_ceil(8)].into(),
            count: 0,
            runs: Runs {
                shortest: usize::MAX,
                longest: 0,
                has_padded: false,
            },
            by_brackets: Rows::default(),
            by_lines: Rows::default(),
            by_semicolons: Rows::default(),
        }
    }

    /// Rows in brackets of their own may run over several lines. Semicolons part the entries in a
    /// spreadsheet's file, and the rows in MATLAB and PARI/GP.
    fn side(&self) -> Result<usize> {
        if self.by_brackets.rows.len() > 1 {
            self.by_brackets.side(self.runs)
        } else if self.by_lines.rows.len() > 1 {
            (self.by_lines.side(self.runs))
                .or_else(|failure| self.by_semicolons.side(self.runs).or(Err(failure)))
        } else {
            self.by_semicolons.side(self.runs)
        }
    }

    fn push(&mut self, entry: bool, line: usize, starts_run: bool) -> Result {
        if self.count == MAX_CELLS * MAX_CELLS {
            refuse!("the matrix is past the limit of {MAX_CELLS} by {MAX_CELLS}");
        }
        or_bit(&mut self.bits, self.count, entry);
        self.count += 1;
        for rows in [
            &mut self.by_brackets,
            &mut self.by_lines,
            &mut self.by_semicolons,
        ] {
            rows.add_entry(line, starts_run);
        }
        Ok(())
    }

    fn read_line(&mut self, line: &str, number: usize) -> Result {
        if !line.contains(['[', '(', '{']) && has_empty_cell(line) {
            refuse!("line {number}: a cell is empty; write every 0 and 1, and no labels");
        }
        let mut rest = line;
        while let Some(next) = rest.chars().next() {
            let length = match next {
                '0' | '1' => self.read_number(rest, number)?,
                '０' | '１' => self
                    .push(next == '１', number, true)
                    .map(|()| Some(next.len_utf8()))?,
                _ => self.read_mark(rest, next),
            };
            let Some(length) = length else {
                let column = line[..line.len() - rest.len()].chars().count() + 1;
                let mend = match rest.starts_with("...") || next == '…' {
                    true => "entries are left out here; print the whole matrix",
                    false => "this is not 0 or 1; keep only the rows, and put # before a title",
                };
                refuse!("line {number}, column {column}: {mend}");
            };
            rest = &rest[length..];
        }
        self.by_lines.is_open = false;
        Ok(())
    }

    /// Reads a run of 0s and 1s, or one of them as NumPy's `1.` or Excel's `1E+00`. Gives its length.
    fn read_number(&mut self, text: &str, line: usize) -> Result<Option<usize>> {
        let digits = text.len() - text.trim_start_matches(['0', '1']).len();
        let mut rest = &text[digits..];
        if digits == 1 {
            rest =
                (rest.strip_prefix('.')).map_or(rest, |fraction| fraction.trim_start_matches('0'));
            let exponent = rest.strip_prefix("e+0").or(rest.strip_prefix("E+0"));
            rest = exponent.map_or(rest, |exponent| exponent.trim_start_matches('0'));
        }
        if rest.starts_with(|c: char| c.is_alphanumeric() || c == '.') {
            return Ok(None);
        }
        self.runs.shortest = self.runs.shortest.min(digits);
        self.runs.longest = self.runs.longest.max(digits);
        self.runs.has_padded |= (digits > 1) & text.starts_with('0');
        for (at, digit) in text[..digits].bytes().enumerate() {
            self.push(digit == b'1', line, at == 0)?;
        }
        Ok(Some(text.len() - rest.len()))
    }

    /// Reads what stands between entries. Gives its length.
    fn read_mark(&mut self, text: &str, next: char) -> Option<usize> {
        match next {
            ']' | ')' | '}' => self.by_brackets.is_open = false,
            ';' => self.by_semicolons.is_open = false,
            '[' | '(' | '{' | ',' | '，' | '|' | '&' | '"' | '$' | '\u{200b}' => {}
            _ if next.is_whitespace() => {}
            '#' if SPREADSHEET_ERRORS
                .iter()
                .any(|error| text.starts_with(error)) =>
            {
                return None;
            }
            '#' | '%' => return Some(text.len()),
            '/' if text.starts_with("//") => return Some(text.len()),
            // LaTeX's end of a row.
            '\\' if text.starts_with("\\\\") => {
                self.by_brackets.is_open = false;
                return Some(2);
            }
            _ => return wrapper_length(text, self.count == 0),
        }
        Some(next.len_utf8())
    }
}

/// Whether a spreadsheet's line lacks an entry before one that it has.
fn has_empty_cell(line: &str) -> bool {
    let cells = line.split(['#', '%', '/']).next().unwrap_or_default();
    let filled = cells.trim_end_matches(|c: char| c.is_whitespace() || ",;\"".contains(c));
    let is_empty = |cell: &str| cell.trim_matches([' ', '"']).is_empty();
    // A tab at the start may be an indent.
    let mut cells = filled.trim_start().split([',', ';']);
    !filled.is_empty() && (cells.any(is_empty) || filled.trim_start().contains("\t\t"))
}

/// The length of what a program prints around a matrix without changing its meaning.
fn wrapper_length(text: &str, is_before_entries: bool) -> Option<usize> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
    let after_name = text.trim_start_matches(is_in_name);
    let name = &text[..text.len() - after_name.len()];
    let rest = if text.starts_with("\\begin{") || text.starts_with("\\end{") {
        text.split_once("matrix}")?.1
    } else if text.starts_with("--") || text.starts_with("-+") {
        // Sage's line between blocks.
        text.trim_start_matches(['-', '+'])
    } else if name == "dtype" {
        after_name.strip_prefix('=')?.trim_start_matches(is_in_name)
    } else if !is_before_entries || !name.starts_with(char::is_alphabetic) {
        return None;
    } else if ["array", "np.array", "matrix", "Matrix"].contains(&name) {
        after_name.strip_prefix("(GF(2)").unwrap_or(after_name)
    } else {
        after_name
            .trim_start()
            .trim_start_matches(':')
            .strip_prefix('=')?
    };
    Some(text.len() - rest.len())
}
