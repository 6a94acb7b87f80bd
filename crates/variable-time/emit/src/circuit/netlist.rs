//! A circuit of XOR gates.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::feed_matrix::FeedMatrix;
use crate::mask::{self, WORD_CELLS};

/// A wire of a [`Circuit`]. Those below its cell count are the inputs, and gate `k` drives the
/// signal `cells + k`.
pub type Signal = u32;

/// XOR gates of two inputs, with no loop, that compute a layer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Circuit {
    gates: Vec<[Signal; 2]>,
    outputs: Vec<Option<Signal>>,
    /// Of each signal.
    depths: Vec<u32>,
}

impl Circuit {
    /// The number of inputs, and of outputs.
    pub fn cells(&self) -> usize {
        self.outputs.len()
    }

    /// The two operands of each gate. They are inputs, or come from earlier gates.
    pub fn gates(&self) -> &[[Signal; 2]] {
        &self.gates
    }

    /// The number of gates.
    pub fn gate_count(&self) -> usize {
        self.gates.len()
    }

    /// The signal of each cell of the image, or `None` if that cell is always 0.
    pub fn outputs(&self) -> &[Option<Signal>] {
        &self.outputs
    }

    /// The most gates on a path from an input to an output.
    pub fn depth(&self) -> u32 {
        let depths = self.outputs.iter().flatten().map(|&it| self.depth_of(it));
        depths.max().unwrap_or(0)
    }

    pub(super) fn identity(cells: usize) -> Self {
        Self {
            gates: Vec::new(),
            outputs: (0..).take(cells).map(Some).collect(),
            depths: vec![0; cells],
        }
    }

    pub(crate) fn signal_count(&self) -> usize {
        self.depths.len()
    }

    /// The less, the better.
    pub(super) fn cost(&self) -> (usize, u32) {
        (self.gate_count(), self.depth())
    }

    /// Becomes `other` if that is better.
    pub(super) fn improve(&mut self, other: &Self) {
        if other.cost() < self.cost() {
            self.clone_from(other);
        }
    }

    pub(super) fn depth_of(&self, signal: Signal) -> u32 {
        self.depths[signal as usize]
    }

    pub(super) fn outputs_mut(&mut self) -> &mut [Option<Signal>] {
        &mut self.outputs
    }

    pub(super) fn xor(&mut self, a: Signal, b: Signal) -> Signal {
        self.gates.push([a.min(b), a.max(b)]);
        self.depths.push(self.depth_of(a).max(self.depth_of(b)) + 1);
        (self.depths.len() - 1) as Signal
    }

    /// At the least depth: the two shallowest terms are always added first.
    pub(super) fn sum(&mut self, terms: impl IntoIterator<Item = Signal>) -> Option<Signal> {
        let mut heap =
            BinaryHeap::from_iter(terms.into_iter().map(|it| Reverse((self.depth_of(it), it))));
        loop {
            let Reverse((_, a)) = heap.pop()?;
            let Some(Reverse((_, b))) = heap.pop() else {
                return Some(a);
            };
            let sum = self.xor(a, b);
            heap.push(Reverse((self.depth_of(sum), sum)));
        }
    }

    /// Adds one cell of the image to another.
    pub(super) fn add_output(&mut self, to: usize, from: usize) {
        self.outputs[to] = self.sum([self.outputs[to], self.outputs[from]].into_iter().flatten());
    }

    /// The circuit run backwards, with each fork a sum and each gate a fork. It computes the transposed
    /// matrix, in as many gates if that has no line or column of zeros.
    pub(super) fn transposed(&self) -> Self {
        let mut turned = Self::identity(self.cells());
        let mut terms = vec![Vec::new(); self.signal_count()];
        for (cell, output) in (0..).zip(&self.outputs) {
            output.inspect(|&signal| terms[signal as usize].push(cell));
        }
        for gate in self.gates.iter().rev() {
            if let Some(sum) = turned.sum(terms.pop().expect("each gate has a signal")) {
                gate.iter()
                    .for_each(|&operand| terms[operand as usize].push(sum));
            }
        }
        turned.outputs = terms.into_iter().map(|terms| turned.sum(terms)).collect();
        turned
    }

    /// What the gates compute, as they will be printed.
    pub(crate) fn matrix(&self) -> FeedMatrix {
        let mut matrix = FeedMatrix::from_entries(self.cells(), []);
        let mut values = vec![0_u64; self.signal_count()];
        for first in (0..self.cells()).step_by(WORD_CELLS) {
            for (cell, value) in values[..self.cells()].iter_mut().enumerate() {
                *value = u64::from(cell / WORD_CELLS == first / WORD_CELLS) << (cell % WORD_CELLS);
            }
            for (signal, &[a, b]) in (self.cells()..).zip(&self.gates) {
                values[signal] = values[a as usize] ^ values[b as usize];
            }
            for (to, output) in self.outputs.iter().enumerate() {
                let value = output.map_or(0, |signal| values[signal as usize]);
                mask::ones(&[value]).for_each(|from| matrix.flip(to, first + from));
            }
        }
        matrix
    }
}
