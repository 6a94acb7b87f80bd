//! A hybrid automaton, as a Wolfram number for each cell, or as bits for the rules 90 and 150.

use revca::limits::MAX_LAYER_CELLS;
use revca::{Layer, Zeroizing};
use revca_text::table;

use super::given_layer::GivenLayer;
use super::text::Text;
use crate::arguments::Boundary;
use crate::bits::or_bit;
use crate::failure::{About, Result, refuse};

/// The linear elementary rules, by their polynomials: bit `k` of the index is the coefficient of x^k.
const LINEAR_RULES: [u8; 8] = [0, 170, 204, 102, 240, 90, 60, 150];

pub fn read(text: Text, boundary: Boundary) -> Result<GivenLayer> {
    let is_separator = |c: char| c.is_whitespace() || ",;[](){}<>⟨⟩\"'".contains(c);
    let words = (text.content.split(is_separator)).filter(|word| !word.is_empty());
    let are_zeros = words.clone().all(|word| word == "0");
    let bits = words.clone().flat_map(str::bytes);
    let layer = match !are_zeros && bits.clone().all(|digit| digit | 1 == b'1') {
        true => layer(bits.map(|digit| Some(90 + 60 * (digit & 1))), boundary),
        false => layer(words.map(|word| word.parse().ok()), boundary),
    };
    // Both keep the meaning that release 1.1.0 gave them.
    let doubts = [
        are_zeros.then_some("each 0 was read as rule 0; for rule 90, write 90, or join the bits"),
        (table::check_filled(&text.content).is_err())
            .then_some("an empty entry was skipped; write 0 for a cell that is always 0"),
    ];
    let warnings = Vec::from_iter(
        doubts
            .iter()
            .flatten()
            .map(|doubt| format!("{}: {doubt}", text.name)),
    );
    let description = format!("hybrid {}, {boundary} boundary", text.content.trim());
    Ok(GivenLayer {
        warnings,
        ..GivenLayer::of_layer(layer.about(&text.name)?, description, text.path)
    })
}

fn layer(numbers: impl Iterator<Item = Option<u8>> + Clone, boundary: Boundary) -> Result<Layer> {
    let cells = numbers.clone().count();
    if !(1..=MAX_LAYER_CELLS).contains(&(cells as u64)) {
        refuse!("{cells} rules; give from 1 to {MAX_LAYER_CELLS}, as in 90,150,150,90");
    }
    let block_size = cells.div_ceil(8);
    let mut masks = Zeroizing::new(vec![0; 3 * block_size]);
    for (cell, number) in numbers.enumerate() {
        let Some(polynomial) = LINEAR_RULES.iter().position(|&rule| number == Some(rule)) else {
            refuse!(
                "entry {} is not the Wolfram number of a linear rule: 0, 60, 90, 102, 150, 170, \
                 204 or 240; write one for each cell, as in 90,150,150,90, or only bits",
                cell + 1
            );
        };
        for (k, mask) in masks.chunks_mut(block_size).enumerate() {
            or_bit(mask, cell, polynomial >> k & 1 == 1);
        }
    }
    Ok(Layer::from_hybrid(
        &masks,
        1,
        1,
        boundary.into(),
        cells as u64,
    )?)
}
