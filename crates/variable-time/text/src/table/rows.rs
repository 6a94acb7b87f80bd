//! Where the rows of a matrix end.

use alloc::vec::Vec;

use revca_base::error::{Result, refuse};
use revca_base::limits::MAX_LAYER_CELLS;

#[expect(clippy::cast_possible_truncation, reason = "it is small")]
pub(super) const MAX_CELLS: usize = MAX_LAYER_CELLS as usize;

/// The rows into which one kind of mark cuts the entries.
#[derive(Default)]
pub(super) struct Rows {
    /// The line on which each starts, and its length.
    rows: Vec<(usize, usize)>,
    is_open: bool,
    /// The first line on which a row has a second run of digits.
    parted_line: Option<usize>,
}

impl Rows {
    pub(super) fn close(&mut self) {
        self.is_open = false;
    }

    pub(super) fn are_parted(&self) -> bool {
        self.parted_line.is_some()
    }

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
                Syntax,
                "from line {line}, entries such as 10 or 11 may be numbers; for those give --field, \
                 and if they are bits, part all of them or none"
            );
        }
        let Some(&(_, width)) = self.rows.first() else {
            refuse!(
                Syntax,
                "no 0s or 1s; write a row of the matrix on each line"
            );
        };
        let height = self.rows.len();
        if height.max(width) > MAX_CELLS {
            refuse!(
                Limit,
                "a row or a column is past the limit of {MAX_CELLS} cells; use fewer"
            );
        }
        if let Some((line, length)) = self.rows.iter().find(|(_, length)| *length != width) {
            refuse!(
                Syntax,
                "line {line}: a row of length {length}, but the first has length {width}; write \
                 every entry"
            );
        }
        if height != width {
            refuse!(
                Syntax,
                "the matrix is {height} by {width}; a layer's is square"
            );
        }
        Ok(width)
    }
}

/// The runs of bits that stand together.
#[derive(Clone, Copy, Default)]
struct Runs {
    /// 0 if there is none.
    longest: usize,
    has_short: bool,
    has_single: bool,
    /// Whether one starts with a 0 that a number would not have.
    has_padded: bool,
}

impl Runs {
    /// Papers print a row's bits in groups, such as `1000 0110`. These do not look like them. Only
    /// bytes in hex are padded numbers.
    fn may_be_numbers(self) -> bool {
        match self.has_padded {
            true => self.longest == 2 && !self.has_single,
            false => self.longest > 1 && self.has_short,
        }
    }
}

/// The entries so far, as each kind of mark cuts them.
#[derive(Default)]
pub(super) struct Cuts {
    runs: Runs,
    pub(super) by_brackets: Rows,
    pub(super) by_lines: Rows,
    pub(super) by_semicolons: Rows,
}

impl Cuts {
    pub(super) fn note_run(&mut self, bits: &str) {
        self.runs.longest = self.runs.longest.max(bits.len());
        self.runs.has_short |= bits.len() < 4;
        self.runs.has_single |= bits.len() == 1;
        self.runs.has_padded |= (bits.len() > 1) & bits.starts_with('0');
    }

    pub(super) fn add_entry(&mut self, line: usize, starts_run: bool) {
        for rows in [
            &mut self.by_brackets,
            &mut self.by_lines,
            &mut self.by_semicolons,
        ] {
            rows.add_entry(line, starts_run);
        }
    }

    /// Rows in brackets of their own may run over several lines, but standards put braces round each
    /// entry. Semicolons part the entries in a spreadsheet's file, and the rows in MATLAB and PARI/GP.
    pub(super) fn side(&self) -> Result<usize> {
        if let [(_, 2..), _, ..] = self.by_brackets.rows[..] {
            self.by_brackets.side(self.runs)
        } else if self.by_lines.rows.len() > 1 {
            (self.by_lines.side(self.runs))
                .or_else(|failure| self.by_semicolons.side(self.runs).or(Err(failure)))
        } else {
            self.by_semicolons.side(self.runs)
        }
    }
}
