//! Blocks that are read and written across: the same word of each at a time.

use crate::step::buffers::Buffers;

/// The most blocks that are multiplied at a time.
pub(super) const BATCH_BLOCKS: usize = 64;

pub(super) struct Batch<'a> {
    blocks: Buffers<'a>,
    size: usize,
    count: usize,
}

impl<'a> Batch<'a> {
    #[inline(always)]
    pub(super) fn new(blocks: Buffers<'a>, size: usize) -> Self {
        debug_assert!(blocks.len().is_multiple_of(size));
        let count = blocks.len() / size;
        Self {
            blocks,
            size,
            count,
        }
    }

    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// The blocks from `first`, up to `most` of them.
    #[inline(always)]
    pub(super) fn part(&mut self, first: usize, most: usize) -> Batch<'_> {
        let (size, count) = (self.size, most.min(self.count - first));
        Batch {
            blocks: self.blocks.part(first * size, count * size),
            size,
            count,
        }
    }

    /// How many blocks have eight bytes of the batch at `word`. A block's last word may run on into
    /// the next blocks, which is quicker than to cut it.
    #[inline(always)]
    fn with_room_for(&self, word: usize) -> usize {
        let mut count = self.count;
        while count > 0 && (count - 1) * self.size + 8 * word + 8 > self.blocks.len() {
            count -= 1;
        }
        count
    }

    #[inline(never)]
    pub(super) fn read_across(&self, word: usize, words: &mut [u64]) {
        let (whole, rest) = words[..self.count].split_at_mut(self.with_room_for(word));
        self.blocks.read_spaced(8 * word, self.size, whole);
        for (block, place) in (whole.len()..).zip(rest) {
            let at = block * self.size + 8 * word;
            *place = self.blocks.read_word(at, self.size - 8 * word);
        }
    }

    /// Since a last word runs on, the words must come last first, and after every read.
    #[inline(never)]
    pub(super) fn write_across(&mut self, word: usize, images: &[u64]) {
        let (whole, rest) = images[..self.count].split_at(self.with_room_for(word));
        self.blocks.write_spaced(8 * word, self.size, whole);
        for (block, &image) in (whole.len()..).zip(rest) {
            let at = block * self.size + 8 * word;
            self.blocks.write_word(at, self.size - 8 * word, image);
        }
    }
}
