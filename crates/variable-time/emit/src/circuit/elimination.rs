//! Greedy elimination: one line, or one column, is added to another for as long as that thins the matrix.
//! Each such sum is one gate, after or before what is left.

use super::draws::Draws;
use super::netlist::Circuit;
use super::sharing;
use crate::feed_matrix::FeedMatrix;
use crate::mask;

/// Operations on words that one elimination may take. A *sweep* weighs every sum.
const MAX_WORK: f64 = (1 << 30) as f64;
const MIN_SWEEPS: usize = 8;
/// Thinning may go too far, so a small matrix is finished from this many points on the way.
const STOPS: usize = 8;

#[derive(Clone, Copy)]
pub struct Aim<'a> {
    /// If it is given, its 1s count too.
    pub inverse: Option<&'a FeedMatrix>,
    /// Whether a 1 counts for more in a line that has few.
    pub is_concave: bool,
    pub sweeps: usize,
}

/// `None` if there is no time for enough.
pub fn sweeps(matrix: &FeedMatrix, effort: f64) -> Option<usize> {
    let work = (MAX_WORK * effort.min(1.0)) as usize;
    Some(work / matrix.cells().pow(2) / matrix.line_words()).filter(|&sweeps| sweeps >= MIN_SWEEPS)
}

/// Lines are side 0, and columns side 1.
#[derive(Clone, Copy)]
struct Sum {
    side: usize,
    to: usize,
    from: usize,
}

/// A matrix and its transpose.
#[derive(Clone)]
struct Sides([FeedMatrix; 2]);

impl Sides {
    fn of(matrix: &FeedMatrix) -> Self {
        Self([matrix.clone(), matrix.transposed()])
    }

    fn add(&mut self, Sum { side, to, from }: Sum) {
        let [own, other] = self
            .0
            .get_disjoint_mut([side, 1 - side])
            .expect("two sides");
        own.add_line(to, from);
        mask::ones(own.line(from)).for_each(|line| other.flip(line, to));
    }
}

/// The matrix, and perhaps its inverse, whose 1s then count too.
struct Thinning {
    matrix: Sides,
    inverse: Option<Sides>,
    /// Of a line with each number of 1s.
    costs: Vec<i64>,
    sums: Vec<Sum>,
}

fn distance(matrix: &FeedMatrix, a: usize, b: usize) -> usize {
    let words = matrix.line(a).iter().zip(matrix.line(b));
    words.map(|(a, b)| (a ^ b).count_ones() as usize).sum()
}

impl Thinning {
    fn gain(&self, Sum { side, to, from }: Sum) -> i64 {
        let gain = |lines: &FeedMatrix, to, from| {
            self.costs[mask::weight(lines.line(to))] - self.costs[distance(lines, to, from)]
        };
        // A sum of lines is undone by the opposite sum of columns.
        gain(&self.matrix.0[side], to, from)
            + self
                .inverse
                .as_ref()
                .map_or(0, |inverse| gain(&inverse.0[1 - side], from, to))
    }

    /// The best sum into each line and column, the greatest gains first.
    fn best_sums(&self, draws: &mut Draws) -> Vec<(i64, Sum)> {
        let cells = self.matrix.0[0].cells();
        let mut found = Vec::new();
        for side in 0..2 {
            let (lines, undone) = (
                &self.matrix.0[side],
                self.inverse.as_ref().map(|it| &it.0[1 - side]),
            );
            let costs_of = |lines: &FeedMatrix| {
                Vec::from_iter((0..cells).map(|line| self.costs[mask::weight(lines.line(line))]))
            };
            let (costs, undone_costs) = (costs_of(lines), undone.map_or(vec![0; cells], costs_of));
            // The low byte of a gain breaks ties.
            let ties = Vec::from_iter((0..cells).map(|_| i64::from(draws.word() as u8)));
            let mut best = vec![(0, 0); cells];
            for a in 0..cells {
                for b in 0..a {
                    let after = self.costs[distance(lines, a, b)]
                        + undone.map_or(0, |it| self.costs[distance(it, a, b)]);
                    for (to, from) in [(a, b), (b, a)] {
                        let gain = (costs[to] + undone_costs[from] - after) << 8
                            | (ties[to] + 3 * ties[from]) & 255;
                        if gain > best[to].0 {
                            best[to] = (gain, from);
                        }
                    }
                }
            }
            let gaining = best
                .into_iter()
                .enumerate()
                .filter(|(_, (gain, _))| gain >> 8 > 0);
            found.extend(gaining.map(|(to, (gain, from))| (gain, Sum { side, to, from })));
        }
        found.sort_by_key(|&(gain, _)| -gain);
        found
    }

    fn add(&mut self, sum @ Sum { side, to, from }: Sum) {
        self.matrix.add(sum);
        if let Some(inverse) = &mut self.inverse {
            inverse.add(Sum {
                side: 1 - side,
                to: from,
                from: to,
            });
        }
        self.sums.push(sum);
    }
}

/// The best of the circuits that stop at a few points of one elimination.
pub fn circuit(matrix: &FeedMatrix, aim: Aim, draws: &mut Draws) -> Circuit {
    let Aim {
        inverse,
        is_concave,
        sweeps,
    } = aim;
    let cells = matrix.cells();
    let cost = |ones: u64| {
        if is_concave {
            (ones << 20).isqrt()
        } else {
            ones
        }
    };
    let mut thinning = Thinning {
        matrix: Sides::of(matrix),
        inverse: inverse.map(Sides::of),
        costs: (0..=cells as u64).map(|ones| cost(ones) as i64).collect(),
        sums: Vec::new(),
    };
    // A large matrix has time for few sweeps, so it takes many sums from each.
    let at_once = (16 * cells).div_ceil(sweeps);
    for _ in 0..sweeps {
        let sums = thinning.best_sums(draws);
        if sums.is_empty() {
            break;
        }
        for (gain, sum) in sums.into_iter().take(at_once) {
            if 2 * thinning.gain(sum) > gain >> 8 {
                thinning.add(sum);
            }
        }
    }
    let (mut rest, sums) = (Sides::of(matrix), thinning.sums);
    let stops = if at_once == 1 { STOPS } else { 1 };
    let mut done = 0;
    let circuits = (1..=stops).map(|stop| {
        let count = sums.len() * stop / stops;
        sums[done..count].iter().for_each(|&sum| rest.add(sum));
        done = count;
        around(&rest.0[0], &sums[..count], draws)
    });
    circuits.min_by_key(Circuit::cost).expect("there is a stop")
}

/// The circuit of the matrix that `sums` have turned into `rest`.
fn around(rest: &FeedMatrix, sums: &[Sum], draws: &mut Draws) -> Circuit {
    let mut circuit = Circuit::identity(rest.cells());
    for sum in sums.iter().filter(|sum| sum.side == 1) {
        circuit.add_output(sum.from, sum.to);
    }
    sharing::append(&mut circuit, rest, None, draws);
    for sum in sums.iter().rev().filter(|sum| sum.side == 0) {
        circuit.add_output(sum.to, sum.from);
    }
    circuit
}
