//! A basis in echelon form that grows a row at a time. Variable time.

use revca_base::error::Result;
use revca_core::dispatch_logic;
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits::{self, words_for};
use revca_kernels::secret::{WipedVec, Words};

/// Independent rows, each with its lowest 1 in a column of its own.
///
/// A row may carry a *tag* in the words after its columns. Tags are added as their rows are, so they
/// can tell which sum of the rows that went in makes another.
pub struct Echelon {
    /// Row `j` is the one whose lowest 1 is in column `j`, or else 0.
    pivots: Matrix,
    /// A 1 for each column that has a row.
    taken: Words,
    /// The column of each row, in the order that they came.
    order: WipedVec<usize>,
}

impl Echelon {
    /// For at least 1 column.
    pub fn new(columns: usize, tag_bits: usize) -> Result<Self> {
        let pivots = Matrix::zero(columns, 64 * words_for(columns) + tag_bits)?;
        Ok(Self {
            pivots,
            taken: Words::zeroed(words_for(columns))?,
            order: WipedVec::with_capacity(columns)?,
        })
    }

    pub fn rank(&self) -> usize {
        self.order.len()
    }

    /// The words in a row with its tag.
    pub fn tagged_words(&self) -> usize {
        self.pivots.stride()
    }

    /// The word at which a tag starts.
    pub fn tag_start(&self) -> usize {
        words_for(self.pivots.height())
    }

    /// Adds rows of the basis to `tagged` until it is 0 but for its tag, and returns `None`; or until
    /// its lowest 1 is in a column that has no row, and returns that.
    pub fn reduce(&self, tagged: &mut [u64]) -> Option<usize> {
        debug_assert_eq!(tagged.len(), self.tagged_words());
        dispatch_logic!(_cpu => {
            for index in 0..self.tag_start() {
                // From a multiple of 8 words, so that each sum reads the vectors that the last wrote.
                let from = index / 8 * 8;
                while tagged[index] != 0 {
                    let column = 64 * index + tagged[index].trailing_zeros() as usize;
                    let pivot = self.pivots.row(column);
                    if pivot[index] == 0 {
                        return Some(column);
                    }
                    bits::add(&mut tagged[from..], &pivot[from..]);
                }
            }
            None
        })
    }

    /// Reduces `tagged`, and takes it into the basis if it is independent. Says whether it was.
    pub fn insert(&mut self, tagged: &mut [u64]) -> bool {
        let Some(column) = self.reduce(tagged) else {
            return false;
        };
        self.pivots.row_mut(column).copy_from_slice(tagged);
        bits::flip(&mut self.taken, column);
        self.order
            .push(column)
            .expect("there is room for each column");
        true
    }

    /// Forgets all but the first `rank` rows taken in.
    pub fn truncate(&mut self, rank: usize) {
        while self.rank() > rank
            && let Some(column) = self.order.pop()
        {
            self.pivots.row_mut(column).fill(0);
            bits::flip(&mut self.taken, column);
        }
    }

    /// Fills `tagged` with `row`, whose bits past the columns are 0, and a tag with a lone 1.
    pub fn tag(&self, tagged: &mut [u64], row: &[u64], tag_bit: usize) {
        let (columns, tag) = tagged.split_at_mut(self.tag_start());
        columns.copy_from_slice(&row[..columns.len()]);
        tag.fill(0);
        bits::flip(tag, tag_bit);
    }

    /// Makes `vector` orthogonal to every row taken in, except the last. Only its entries in the columns
    /// that have a row change. For a rank above 0.
    pub fn make_dual_of_newest(&self, vector: &mut [u64]) {
        self.back_substitute(vector, self.order[self.rank() - 1]);
    }

    /// Makes `vector` orthogonal to every row, and other than 0, by setting its first entry in a column
    /// that has no row. Its other such entries stay. For a rank below the columns.
    pub fn make_orthogonal(&self, vector: &mut [u64]) {
        debug_assert!(self.rank() < self.pivots.height());
        let whole_words = self.taken.iter().take_while(|&&word| word == u64::MAX);
        let index = whole_words.count();
        let first_free = 64 * index + self.taken[index].trailing_ones() as usize;
        self.back_substitute(vector, first_free);
    }

    /// Makes `vector` orthogonal to the rows of all columns but `odd`. It gets a product of 1 with that
    /// one's row, or if there is none an entry of 1.
    fn back_substitute(&self, vector: &mut [u64], odd: usize) {
        vector[odd / 64] |= 1 << (odd % 64);
        let top = bits::length_vartime(vector) - 1;
        dispatch_logic!(_cpu => for index in (0..=top / 64).rev() {
            let (mut word, above) = (vector[index], index + 1..=top / 64);
            let mut columns = self.taken[index] & bits::mask_below(top + 1, index);
            while columns != 0 {
                let at = columns.ilog2() as usize;
                let row = self.pivots.row(64 * index + at);
                let pairs = row[above.clone()].iter().zip(&vector[above.clone()]);
                let shared = pairs.fold(row[index] & word, |sum, (a, b)| sum ^ a & b);
                let is_odd = 64 * index + at == odd;
                word ^= u64::from(shared.count_ones() & 1 ^ u32::from(is_odd)) << at;
                columns ^= 1 << at;
            }
            vector[index] = word;
        });
    }
}
