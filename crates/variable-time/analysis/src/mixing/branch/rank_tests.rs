//! A level of the search by elimination, which never lists a word's values.

use revca_core::dispatch_logic;
use revca_kernels::secret::{WipedVec, Words};

use super::bounds::{Bounds, Searching};
use super::elimination::{clear_bit, clearing_work, swap};
use super::layout::Layout;
use super::side::Side;
use super::subsets::{Subsets, Window, binomial};

/// The work of a step of the search, besides its elimination.
const STEP_WORK: usize = 15;
/// Thousands of years.
const OUT_OF_REACH: f64 = 1e20;

/// The cost of [`search`], if ranks are as high as they can be.
pub(super) fn cost(side: &Side, level: usize, window: Window, wanted: usize) -> f64 {
    let layout = side.layout();
    let (word_cells, width) = (layout.word_cells, layout.width());
    let dimension = level * word_cells + side.nullity();
    let mut per_set = (STEP_WORK + dimension * (4 + width / 2)) as f64;
    for zeros in 1..=dimension.div_ceil(word_cells).min(layout.words) {
        let left = dimension - (zeros - 1) * word_cells;
        let pivots = left.min(word_cells);
        let work = STEP_WORK + pivots * clearing_work(left - pivots / 2, width);
        per_set += binomial(layout.words.min(wanted - level + zeros), zeros) * work as f64;
        if per_set > OUT_OF_REACH {
            break;
        }
    }
    100.0 + window.count(level) * per_set
}

/// Beats or equals every codeword whose own half has `level` words, in the window.
pub(super) fn search(side: &Side, level: usize, window: Window, bounds: &mut Bounds) -> Searching {
    let (layout, nullity) = (side.layout(), side.nullity());
    let most = (level * layout.word_cells + nullity).min(layout.cells());
    let mut space = Space {
        basis: Words::zeroed(most * layout.width())?,
        layout,
    };
    let mut forks = WipedVec::with_capacity(most.min(layout.words))?;
    let mut outside = Words::zeroed(layout.limbs)?;
    let mut sets = Subsets::new(0, window, level)?;
    while let Some(set) = sets.advance() {
        let pivots = set.iter().flat_map(|&word| side.pivots(word));
        let mut dimension = space.load(side, pivots.chain(side.kernel()));
        bounds.tick(STEP_WORK + dimension * (4 + layout.limbs))?;
        if nullity > 0 {
            // Own cells that are not pivots need not be 0 outside the set.
            outside.fill(u64::MAX);
            for place in set.iter().map(|&word| layout.place(word)) {
                outside[place.limbs]
                    .iter_mut()
                    .for_each(|limb| *limb ^= place.mask);
            }
            for (limb, &mask) in (layout.limbs..).zip(&*outside) {
                dimension = space.restrict(dimension, limb, mask, bounds)?;
            }
        }
        let root = Fork {
            dimension,
            word: 0,
            weight: level,
        };
        dispatch_logic!(_cpu => space.explore(root, &mut forks, side, bounds))?;
    }
    Ok(())
}

/// The span of the first `dimension` codewords, in which no more than `weight` words can be nonzero
/// among the own half and the other half's words before `word`.
#[derive(Clone, Copy)]
struct Fork {
    dimension: usize,
    word: usize,
    weight: usize,
}

/// Nested subspaces, each spanned by a prefix of the basis. Elimination within a prefix changes no
/// longer prefix's span, so nothing is ever copied or undone.
struct Space<'a> {
    basis: Words,
    layout: &'a Layout,
}

impl Space<'_> {
    /// Starts from the codewords of some cells, and counts them.
    fn load(&mut self, side: &Side, cells: impl Iterator<Item = usize>) -> usize {
        let width = self.layout.width();
        cells.fold(0, |count, cell| {
            self.basis[count * width..][..width].copy_from_slice(side.codeword(cell));
            count + 1
        })
    }

    /// Tries each word of the other half as 0, and then as a word that counts.
    #[inline(always)]
    fn explore(
        &mut self,
        root: Fork,
        forks: &mut WipedVec<Fork>,
        side: &Side,
        bounds: &mut Bounds,
    ) -> Searching {
        let mut fork = root;
        loop {
            if fork.dimension > 0 && fork.weight <= bounds.wanted() {
                bounds.tick(STEP_WORK)?;
                if let Some(word) = self.next_word(fork) {
                    fork.word = word + 1;
                    let weight = fork.weight + 1;
                    forks.push(Fork { weight, ..fork })?;
                    let place = self.layout.place(word);
                    for limb in place.limbs {
                        fork.dimension = self.restrict(fork.dimension, limb, place.mask, bounds)?;
                    }
                    continue;
                }
                side.offer(&self.basis[..self.layout.width()], bounds)?;
            }
            let Some(earlier) = forks.pop() else {
                return Ok(());
            };
            fork = earlier;
        }
    }

    /// The next word of the other half that is not 0 throughout the fork's span.
    #[inline(always)]
    fn next_word(&self, fork: Fork) -> Option<usize> {
        let layout = self.layout;
        if fork.word == layout.words {
            return None;
        }
        let place = layout.place(fork.word);
        let basis = &self.basis[..fork.dimension * layout.width()];
        if basis[place.limbs.start] & place.mask != 0 {
            return Some(fork.word);
        }
        let mut mask = u64::MAX << place.shift;
        (place.limbs.start..layout.limbs).find_map(|limb| {
            let column = basis[limb..].iter().step_by(layout.width());
            let any =
                column.fold(0, |any, limb| any | limb) & core::mem::replace(&mut mask, u64::MAX);
            (any != 0).then(|| layout.word_at(64 * limb + any.trailing_zeros() as usize))
        })
    }

    /// Of the span of the first `dimension` codewords, brings to the front a basis of the part that
    /// is 0 under `mask` in `limb`, and returns its dimension.
    #[inline(always)]
    fn restrict(
        &mut self,
        dimension: usize,
        limb: usize,
        mask: u64,
        bounds: &mut Bounds,
    ) -> Searching<usize> {
        // A constant width lets the compiler unroll the sums.
        match self.layout.width() {
            2 => restrict(&mut self.basis, 2, dimension, limb, mask, bounds),
            4 => restrict(&mut self.basis, 4, dimension, limb, mask, bounds),
            width => restrict(&mut self.basis, width, dimension, limb, mask, bounds),
        }
    }
}

#[inline(always)]
fn restrict(
    basis: &mut [u64],
    width: usize,
    dimension: usize,
    limb: usize,
    mask: u64,
    bounds: &mut Bounds,
) -> Searching<usize> {
    let (mut left, mut work) = (dimension, dimension);
    for at in (0..dimension).rev() {
        let (before, rest) = basis.split_at_mut(at * width);
        let cells = rest[limb] & mask;
        if cells != 0 {
            let bit = 64 * limb + cells.trailing_zeros() as usize;
            clear_bit(before, &rest[..width], bit);
            left -= 1;
            swap(basis, width, at, left);
            work += clearing_work(at, width);
            if width > 4 {
                bounds.tick(core::mem::take(&mut work))?;
            }
        }
    }
    bounds.tick(work)?;
    Ok(left)
}
