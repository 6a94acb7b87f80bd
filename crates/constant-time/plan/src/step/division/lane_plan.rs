//! What both divisions in lanes plan, and the products that turn folds into states.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Carryless, Clmul, Vector, dispatch_one_lane, with_features};
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::modular::FixedModulus;
use revca_kernels::poly::{Modulus, Plain, Residue, fixed};

use super::initial_state::{DivisorShape, InitialState, Powers};
use super::strips::{PerStrip, folded_cells_in_pairs};
use crate::step::block::Block;
use crate::step::corners::Corners;
use crate::step::strided::LINE_BYTES;
use crate::step::toeplitz::{FixedToeplitzInverse, ToeplitzInverse};

/// How the blocks of a call may share the lanes, as [`super::lanes`] describes.
#[derive(Clone, Copy, Debug)]
pub(in crate::step) struct LaneUse {
    /// The words in which the divisor works: a power of two.
    pub(in crate::step) width: usize,
    pub(in crate::step) in_pairs: bool,
    pub(in crate::step) side_by_side: bool,
    pub(in crate::step) segment_bytes: Option<usize>,
}

pub(super) struct LanePlan {
    pub(super) modulus: Modulus,
    pub(super) right: usize,
    pub(super) lanes: LaneUse,
    pub(super) initial_state: InitialState,
    /// The initial state's factor for a fold in pairs, if the block is short and needs one.
    pub(super) factor_in_pairs: Option<Plain>,
    pub(super) segments: Option<Segments>,
}

pub(super) struct Segments {
    /// The bytes in each.
    pub(super) len: usize,
    /// x to minus a segment's cells: it carries a fold or a state past a segment.
    past_segment: Residue,
    /// Times a segment's fold, it gives what the segment adds to the state after it.
    fold_to_share: Plain,
}

impl LanePlan {
    /// `None` if the rule is not reversible. With `corners`, `f` is the power that they are of.
    pub(super) fn new(
        f: &[u64],
        shape: DivisorShape,
        lanes: LaneUse,
        block: Block,
        corners: Option<&Corners>,
    ) -> Result<Option<Self>> {
        let width = lanes.width;
        let (modulus, monitor) = (
            Modulus::with_width(f, shape.degree, width)?,
            &mut Monitor::idle(),
        );
        let Powers { criterion, unfold } = Powers::exponents(&modulus, shape, block, LINE_BYTES);
        let (powers, segments) = match lanes.segment_bytes {
            None => {
                let [criterion, unfold] = modulus.x_powers([criterion, unfold], monitor)?;
                (Powers { criterion, unfold }, None)
            }
            Some(len) => {
                // One is wanted as a residue, and the other takes the fold as one.
                let radix = modulus.radix_bits() as i128;
                let (past_segment, fold_to_share) =
                    (radix - 8 * len as i128, radix + shape.right as i128);
                let [criterion, unfold, past_segment, fold_to_share] =
                    modulus.x_powers([criterion, unfold, past_segment, fold_to_share], monitor)?;
                let segments = Segments {
                    len,
                    past_segment: past_segment.over_radix(),
                    fold_to_share,
                };
                (Powers { criterion, unfold }, Some(segments))
            }
        };
        let initial_state = match corners {
            Some(corners) => InitialState::of_generations(&modulus, corners, block, powers)?,
            None => InitialState::new(&modulus, shape, powers, |generators| {
                ToeplitzInverse::new(generators, width)
            })?,
        };
        let Some(initial_state) = initial_state else {
            return Ok(None);
        };
        let factor_in_pairs = (initial_state.factor())
            .filter(|_| lanes.in_pairs)
            .map(|in_lines| factor_in_pairs(&modulus, block, in_lines))
            .transpose()?;
        Ok(Some(Self {
            modulus,
            right: shape.right,
            lanes,
            initial_state,
            factor_in_pairs,
            segments,
        }))
    }

    /// Replaces folds by the initial states that follow from them and their factor, as [`InitialState`]
    /// says. Only one word has so few products that a call would cost much.
    #[inline(always)]
    pub(super) fn to_states<C: Clmul, const W: usize>(
        &self,
        cpu: C,
        factor: &Plain,
        values: &mut [[C::Vector; W]],
    ) {
        match const { W == 1 && C::IS_PIPELINED } {
            true => self.to_states_inline(cpu, factor, values),
            false => self.to_states_out_of_line(cpu, factor, values),
        }
    }

    #[inline(never)]
    pub(super) fn to_states_out_of_line<C: Clmul, const W: usize>(
        &self,
        cpu: C,
        factor: &Plain,
        values: &mut [[C::Vector; W]],
    ) {
        with_features!(cpu, self.to_states_inline(cpu, factor, values));
    }

    #[inline(always)]
    fn to_states_inline<C: Clmul, const W: usize>(
        &self,
        cpu: C,
        factor: &Plain,
        values: &mut [[C::Vector; W]],
    ) {
        let modulus = FixedModulus::new(cpu, &self.modulus);
        let factor = fixed::splat(cpu, factor.words());
        for value in values.iter_mut() {
            *value = modulus.multiply(value, &factor);
        }
        match &self.initial_state {
            InitialState::Zero | InitialState::Ring { .. } => {}
            InitialState::Null { matrix_inverse, .. } => {
                let matrix_inverse = FixedToeplitzInverse::new(cpu, matrix_inverse);
                for value in values.iter_mut() {
                    *value = matrix_inverse.apply(fixed::low_product(value, &modulus.inverse));
                }
            }
            InitialState::Generations { .. } if const { W > 1 } => {
                unreachable!("that is for a divisor of one word")
            }
            InitialState::Generations { to_state, .. } => {
                for value in values.iter_mut() {
                    value[0] = times_matrix(cpu, value[0], to_state);
                }
            }
        }
    }

    /// Makes the first of `total` the fold of all the segments.
    #[inline(never)]
    pub(super) fn join<const W: usize>(
        &self,
        segments: &Segments,
        count: usize,
        folds: &PerStrip<W>,
        total: &mut PerStrip<W>,
    ) {
        dispatch_one_lane!(cpu => {
            assert_pipelined(cpu);
            let modulus = FixedModulus::new(cpu, &self.modulus);
            let past_segment = fixed::splat(cpu, segments.past_segment.words());
            let mut sum = folds.load(cpu, 0);
            for segment in 1..count {
                sum = fixed::add(
                    modulus.multiply(&sum, &past_segment),
                    folds.load(cpu, segment),
                );
            }
            total.store(0, sum);
        });
    }

    /// Replaces each segment's fold by its state, and the initial state, which is the first of
    /// `of_rest`, by the state after them all.
    #[inline(never)]
    pub(super) fn spread<const W: usize>(
        &self,
        segments: &Segments,
        count: usize,
        of_segments: &mut PerStrip<W>,
        of_rest: &mut PerStrip<W>,
    ) {
        dispatch_one_lane!(cpu => {
            assert_pipelined(cpu);
            let modulus = FixedModulus::new(cpu, &self.modulus);
            let past_segment = fixed::splat(cpu, segments.past_segment.words());
            let fold_to_share = fixed::splat(cpu, segments.fold_to_share.words());
            let mut state = of_rest.load(cpu, 0);
            for segment in 0..count {
                let share = modulus.multiply(&of_segments.load(cpu, segment), &fold_to_share);
                of_segments.store(segment, state);
                state = fixed::add(modulus.multiply(&state, &past_segment), share);
            }
            of_rest.store(0, state);
        });
    }
}

/// The low word of each lane, times a matrix of at most 64 by 64.
#[inline(always)]
fn times_matrix<C: Clmul>(cpu: C, mut words: C::Vector, matrix: &Matrix) -> C::Vector {
    let (one, mut sum) = (cpu.splat(1), cpu.zero());
    for row in matrix.rows() {
        sum = sum ^ (words & one).mul_low(cpu.splat(row[0]));
        words = words.shift_right(one);
    }
    sum
}

/// A fold in pairs divides by x for fewer zeros than one in lines, so its factor does the rest.
fn factor_in_pairs(modulus: &Modulus, block: Block, in_lines: &Plain) -> Result<Plain> {
    let zeros = block.cells.next_multiple_of(8 * LINE_BYTES as u64)
        - folded_cells_in_pairs(modulus.width(), block.cells);
    let exponent = modulus.radix_bits() as i128 - i128::from(zeros);
    let [past_zeros] = modulus.x_powers([exponent], &mut Monitor::idle())?;
    let mut factor = modulus.plain(in_lines.words())?;
    modulus.multiply(&mut factor, &past_zeros.over_radix())?;
    Ok(factor)
}

/// Only then are there segments. Known at compile time, so that the portable back end gets no copy.
#[inline(always)]
fn assert_pipelined<C: Clmul>(_: C) {
    assert!(C::IS_PIPELINED);
}
