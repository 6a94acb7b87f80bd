//! How a division gets its initial state from the fold of the row `y`, of `n` cells.
//!
//! The forward step made `y` from the row `c` that is sought: `f c = low + x^right y + x^(n + right)
//! high`, where `low`, of `right` bits, and `high` fell off the two ends.
//!
//! **Under the null boundary** they were lost, and the initial state is `low`. The series
//! `(low + x^right y) / f` is `c` up to term `n + right`, so its *tail*, the terms `n .. n + right`,
//! is 0. The tail of `low / f` is the [`TailMatrix`] times `low`. It must cancel the tail of
//! `x^right y / f`, which is the start of the series `(x^(right - n) y mod f) / f`. So:
//!
//! ```text
//! fold --(times fold_to_numerator)--> x^(right - n) y mod f --(over f)--> tail --(matrix_inverse)--> low
//! ```
//!
//! **On a ring** they were added to the other end: `f c = x^right y + (x^n + 1) state`, for some state
//! below the degree of `f`. Below x^n that says `c = (state + x^right y) / f`. Modulo `f` it says
//! `state = x^right y / (x^n + 1)`, which is `x^(right - n) y` over the [`RingRemainder`]. So:
//!
//! ```text
//! fold --(times fold_to_state)--> state
//! ```
//!
//! **For several generations at once** under the null boundary, `f` is a power of the rule, and the
//! [`Corners`] say what `f c + x^right y` is: the initial state, which depends on the first `right`
//! cells of `c`, plus x^n times a part that depends on its last `left`. Modulo `f`, and over x^n, those
//! are as many equations as cells, with `x^(right - n) y` on the other side. So:
//!
//! ```text
//! fold --(times fold_to_numerator)--> x^(right - n) y mod f --(times to_state)--> state
//! ```
//!
//! **The fold** is not `y` itself modulo `f`. It is made from the low end, by adding some words of `y`
//! and dividing by x to their bits, so its words are `y / x^folded_cells`: the row's cells, and the
//! zeros that fill its last chunk. A product takes those words as a residue, which divides by the
//! radix once more. Each factor of the fold above includes the power of x that undoes all this. Blocks
//! that are folded in pairs of words stop sooner, so [`super::lane_plan`] gives them a factor of their
//! own.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::divsteps::ToeplitzGenerators;
use revca_kernels::poly::{Exponent, Modulus, Plain};

use crate::boundary::ProductBoundary;
use crate::criteria::{RingRemainder, TailMatrix};
use crate::step::block::Block;
use crate::step::corners::Corners;
use crate::step::toeplitz::ToeplitzInverse;

/// All that is public of a divisor `f`, whose constant term is 1.
#[derive(Clone, Copy, Debug)]
pub(in crate::step) struct DivisorShape {
    /// Exactly that of `f`: at least 1, and at least `right`.
    pub(in crate::step) degree: usize,
    pub(in crate::step) right: usize,
    pub(in crate::step) boundary: ProductBoundary,
}

/// How to get the initial state.
pub(super) enum InitialState {
    /// Under the null boundary with `right` 0, nothing fell off the low end. No fold is needed.
    Zero,
    Null {
        /// Times the fold, it gives `x^(right - n) y` modulo `f`.
        fold_to_numerator: Plain,
        /// That of the [`TailMatrix`].
        matrix_inverse: ToeplitzInverse,
    },
    Ring {
        /// Times the fold, it gives the state.
        fold_to_state: Plain,
    },
    /// For a divisor of one word.
    Generations {
        /// As under the null boundary.
        fold_to_numerator: Plain,
        /// The product of two matrices: one solves the equations for the cells at both ends, and the
        /// other takes those cells to the state.
        to_state: Matrix,
    },
}

/// The two powers of x, modulo `f`, from which an [`InitialState`] is made: first as exponents, and
/// then as values. The engine raises them, since more powers at the same time cost it nothing.
pub(super) struct Powers<T> {
    /// The one from which the verdict follows.
    pub(super) criterion: T,
    /// The one that multiplies the fold.
    pub(super) unfold: T,
}

impl Powers<i128> {
    /// For a fold that reads whole chunks of `chunk_bytes`.
    pub(super) fn exponents(
        modulus: &Modulus,
        shape: DivisorShape,
        block: Block,
        chunk_bytes: usize,
    ) -> Self {
        debug_assert!(shape.degree == modulus.degree() && shape.right <= shape.degree);
        let radix = modulus.radix_bits() as i128;
        let folded_cells = i128::from(block.cells.next_multiple_of(8 * chunk_bytes as u64));
        let fold_to_y = folded_cells + radix;
        let fold_to_numerator = fold_to_y + shape.right as i128 - i128::from(block.cells);
        match shape.boundary {
            ProductBoundary::Null => Self {
                criterion: TailMatrix::exponent(shape.right, block.cells),
                unfold: fold_to_numerator,
            },
            ProductBoundary::Periodic => Self {
                criterion: RingRemainder::exponent(block.cells),
                // The remainder's inverse comes times x^scale, which this cancels. And the product
                // with that inverse divides by the radix once more.
                unfold: fold_to_numerator - RingRemainder::scale(modulus) + radix,
            },
        }
    }
}

impl InitialState {
    /// `None` if the rule is not reversible, which is public. `prepare_inverse` lays the inverse of
    /// the tail matrix out as the engine will apply it.
    pub(super) fn new(
        modulus: &Modulus,
        shape: DivisorShape,
        powers: Powers<Plain>,
        prepare_inverse: impl FnOnce(&ToeplitzGenerators) -> Result<ToeplitzInverse>,
    ) -> Result<Option<Self>> {
        let monitor = &mut Monitor::idle();
        match shape.boundary {
            ProductBoundary::Null if shape.right == 0 => Ok(Some(Self::Zero)),
            ProductBoundary::Null => {
                let matrix = TailMatrix::from_power(modulus, powers.criterion);
                let generators = matrix
                    .diagonals()
                    .toeplitz_generators(shape.right, monitor)?;
                let Some(generators) = generators.make_public() else {
                    return Ok(None);
                };
                Ok(Some(Self::Null {
                    fold_to_numerator: powers.unfold,
                    matrix_inverse: prepare_inverse(&generators)?,
                }))
            }
            ProductBoundary::Periodic => {
                let remainder = RingRemainder::from_power(modulus, powers.criterion);
                let Some(mut fold_to_state) = remainder.scaled_inverse(monitor)?.make_public()
                else {
                    return Ok(None);
                };
                modulus.multiply(&mut fold_to_state, &powers.unfold.over_radix())?;
                Ok(Some(Self::Ring { fold_to_state }))
            }
        }
    }

    /// For a modulus of one word, the power of the rule that `corners` are of. `None` if the rule is
    /// not reversible, which is public.
    pub(super) fn of_generations(
        modulus: &Modulus,
        corners: &Corners,
        block: Block,
        powers: Powers<Plain>,
    ) -> Result<Option<Self>> {
        let (degree, monitor) = (modulus.degree(), &mut Monitor::idle());
        debug_assert!(
            modulus.width() == 1 && degree == corners.at_start.len() + corners.at_end.len()
        );
        let past_row = modulus.x_power(Exponent::Minus(&[block.cells]), monitor)?;
        let (mut equations, mut states) =
            (Matrix::zero(degree, degree)?, Matrix::zero(degree, degree)?);
        for (cell, &state) in corners.at_start.iter().enumerate() {
            let mut share = modulus.plain(&[state])?;
            modulus.multiply(&mut share, &past_row)?;
            (equations.row_mut(cell)[0], states.row_mut(cell)[0]) = (share.words()[0], state);
        }
        for (equation, &share) in equations
            .rows_mut()
            .skip(corners.at_start.len())
            .zip(corners.at_end.iter())
        {
            equation[0] = share;
        }
        let Some(solution) = equations.inverse(monitor)?.make_public() else {
            return Ok(None);
        };
        Ok(Some(Self::Generations {
            fold_to_numerator: powers.unfold,
            to_state: solution.times(&states, monitor)?,
        }))
    }

    /// What multiplies the fold, if one is needed.
    #[inline(always)]
    pub(super) fn factor(&self) -> Option<&Plain> {
        match self {
            Self::Zero => None,
            Self::Null {
                fold_to_numerator, ..
            }
            | Self::Generations {
                fold_to_numerator, ..
            } => Some(fold_to_numerator),
            Self::Ring { fold_to_state } => Some(fold_to_state),
        }
    }
}
