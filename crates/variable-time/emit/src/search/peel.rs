//! Splits a matrix into factors such as `x ^= (x << 7) & mask`, from its entries alone.
//!
//! Dividing out the first or the last of such factors leaves fewer 1s and fewer diagonals, and a wrong
//! guess mostly leaves more. A beam search follows the best few guesses. It finds xorshift64 and
//! MT19937's tempering from their matrices, or from those of their inverses. Each factor is then undone
//! alone.

use std::cmp::Reverse;

use crate::feed_matrix::FeedMatrix;
use crate::mask::{self, Mask};
use crate::stage::{Stage, diagonal_costs};
use crate::target::Target;
use crate::term::{Motion, Term};

/// The search ends after this many factors that gained nothing, or after this many word operations.
const PATIENCE: usize = 5;
const MAX_WORK: usize = 1 << 28;
/// The beam and the list of shifts are each as long as fits these words, within their bounds.
const BEAM_WORDS: usize = 1 << 13;
const MAX_BEAM_WIDTH: usize = 6;
const SHIFT_WORDS: usize = 1 << 16;
const MIN_SHIFTS: usize = 4;
/// How many of the lightest quotients have their diagonals counted.
const SHORTLIST: usize = 9;

/// Ways to factor the matrix that cost no more than the whole, each in the order in which it runs.
pub fn factorings(matrix: &FeedMatrix) -> Vec<Vec<FeedMatrix>> {
    // A mask can be fitted to gain a little anywhere, and so crowd out a plain shift that is right.
    let searches: [&[Guess]; 2] = [
        &[Guess::Everywhere],
        &[Guess::Everywhere, Guess::AsTheDiagonal, Guess::WhereLighter],
    ];
    // The weight leads nowhere in a matrix as dense as a random one.
    let is_dense = matrix.cells() > 32 && 100 * matrix.weight() > 48 * matrix.cells().pow(2);
    if is_dense {
        return Vec::new();
    }
    let found = searches
        .iter()
        .filter_map(|guesses| factors(matrix, guesses));
    let mut found = Vec::from_iter(found);
    found.dedup();
    found
}

fn factors(matrix: &FeedMatrix, guesses: &[Guess]) -> Option<Vec<FeedMatrix>> {
    let cells = matrix.cells();
    let width = (BEAM_WORDS / (cells * matrix.line_words())).clamp(1, MAX_BEAM_WIDTH);
    let mut best = Peeled::new(Vec::new(), matrix.clone(), Vec::new());
    let (mut beam, mut work_left, mut idle) = (vec![best.clone()], MAX_WORK, 0);
    while idle < PATIENCE {
        let mut next = Vec::from_iter(
            beam.iter()
                .flat_map(|from| from.further(guesses, &mut work_left)),
        );
        next.sort_by_cached_key(|peeled| (peeled.cost, peeled.core.weight()));
        beam.clear();
        for peeled in next {
            if beam.len() < width && beam.iter().all(|kept| kept.core != peeled.core) {
                beam.push(peeled);
            }
        }
        idle += 1;
        // At the same cost, more factors are simpler ones to undo.
        if let Some(leader) = beam.first().filter(|leader| leader.cost <= best.cost) {
            if leader.cost < best.cost {
                idle = 0;
            }
            best = leader.clone();
        }
    }
    let Peeled {
        first, core, last, ..
    } = best;
    let first = first.iter().map(Stage::matrix);
    let last = last.iter().rev().map(Stage::matrix);
    Some(Vec::from_iter(first.chain([core]).chain(last))).filter(|factors| factors.len() > 1)
}

/// A product, with the factors at each end from the outermost inward.
#[derive(Clone)]
struct Peeled {
    first: Vec<Stage>,
    core: FeedMatrix,
    last: Vec<Stage>,
    /// In operations, even for a circuit: any matrix can be made to lose a few gates.
    cost: usize,
}

impl Peeled {
    fn new(first: Vec<Stage>, core: FeedMatrix, last: Vec<Stage>) -> Self {
        let target = Target::c(core.cells());
        let peeled = first.iter().chain(&last).map(|stage| stage.cost(target));
        let cost = peeled.sum::<usize>() + diagonal_costs(&core).sum::<usize>();
        Self {
            first,
            core,
            last,
            cost,
        }
    }

    /// The likeliest ways to take one more factor off.
    fn further(&self, guesses: &[Guess], work_left: &mut usize) -> Vec<Self> {
        let target = Target::c(self.core.cells());
        let mut found = Vec::new();
        for (factor, core) in last_factors(&self.core, guesses, work_left) {
            let last = [self.last.clone(), vec![factor]].concat();
            found.push(Self::new(self.first.clone(), core, last));
        }
        // A first factor is the last of the transpose.
        for (factor, core) in last_factors(&self.core.transposed(), guesses, work_left) {
            let factor = Stage::of(&factor.matrix().transposed(), target);
            let first = [self.first.clone(), vec![factor]].concat();
            found.push(Self::new(first, core.transposed(), self.last.clone()));
        }
        found
    }
}

/// How to guess the cells that a factor changes.
#[derive(Clone, Copy)]
enum Guess {
    Everywhere,
    /// Where the matrix has a 1 on the factor's diagonal.
    AsTheDiagonal,
    /// Where that leaves a line with fewer 1s.
    WhereLighter,
}

/// Factors that may run last, each with the quotient that runs before it.
fn last_factors(
    matrix: &FeedMatrix,
    guesses: &[Guess],
    work_left: &mut usize,
) -> Vec<(Stage, FeedMatrix)> {
    let cells = matrix.cells();
    let words = cells * matrix.line_words();
    let shifts = likely_shifts(matrix, (SHIFT_WORDS / words).max(MIN_SHIFTS), work_left);
    let (mut found, whole_weight) = (Vec::new(), matrix.weight());
    for &guess in guesses {
        if !spend(work_left, shifts.len() * words) {
            break;
        }
        let weigh = |&shift: &Motion| {
            let weight = divided(matrix, shift, guess).1.weight();
            // Terms that cancel can make even the right quotient somewhat heavier.
            let is_likely = weight != whole_weight && 4 * weight < 5 * whole_weight;
            // By the line, since a far shift changes little whether it is right or wrong.
            let change = (weight.cast_signed() - whole_weight.cast_signed()) * cells.cast_signed();
            is_likely.then(|| (change / shift.reach(cells).len().cast_signed(), shift))
        };
        let mut weighed = Vec::from_iter(shifts.iter().filter_map(weigh));
        weighed.sort();
        let lightest = weighed.iter().take(SHORTLIST / guesses.len());
        found.extend(lightest.map(|&(_, shift)| divided(matrix, shift, guess)));
    }
    found
}

/// Both ways, the `count` distances at which the most pairs of 1s share a column: a last factor copies
/// each 1 along its column.
fn likely_shifts(matrix: &FeedMatrix, count: usize, work_left: &mut usize) -> Vec<Motion> {
    let cells = matrix.cells();
    let mut distances = Vec::from_iter(1..cells);
    if count < distances.len() {
        if !spend(
            work_left,
            (matrix.weight() / cells).pow(2).saturating_mul(cells),
        ) {
            return Vec::new();
        }
        let (columns, mut pairs) = (matrix.transposed(), vec![0; cells]);
        for from in 0..cells {
            let ones = Vec::from_iter(mask::ones(columns.line(from)));
            for (index, to) in ones.iter().enumerate() {
                ones[..index].iter().for_each(|low| pairs[to - low] += 1);
            }
        }
        distances.sort_by_key(|&distance| Reverse(pairs[distance]));
        distances.truncate(count);
    }
    let both_ways = |by| [Motion::ShiftLeft(by), Motion::ShiftRight(by)];
    distances.into_iter().flat_map(both_ways).collect()
}

/// The factor `x ^= shift(x) & mask`, and the quotient that runs before it.
fn divided(matrix: &FeedMatrix, shift: Motion, guess: Guess) -> (Stage, FeedMatrix) {
    let cells = matrix.cells();
    let (mut quotient, mut changed) = (matrix.clone(), Mask::empty(cells));
    for index in 0..shift.reach(cells).len() {
        // The line that is added must be finished first.
        let to = match shift {
            Motion::ShiftRight(count) => cells - count - 1 - index,
            _ => shift.reach(cells).start + index,
        };
        let from = shift.source(to, cells);
        let is_changed = match guess {
            Guess::Everywhere => true,
            Guess::AsTheDiagonal => matrix.has(to, from),
            Guess::WhereLighter => lightens(quotient.line(to), quotient.line(from)),
        };
        if is_changed {
            quotient.add_line(to, from);
            changed.flip(to);
        }
    }
    let added = Term::masked(shift, changed, cells);
    let factor = Stage::new(cells, [Term::unmasked(Motion::Stay), added]);
    (factor, quotient)
}

fn lightens(line: &[u64], added: &[u64]) -> bool {
    let shared = line.iter().zip(added).map(|(a, b)| (a & b).count_ones());
    2 * shared.sum::<u32>() as usize > mask::weight(added)
}

/// Whether the work could be paid for.
fn spend(work_left: &mut usize, work: usize) -> bool {
    let rest = work_left.checked_sub(work);
    *work_left = rest.unwrap_or(0);
    rest.is_some()
}
