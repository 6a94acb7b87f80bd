//! What is left of blocks past some byte, as strips of whole lines.

use super::strips::{InLines, MAX_STRIPS, PerStrip, Strips};
use crate::step::block::Block;
use crate::step::buffers::Buffers;
use crate::step::strided::LINE_BYTES;

/// Each block from some byte to its end: whole lines in place, then a copy of what is left.
pub(super) struct Rests {
    block: Block,
    whole_lines: Strips,
    /// The byte of a block at which its end starts, and how many blocks have one: all or none.
    end_at: usize,
    end_count: usize,
    ends: [[u64; LINE_BYTES / 8]; MAX_STRIPS],
    spare_bits: [u64; MAX_STRIPS],
}

impl Rests {
    #[inline(always)]
    pub(super) fn new(block: Block, blocks: &mut Buffers, at: usize) -> Self {
        let lines = (block.whole_bytes() - at) / LINE_BYTES;
        let mut rests = Self {
            block,
            whole_lines: Strips {
                at,
                stride: block.size,
                lines,
            },
            end_at: at + lines * LINE_BYTES,
            end_count: 0,
            ends: [[0; _]; _],
            spare_bits: [0; _],
        };
        rests.read_ends(blocks);
        rests
    }

    #[inline(never)]
    fn read_ends(&mut self, blocks: &mut Buffers) {
        let block = self.block;
        while self.end_at < block.size && self.end_count * block.size < blocks.len() {
            let row = blocks.part(self.end_count * block.size, block.size);
            block.read(&row, self.end_at, &mut self.ends[self.end_count]);
            self.spare_bits[self.end_count] = block.save_spare_bits(&row);
            self.end_count += 1;
        }
    }

    /// Calls `pass` on the whole lines and then on the ends, where there are any.
    #[inline(always)]
    fn each_part(&mut self, blocks: &mut Buffers, mut pass: impl FnMut(&mut Buffers, Strips)) {
        if self.whole_lines.lines > 0 {
            pass(blocks, self.whole_lines);
        }
        if self.end_count > 0 {
            let strips = Strips {
                at: 0,
                stride: LINE_BYTES,
                lines: 1,
            };
            pass(&mut Buffers::in_words(self.ends.as_flattened_mut()), strips);
        }
    }

    #[inline(always)]
    pub(super) fn fold<const W: usize>(
        &mut self,
        lines: &dyn InLines<W>,
        blocks: &mut Buffers,
        folds: &mut PerStrip<W>,
    ) {
        self.each_part(blocks, |buffers, strips| lines.fold(buffers, strips, folds));
    }

    #[inline(always)]
    pub(super) fn divide<const W: usize>(
        &mut self,
        lines: &dyn InLines<W>,
        blocks: &mut Buffers,
        states: &mut PerStrip<W>,
    ) {
        self.each_part(blocks, |buffers, strips| {
            lines.divide(buffers, strips, states)
        });
        self.write_ends(blocks);
    }

    #[inline(never)]
    fn write_ends(&self, blocks: &mut Buffers) {
        let block = self.block;
        for index in 0..self.end_count {
            let mut row = blocks.part(index * block.size, block.size);
            block.write_end(
                &mut row,
                self.end_at,
                (&self.ends[index], 0),
                self.spare_bits[index],
            );
        }
    }
}
