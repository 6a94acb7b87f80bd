//! The engine that multiplies a long row by a rule of up to eight words, in one pass through registers.
//!
//! Reads run ahead of writes, and the cells behind live on in registers, so it works in place.
//! Short blocks go through [`lane_product`](super::lane_product) instead.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_core::{Clmul, MAX_VECTOR_WORDS, select_clmul, tuning, with_features};

use super::block::Block;
use super::buffers::Buffers;
use super::convolution::{Convolution, Reach};
use super::engine::Engine;
use super::lane_product::step_groups;
use super::pipeline::{MAX_WIDTH, Pipeline};
use crate::boundary::ProductBoundary;

/// Blocks go side by side up to this size times the lanes. Past it, their ends cost little.
const MAX_BYTES_PER_LANE: usize = 384;

/// A block that is left over takes the one-lane back end, up to this size over the width.
const MAX_LEFT_OVER_BYTES: usize = 384;

/// The vectors that the one-word loop reads before it writes any.
const GROUP: usize = 4;

/// Rows at least this long repay a short first write that puts the others on cache lines.
const ALIGNED_FROM_BYTES: usize = 2048;

pub(super) struct StreamProduct(Convolution);

impl StreamProduct {
    /// As [`Convolution::new`], for a reach whose words fit in registers.
    pub(super) fn new(f: &[u64], reach: Reach, block: Block) -> Result<Self> {
        debug_assert!(reach.words() <= tuning().register_words);
        Convolution::new(f, reach, reach.words().next_power_of_two(), block).map(Self)
    }

    #[inline(always)]
    fn run_on<C: Clmul>(&self, cpu: C, block: Block, blocks: Buffers) {
        match self.0.width() {
            ..=1 => self.run_sized::<C, 1>(cpu, block, blocks),
            2 => self.run_sized::<C, 2>(cpu, block, blocks),
            _ if const { C::REGISTER_WORDS <= 2 } => unreachable!("the width is at most 2"),
            3..=4 => self.run_sized::<C, 4>(cpu, block, blocks),
            _ => self.run_sized::<C, 8>(cpu, block, blocks),
        }
    }

    #[inline(always)]
    fn run_sized<C: Clmul, const W: usize>(&self, cpu: C, block: Block, mut blocks: Buffers) {
        let (len, mut done) = (blocks.len(), 0);
        if block.size <= MAX_BYTES_PER_LANE * C::LANES && len >= C::LANES * block.size {
            done = step_groups::<C, W>(cpu, &self.0, block, blocks.part(0, len));
        }
        let rest = blocks.part(done, len - done);
        if block.size > MAX_LEFT_OVER_BYTES / W {
            block.each(rest, |row| step::<C, W>(cpu, &self.0, block, row));
        } else if done < len {
            step_groups::<_, W>(cpu.one_lane(), &self.0, block, rest);
        }
    }
}

/// For a convolution of width `W`.
#[inline(never)]
fn step<C: Clmul, const W: usize>(
    cpu: C,
    convolution: &Convolution,
    block: Block,
    mut row: Buffers,
) {
    debug_assert_eq!(convolution.width(), W);
    with_features!(cpu, {
        // A copy of the pointers and the length, which the writes then cannot seem to change.
        let mut row = row.part(0, block.size);
        let (vector_bytes, ahead) = (8 * C::WORDS, convolution.bytes_ahead);
        let start = if block.size >= ALIGNED_FROM_BYTES {
            row.bytes_to_alignment(vector_bytes)
        } else {
            0
        };
        let whole_bytes = block.whole_bytes();
        let end = start + whole_bytes.saturating_sub(start + ahead) / vector_bytes * vector_bytes;

        // Both ends come through buffers, read before any write, that continue the row past its ends.
        let mut head = [0; MAX_WIDTH + MAX_VECTOR_WORDS];
        let head_words = W + start.div_ceil(8);
        let head = &mut head[..head_words.next_multiple_of(C::WORDS)];
        let unused = head.len() - head_words;
        let head_from = exact::<i64, _>(start + ahead) - exact::<i64, _>(8 * head_words);
        read_continued(
            &mut head[unused..],
            convolution,
            block,
            row.part(0, block.size),
            head_from,
        );
        let mut tail = [0; MAX_WIDTH + 2 * MAX_VECTOR_WORDS];
        let tail_words = (block.size - end).div_ceil(8);
        let tail = &mut tail[..tail_words.next_multiple_of(C::WORDS)];
        read_continued(
            &mut tail[..tail_words],
            convolution,
            block,
            row.part(0, block.size),
            exact(end + ahead),
        );
        let spare_bits = block.save_spare_bits(&row);

        let mut pipeline = Pipeline::<C, W, false>::new(cpu, &convolution.polynomial);
        pipeline.push_all(head);
        if start > 0 {
            row.write_bytes(0, start, head, size_of_val(head) - start);
        }
        // A read that follows a write to the same place in another page waits for it. So the one-word
        // loop, which has no time to spare, reads a few vectors before it writes any.
        let mut at = start;
        while W == 1 && end - at >= GROUP * vector_bytes {
            let mut group = [cpu.zero(); GROUP];
            let input = row.part(at + ahead, GROUP * vector_bytes);
            for (index, cells) in group.iter_mut().enumerate() {
                *cells = input.read(cpu, index * vector_bytes);
            }
            let mut output = row.part(at, GROUP * vector_bytes);
            for (index, cells) in group.into_iter().enumerate() {
                output.write(index * vector_bytes, pipeline.push(cells));
            }
            at += GROUP * vector_bytes;
        }
        for at in (at..end).step_by(vector_bytes) {
            let cells = pipeline.push(row.read(cpu, at + ahead));
            row.write(at, cells);
        }
        pipeline.push_all(tail);
        block.write_end(&mut row, end, (tail, 0), spare_bits);
    });
}

/// Reads from byte `from` of the row, continued by zeros or, on a ring, by itself.
#[inline(never)]
fn read_continued(
    words: &mut [u64],
    convolution: &Convolution,
    block: Block,
    row: Buffers,
    from: i64,
) {
    let cells = block.cells.cast_signed();
    for (word, at) in words.iter_mut().zip((8 * from..).step_by(64)) {
        if at >= 0 && at + 64 <= cells {
            *word = row.read_word(exact(at / 8), 8);
        } else {
            let past_the_ends = match convolution.boundary {
                ProductBoundary::Null => 0,
                ProductBoundary::Periodic if at < 0 => block.window(&row, at + cells),
                ProductBoundary::Periodic => block.window(&row, at - cells),
            };
            *word = block.window(&row, at) ^ past_the_ends;
        }
    }
}

impl Engine for StreamProduct {
    fn run(&self, block: Block, blocks: Buffers, _: &mut [u64]) {
        select_clmul!(cpu => self.run_on(cpu, block, blocks));
    }
}
