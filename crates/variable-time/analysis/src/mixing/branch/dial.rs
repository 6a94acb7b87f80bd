//! Goes through the sums of a few codewords of a basis, changing one running sum.

use revca_kernels::poly::bits::{self, mask_below};

use super::side::Side;

/// A counter whose digits are cells, within 64 of each other. It goes round and round.
#[derive(Clone, Copy)]
pub(super) struct Dial {
    first_cell: usize,
    digits: u64,
    first_value: u64,
    value: u64,
}

impl Dial {
    /// Through the nonzero values of the pivots in a word of under 64 cells. There may be none.
    #[inline(always)]
    pub(super) fn of_word(side: &Side, word: usize) -> Self {
        let cells = side.layout().cells_of(word);
        debug_assert!(cells.len() < 64);
        let unpivoted = bits::window(side.unpivoted(), cells.start.cast_signed());
        let digits = !unpivoted & mask_below(cells.len(), 0);
        Self::new(cells.start, digits, digits & digits.wrapping_neg())
    }

    /// Dials that between them go through the kernel, 0 included.
    pub(super) fn of_kernel(side: &Side) -> impl Iterator<Item = Self> {
        let limbs = side.unpivoted().iter().enumerate();
        let limbs = limbs.filter(|&(_, &digits)| digits != 0);
        limbs.map(|(index, &digits)| Self::new(64 * index, digits, 0))
    }

    fn new(first_cell: usize, digits: u64, first_value: u64) -> Self {
        Self {
            first_cell,
            digits,
            first_value,
            value: 0,
        }
    }

    /// How many values a word's dial has.
    #[inline(always)]
    pub(super) fn values(&self) -> u64 {
        (1 << self.digits.count_ones()) - 1
    }

    /// Adds the first value to `sum`.
    #[inline(always)]
    pub(super) fn start(&mut self, side: &Side, sum: &mut [u64]) {
        debug_assert_eq!(self.value, 0);
        self.set(self.first_value, side, sum);
    }

    /// Changes the value in `sum` to the next. Returns false if that is the first again.
    #[inline(always)]
    pub(super) fn turn(&mut self, side: &Side, sum: &mut [u64]) -> bool {
        let next = self.value.wrapping_sub(self.digits) & self.digits;
        self.set(next.max(self.first_value), side, sum);
        next != 0
    }

    /// Takes the value out of `sum`.
    #[inline(always)]
    pub(super) fn clear(&mut self, side: &Side, sum: &mut [u64]) {
        self.set(0, side, sum);
    }

    #[inline(always)]
    fn set(&mut self, value: u64, side: &Side, sum: &mut [u64]) {
        let mut changed = core::mem::replace(&mut self.value, value) ^ value;
        while changed != 0 {
            let cell = self.first_cell + changed.trailing_zeros() as usize;
            match (&mut *sum, side.codeword(cell)) {
                // A loop takes longer to start than this takes.
                ([a, b], &[c, d]) => (*a, *b) = (*a ^ c, *b ^ d),
                (sum, term) => bits::add(sum, term),
            }
            changed &= changed - 1;
        }
    }
}
