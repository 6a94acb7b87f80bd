//! A linear function of the input word, as a sum of masked rotations. Code seldom has many, so an
//! operator costs far less than it would on a matrix.

use alloc::vec::Vec;

use revca_base::cast::exact;
use revca_base::error::{Result, reserved};
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits::{self, words_for};

use super::integer::MAX_CELLS;

/// The term `rotl(input, rotation) & mask`: one diagonal of the matrix, which wraps round.
#[derive(Clone, Copy)]
struct MaskedRotation {
    rotation: u16,
    /// Which of the masks is its own. Masks stay put, so that a new term costs only itself.
    slot: u16,
}

/// Room for the widest word.
pub(super) type Word = [u64; words_for(MAX_CELLS)];

pub(super) struct ShiftSum {
    cells: usize,
    /// By rising rotation, with none twice. A mask may have become 0.
    terms: Vec<MaskedRotation>,
    masks: Vec<u64>,
}

impl ShiftSum {
    pub(super) fn zero(cells: usize) -> Self {
        debug_assert!((1..=MAX_CELLS).contains(&cells));
        let (terms, masks) = (Vec::new(), Vec::new());
        Self {
            cells,
            terms,
            masks,
        }
    }

    pub(super) fn input(cells: usize) -> Result<Self> {
        let mut input = Self::zero(cells);
        let mut all: Word = [u64::MAX; _];
        bits::truncate(&mut all, cells);
        input.add_term(0, &all[..words_for(cells)])?;
        Ok(input)
    }

    pub(super) fn cells(&self) -> usize {
        self.cells
    }

    /// The number of terms held, at most the number of cells. Spare room adds at most half.
    pub(super) fn len(&self) -> usize {
        self.terms.len()
    }

    /// A copy without the terms that have become 0.
    pub(super) fn try_clone(&self) -> Result<Self> {
        let mut copy = Self::zero(self.cells);
        copy.reserve(self.live().count())?;
        for (rotation, mask) in self.live() {
            copy.insert(copy.len(), rotation, mask)?;
        }
        Ok(copy)
    }

    pub(super) fn is_same_function(&self, other: &Self) -> bool {
        self.live().eq(other.live())
    }

    pub(super) fn add(&mut self, other: &Self) -> Result<()> {
        debug_assert_eq!(self.cells, other.cells);
        other
            .iter()
            .try_for_each(|(rotation, mask)| self.add_term(rotation, mask))
    }

    /// For a mask of at least as many words as the cells need.
    pub(super) fn keep(&mut self, kept: &[u64]) {
        debug_assert!(kept.len() >= words_for(self.cells));
        for mask in self.masks.chunks_exact_mut(words_for(self.cells)) {
            mask.iter_mut()
                .zip(kept)
                .for_each(|(word, kept)| *word &= kept);
        }
    }

    pub(super) fn displace(&mut self, displacement: Displacement) {
        let (cells, turn) = (self.cells, displacement.rotation(self.cells));
        let mut before: Word = [0; _];
        for mask in self.masks.chunks_exact_mut(words_for(cells)) {
            let before = &mut before[..mask.len()];
            before.copy_from_slice(mask);
            displacement.apply(before, mask, cells);
        }
        let unwrapped = self
            .terms
            .partition_point(|it| usize::from(it.rotation) + turn < cells);
        for (at, term) in self.terms.iter_mut().enumerate() {
            let wrap = if at < unwrapped { 0 } else { cells };
            term.rotation = exact(usize::from(term.rotation) + turn - wrap);
        }
        self.terms.rotate_left(unwrapped);
    }

    /// The lowest output cell that depends on the input both here and in `other`.
    pub(super) fn first_overlap(&self, other: &Self) -> Option<usize> {
        let mut both = self.support();
        both.iter_mut()
            .zip(other.support())
            .for_each(|(word, other)| *word &= other);
        bits::ones_vartime(&both).next()
    }

    pub(super) fn to_matrix(&self) -> Result<Matrix> {
        let mut matrix = Matrix::zero(self.cells, self.cells)?;
        for (rotation, mask) in self.iter() {
            for output in bits::ones_vartime(mask) {
                let wrap = if output < rotation { self.cells } else { 0 };
                bits::flip(matrix.row_mut(output + wrap - rotation), output);
            }
        }
        Ok(matrix)
    }

    /// The output cells that depend on the input. No two terms share an entry, so none cancel.
    pub(super) fn support(&self) -> Word {
        let mut support: Word = [0; _];
        for mask in self.masks.chunks_exact(words_for(self.cells)) {
            support
                .iter_mut()
                .zip(mask)
                .for_each(|(word, mask)| *word |= mask);
        }
        support
    }

    fn live(&self) -> impl Iterator<Item = (usize, &[u64])> {
        self.iter()
            .filter(|(_, mask)| mask.iter().any(|&word| word != 0))
    }

    fn iter(&self) -> impl Iterator<Item = (usize, &[u64])> {
        let words = words_for(self.cells);
        self.terms.iter().map(move |term| {
            let mask = &self.masks[usize::from(term.slot) * words..][..words];
            (term.rotation.into(), mask)
        })
    }

    fn add_term(&mut self, rotation: usize, mask: &[u64]) -> Result<()> {
        match self
            .terms
            .binary_search_by_key(&rotation, |term| term.rotation.into())
        {
            Ok(at) => {
                let start = usize::from(self.terms[at].slot) * mask.len();
                bits::add(&mut self.masks[start..], mask);
                Ok(())
            }
            Err(at) => self.insert(at, rotation, mask),
        }
    }

    fn insert(&mut self, at: usize, rotation: usize, mask: &[u64]) -> Result<()> {
        let len = self.len();
        if len == self.terms.capacity() || self.masks.len() + mask.len() > self.masks.capacity() {
            self.reserve((len / 2 + 1).min(self.cells - len))?;
        }
        let (rotation, slot) = (exact(rotation), exact(len));
        self.terms.insert(at, MaskedRotation { rotation, slot });
        self.masks.extend_from_slice(mask);
        Ok(())
    }

    fn reserve(&mut self, more: usize) -> Result<()> {
        reserved(self.terms.try_reserve_exact(more))?;
        reserved(self.masks.try_reserve_exact(more * words_for(self.cells)))
    }
}

/// A shift or a rotation.
#[derive(Clone, Copy)]
pub(super) struct Displacement {
    /// Toward the higher cells, and by fewer than there are.
    pub(super) places: isize,
    pub(super) wraps: bool,
}

impl Displacement {
    /// The rotation to the left that takes each surviving bit to the same cell.
    fn rotation(self, cells: usize) -> usize {
        debug_assert!(self.places.unsigned_abs() < cells);
        self.places.rem_euclid(cells.cast_signed()).cast_unsigned()
    }

    /// For a word with no bit past its cells.
    #[inline]
    pub(super) fn apply(self, word: &[u64], moved: &mut [u64], cells: usize) {
        moved.fill(0);
        bits::add_shifted(moved, word, self.places);
        if self.wraps && self.places != 0 {
            let round = self.places - self.places.signum() * cells.cast_signed();
            bits::add_shifted(moved, word, round);
        }
        bits::truncate(moved, cells);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The limit on memory counts terms, so it holds only while little room is spare.
    #[test]
    fn spare_room_stays_within_half_of_the_terms() {
        let has_little_room = |it: &ShiftSum| 2 * it.masks.capacity() <= 3 * it.masks.len();
        let (mut sum, mut term) = (ShiftSum::zero(200), ShiftSum::input(200).unwrap());
        for count in 1..=200 {
            sum.add(&term).unwrap();
            term.displace(Displacement {
                places: 1,
                wraps: true,
            });
            assert!(sum.len() == count && has_little_room(&sum));
        }
        sum.keep(&[0; 4]);
        let copy = sum.try_clone().unwrap();
        assert!(copy.len() == 0 && has_little_room(&copy));
    }
}
