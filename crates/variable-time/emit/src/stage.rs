//! One statement of a routine: the row becomes an XOR of terms.
//!
//! Any matrix is one stage. A diagonal of it is a shift or a rotation, with a mask unless it is all 1s.
//! A column that crosses many diagonals, such as a CRC's feedback, is one cell copied to all and
//! masked.

use std::cmp::Reverse;

use super::feed_matrix::FeedMatrix;
use super::mask::{self, Mask};
use super::target::Target;
use super::term::{Motion, Term};

#[derive(Clone, PartialEq, Eq)]
pub struct Stage {
    cells: usize,
    /// In the order of their motions.
    terms: Vec<Term>,
}

impl Stage {
    pub fn new(cells: usize, terms: impl IntoIterator<Item = Term>) -> Self {
        let mut terms = Vec::from_iter(terms);
        terms.sort_by_key(|term| term.motion);
        Self { cells, terms }
    }

    /// Spreads the columns that would each cost several diagonals, and takes the rest by diagonals.
    pub fn of(matrix: &FeedMatrix, target: Target) -> Self {
        let cells = matrix.cells();
        let (spread, offsets) = split(matrix, target);
        // Where a column is spread, its mask can correct whatever a diagonal does there. In a
        // circuit that would cost gates.
        let free = match target {
            Target::Word | Target::Array => spread.clone(),
            Target::Gates => Mask::empty(cells),
        };
        let diagonals = offsets.iter().map(|&at| diagonal(matrix, at, &free));
        let diagonals = Self::new(cells, diagonals);
        if spread.weight() == 0 {
            return diagonals;
        }
        let rest = diagonals.matrix().plus(matrix).transposed();
        let columns = mask::ones(spread.words())
            .map(|cell| (Motion::Spread(cell), Mask::from_words(rest.line(cell))))
            .filter(|(_, mask)| mask.weight() > 0)
            .map(|(motion, mask)| Term::masked(motion, mask, cells));
        Self::new(cells, diagonals.terms.into_iter().chain(columns))
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The other terms, if the stage adds them to the row as it is.
    pub fn added_terms(&self) -> Option<&[Term]> {
        self.terms.strip_prefix(&[Term::unmasked(Motion::Stay)])
    }

    pub fn is_identity(&self) -> bool {
        self.added_terms().is_some_and(<[Term]>::is_empty)
    }

    pub fn matrix(&self) -> FeedMatrix {
        let entries = self.terms.iter().flat_map(|term| term.entries(self.cells));
        FeedMatrix::from_entries(self.cells, entries)
    }

    /// The operations, each with its name; for a circuit, the XOR gates of two inputs.
    pub fn counts(&self, target: Target) -> Vec<(&'static str, usize)> {
        if target == Target::Gates {
            return vec![("XOR gate", self.gates())];
        }
        let (mut rotations, mut shifts, mut negations, mut ands) = (0, 0, 0, 0);
        for term in &self.terms {
            ands += usize::from(term.mask.is_some());
            match term.motion {
                Motion::RotateLeft(_) => rotations += 1,
                Motion::ShiftLeft(_) | Motion::ShiftRight(_) => shifts += 1,
                Motion::Spread(cell) if target == Target::Word => {
                    shifts += usize::from(cell > 0);
                    ands += usize::from(cell < self.cells - 1);
                    negations += 1;
                }
                // In an array, a cell is spread over one word and not over the row.
                Motion::Stay | Motion::Spread(_) => {}
            }
        }
        vec![
            ("rotation", rotations),
            ("shift", shifts),
            ("negation", negations),
            ("AND", ands),
            ("XOR", self.terms.len().saturating_sub(1)),
        ]
    }

    pub fn cost(&self, target: Target) -> usize {
        self.counts(target).iter().map(|(_, count)| count).sum()
    }

    fn gates(&self) -> usize {
        let mut inputs = vec![0_usize; self.cells];
        let entries = self.terms.iter().flat_map(|term| term.entries(self.cells));
        entries.for_each(|(to, _)| inputs[to] += 1);
        inputs.iter().map(|count| count.saturating_sub(1)).sum()
    }
}

/// For each offset, a quick estimate of the operations that add its diagonal: an XOR, a motion and an AND.
pub fn diagonal_costs(matrix: &FeedMatrix) -> impl Iterator<Item = usize> {
    let cells = matrix.cells();
    let mut weights = vec![0; cells];
    matrix
        .entries()
        .for_each(|entry| weights[matrix.offset(entry)] += 1);
    weights
        .into_iter()
        .enumerate()
        .map(move |(offset, weight)| {
            let needs_mask = ![cells, cells - offset, offset].contains(&weight);
            match weight {
                0 => 0,
                _ => 1 + usize::from(offset > 0) + usize::from(needs_mask),
            }
        })
}

/// The columns to spread, and the offsets of the diagonals that the other columns need. It takes the
/// heaviest columns, and as many as make the cost least.
fn split(matrix: &FeedMatrix, target: Target) -> (Mask, Vec<usize>) {
    let cells = matrix.cells();
    let mut column_weights = vec![0; cells];
    matrix
        .entries()
        .for_each(|(_, from)| column_weights[from] += 1);
    let mut heaviest_first = Vec::from_iter(0..cells);
    heaviest_first.sort_by_key(|&column| Reverse(column_weights[column]));
    let mut ranks = vec![0; cells];
    for (index, &column) in heaviest_first.iter().enumerate() {
        ranks[column] = index + 1;
    }
    // For each diagonal, how many columns must be spread to do without it.
    let mut covered_by = vec![0; cells];
    matrix.entries().for_each(|entry| {
        let count = &mut covered_by[matrix.offset(entry)];
        *count = ranks[entry.1].max(*count);
    });
    let mut savings = vec![0; cells + 1];
    for (offset, cost) in diagonal_costs(matrix).enumerate() {
        savings[covered_by[offset]] += cost;
    }
    let column_cost = if target == Target::Array { 2 } else { 5 };
    let (mut count, mut best_gain, mut saved) = (0, 0, 0_usize);
    for (columns, saving) in savings.iter().enumerate() {
        saved += saving;
        let gain = saved.saturating_sub(columns * column_cost);
        if gain > best_gain {
            (count, best_gain) = (columns, gain);
        }
    }
    let offsets = (0..cells).filter(|&offset| covered_by[offset] > count);
    let spread = Mask::of(cells, heaviest_first[..count].iter().copied());
    (spread, offsets.collect())
}

/// The cheapest term that has the matrix's entries at `offset`, but for those in the `free` columns.
fn diagonal(matrix: &FeedMatrix, offset: usize, free: &Mask) -> Term {
    let cells = matrix.cells();
    let rotation = Motion::rotation(offset);
    let source = |to| rotation.source(to, cells);
    let is_bound = |to| !free.has(source(to));
    let is_one = |to| is_bound(to) && matrix.has(to, source(to));
    let motion = match ((0..offset).any(is_one), (offset..cells).any(is_one)) {
        (false, true) if offset > 0 => Motion::ShiftLeft(offset),
        (true, false) => Motion::ShiftRight(cells - offset),
        _ => rotation,
    };
    let needs_mask = motion.reach(cells).any(|to| is_bound(to) && !is_one(to));
    let mask = needs_mask.then(|| Mask::of(cells, (0..cells).filter(|&to| is_one(to))));
    Term { motion, mask }
}
