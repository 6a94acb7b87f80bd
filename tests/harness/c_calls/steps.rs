//! Steps, against the definition of a generation.

use revca::Boundary;
use revca::limits::{MAX_GENERATIONS, MAX_SHORT_RING_CELLS, MAX_STEP_CELLS};

use super::Machine;
use super::abi::*;
use super::call::Guarded;
use crate::common::plain::Plain;

const MOST_BYTES: u64 = 20_000;
/// In words that the plain definition passes over.
const MOST_WORK: u64 = 2_000_000;

#[derive(Debug)]
pub struct Model {
    plain: Plain,
    boundary: Boundary,
    cells: u64,
    generations: u64,
    is_inverse: bool,
}

impl Model {
    /// How many blocks can be checked quickly; perhaps none.
    fn most_blocks(&self) -> u64 {
        let passes = match self.boundary {
            Boundary::Periodic if self.cells <= MAX_SHORT_RING_CELLS => {
                self.generations.count_ones().into()
            }
            _ => self.generations,
        };
        let per_pass = (self.plain.degree() / 2 + 4) * (self.cells / 64 + 32);
        (MOST_WORK / passes / per_pass).min(MOST_BYTES / self.cells.div_ceil(8))
    }

    fn check(&self, input: &[u8], output: &[u8]) {
        let (early, late) = match self.is_inverse {
            true => (output, input),
            false => (input, output),
        };
        let expected = (self.plain).forward(self.boundary, self.cells, self.generations, early);
        assert!(late == expected, "{self:?} on {} bytes", input.len());
    }
}

impl Machine<'_> {
    pub fn step_new(&mut self) {
        let (rule, plain) = self.rule();
        let caller = &mut self.caller;
        let ((code, boundary), is_inverse) = (caller.boundary(), caller.input.one_in(2));
        // The engine depends on whether the row is longer than the rule.
        let cells = match caller.input.one_in(3) {
            true => 1 + caller.input.up_to(2 * plain.degree()),
            false => caller.input.extreme(32_768),
        };
        let generations = match caller.input.one_in(3) {
            true => caller.input.extreme(64),
            false => 1,
        };
        let is_short_ring = boundary == Boundary::Periodic && cells <= MAX_SHORT_RING_CELLS;
        caller.must_fail(cells == 0 || generations == 0, ARGUMENT);
        caller.must_fail(cells > MAX_STEP_CELLS, LIMIT);
        caller.must_fail(generations > MAX_GENERATIONS && !is_short_ring, LIMIT);
        let is_singular = is_inverse && !plain.is_reversible(boundary, cells);
        caller.must_fail(is_singular, IRREVERSIBLE);
        let new = [revca_forward_new, revca_inverse_new][usize::from(is_inverse)];
        if let Some(step) = caller.create(|out, e| c!(new(rule, code, cells, generations, out, e)))
        {
            let model = Model {
                plain,
                boundary,
                cells,
                generations,
                is_inverse,
            };
            self.steps.keep(step, model);
            self.step_apply();
        }
    }

    pub fn step_apply(&mut self) {
        let caller = &mut self.caller;
        let (step, model) = self.steps.required(caller);
        let shape = |model: &Model| (model.cells.div_ceil(8), model.most_blocks());
        let (size, most_blocks) = model.as_deref().map_or((0, 0), shape);
        assert_eq!(c!(revca_step_block_size(step)) as u64, size);
        let mut len = size * (1 + caller.input.size(64)).min(most_blocks);
        if size > 1 && caller.spoils() {
            len += 1 + caller.input.up_to((size - 2).min(255));
        }
        let len = len as usize;

        // Both rows lie in one buffer: at one place, side by side, apart or overlapping.
        let distance = match len > 1 && caller.spoils() {
            true => 1 + caller.input.up_to(len as u64 - 2) as usize,
            false => caller.input.pick(&[0, 0, len, len + 67]),
        };
        let (from, to) = caller.input.pick(&[(0, distance), (distance, 0)]);
        let mut before = caller.input.random().bytes(distance + len);
        let mut room = Guarded::new(&mut caller.input, &before);
        let start = room.pointer();
        let (input, input_len) = caller.buffer(start.wrapping_add(from), len);
        let (output, output_len) = caller.buffer(start.wrapping_add(to), len);
        let routine = c!(revca_step_routine(step));
        let apply = caller.input.pick(&[revca_step_apply, routine]);
        if caller.conclude(c!(apply(step, input, output, input_len.max(output_len)))) && len > 0 {
            let written = &room.contents()[to..][..len];
            model.unwrap().check(&before[from..][..len], written);
            before[to..][..len].copy_from_slice(written);
        }
        assert!(room.contents() == before, "other bytes were written");
    }
}
