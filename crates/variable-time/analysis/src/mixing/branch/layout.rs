//! How words lie in limbs: none straddles two limbs unless it is wider than one.

use core::ops::Range;

use revca_kernels::poly::bits::{self, mask_below, words_for};

/// The layout of half a codeword. Short words share a limb; a wide one has limbs of its own.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) words: usize,
    pub(super) word_cells: usize,
    pub(super) limbs: usize,
    words_per_limb: usize,
    limbs_per_word: usize,
    /// The top cell of each short word in a limb.
    pub(super) tops: u64,
    /// Their other cells.
    pub(super) rests: u64,
}

/// Where a word lies: under `mask` in each of its limbs.
pub(super) struct Place {
    pub(super) limbs: Range<usize>,
    pub(super) shift: usize,
    pub(super) mask: u64,
}

impl Layout {
    /// For words that divide the cells.
    pub(super) fn new(cells: usize, word_cells: usize) -> Self {
        debug_assert!(cells >= 1 && cells.is_multiple_of(word_cells));
        let (words, short) = (cells / word_cells, word_cells.min(64));
        let (words_per_limb, limbs_per_word) = (64 / short, words_for(word_cells));
        let used = mask_below(words_per_limb * short, 0);
        let tops = (used / mask_below(short, 0)) << (short - 1);
        Self {
            words,
            word_cells,
            limbs: words.div_ceil(words_per_limb) * limbs_per_word,
            words_per_limb,
            limbs_per_word,
            tops,
            rests: used ^ tops,
        }
    }

    #[inline(always)]
    pub(super) fn cells(&self) -> usize {
        self.words * self.word_cells
    }

    /// The limbs in a whole codeword.
    #[inline(always)]
    pub(super) fn width(&self) -> usize {
        2 * self.limbs
    }

    #[inline(always)]
    pub(super) fn cells_of(&self, word: usize) -> Range<usize> {
        word * self.word_cells..(word + 1) * self.word_cells
    }

    #[inline(always)]
    pub(super) fn place(&self, word: usize) -> Place {
        let first = word / self.words_per_limb * self.limbs_per_word;
        let shift = word % self.words_per_limb * self.word_cells;
        Place {
            limbs: first..first + self.limbs_per_word,
            shift,
            mask: mask_below(self.word_cells, 0) << shift,
        }
    }

    /// The bit that holds the first cell of `word`. Its other cells follow.
    #[inline(always)]
    pub(super) fn first_bit(&self, word: usize) -> usize {
        let place = self.place(word);
        64 * place.limbs.start + place.shift
    }

    #[inline(always)]
    pub(super) fn bit_of(&self, cell: usize) -> usize {
        if self.is_gapless() {
            return cell;
        }
        self.first_bit(cell / self.word_cells) + cell % self.word_cells
    }

    /// The word that holds a bit.
    #[inline(always)]
    pub(super) fn word_at(&self, bit: usize) -> usize {
        if self.limbs_per_word == 1 {
            bit / 64 * self.words_per_limb + bit % 64 / self.word_cells
        } else {
            bit / 64 / self.limbs_per_word
        }
    }

    pub(super) fn is_nonzero(&self, half: &[u64], word: usize) -> bool {
        let place = self.place(word);
        half[place.limbs].iter().any(|limb| limb & place.mask != 0)
    }

    /// The weight of a codeword, or of half of one.
    #[inline(always)]
    pub(super) fn weight(&self, limbs: &[u64]) -> usize {
        if self.limbs_per_word == 1 {
            limbs.iter().map(|&limb| self.limb_weight(limb)).sum()
        } else {
            let words = limbs.chunks_exact(self.limbs_per_word);
            words.filter(|word| word.iter().any(|&l| l != 0)).count()
        }
    }

    /// For short words. A carry reaches a word's top cell if any of its other cells is set.
    #[inline(always)]
    pub(super) fn limb_weight(&self, limb: u64) -> usize {
        ((((limb & self.rests) + self.rests) | limb) & self.tops).count_ones() as usize
    }

    /// Lays out a row of cells as half a codeword.
    #[inline]
    pub(super) fn spread(&self, half: &mut [u64], row: &[u64]) {
        if let [limb] = half {
            *limb = row[0];
            return;
        }
        if self.is_gapless() {
            return half.copy_from_slice(&row[..self.limbs]);
        }
        for (index, limb) in half.iter_mut().enumerate() {
            let cells = self.cells_in(index);
            *limb = bits::window(row, cells.start.cast_signed()) & mask_below(cells.len(), 0);
        }
    }

    /// Adds half a codeword to a row of cells.
    pub(super) fn gather(&self, row: &mut [u64], half: &[u64]) {
        for (index, &limb) in half.iter().enumerate() {
            bits::add_shifted(row, &[limb], self.cells_in(index).start.cast_signed());
        }
    }

    #[inline(always)]
    fn is_gapless(&self) -> bool {
        self.limbs == 1 || self.word_cells.is_power_of_two() || self.word_cells.is_multiple_of(64)
    }

    /// The cells that a limb has room for.
    fn cells_in(&self, limb: usize) -> Range<usize> {
        let run = self.words_per_limb * self.word_cells;
        let (index, part) = (limb / self.limbs_per_word, limb % self.limbs_per_word);
        let start = index * run + 64 * part;
        start..(start + 64).min((index + 1) * run)
    }
}
