//! A search for sparse matrices, whose cost grows with the ones in a column and not with the cells.
//!
//! It builds a row from its lowest cell. A cell of the image is *open* while it is 1 and unsettled:
//! either a later cell of the row cancels it, or it stays and counts.

use core::iter::repeat_n;

use revca_base::error::Result;
use revca_core::dispatch_one_lane;
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits::{self, weight_vartime, words_for};
use revca_kernels::secret::{WipedVec, Words};

use super::bounds::{Bounds, Searching};
use super::layout::Layout;
use super::subsets::{Window, list_of};

/// The most ones, as a share of the entries, at which this search can keep up with the levels.
const SPARSE_ONE_IN: usize = 5;

#[derive(Clone, Copy)]
enum Choice {
    /// A cell of the row is 1.
    Set(usize),
    /// A cell of the row is 0, since 1 has been tried.
    Clear(usize),
    /// A cell of the image stays 1, since every cell that reaches it has been chosen.
    Keep(usize),
}

/// A depth-first search for a codeword of the least weight not yet ruled out. It runs in slices.
pub(super) struct SparseSearch {
    images: Matrix,
    /// Row `j` has the cells that reach cell `j` of the image.
    sources: Matrix,
    /// The search numbers the image's cells in an order of its own. These are their true numbers.
    image_cells: WipedVec<usize>,
    /// Whether the matrix is the layer's inverse, so that the witness is the image.
    is_inverse: bool,
    word_cells: usize,
    /// By symmetry, the row's lowest cell is below this.
    first_end: usize,
    /// The most ones in any cell's image.
    reach: usize,
    /// The weight that is being tried.
    limit: usize,
    choices: WipedVec<Choice>,
    unchosen: Words,
    open: Words,
    /// The cells that are set in each word of the row, then those kept in each of the image.
    ones_by_word: WipedVec<usize>,
    weight: usize,
}

impl SparseSearch {
    pub(super) fn suits(images: &Matrix) -> bool {
        weight_vartime(images.words()) as usize <= images.height().pow(2) / SPARSE_ONE_IN
    }

    /// The work of [`SparseSearch::new`].
    pub(super) fn starting_work(layout: &Layout) -> usize {
        2000 + 12 * layout.cells() * layout.limbs
    }

    /// For the matrix of a layer, or of its inverse, that commutes with rotation by `stride` words,
    /// and for weights up to `wanted`.
    pub(super) fn new(
        images: Matrix,
        is_inverse: bool,
        layout: &Layout,
        stride: usize,
        wanted: usize,
    ) -> Result<Self> {
        let (cells, word_cells) = (layout.cells(), layout.word_cells);
        let window = Window::up_to_rotation(layout.words, stride, wanted);
        let mut unchosen = Words::zeroed(words_for(cells))?;
        unchosen.fill(u64::MAX);
        bits::truncate(&mut unchosen, window.end * word_cells);
        let (sources, image_cells) = by_last_source(images, window.end * word_cells)?;
        let images = sources.transposed()?;
        Ok(Self {
            reach: images.rows().map(weight_vartime).fold(1, u32::max) as usize,
            images,
            sources,
            image_cells,
            is_inverse,
            word_cells,
            first_end: window.first_end * word_cells,
            limit: 0,
            choices: WipedVec::with_capacity(2 * cells)?,
            unchosen,
            open: Words::zeroed(words_for(cells))?,
            ones_by_word: list_of(repeat_n(0, 2 * layout.words))?,
            weight: 0,
        })
    }

    /// Goes on for about `work`.
    pub(super) fn run(&mut self, work: usize, bounds: &mut Bounds) -> Searching {
        let step_work = 12 + self.open.len() / 2;
        dispatch_one_lane!(_cpu => {
            for _ in 0..work.div_ceil(step_work) {
                if self.limit < bounds.at_least() {
                    self.limit = bounds.at_least();
                    while let Some(choice) = self.choices.pop() {
                        self.undo(choice);
                    }
                }
                self.step(bounds)?;
            }
            bounds.tick(work)
        })
    }

    /// Makes one more choice, and backs off if it leads nowhere.
    #[inline(always)]
    fn step(&mut self, bounds: &mut Bounds) -> Searching {
        let choice = if self.weight == 0 {
            match lowest_shared(&self.unchosen, &self.unchosen) {
                Some(cell) if cell < self.first_end => Choice::Set(cell),
                _ => return bounds.raise(self.limit + 1),
            }
        } else if let Some(open) = lowest_shared(&self.open, &self.open) {
            lowest_shared(self.sources.row(open), &self.unchosen)
                .map_or(Choice::Keep(open), Choice::Set)
        } else {
            return bounds.lower(self.weight, |row| self.write_witness(row));
        };
        self.make(choice)?;
        if self.is_hopeless() {
            while let Some(choice) = self.choices.pop() {
                self.undo(choice);
                if let Choice::Set(cell) = choice {
                    return Ok(self.make(Choice::Clear(cell))?);
                }
            }
        }
        Ok(())
    }

    /// With words of one cell, each choice that closes cells weighs 1 and closes `reach` at most.
    #[inline(always)]
    fn is_hopeless(&self) -> bool {
        let Some(spare) = self.limit.checked_sub(self.weight) else {
            return true;
        };
        let open = || {
            self.open
                .iter()
                .map(|limb| u64::from(limb.count_ones()))
                .sum::<u64>()
        };
        self.word_cells == 1 && open() > (spare * self.reach) as u64
    }

    #[inline(always)]
    fn make(&mut self, choice: Choice) -> Result<()> {
        if let Some(word) = self.toggle(choice) {
            self.weight += usize::from(self.ones_by_word[word] == 0);
            self.ones_by_word[word] += 1;
        }
        self.choices.push(choice)
    }

    #[inline(always)]
    fn undo(&mut self, choice: Choice) {
        if let Some(word) = self.toggle(choice) {
            self.ones_by_word[word] -= 1;
            self.weight -= usize::from(self.ones_by_word[word] == 0);
        }
    }

    /// The part of a choice that undoes itself. Returns the word in which it puts a 1.
    #[inline(always)]
    fn toggle(&mut self, choice: Choice) -> Option<usize> {
        match choice {
            Choice::Set(cell) => {
                bits::flip(&mut self.unchosen, cell);
                bits::add(&mut self.open, self.images.row(cell));
                Some(cell / self.word_cells)
            }
            Choice::Clear(cell) => {
                bits::flip(&mut self.unchosen, cell);
                None
            }
            Choice::Keep(cell) => {
                bits::flip(&mut self.open, cell);
                Some((self.images.height() + self.image_cells[cell]) / self.word_cells)
            }
        }
    }

    fn write_witness(&self, row: &mut [u64]) {
        for &choice in self.choices.iter() {
            match (choice, self.is_inverse) {
                (Choice::Set(cell), false) => bits::flip(row, cell),
                (Choice::Keep(cell), true) => bits::flip(row, self.image_cells[cell]),
                _ => {}
            }
        }
    }
}

/// The sources below `end` of each cell of the image, and which cells those are. They come in the
/// order of their last sources, so that on a band each open cell leaves about one cell to choose.
fn by_last_source(images: Matrix, end: usize) -> Result<(Matrix, WipedVec<usize>)> {
    let (cells, mut sources) = (images.height(), images.transposed()?);
    sources.rows_mut().for_each(|row| bits::truncate(row, end));
    let mut order =
        list_of((0..cells).map(|at| bits::length_vartime(sources.row(at)) * cells + at))?;
    order.sort_unstable();
    let mut sorted = images;
    for (row, cell) in sorted.rows_mut().zip(order.iter_mut()) {
        *cell %= cells;
        row.copy_from_slice(sources.row(*cell));
    }
    Ok((sorted, order))
}

#[inline(always)]
fn lowest_shared(a: &[u64], b: &[u64]) -> Option<usize> {
    let mut shared = a.iter().zip(b).map(|(a, b)| a & b).enumerate();
    let (index, limb) = shared.find(|&(_, limb)| limb != 0)?;
    Some(64 * index + limb.trailing_zeros() as usize)
}
