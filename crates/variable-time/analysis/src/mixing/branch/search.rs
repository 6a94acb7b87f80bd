//! Decides what to do next, until the bounds meet or the time is over.

use revca_base::clock::Deadline;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits::{self, words_for};
use revca_kernels::secret::Words;

use super::balance;
use super::bounds::{Bounds, Searching, Stop};
use super::layout::Layout;
use super::level::Level;
use super::side::Side;
use super::sparse::SparseSearch;
use super::structure::{rotation_stride, weight_divisor};
use super::walk::Walk;

/// The levels get this many times the work of the walk: without a search time, and with one.
const WALK_WORK_ONE_IN: [f64; 2] = [32.0, 4.0];
/// And this many times that of each sparse search.
const SPARSE_WORK_ONE_IN: f64 = 2.0;
const SPARSE_SLICE: usize = 10_000;
const OPENED: &str = "the step is planned only once there is a second side";

/// For a square matrix, and words that divide its cells.
pub(super) fn search<'a>(
    matrix: &Matrix,
    word_cells: usize,
    deadline: Option<Deadline>,
    monitor: Monitor<'a>,
) -> Result<Bounds<'a>> {
    let layout = Layout::new(matrix.height(), word_cells);
    let mut image = Words::zeroed(layout.limbs)?;
    layout.spread(&mut image, matrix.row(0));
    let witness = bits::monomial(0, words_for(layout.cells()))?;
    let mut bounds = Bounds::new(witness, 1 + layout.weight(&image), deadline, monitor);
    let stop = match Search::new(matrix, layout, &mut bounds) {
        Ok(ref mut search) => search.run(&mut bounds),
        Err(stop) => stop,
    };
    match stop {
        Stop::Answered => Ok(bounds),
        Stop::Failed(error) => Err(error),
    }
}

/// A side, and the levels that have been searched on it.
struct Front {
    side: Side,
    /// A codeword lighter than the witness has at least this many nonzero words in the own half.
    floor: usize,
    /// From one level that has codewords to the next.
    rise: usize,
    /// The level at the floor, and the witness's weight when it was planned.
    planned: Option<(Level, usize)>,
}

impl Front {
    fn new(side: Side, bounds: &mut Bounds) -> Searching<Self> {
        side.offer_basis(bounds)?;
        Ok(Self {
            floor: side.level_past_basis(),
            rise: 1 + usize::from(side.is_even()),
            side,
            planned: None,
        })
    }

    fn next_level(&mut self, stride: usize, bounds: &Bounds) -> Level {
        let level = match self.planned {
            Some((level, at_most)) if at_most == bounds.at_most() => level,
            _ => Level::plan(&self.side, self.floor, stride, bounds),
        };
        self.planned = Some((level, bounds.at_most()));
        level
    }

    /// For the level at the floor.
    fn search(&mut self, level: Level, bounds: &mut Bounds) -> Searching {
        level.search(&self.side, bounds)?;
        (self.floor, self.planned) = (self.floor + self.rise, None);
        Ok(())
    }
}

/// A step of the proof, which runs to its end.
#[derive(Clone, Copy)]
enum Step {
    FirstLevel(Level),
    SecondLevel(Level),
    OpenSecond,
    Rebalance,
}

/// Work that goes on in slices between the steps.
#[derive(Clone, Copy)]
enum Aside {
    Walk,
    /// Of the layer at 0, and of its inverse at 1.
    Sparse(usize),
}

struct Search<'a> {
    matrix: &'a Matrix,
    layout: Layout,
    /// The layer commutes with rotation by this many words.
    stride: usize,
    /// The same for the fronts, which lose their symmetry if they are rebalanced.
    front_stride: usize,
    /// Two sides that share no word. They start as the row's and the image's.
    first: Front,
    second: Option<Front>,
    may_rebalance: bool,
    walk: Option<Walk>,
    sparse: [Option<SparseSearch>; 2],
    /// The work of the steps so far.
    proof_work: f64,
    /// The work of the steps at which each aside has its next turn.
    walk_turn: f64,
    sparse_turns: [f64; 2],
}

// The parts are not inlined, so that their frames do not add up past what is scrubbed.
impl<'a> Search<'a> {
    #[inline(never)]
    fn new(matrix: &'a Matrix, layout: Layout, bounds: &mut Bounds) -> Searching<Self> {
        bounds.tick(0)?;
        bounds.set_divisor(weight_divisor(matrix, &layout))?;
        let first = Front::new(Side::of_rows(matrix, layout)?, bounds)?;
        bounds.raise(first.floor)?;
        let stride = rotation_stride(matrix, &layout, bounds)?;
        Ok(Self {
            matrix,
            layout,
            stride,
            front_stride: stride,
            first,
            second: None,
            may_rebalance: false,
            walk: None,
            sparse: [None, None],
            proof_work: 0.0,
            walk_turn: 4.0 * Walk::moving_cost(&layout) * walk_one_in(bounds),
            sparse_turns: [first_sparse_turn(&layout), f64::INFINITY],
        })
    }

    fn run(&mut self, bounds: &mut Bounds) -> Stop {
        loop {
            if let Err(stop) = self.advance(bounds) {
                return stop;
            }
        }
    }

    /// The asides take their share of a step's cost before it starts. So a step that cannot end in
    /// the search time leaves all of that to them.
    fn advance(&mut self, bounds: &mut Bounds) -> Searching {
        let (step, cost) = self.cheapest_step(bounds);
        let (aside, turn) = cheapest([
            (Aside::Walk, self.walk_turn),
            (Aside::Sparse(0), self.sparse_turns[0]),
            (Aside::Sparse(1), self.sparse_turns[1]),
        ]);
        let start = bounds.work();
        if turn >= self.proof_work + cost {
            self.take(step, bounds)?;
            self.proof_work += bounds.work() - start;
        } else if let Aside::Sparse(index) = aside {
            self.search_sparse(index, bounds)?;
            self.sparse_turns[index] += (bounds.work() - start) * SPARSE_WORK_ONE_IN;
        } else {
            self.walk_on(bounds)?;
            self.walk_turn += (bounds.work() - start) * walk_one_in(bounds);
        }
        Ok(())
    }

    fn cheapest_step(&mut self, bounds: &Bounds) -> (Step, f64) {
        let level = self.first.next_level(self.front_stride, bounds);
        let first = (Step::FirstLevel(level), level.cost);
        let Some(second) = &mut self.second else {
            let cost = self.layout.words as f64 * Side::exchange_cost(&self.layout);
            return cheapest([first, (Step::OpenSecond, cost)]);
        };
        let level = second.next_level(self.front_stride, bounds);
        let rebalancing = if self.may_rebalance {
            // It starts the levels again, and may gain nothing.
            4.0 * balance::cost([&self.first.side, &second.side])
        } else {
            f64::INFINITY
        };
        cheapest([
            first,
            (Step::SecondLevel(level), level.cost),
            (Step::Rebalance, rebalancing),
        ])
    }

    fn take(&mut self, step: Step, bounds: &mut Bounds) -> Searching {
        match step {
            Step::FirstLevel(level) => self.first.search(level, bounds)?,
            Step::SecondLevel(level) => {
                self.second.as_mut().expect(OPENED).search(level, bounds)?
            }
            Step::OpenSecond => self.open_second(bounds)?,
            Step::Rebalance => self.rebalance(bounds)?,
        }
        bounds.raise(self.first.floor + self.second.as_ref().map_or(0, |front| front.floor))
    }

    #[inline(never)]
    fn open_second(&mut self, bounds: &mut Bounds) -> Searching {
        let side = self.first.side.opposite(bounds)?;
        let nullity = side.nullity();
        self.may_rebalance = is_worth_the_symmetry(nullity, self.layout.words / self.stride);
        if nullity == 0 {
            self.sparse_turns[1] = self.proof_work + first_sparse_turn(&self.layout);
        }
        self.second = Some(Front::new(side, bounds)?);
        Ok(())
    }

    #[inline(never)]
    fn rebalance(&mut self, bounds: &mut Bounds) -> Searching {
        self.may_rebalance = false;
        let old = [&self.first.side, &self.second.as_ref().expect(OPENED).side];
        let [a, b] = balance::rebalance(old, bounds)?;
        let gain = balance::nullity(old) - balance::nullity([&a, &b]);
        if is_worth_the_symmetry(gain, self.layout.words / self.stride) {
            self.first = Front::new(a, bounds)?;
            self.second = Some(Front::new(b, bounds)?);
            self.front_stride = self.layout.words;
        }
        Ok(())
    }

    #[inline(never)]
    fn walk_on(&mut self, bounds: &mut Bounds) -> Searching {
        let walk = match &mut self.walk {
            Some(walk) => walk,
            none => none.insert(Walk::new(Side::of_rows(self.matrix, self.layout)?)),
        };
        walk.round(bounds)
    }

    #[inline(never)]
    fn search_sparse(&mut self, index: usize, bounds: &mut Bounds) -> Searching {
        if let Some(sparse) = &mut self.sparse[index] {
            return sparse.run(SPARSE_SLICE, bounds);
        }
        // Only a singular layer's sides are ever rebalanced, so the second is the inverse.
        let images = match &self.second {
            Some(second) if index == 1 => second.side.to_matrix()?,
            _ => self.matrix.try_clone()?,
        };
        if SparseSearch::suits(&images) {
            self.sparse[index] = Some(SparseSearch::new(
                images,
                index == 1,
                &self.layout,
                self.stride,
                bounds.wanted(),
            )?);
        } else {
            self.sparse_turns[index] = f64::INFINITY;
        }
        bounds.tick(SparseSearch::starting_work(&self.layout))
    }
}

fn cheapest<T: Copy, const N: usize>(choices: [(T, f64); N]) -> (T, f64) {
    let lesser = |best: (T, f64), next: &(T, f64)| if next.1 < best.1 { *next } else { best };
    choices.iter().fold(choices[0], lesser)
}

fn walk_one_in(bounds: &Bounds) -> f64 {
    WALK_WORK_ONE_IN[usize::from(bounds.has_deadline())]
}

fn first_sparse_turn(layout: &Layout) -> f64 {
    (SparseSearch::starting_work(layout) + SPARSE_SLICE) as f64 * SPARSE_WORK_ONE_IN
}

/// Each dimension of a kernel doubles a level's cost, and symmetry divides it by about its order.
fn is_worth_the_symmetry(dimensions: usize, order: usize) -> bool {
    dimensions > order.ilog2() as usize
}
