//! Many rows times a matrix, by the tables of [`revca_kernels::matrix::nibble_tables`].

use revca_base::error::Result;
use revca_core::{Cpu, dispatch_bytes, select_bytes};
use revca_kernels::matrix::Matrix;
use revca_kernels::matrix::nibble_tables::{add_images, group_rows, slice, write_tables};
use revca_kernels::secret::HeapWords;

use super::batch::{BATCH_BLOCKS, Batch};
use super::by_masks::DenseByMasks;
use super::whole_bytes::{MAX_ROW_WORDS, tiles_by_image_word};
use crate::step::block::Block;
use crate::step::buffers::Buffers;
use crate::step::engine::Engine;
use crate::step::routine::{OneBlock, RoutineOf, WithRoutine};

/// On a longer block, the way through a plan costs little beside the work.
const ROUTINE_WORDS: usize = 8;

pub(in crate::step) struct DenseByTables {
    /// The tables of each word of an image, and within that of each byte of a row.
    tables: HeapWords,
    /// For blocks that fill less than a quarter of a group.
    for_few: DenseByMasks,
    row_words: usize,
}

impl DenseByTables {
    pub(in crate::step) fn new(matrix: &Matrix, block: Block) -> Result<Self> {
        let (tiles, row_words) = (tiles_by_image_word(matrix, block)?, block.size.div_ceil(8));
        let mut tables = HeapWords::zeroed(32 * block.size * row_words)?;
        let of_words = tables.as_chunks_mut().0.chunks_exact_mut(block.size);
        for (tables, images) in of_words.zip(tiles.chunks_exact(64 * row_words)) {
            write_tables(&images.as_chunks().0[..block.size], tables);
        }
        Ok(Self {
            tables,
            for_few: DenseByMasks::of_tiles(tiles),
            row_words,
        })
    }

    #[inline(never)]
    fn multiply(&self, block: Block, mut blocks: Buffers, scratch: &mut [u64]) {
        let count = blocks.len() / block.size;
        let left_over = count % group_rows();
        let few = if left_over < group_rows() / 4 {
            left_over
        } else {
            0
        };
        let len = (count - few) * block.size;
        let mut all = Batch::new(blocks.part(0, len), block.size);
        for first in (0..all.count()).step_by(BATCH_BLOCKS) {
            self.multiply_batch(block, all.part(first, BATCH_BLOCKS), scratch);
        }
        self.multiply_few(block, blocks.part(len, few * block.size));
    }

    #[inline(never)]
    fn multiply_few(&self, block: Block, blocks: Buffers) {
        dispatch_bytes!(cpu => block.each(blocks, #[inline(always)] |row| self.for_few.multiply_one::<_, MAX_ROW_WORDS>(cpu, row)));
    }

    /// The places of the rows that a group lacks hold junk.
    #[inline(always)]
    fn multiply_batch(&self, block: Block, mut batch: Batch, scratch: &mut [u64]) {
        let sliced = &mut scratch.as_chunks_mut().0[..self.row_words];
        for (at, tile) in sliced.iter_mut().enumerate() {
            batch.read_across(at, tile);
        }
        slice(sliced, batch.count());
        for at in (0..self.row_words).rev() {
            let mut images = [0; BATCH_BLOCKS];
            let tables = &self.tables.as_chunks().0[at * block.size..][..block.size];
            add_images(&mut images, batch.count(), sliced, tables);
            batch.write_across(at, &images);
        }
    }
}

impl Engine for DenseByTables {
    fn run(&self, block: Block, blocks: Buffers, scratch: &mut [u64]) {
        match blocks.len() == block.size {
            true => self.multiply_few(block, blocks),
            false => self.multiply(block, blocks, scratch),
        }
    }

    fn scratch_words(&self) -> usize {
        self.row_words * BATCH_BLOCKS
    }

    fn scratch_words_for_one(&self) -> usize {
        0
    }
}

impl WithRoutine for DenseByTables {
    fn routine(&self, _: Block) -> RoutineOf<Self> {
        select_bytes!(cpu => RoutineOf::new::<_, Self>(cpu))
    }
}

impl<C: Cpu> OneBlock<C> for DenseByTables {
    type Engine = Self;

    #[inline(always)]
    fn suits(block: Block) -> bool {
        block.size <= 8 * ROUTINE_WORDS
    }

    #[inline(always)]
    fn step(cpu: C, engine: &Self, _: Block, row: Buffers) {
        engine.for_few.multiply_one::<C, ROUTINE_WORDS>(cpu, row);
    }
}
