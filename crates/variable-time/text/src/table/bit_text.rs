//! 0s and 1s in the order that they are written: a sequence, or the rows of a picture.

use alloc::vec::Vec;

use revca_base::error::{Result, refuse};
use revca_kernels::secret::zeroed_bytes;
use zeroize::Zeroizing;

use super::line::{lines, starts_comment};

/// A stencil or a plane, as a block whose cell `x + columns * y` is in row `y` from the top.
pub struct Picture {
    pub block: Zeroizing<Vec<u8>>,
    pub columns: usize,
    pub rows: usize,
}

/// The bits as a block, and their count.
///
/// # Errors
/// `Syntax`; `Memory`.
pub fn sequence(text: &str) -> Result<(Zeroizing<Vec<u8>>, usize)> {
    read(text, |_, _| ())
}

/// Rows end at a line's end, a bracket or one of `; / |`. In text with just one such row, every run of
/// bits is a row, unless all stand apart. Marks that part all the bits of several lines end no row.
///
/// # Errors
/// `Syntax`; `Memory`.
pub fn picture(text: &str) -> Result<Picture> {
    let [mut by_lines, mut by_marks, mut by_runs] = <[Rectangle; 3]>::default();
    let (block, count) = read(text, |sign, count| {
        by_runs.end_row(count);
        if "\n;/|])}".contains(sign) {
            by_marks.end_row(count);
        }
        if sign == '\n' {
            by_lines.end_row(count);
        }
    })?;
    let shape = if by_marks.rows == 1 && by_runs.rows < count {
        by_runs
    } else if by_marks.rows == count && by_lines.rows > 1 {
        by_lines
    } else {
        by_marks
    };
    if shape.is_ragged {
        refuse!(
            Syntax,
            "the rows differ in length; write every 0 and 1, as in '010 111 010'"
        );
    }
    Ok(Picture {
        block,
        columns: count / shape.rows,
        rows: shape.rows,
    })
}

#[derive(Default)]
struct Rectangle {
    rows: usize,
    columns: usize,
    count: usize,
    is_ragged: bool,
}

impl Rectangle {
    /// With `count` bits in all so far.
    fn end_row(&mut self, count: usize) {
        if count > self.count {
            self.is_ragged |= self.rows > 0 && count - self.count != self.columns;
            (self.rows, self.columns, self.count) = (self.rows + 1, count - self.count, count);
        }
    }
}

/// Tells `between` of each sign that is no bit, and of the count so far. That ends at 1 or more.
fn read(text: &str, mut between: impl FnMut(char, usize)) -> Result<(Zeroizing<Vec<u8>>, usize)> {
    let (mut block, mut count) = (zeroed_bytes(text.len().div_ceil(8))?, 0);
    for mut line in lines(text) {
        let after_index = line.rest.trim_start().strip_prefix("[1] ");
        if after_index.is_some_and(|rest| rest.starts_with(['0', '1'])) {
            return Err(line.error("[1] may be R's index or a bit; print the bits with cat"));
        }
        while let Some(next) = line.rest.chars().next() {
            match next {
                '0' | '1' => {
                    block[count / 8] |= u8::from(next == '1') << (count % 8);
                    count += 1;
                }
                _ if starts_comment(line.rest) => break,
                _ if next.is_whitespace() || ",;/|[](){}\"'_".contains(next) => {
                    between(next, count)
                }
                _ => {
                    return Err(line.error(
                        "this is not 0 or 1; keep only the bits, and put # before a remark",
                    ));
                }
            }
            line.rest = &line.rest[next.len_utf8()..];
        }
        between('\n', count);
    }
    if count == 0 {
        refuse!(Syntax, "no 0s or 1s; write the bits one after another");
    }
    block.truncate(count.div_ceil(8));
    Ok((block, count))
}
