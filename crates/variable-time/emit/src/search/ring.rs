//! Undoes a sum of rotations by a product of its repeated squares, which are no denser than it is.
//!
//! A sum is held as its rotation counts: the exponents of a polynomial modulo `x^cells + 1`.
//!
//! A sum `f` is squared by doubling each count. On `2^k` cells its inverse is
//! `f f^2 f^4 ... f^(2^(k-1))`. On other counts the same product leaves a sparser rest, or goes on
//! until the squares repeat, as they soon do on 127 or 4,095 cells.

use crate::feed_matrix::FeedMatrix;
use crate::mask::{self, Mask};
use crate::stage::Stage;
use crate::term::{Motion, Term};

/// A longer cycle of squares is not followed to its end.
const MAX_SQUARES: usize = 256;

/// Distinct counts of rotations to the left. Those of [`square`] are in rising order.
type Counts = Vec<usize>;

/// Ways to undo `matrix`, or `None` if it is no sum of rotations.
pub fn inverses(matrix: &FeedMatrix, inverse: &FeedMatrix) -> Option<Vec<Vec<Stage>>> {
    let cells = matrix.cells();
    let (sum, inverse) = (counts_of(matrix)?, counts_of(inverse)?);
    let products = [
        Some(with_a_rest(&sum, &inverse, cells)),
        by_a_cycle(&sum, inverse.len(), cells),
    ];
    let products = products.into_iter().flatten();
    Some(products.map(|sums| stages(sums, cells)).collect())
}

/// `None` if the matrix is no sum of rotations.
pub fn counts_of(matrix: &FeedMatrix) -> Option<Counts> {
    let cells = matrix.cells();
    let counts = Mask::of(cells, (0..cells).filter(|&count| matrix.has(count, 0)));
    let is_sum = matrix.weight() == counts.weight() * cells
        && matrix.entries().all(|at| counts.has(matrix.offset(at)));
    is_sum.then(|| mask::ones(counts.words()).collect())
}

fn square(sum: &Counts, cells: usize) -> Counts {
    let doubled = Mask::of(cells, sum.iter().map(|count| 2 * count % cells));
    mask::ones(doubled.words()).collect()
}

/// `1/f = f f^2 f^4 ... f^(2^(k-1)) (1/f)^(2^k)`, for the best `k`. Each factor 2 of the cell count
/// halves the places that the last factor can fill.
fn with_a_rest(sum: &Counts, inverse: &Counts, cells: usize) -> Vec<Counts> {
    let (mut squares, mut power, mut rest) = (Vec::new(), sum.clone(), inverse.clone());
    let mut best = vec![rest.clone()];
    for _ in 0..cells.trailing_zeros() {
        rest = square(&rest, cells);
        let next = square(&power, cells);
        squares.push(std::mem::replace(&mut power, next));
        let product = [&squares[..], std::slice::from_ref(&rest)].concat();
        if xors(&product) < xors(&best) {
            best = product;
        }
    }
    best
}

/// Once the factors 2 of the cell count are used up, the squares go round a cycle. If square `k` is
/// square `j`, then `1/f` is `f^(2^k - 2^j - 1)`: the product of the first `k` but for square `j`.
/// `None` if that takes more than `budget` XORs.
fn by_a_cycle(sum: &Counts, budget: usize, cells: usize) -> Option<Vec<Counts>> {
    let (mut squares, mut power) = (Vec::new(), sum.clone());
    for _ in 0..cells.trailing_zeros() {
        let next = square(&power, cells);
        squares.push(std::mem::replace(&mut power, next));
    }
    let mut next = square(&power, cells);
    while next != power {
        let after = square(&next, cells);
        squares.push(std::mem::replace(&mut next, after));
        if squares.len() > MAX_SQUARES || xors(&squares) > budget {
            return None;
        }
    }
    Some(squares)
}

fn xors(product: &[Counts]) -> usize {
    product.iter().map(|sum| sum.len() - 1).sum()
}

/// A sum with the count 0 saves a rotation. So each sum gives up one of its counts, chosen so that
/// those add up to a whole turn if they can; otherwise the last sum takes their total.
pub fn stages(mut product: Vec<Counts>, cells: usize) -> Vec<Stage> {
    // `choices[i][total]` is a count of sum `i` that brings those chosen so far to `total`.
    let mut choices: Vec<Vec<Option<usize>>> = Vec::new();
    let mut totals = vec![0];
    for sum in &product {
        let mut reached = vec![None; cells];
        for &count in sum {
            for total in &totals {
                reached[(total + count) % cells].get_or_insert(count);
            }
        }
        totals = (0..cells).filter(|&at| reached[at].is_some()).collect();
        choices.push(reached);
    }
    let mut total = totals[0];
    let turn = |sum: &mut Counts, by| sum.iter_mut().for_each(|at| *at = (*at + by) % cells);
    for (sum, reached) in product.iter_mut().zip(&choices).rev() {
        let count = reached[total].expect("the total was reached");
        turn(sum, cells - count);
        total = (total + cells - count) % cells;
    }
    product.retain(|sum| sum.len() > 1);
    match product.last_mut() {
        Some(last) => turn(last, totals[0]),
        None => product.push(vec![totals[0]]),
    }
    let term = |count| Term::unmasked(Motion::rotation(count));
    let stage = |sum: Counts| Stage::new(cells, sum.into_iter().map(term));
    product.into_iter().map(stage).collect()
}
