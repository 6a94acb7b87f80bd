//! A set of cells.

pub const WORD_CELLS: usize = 64;

/// Cell `i` is bit `i % 64` of word `i / 64`.
#[derive(Clone, PartialEq, Eq)]
pub struct Mask(Vec<u64>);

impl Mask {
    pub fn empty(cells: usize) -> Self {
        Self(vec![0; cells.div_ceil(WORD_CELLS)])
    }

    pub fn of(cells: usize, members: impl IntoIterator<Item = usize>) -> Self {
        let mut mask = Self::empty(cells);
        members.into_iter().for_each(|cell| mask.flip(cell));
        mask
    }

    pub fn from_words(words: &[u64]) -> Self {
        Self(words.to_vec())
    }

    pub fn words(&self) -> &[u64] {
        &self.0
    }

    pub fn has(&self, cell: usize) -> bool {
        has(&self.0, cell)
    }

    pub fn flip(&mut self, cell: usize) {
        flip(&mut self.0, cell);
    }

    pub fn weight(&self) -> usize {
        weight(&self.0)
    }

    /// As many hexadecimal digits as `cells` need, the highest first.
    pub fn hex(&self, cells: usize) -> String {
        let words = self.0.iter().rev().map(|word| format!("{word:016x}"));
        let mut digits: String = words.collect();
        digits.split_off(digits.len() - cells.div_ceil(4))
    }
}

pub fn has(words: &[u64], cell: usize) -> bool {
    words[cell / WORD_CELLS] >> (cell % WORD_CELLS) & 1 == 1
}

pub fn flip(words: &mut [u64], cell: usize) {
    words[cell / WORD_CELLS] ^= 1 << (cell % WORD_CELLS);
}

pub fn weight(words: &[u64]) -> usize {
    words.iter().map(|word| word.count_ones() as usize).sum()
}

pub fn add(sum: &mut [u64], term: &[u64]) {
    for (sum, term) in sum.iter_mut().zip(term) {
        *sum ^= term;
    }
}

/// The places of the 1s, from the lowest.
pub fn ones(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(index, &word)| {
        let mut rest = word;
        std::iter::from_fn(move || {
            let lowest = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
            rest &= rest - 1;
            Some(index * WORD_CELLS + lowest)
        })
    })
}
