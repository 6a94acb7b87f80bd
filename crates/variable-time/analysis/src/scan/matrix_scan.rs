//! Verdicts for consecutive cell counts under a reflecting boundary, a matrix for each. Variable time.
//!
//! Let the rule `f` have degree `m`. A row that the step sends to 0 obeys `f` as a recurrence, so `m`
//! of its places fix all others. Each of the `m` places that the rule reads past the ends must equal
//! the cell that it reflects. So a row longer than `m` is reversible exactly when those `m` equations
//! are independent, and a count costs an `m` by `m` matrix however long the row. Shorter rows take the
//! step's own matrix.

use revca_algebra::Echelon;
use revca_base::cast::exact;
use revca_base::error::{Result, refuse};
use revca_base::limits::MAX_LAYER_CELLS;
use revca_base::monitor::Monitor;
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits::{self, words_for};
use revca_kernels::secret::Words;
use revca_plan::boundary::Boundary;
use revca_plan::layer::rule_matrix;
use revca_plan::rule::{Outline, Rule};

/// Sets bit `i` of `words`, which has `count` bits, to whether `first + i` cells are reversible.
pub(super) fn fill(
    rule: &Rule,
    boundary: Boundary,
    (first, count): (u64, usize),
    words: &mut [u64],
    monitor: &mut Monitor,
) -> Result<()> {
    words.fill(0);
    let mut verdicts = Verdicts::new(rule, boundary);
    let (last_new, mut verdict) = (last_new_verdict(rule).max(first), false);
    for offset in 0..count {
        monitor.set_progress(offset as u64, Some(count as u64));
        let cells = first + offset as u64;
        if cells <= last_new {
            verdict = verdicts.is_reversible(cells, monitor)?;
        }
        if verdict {
            bits::flip(words, offset);
        }
    }
    Ok(())
}

/// The least reversible count from `from`, which is within the boundary's limit.
pub(super) fn next_reversible(
    rule: &Rule,
    boundary: Boundary,
    from: u64,
    monitor: &mut Monitor,
) -> Result<u64> {
    let mut verdicts = Verdicts::new(rule, boundary);
    for cells in from..=last_new_verdict(rule).max(from) {
        monitor.set_progress(cells - from, None);
        if verdicts.is_reversible(cells, monitor)? {
            return Ok(cells);
        }
    }
    refuse!(
        Limit,
        "no cell count from {from} up to {MAX_LAYER_CELLS}, the limit of the reflecting boundaries, is \
         reversible; use another rule or boundary"
    )
}

/// Every longer row within the limit has the verdict of this many cells. Under a one-sided rule the
/// `degree + 1` cells at one end read only each other, and the rest of the matrix is triangular.
fn last_new_verdict(rule: &Rule) -> u64 {
    match rule.outline().one_sided_centre() {
        Some(_) => MAX_LAYER_CELLS.min(u64::from(rule.degree()) + 2),
        None => MAX_LAYER_CELLS,
    }
}

struct Verdicts<'a> {
    rule: &'a Rule,
    boundary: Boundary,
    /// From [`places_in_kernel`], once a row is longer than the degree.
    places: Option<Matrix>,
}

impl<'a> Verdicts<'a> {
    fn new(rule: &'a Rule, boundary: Boundary) -> Self {
        let places = None;
        Self {
            rule,
            boundary,
            places,
        }
    }

    /// Takes the smaller of two matrices: the step's, or that of the conditions at the row's ends.
    fn is_reversible(&mut self, cells: u64, monitor: &mut Monitor) -> Result<bool> {
        debug_assert!(cells <= MAX_LAYER_CELLS);
        let (cells, outline): (usize, _) = (exact(cells), self.rule.outline());
        let Outline { left, right, .. } = outline;
        if cells == 0 {
            return Ok(true);
        }
        if cells <= left + right || outline.one_sided_centre().is_some() {
            let matrix = rule_matrix(self.rule, self.boundary, cells)?;
            return is_invertible(cells, monitor, |row, at| {
                row.copy_from_slice(matrix.row(at));
            });
        }
        if (self.places.as_ref()).is_none_or(|it| it.height() < left + cells + right) {
            self.places = Some(places_in_kernel(self.rule, 2 * cells)?);
        }
        let places = self.places.as_ref().expect("they were just made");
        // Each place past an end equals the cell that it reflects.
        is_invertible(left + right, monitor, |row, at| {
            let outside = if at < left { at } else { at + cells };
            let place = outside.cast_signed() - left.cast_signed();
            let cell = self.boundary.cell_at(place, cells).expect("it reflects");
            row.copy_from_slice(places.row(outside));
            bits::add(row, places.row(left + cell));
        })
    }
}

/// A row that the step sends to 0 obeys the rule as a recurrence, so its first `degree` places,
/// from `-left`, fix all others. Row `i` says which of them sum to place `i - left`, as far as a
/// step on `cells` cells reads. For a rule with both radii at least 1.
fn places_in_kernel(rule: &Rule, cells: usize) -> Result<Matrix> {
    let degree = rule.outline().degree();
    debug_assert!(rule.outline().one_sided_centre().is_none());
    let recurrence = bits::mirrored(rule.words(), degree)?;
    let mut power = bits::monomial(0, recurrence.len())?;
    let mut places = Matrix::zero(cells.min(exact(MAX_LAYER_CELLS)) + degree, degree)?;
    let words = words_for(degree);
    for place in 0..places.height() {
        places.row_mut(place)[..words].copy_from_slice(&power[..words]);
        bits::shift_up_by_one(&mut power);
        if bits::bit(&power, degree) == 1 {
            bits::add(&mut power, &recurrence);
        }
    }
    Ok(places)
}

/// For the square matrix whose rows `write` gives.
fn is_invertible(
    size: usize,
    monitor: &mut Monitor,
    write: impl Fn(&mut [u64], usize),
) -> Result<bool> {
    let mut basis = Echelon::new(size, 0)?;
    let mut row = Words::zeroed(basis.tagged_words())?;
    for at in 0..size {
        monitor.tick(row.len() * (size + 8) / 4)?;
        write(&mut row, at);
        if !basis.insert(&mut row) {
            return Ok(false);
        }
    }
    Ok(true)
}
