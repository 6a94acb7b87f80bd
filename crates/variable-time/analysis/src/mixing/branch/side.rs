//! A basis of the code, systematic on half of the words.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_core::{dispatch_logic, dispatch_one_lane};
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits::{self, words_for};
use revca_kernels::secret::Words;

use super::bounds::{Bounds, Searching};
use super::elimination::{clear_bit, clearing_work, swap};
use super::layout::Layout;

/// A split of the words into two halves, the side's *own* and the *other*, and a basis with one
/// codeword for each own cell. A codeword is its other half, then its own.
///
/// A cell is a *pivot* if its codeword has it and no other does. The codewords of the remaining
/// cells are 0 in the whole own half: they span the *kernel*.
pub(super) struct Side {
    layout: Layout,
    basis: Words,
    /// A bit for each own cell that is not a pivot.
    unpivoted: Words,
    /// For each word of a codeword, which it is of the row's words and then the image's.
    origins: Words,
}

impl Side {
    /// The side that owns the row.
    pub(super) fn of_rows(matrix: &Matrix, layout: Layout) -> Result<Self> {
        let (words, width) = (layout.words, layout.width());
        let mut basis = Words::on_heap(layout.cells() * width)?;
        for (cell, codeword) in basis.chunks_exact_mut(width).enumerate() {
            let (other, own) = codeword.split_at_mut(layout.limbs);
            layout.spread(other, matrix.row(cell));
            bits::flip(own, layout.bit_of(cell));
        }
        let mut origins = Words::zeroed(2 * words)?;
        for (origin, word) in origins.iter_mut().zip((words..2 * words).chain(0..)) {
            *origin = word as u64;
        }
        Ok(Self {
            layout,
            basis,
            unpivoted: Words::zeroed(words_for(layout.cells()))?,
            origins,
        })
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            layout: self.layout,
            basis: Words::copied(&self.basis)?,
            unpivoted: Words::copied(&self.unpivoted)?,
            origins: Words::copied(&self.origins)?,
        })
    }

    /// The side that owns the other half. Its pivots come as early as they can, so the cells
    /// before any point depend only on the pivots before it.
    pub(super) fn opposite(&self, bounds: &mut Bounds) -> Searching<Self> {
        let (mut side, layout) = (self.try_clone()?, self.layout);
        for codeword in side.basis.chunks_exact_mut(layout.width()) {
            swap(codeword, layout.limbs, 0, 1);
        }
        swap(&mut side.origins, layout.words, 0, 1);
        side.unpivoted.fill(u64::MAX);
        bits::truncate(&mut side.unpivoted, layout.cells());
        side.find_pivots(bounds)?;
        Ok(side)
    }

    /// The cost of one [`Side::exchange`]; [`Side::opposite`] costs as much for each word.
    pub(super) fn exchange_cost(layout: &Layout) -> f64 {
        let work = clearing_work(layout.cells(), layout.width());
        (work * layout.word_cells + layout.cells()) as f64
    }

    /// Gives up an own word for one of the other half. Each takes the other's place.
    pub(super) fn exchange(&mut self, own: usize, other: usize, bounds: &mut Bounds) -> Searching {
        let layout = self.layout;
        let (given, taken) = (layout.place(own), layout.place(other));
        for (a, b) in given.limbs.zip(taken.limbs) {
            let a = layout.limbs + a;
            for codeword in self.basis.chunks_exact_mut(layout.width()) {
                let difference = (codeword[a] & given.mask) >> given.shift
                    ^ (codeword[b] & taken.mask) >> taken.shift;
                codeword[a] ^= difference << given.shift;
                codeword[b] ^= difference << taken.shift;
            }
            bounds.tick(layout.cells())?;
        }
        self.origins.swap(layout.words + own, other);
        for cell in layout.cells_of(own) {
            self.unpivoted[cell / 64] |= 1 << (cell % 64);
        }
        self.find_pivots(bounds)
    }

    /// Makes a pivot of each cell in turn that can be one.
    fn find_pivots(&mut self, bounds: &mut Bounds) -> Searching {
        let (layout, width) = (self.layout, self.layout.width());
        let (basis, unpivoted) = (&mut *self.basis, &mut *self.unpivoted);
        let mut next = next_one(unpivoted, 0);
        dispatch_logic!(_cpu => {
            while let Some(cell) = next {
                next = next_one(unpivoted, cell + 1);
                let bit = 64 * layout.limbs + layout.bit_of(cell);
                let (mut holder, mut work) = (next_one(unpivoted, 0), 0);
                while let Some(at) = holder
                    && bits::bit(&basis[at * width..], bit) == 0
                {
                    (holder, work) = (next_one(unpivoted, at + 1), work + 3);
                }
                if let Some(holder) = holder {
                    swap(basis, width, cell, holder);
                    bits::flip(unpivoted, cell);
                    let (before, rest) = basis.split_at_mut(cell * width);
                    let (pivot, after) = rest.split_at_mut(width);
                    clear_bit(before, pivot, bit);
                    clear_bit(after, pivot, bit);
                    work += clearing_work(layout.cells(), width);
                }
                bounds.tick(work)?;
            }
            Ok(())
        })
    }

    #[inline(always)]
    pub(super) fn layout(&self) -> &Layout {
        &self.layout
    }

    #[inline(always)]
    pub(super) fn codeword(&self, cell: usize) -> &[u64] {
        let width = self.layout.width();
        &self.basis[cell * width..][..width]
    }

    #[inline(always)]
    pub(super) fn unpivoted(&self) -> &[u64] {
        &self.unpivoted
    }

    /// The pivots in an own word.
    #[inline(always)]
    pub(super) fn pivots(&self, word: usize) -> impl Iterator<Item = usize> {
        let cells = self.layout.cells_of(word);
        cells.filter(|&cell| bits::bit(&self.unpivoted, cell) == 0)
    }

    /// The cells whose codewords span the kernel.
    pub(super) fn kernel(&self) -> impl Iterator<Item = usize> {
        bits::ones_vartime(&self.unpivoted)
    }

    /// The dimension of the kernel.
    pub(super) fn nullity(&self) -> usize {
        bits::weight_vartime(&self.unpivoted) as usize
    }

    /// Whether every codeword's own half has an even weight, as the images under a ring's rule of
    /// even weight do.
    pub(super) fn is_even(&self) -> bool {
        let layout = &self.layout;
        let mut codewords = self.basis.chunks_exact(layout.width());
        layout.word_cells == 1
            && codewords.all(|codeword| layout.weight(&codeword[layout.limbs..]).is_multiple_of(2))
    }

    /// The map from the own half to the other, for a side without a kernel.
    pub(super) fn to_matrix(&self) -> Result<Matrix> {
        debug_assert_eq!(self.nullity(), 0);
        let layout = &self.layout;
        let mut matrix = Matrix::zero(layout.cells(), layout.cells())?;
        for (cell, row) in matrix.rows_mut().enumerate() {
            layout.gather(row, &self.codeword(cell)[..layout.limbs]);
        }
        Ok(matrix)
    }

    /// Makes `codeword` the witness if it is lighter, and not 0.
    pub(super) fn offer(&self, codeword: &[u64], bounds: &mut Bounds) -> Searching {
        let layout = &self.layout;
        let weight = layout.weight(codeword);
        if weight == 0 || weight >= bounds.at_most() {
            return Ok(());
        }
        bounds.lower(weight, |row| {
            let origins = self.origins.chunks_exact(layout.words);
            for (half, origins) in codeword.chunks_exact(layout.limbs).zip(origins) {
                for bit in bits::ones_vartime(half) {
                    let word = layout.word_at(bit);
                    let origin: usize = exact(origins[word]);
                    if origin < layout.words {
                        let offset = bit - layout.first_bit(word);
                        bits::flip(row, origin * layout.word_cells + offset);
                    }
                }
            }
        })
    }

    /// The first level that [`Side::offer_basis`] does not settle.
    pub(super) fn level_past_basis(&self) -> usize {
        match (self.nullity(), self.layout.word_cells) {
            (0, 1) => 2,
            (0, _) => 1,
            _ => 0,
        }
    }

    /// Offers the lightest codeword of the basis.
    pub(super) fn offer_basis(&self, bounds: &mut Bounds) -> Searching {
        let codewords = self.basis.chunks_exact(self.layout.width());
        let lightest = dispatch_one_lane!(_cpu => {
            let mut lightest = (usize::MAX, 0);
            for (cell, codeword) in codewords.enumerate() {
                lightest = lightest.min((self.layout.weight(codeword), cell));
            }
            lightest
        });
        self.offer(self.codeword(lightest.1), bounds)?;
        bounds.tick(self.basis.len())
    }
}

/// The lowest 1 at or after `from`.
#[inline(always)]
fn next_one(limbs: &[u64], from: usize) -> Option<usize> {
    let (mut index, mut limb) = (from / 64, limbs.get(from / 64)? & u64::MAX << (from % 64));
    while limb == 0 {
        index += 1;
        limb = *limbs.get(index)?;
    }
    Some(64 * index + limb.trailing_zeros() as usize)
}
