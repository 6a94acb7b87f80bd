//! Steps, against the definition of a generation.

use revca::Boundary;
use revca::limits::{MAX_GENERATIONS, MAX_SHORT_RING_CELLS, MAX_STEP_CELLS};

use super::Machine;
use super::abi::*;
use super::layers::MAX_CELLS;
use crate::common::plain::Plain;
use crate::common::plain_layer::PlainLayer;

const MAX_BYTES: u64 = 20_000;
/// In words that the plain definition passes over.
const MAX_WORK: u64 = 2_000_000;

/// What a step does, or undoes.
#[derive(Debug)]
enum Forward {
    Rule {
        plain: Plain,
        boundary: Boundary,
        generations: u64,
    },
    Layer(PlainLayer),
}

#[derive(Debug)]
pub struct Model {
    forward: Forward,
    cells: u64,
    is_inverse: bool,
}

impl Model {
    /// How many blocks can be checked quickly; perhaps none.
    fn most_blocks(&self) -> u64 {
        let Forward::Rule {
            plain,
            boundary,
            generations,
        } = &self.forward
        else {
            return MAX_BYTES / self.cells;
        };
        let passes = match boundary {
            Boundary::Periodic if self.cells <= MAX_SHORT_RING_CELLS => {
                generations.count_ones().into()
            }
            _ => *generations,
        };
        let per_pass = (plain.degree() / 2 + 4) * (self.cells / 64 + 32);
        (MAX_WORK / passes / per_pass).min(MAX_BYTES / self.cells.div_ceil(8))
    }

    fn check(&self, input: &[u8], output: &[u8]) {
        let (early, late) = match self.is_inverse {
            true => (output, input),
            false => (input, output),
        };
        let expected = match &self.forward {
            Forward::Rule {
                plain,
                boundary,
                generations,
            } => plain.forward(*boundary, self.cells, *generations, early),
            Forward::Layer(plain) => plain.step(early),
        };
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
            let forward = Forward::Rule {
                plain,
                boundary,
                generations,
            };
            self.try_step(step, forward, cells, is_inverse);
        }
    }

    /// Short enough for a plain layer, which knows the reflecting boundaries too.
    pub fn step_on_a_short_row(&mut self) {
        let (rule, plain) = self.rule();
        let caller = &mut self.caller;
        let ((code, boundary), is_inverse) = (caller.any_boundary(), caller.input.one_in(2));
        let (cells, generations) = (
            1 + caller.input.size(MAX_CELLS / 2),
            1 + caller.input.size(16),
        );
        let layer = PlainLayer::of_rule(&plain, boundary, cells).power(&generations.into());
        caller.must_fail(is_inverse && !layer.is_reversible(), IRREVERSIBLE);
        let new = [revca_forward_new, revca_inverse_new][usize::from(is_inverse)];
        let call = |out, e| c!(new(rule, code, cells, generations, out, e));
        if let Some(step) = caller.create(call) {
            self.try_step(step, Forward::Layer(layer), cells, is_inverse);
        }
    }

    pub fn layer_step(&mut self) {
        let (layer, plain) = self.layer();
        let (cells, call) = (plain.cells(), |out, e| c!(revca_layer_step(layer, out, e)));
        if let Some(step) = self.caller.create(call) {
            self.try_step(step, Forward::Layer(plain), cells, false);
        }
    }

    /// Keeps a new step, and applies it.
    fn try_step(&mut self, step: Handle, forward: Forward, cells: u64, is_inverse: bool) {
        self.steps.keep(
            step,
            Model {
                forward,
                cells,
                is_inverse,
            },
        );
        self.step_apply();
    }

    pub fn step_apply(&mut self) {
        let caller = &mut self.caller;
        let (step, model) = self.steps.required(caller);
        let shape = |model: &Model| (model.cells.div_ceil(8), model.most_blocks());
        let (size, most_blocks) = model.as_deref().map_or((0, 0), shape);
        assert_eq!(c!(revca_step_block_size(step)) as u64, size);
        let routine = c!(revca_step_routine(step));
        let apply = caller.input.pick(&[revca_step_apply, routine]);
        caller.pass_blocks((size, most_blocks), (apply, step), |input, output| {
            model.unwrap().check(input, output)
        });
    }
}
