//! A layer's matrix, with its entries in reach. The library does the dense arithmetic.

use revca::{ErrorKind, Layer, Result};

use super::mask::{self, WORD_CELLS};

/// Up to this many word operations, a product is quicker here than by way of the library.
const SPARSE_PRODUCT_WORK: usize = 1 << 25;

/// Line `to` says which cells feed cell `to`. The *offset* of an entry is `to - from`, modulo the cells.
#[derive(Clone, PartialEq, Eq)]
pub struct FeedMatrix {
    cells: usize,
    words: Vec<u64>,
}

impl FeedMatrix {
    /// Each entry is `(to, from)`. Two that are equal cancel.
    pub fn from_entries(cells: usize, entries: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let words = vec![0; cells * cells.div_ceil(WORD_CELLS)];
        let mut matrix = Self { cells, words };
        entries
            .into_iter()
            .for_each(|(to, from)| matrix.flip(to, from));
        matrix
    }

    pub fn identity(cells: usize) -> Self {
        Self::from_entries(cells, (0..cells).map(|cell| (cell, cell)))
    }

    pub fn of(layer: &Layer) -> Result<Self> {
        Ok(Self::from_images(layer)?.transposed())
    }

    /// The transpose of the layer's matrix.
    fn from_images(layer: &Layer) -> Result<Self> {
        let cells = usize::try_from(layer.cells()).expect("a layer has at most 4,096 cells");
        let word = |bytes: &[u8]| {
            let high_first = bytes.iter().rev();
            high_first.fold(0, |word, &byte| word << 8 | u64::from(byte))
        };
        let images = layer.to_matrix()?;
        let blocks = images.chunks(layer.block_size());
        let words = blocks.flat_map(|block| block.chunks(8).map(word)).collect();
        Ok(Self { cells, words })
    }

    /// Undoes [`FeedMatrix::from_images`].
    fn to_images(&self) -> Result<Layer> {
        let blocks = (0..self.cells).flat_map(|to| {
            let bytes = self.line(to).iter().flat_map(|word| word.to_le_bytes());
            bytes.take(self.cells.div_ceil(8))
        });
        Layer::from_matrix(&Vec::from_iter(blocks), self.cells as u64)
    }

    pub fn cells(&self) -> usize {
        self.cells
    }

    pub fn line_words(&self) -> usize {
        self.cells.div_ceil(WORD_CELLS)
    }

    pub fn line(&self, to: usize) -> &[u64] {
        &self.words[to * self.line_words()..][..self.line_words()]
    }

    fn line_mut(&mut self, to: usize) -> &mut [u64] {
        let length = self.line_words();
        &mut self.words[to * length..][..length]
    }

    /// Adds line `source` to another line, `to`.
    pub fn add_line(&mut self, to: usize, source: usize) {
        let length = self.line_words();
        let lines = [to, source].map(|line| line * length..(line + 1) * length);
        let [sum, term] = self.words.get_disjoint_mut(lines).expect("two lines");
        mask::add(sum, term);
    }

    pub fn flip(&mut self, to: usize, from: usize) {
        mask::flip(self.line_mut(to), from);
    }

    pub fn has(&self, to: usize, from: usize) -> bool {
        mask::has(self.line(to), from)
    }

    /// Each 1, as `(to, from)`.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.cells).flat_map(|to| mask::ones(self.line(to)).map(move |from| (to, from)))
    }

    pub fn offset(&self, (to, from): (usize, usize)) -> usize {
        if to < from {
            to + self.cells - from
        } else {
            to - from
        }
    }

    /// The number of 1s.
    pub fn weight(&self) -> usize {
        mask::weight(&self.words)
    }

    pub fn is_identity(&self) -> bool {
        self.weight() == self.cells && (0..self.cells).all(|cell| self.has(cell, cell))
    }

    pub fn transposed(&self) -> Self {
        Self::from_entries(self.cells, self.entries().map(|(to, from)| (from, to)))
    }

    pub fn plus(mut self, other: &Self) -> Self {
        mask::add(&mut self.words, &other.words);
        self
    }

    /// This map, and then `second`.
    pub fn then(&self, second: &Self) -> Result<Self> {
        if second.weight() * self.line_words() > SPARSE_PRODUCT_WORK {
            return Self::from_images(&second.to_images()?.then(&self.to_images()?)?);
        }
        let mut product = Self::from_entries(self.cells, []);
        second
            .entries()
            .for_each(|(to, from)| mask::add(product.line_mut(to), self.line(from)));
        Ok(product)
    }

    /// `None` if there is none.
    pub fn inverse(&self) -> Result<Option<Self>> {
        match self.to_images()?.inverse() {
            Err(error) if error.kind() == ErrorKind::Irreversible => Ok(None),
            inverse => Self::from_images(&inverse?).map(Some),
        }
    }
}
