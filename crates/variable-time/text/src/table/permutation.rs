//! A permutation's table: entry `i` is the cell to which cell `i` moves.

use revca_base::error::{Result, refuse};
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits;
use revca_kernels::secret::WipedVec;
use revca_plan::layer::{Layer, Secrecy};

use super::line::{Line, check_filled, digits_of, lines, split_word, starts_comment};
use super::rows::MAX_CELLS;

pub struct Permutation {
    pub layer: Layer,
    /// The number of cell 0 in the table: 1 if it has no 0.
    pub first: usize,
}

/// # Errors
/// `Syntax`; `Limit`; `Memory`.
pub fn permutation(text: &str) -> Result<Permutation> {
    check_filled(text)?;
    let entries = entries(text)?;
    let entries = match &entries[..] {
        [(size, above), table @ ..] if *size == table.len() && is_below(above, table) => table,
        table => table,
    };
    if entries.len() > MAX_CELLS {
        refuse!(
            Limit,
            "the table is past the limit of {MAX_CELLS} cells; use fewer"
        );
    }
    let (cells, first) = (
        entries.len(),
        usize::from(entries.iter().all(|&(entry, _)| entry != 0)),
    );
    if cells == 0 {
        refuse!(
            Syntax,
            "no entries; write where each cell moves, as in 1,2,3,0"
        );
    }
    let mut sources = Matrix::zero(cells, cells)?;
    for (cell, &(entry, line)) in entries.iter().enumerate() {
        if entry - first >= cells {
            return Err(line.error("this is past the last cell; write one entry for each cell"));
        }
        if bits::length_vartime(sources.row(entry - first)) > 0 {
            return Err(line.error("this entry came before; name each cell once"));
        }
        bits::flip(sources.row_mut(entry - first), cell);
    }
    let layer = Layer::new(sources.transposed()?, Secrecy::Secret);
    Ok(Permutation { layer, first })
}

/// Whether a table starts on a later line, which has several entries.
fn is_below(line: &Line, table: &[(usize, Line)]) -> bool {
    matches!(table, [(_, first), (_, second), ..] if line.number < first.number && first.number == second.number)
}

/// Each with its place.
fn entries(text: &str) -> Result<WipedVec<(usize, Line<'_>)>> {
    let (mut entries, mut has_round_bracket) = (WipedVec::new(), false);
    for mut line in lines(text) {
        if entries.is_empty() {
            line = line.without_declaration();
        }
        while let Some(next) = line
            .rest
            .chars()
            .next()
            .filter(|_| !starts_comment(line.rest))
        {
            // A Python tuple has commas, and one bracket.
            if next == '('
                && (core::mem::replace(&mut has_round_bracket, true) || !text.contains(','))
            {
                return Err(line.error(
                    "this looks like a cycle; write the table, with an entry for each cell",
                ));
            }
            if next.is_whitespace() || ",;|[](){}\"".contains(next) {
                line.rest = &line.rest[next.len_utf8()..];
                continue;
            }
            let (word, rest) = split_word(line.rest);
            let Some((digits, radix)) = digits_of(word, 10) else {
                return Err(line.error(
                    "this is no cell's number; keep only the table, and put # before a remark",
                ));
            };
            // With a size and one entry too many, that is enough to refuse them.
            if entries.len() == MAX_CELLS + 2 {
                return Ok(entries);
            }
            entries.push((
                usize::from_str_radix(digits, radix).unwrap_or(usize::MAX),
                line,
            ))?;
            line.rest = rest;
        }
    }
    Ok(entries)
}
