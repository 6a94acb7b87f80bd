//! Paar's greedy method: the pair of terms that the most lines have is added once for them all.

use std::collections::BinaryHeap;

use super::draws::Draws;
use super::netlist::{Circuit, Signal};
use crate::feed_matrix::FeedMatrix;
use crate::mask;

/// Columns are taken a strip at a time, so that the lines have about this many pairs in all strips.
const MAX_PAIRS: usize = 1 << 25;
/// No line of a sum of inputs needs more.
const MAX_DEPTH_BOUND: u32 = 48;

/// Applies `matrix` to the circuit's outputs. A bound on the depth is for a circuit with no gates yet, and
/// must be one that can be met.
pub fn append(
    circuit: &mut Circuit,
    matrix: &FeedMatrix,
    max_depth: Option<u32>,
    draws: &mut Draws,
) {
    debug_assert!(max_depth.is_none() || circuit.gate_count() == 0);
    let (cells, inputs) = (matrix.cells(), circuit.outputs().to_vec());
    let weights = Vec::from_iter((0..cells).map(|to| mask::weight(matrix.line(to))));
    let pairs: u64 = weights.iter().map(|&weight| (weight * weight) as u64).sum();
    let width = cells.div_ceil((pairs / MAX_PAIRS as u64) as usize + 1);
    let mut slack = max_depth.map(|depth| {
        Vec::from_iter(
            weights
                .iter()
                .map(|&it| (1 << depth.min(MAX_DEPTH_BOUND)) - it as u64),
        )
    });
    let mut terms = vec![Vec::new(); cells];
    for first in (0..cells).step_by(width) {
        let mut strip = Strip {
            lines: vec![Vec::new(); cells],
            columns: Vec::new(),
            slack: slack.as_deref_mut(),
            counts: Vec::new(),
        };
        for (from, input) in inputs.iter().enumerate().skip(first).take(width) {
            if let Some(signal) = *input {
                strip.add_column(
                    circuit,
                    signal,
                    (0..cells).filter(|&to| matrix.has(to, from)).collect(),
                );
            }
        }
        strip.share(circuit, draws);
        for (terms, line) in terms.iter_mut().zip(&strip.lines) {
            terms.extend(line.iter().map(|&column| strip.columns[column].signal));
        }
    }
    for (to, terms) in terms.into_iter().enumerate() {
        circuit.outputs_mut()[to] = circuit.sum(terms);
    }
}

struct Column {
    signal: Signal,
    /// 2 to its depth.
    load: u64,
    lines: Vec<usize>,
}

struct Strip<'a> {
    /// The columns that each line has yet to add.
    lines: Vec<Vec<usize>>,
    columns: Vec<Column>,
    /// A line's terms can be added within depth `D` just while their loads come to at most 2^D. This is
    /// what each has to spare.
    slack: Option<&'a mut [u64]>,
    /// For each column; 0 between searches.
    counts: Vec<u32>,
}

impl Strip<'_> {
    fn add_column(&mut self, circuit: &Circuit, signal: Signal, lines: Vec<usize>) {
        lines
            .iter()
            .for_each(|&line| self.lines[line].push(self.columns.len()));
        let load = 1 << circuit.depth_of(signal).min(MAX_DEPTH_BOUND);
        self.columns.push(Column {
            signal,
            load,
            lines,
        });
        self.counts.push(0);
    }

    /// What a line's load gains when it takes the sum of two columns for them.
    fn added_load(&self, a: usize, b: usize) -> u64 {
        self.columns[a].load.abs_diff(self.columns[b].load)
    }

    fn fits(&self, line: usize, a: usize, b: usize) -> bool {
        (self.slack.as_ref()).is_none_or(|slack| self.added_load(a, b) <= slack[line])
    }

    /// Counts only fall, so the heap holds a bound for each column, which is checked when it comes up.
    fn share(&mut self, circuit: &mut Circuit, draws: &mut Draws) {
        let mut heap = BinaryHeap::from_iter(
            (0..self.columns.len()).map(|column| (u32::MAX, draws.word(), column)),
        );
        while let Some((bound, _, column)) = heap.pop() {
            let (count, partner) = self.best_partner(column, draws);
            if count < 2 {
                continue;
            }
            if count == bound {
                heap.push((count, draws.word(), self.columns.len()));
                self.join(circuit, column, partner);
            }
            heap.push((count, draws.word(), column));
        }
    }

    /// With how many lines have both.
    fn best_partner(&mut self, column: usize, draws: &mut Draws) -> (u32, usize) {
        let mut met = Vec::new();
        for &line in &self.columns[column].lines {
            for &other in &self.lines[line] {
                if other != column && self.fits(line, column, other) {
                    self.counts[other] += 1;
                    if self.counts[other] == 1 {
                        met.push(other);
                    }
                }
            }
        }
        let shuffle = draws.word() | 1;
        let counted = met
            .into_iter()
            .map(|other| (std::mem::take(&mut self.counts[other]), other));
        let best =
            counted.max_by_key(|&(count, other)| (count, shuffle.wrapping_mul(other as u64 + 1)));
        best.unwrap_or_default()
    }

    fn join(&mut self, circuit: &mut Circuit, a: usize, b: usize) {
        let has_both = |&line: &usize| self.lines[line].contains(&b) && self.fits(line, a, b);
        let (shared, rest): (Vec<_>, _) = self.columns[a].lines.iter().copied().partition(has_both);
        let added_load = self.added_load(a, b);
        for &line in &shared {
            self.lines[line].retain(|&column| column != a && column != b);
            if let Some(slack) = &mut self.slack {
                slack[line] -= added_load;
            }
        }
        self.columns[a].lines = rest;
        self.columns[b]
            .lines
            .retain(|line| shared.binary_search(line).is_err());
        let sum = circuit.xor(self.columns[a].signal, self.columns[b].signal);
        self.add_column(circuit, sum, shared);
    }
}
