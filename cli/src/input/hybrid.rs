//! A hybrid automaton, as a Wolfram number for each cell.

use revca::limits::MAX_LAYER_CELLS;
use revca::{Layer, Zeroizing};

use crate::arguments::Boundary;
use crate::bits::or_bit;
use crate::failure::{Result, refuse};

/// The linear elementary rules, by their polynomials: bit `k` of the index is the coefficient of x^k.
const LINEAR_RULES: [u8; 8] = [0, 170, 204, 102, 240, 90, 60, 150];

pub fn parse(text: &str, boundary: Boundary) -> Result<Layer> {
    let is_separator = |c: char| c.is_whitespace() || ",;[](){}<>⟨⟩\"'".contains(c);
    let numbers = text.split(is_separator).filter(|number| !number.is_empty());
    let cells = numbers.clone().count();
    if !(1..=MAX_LAYER_CELLS).contains(&(cells as u64)) {
        refuse!("{cells} Wolfram numbers; give from 1 to {MAX_LAYER_CELLS}, as in 90,150,150,90");
    }
    let block_size = cells.div_ceil(8);
    let mut masks = Zeroizing::new(vec![0; 3 * block_size]);
    for (cell, number) in numbers.enumerate() {
        let Some(polynomial) = LINEAR_RULES
            .iter()
            .position(|&rule| number.parse() == Ok(rule))
        else {
            refuse!(
                "entry {} is not the Wolfram number of a linear rule: 0, 60, 90, 102, 150, 170, \
                 204 or 240; write one for each cell, as in 90,150,150,90",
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
