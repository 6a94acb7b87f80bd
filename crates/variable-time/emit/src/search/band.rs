//! Undoes a narrow automaton, under any boundary, in a number of stages that is logarithmic in the
//! cells.
//!
//! Rotated so that an outermost diagonal becomes the main one, the matrix differs from a triangular one
//! in a few columns. Doubling undoes the triangle, and a last stage corrects those columns. A hybrid
//! qualifies if nearly every cell reads its outermost neighbour on one side, as under rules 90 and 150.

use revca::Result;

use super::doubling;
use crate::feed_matrix::FeedMatrix;
use crate::mask;
use crate::stage::Stage;
use crate::target::Target;
use crate::term::{Motion, Term};

/// A matrix, seen as nearly `triangle` and then a rotation to the left by `turn`.
pub struct Split {
    triangle: FeedMatrix,
    turn: usize,
    /// The distance of the triangle's farthest diagonal from the main one.
    width: usize,
    /// Whether the triangle is the same for every cell.
    is_uniform: bool,
}

/// The splits at either edge of the band that leave at most half of the columns to be corrected.
pub fn splits(matrix: &FeedMatrix) -> impl Iterator<Item = Split> {
    let cells = matrix.cells();
    let mut is_used = vec![false; cells];
    matrix
        .entries()
        .for_each(|entry| is_used[matrix.offset(entry)] = true);
    let offsets = Vec::from_iter((0..cells).filter(|&offset| is_used[offset]));
    // The band is the shortest arc of the offsets that holds them all.
    let arcs = offsets.iter().cycle().skip(1).zip(&offsets);
    let arcs = arcs.map(|(&first, &last)| ((last + cells - first) % cells, first, last));
    let narrow = arcs.min().filter(|arc| (1..=cells / 2).contains(&arc.0));
    narrow.into_iter().flat_map(move |(width, first, last)| {
        let shapes = [(first, true), (last, false)].into_iter();
        shapes.filter_map(move |(turn, is_lower)| Split::new(matrix, turn, width, is_lower))
    })
}

impl Split {
    fn new(matrix: &FeedMatrix, turn: usize, width: usize, is_lower: bool) -> Option<Self> {
        let cells = matrix.cells();
        let turned = matrix.entries();
        let turned = turned.map(|(to, from)| ((to + cells - turn) % cells, from));
        let turned = FeedMatrix::from_entries(cells, turned);
        let is_inside = |&(to, from): &(usize, usize)| {
            (1..=width).contains(&to.abs_diff(from)) && (to > from) == is_lower
        };
        let with_identity = |inside: FeedMatrix| inside.plus(&FeedMatrix::identity(cells));
        let wrong_columns = |triangle: &FeedMatrix| {
            let errors = turned.clone().plus(triangle).transposed();
            let is_wrong = |&column: &usize| mask::weight(errors.line(column)) > 0;
            (0..cells).filter(is_wrong).count()
        };

        // The middle of the row shows the rule, untouched by the boundary.
        let middle = (cells / 2 + cells - turn) % cells;
        let rule = mask::ones(turned.line(middle)).map(|from| turned.offset((middle, from)));
        let repeated =
            rule.flat_map(|offset| (0..cells).map(move |from| ((from + offset) % cells, from)));
        let uniform = with_identity(FeedMatrix::from_entries(cells, repeated.filter(is_inside)));
        let own = turned.entries().filter(is_inside);
        let own = with_identity(FeedMatrix::from_entries(cells, own));

        // A boundary can spoil the width of the band at each end.
        let is_uniform = wrong_columns(&uniform) <= wrong_columns(&own) + width;
        let triangle = if is_uniform { uniform } else { own };
        (wrong_columns(&triangle) <= cells / 2).then_some(Self {
            triangle,
            turn,
            width,
            is_uniform,
        })
    }

    /// The stages of `inverse`, which undoes the matrix. `None` if they would cost more than `budget`.
    pub fn inverse(
        &self,
        inverse: &FeedMatrix,
        target: Target,
        budget: usize,
    ) -> Result<Option<Vec<Stage>>> {
        let cells = inverse.cells();
        let rotation = |count| Stage::new(cells, [Term::unmasked(Motion::rotation(count))]);
        let Some(triangle_undone) = self.triangle_undone(target, budget)? else {
            return Ok(None);
        };
        let nearly = self.triangle.then(&rotation(self.turn).matrix())?;
        let correction = Stage::of(&nearly.then(inverse)?, target);
        let turn_back = rotation((cells - self.turn) % cells);
        Ok(Some(
            [vec![turn_back], triangle_undone, vec![correction]].concat(),
        ))
    }

    fn triangle_undone(&self, target: Target, budget: usize) -> Result<Option<Vec<Stage>>> {
        if self.is_uniform {
            return doubling::inverse(&self.triangle, target, budget);
        }
        // The squares of a hybrid grow wider. But once each group of `width` cells is undone within
        // itself, a group reads only the next, and in each square only one other.
        let is_within = |&(to, from): &(usize, usize)| to / self.width == from / self.width;
        let within = self.triangle.entries().filter(is_within);
        let within = FeedMatrix::from_entries(self.triangle.cells(), within);
        let within_undone = within.inverse()?.expect("it is triangular");
        let between = doubling::inverse(&self.triangle.then(&within_undone)?, target, budget)?;
        Ok(between.map(|stages| [vec![Stage::of(&within_undone, target)], stages].concat()))
    }
}
