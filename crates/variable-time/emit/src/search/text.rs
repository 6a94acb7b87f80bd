//! The factors that a layer's text suggests: one for each statement that changes the row.
//!
//! The parser gives the layer after each statement, and a factor is the quotient of two neighbours. So
//! the product is right, whatever the text says.

use revca::{ErrorKind, Result};
use revca_text::layer::after_each_statement;

use crate::feed_matrix::FeedMatrix;
use crate::mask;

/// Bounds on the statements tried, which keep the time to seconds.
const MAX_STATEMENTS: usize = 256;
const MAX_ENTRIES_IN_ALL: usize = 1 << 28;

/// At least one factor of `whole`, in the order in which they run.
pub fn factors_of_text(text: &str, whole: &FeedMatrix) -> Result<Vec<FeedMatrix>> {
    let cells = whole.cells();
    let max_statements = MAX_STATEMENTS.min(MAX_ENTRIES_IN_ALL / (cells * cells));
    let layers = match after_each_statement(text.as_bytes(), cells as u64, max_statements) {
        // The text is only a hint.
        Err(error) if error.kind() != ErrorKind::Memory => Vec::new(),
        layers => layers?,
    };

    let (mut factors, mut undo_so_far) = (Vec::new(), FeedMatrix::identity(cells));
    for images in layers {
        let fed_by = |from| mask::ones(images.row(from)).map(move |to| (to, from));
        let so_far = FeedMatrix::from_entries(cells, (0..cells).flat_map(fed_by));
        let factor = undo_so_far.then(&so_far)?;
        if !factor.is_identity()
            && let Some(inverse) = so_far.inverse()?
        {
            factors.push(factor);
            undo_so_far = inverse;
        }
    }
    let last = undo_so_far.then(whole)?;
    if factors.is_empty() || !last.is_identity() {
        factors.push(last);
    }
    Ok(factors)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matrix(text: &str) -> FeedMatrix {
        FeedMatrix::of(&revca::Layer::parse(text, 70).unwrap()).unwrap()
    }

    fn factors(text: &str) -> Vec<FeedMatrix> {
        factors_of_text(text, &matrix(text)).unwrap()
    }

    #[test]
    fn each_statement_that_changes_the_row_is_one_factor() {
        let text = "k = 3; x ^= x << k // ;\n t = x >> 5; x ^= t\n ^ x >> 66\n return rotl(x, 9)";
        let expected = ["x ^ x << 3", "x ^ x >> 5 ^ x >> 66", "rotl(x, 9)"];
        assert!(factors(text) == expected.map(matrix));
    }

    #[test]
    fn a_row_that_lost_cells_joins_the_next_statement() {
        let text = "t = x & 1; x ^= t; x ^= t ^ x << 1; x ^= x >> 2";
        assert!(factors(text) == ["x ^ (x & ~1) << 1", "x ^ x >> 2"].map(matrix));
    }

    #[test]
    fn the_statements_past_the_bound_are_one_factor() {
        let found = factors(&"x = rotl(x, 1);".repeat(MAX_STATEMENTS + 3));
        assert_eq!(found.len(), MAX_STATEMENTS + 1);
        assert!(found[MAX_STATEMENTS] == matrix("rotl(x, 3)"));
    }
}
