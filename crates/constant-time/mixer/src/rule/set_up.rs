//! From `f` to the verdict, and to the factors of both directions.

use revca_core::{SecretBit, halves};

use super::key::{factor_words, slots_of};
use super::residues::{Modulus, add_if, copy, divsteps, set_to_one, shift_up};
use super::row::LANE_CELLS;
use crate::shape::RuleShape;

/// Fills the body from its first slot, and says whether the rule is reversible. That alone is made public.
#[inline(never)]
pub(super) fn set_up(body: &mut [u64], shape: RuleShape) -> bool {
    let Some((reciprocal, [f, aligned, feedback, start, v, r, g, scratch])) = slots_of(body, shape)
    else {
        return false;
    };
    let (degree, right, words) = (
        shape.degree() as usize,
        shape.right as usize,
        factor_words(shape),
    );
    let modulus = Modulus { f, degree };

    set_to_one(feedback);
    *reciprocal = halves(modulus.lower(feedback, LANE_CELLS));

    // From here `g` is x^(64 W - e), for ever more of the highest bits of `n` as `e`.
    set_to_one(start);
    modulus.raise(start, 64 * words);
    copy(start, g);
    for bit in (0..u64::BITS - shape.cells.leading_zeros()).rev() {
        modulus.square(g, reciprocal[0], scratch);
        modulus.lower(g, usize::from(shape.cells >> bit & 1 == 1));
    }

    // The inverse folds the lanes of a row and puts `W + 1` before them; `start` makes up for both.
    let lead = (shape.cells.wrapping_neg() % 128) as usize + LANE_CELLS * (words + 1);
    copy(f, scratch);
    if shape.is_ring {
        add_if(SecretBit::lowest_of(1), start, g);
    } else {
        modulus.lower(g, 64 * words + 1 - right);
    }
    let is_reversible = divsteps(
        if shape.is_ring { degree } else { right },
        [scratch, g, v, r],
    );
    if !is_reversible.make_public() {
        return false;
    }
    copy(f, aligned);
    for _ in degree..64 * words {
        shift_up(aligned);
    }
    if shape.is_ring {
        copy(v, start);
        modulus.raise(start, lead + right + 64 * words + 2 - 2 * degree);
    } else {
        shift_up(v);
        set_to_one(start);
        modulus.raise(start, lead + LANE_CELLS * words.div_ceil(2));
    }
    true
}
