//! The factors that a layer's text suggests: one for each statement that changes the row.
//!
//! The library's parser reads each beginning of the text as a layer, and a factor is the quotient of
//! two neighbours. So the product is right, wherever the text was cut.

use revca::{Layer, Result};

use crate::feed_matrix::FeedMatrix;

/// Bounds on the places tried, which keep the time to seconds.
const MAX_CUTS: usize = 256;
const MAX_ENTRIES_IN_ALL: usize = 1 << 28;
const MAX_BYTES_IN_ALL: usize = 1 << 22;

/// At least one factor of `whole`, in the order in which they run.
pub fn factors_of_text(text: &str, whole: &FeedMatrix) -> Result<Vec<FeedMatrix>> {
    let cells = whole.cells();
    let text = text.trim().trim_matches(['"', '\'']);
    let most_cuts = MAX_CUTS
        .min(MAX_ENTRIES_IN_ALL / (cells * cells))
        .min(MAX_BYTES_IN_ALL / text.len().max(1));
    let beginnings = text.match_indices([';', '\n', '\r']);
    let beginnings = beginnings.map(|(at, _)| &text[..at]);
    let beginnings = beginnings.filter(|beginning| !beginning.ends_with([';', '\n', '\r']));

    let (mut factors, mut undo_so_far) = (Vec::new(), FeedMatrix::identity(cells));
    for beginning in beginnings.take(most_cuts) {
        let Some(layer) = read(beginning, cells) else {
            continue;
        };
        let so_far = FeedMatrix::of(&layer)?;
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

/// The beginning of a text, which may lie inside a function.
fn read(beginning: &str, cells: usize) -> Option<Layer> {
    let parse = |text: &str| Layer::parse(text, cells as u64).ok();
    parse(beginning).or_else(|| parse(&format!("{beginning};\n}}")))
}
