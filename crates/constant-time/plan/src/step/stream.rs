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
        let (mut ends, vector_bytes) = (Ends::EMPTY, 8 * C::WORDS);
        ends.read(convolution, block, &row, C::WORDS);
        let mut pipeline = Pipeline::<C, W, false>::new(cpu, &convolution.polynomial);
        // A copy of the pointers and the length, which the writes then cannot seem to change.
        let mut row = row.part(0, block.size);
        let (mut at, end, ahead) = (ends.start, ends.end, convolution.bytes_ahead);
        pipeline.push_all(&mut ends.head[..ends.head_words]);
        // A read that follows a write to the same place in another page waits for it. So the one-word
        // loop, which has no time to spare, reads a few vectors before it writes any.
        while const { W == 1 && C::IS_PIPELINED } && end - at >= GROUP * vector_bytes {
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
        pipeline.push_all(&mut ends.tail[..ends.tail_words]);
        ends.write(block, &mut row);
    });
}

/// Both ends of a row, continued past it. They are read before any write, stepped as whole vectors, and
/// written last.
struct Ends {
    head: [u64; MAX_WIDTH + MAX_VECTOR_WORDS],
    tail: [u64; MAX_WIDTH + 2 * MAX_VECTOR_WORDS],
    head_words: usize,
    tail_words: usize,
    /// The bytes of the output that lie between them.
    start: usize,
    end: usize,
    spare_bits: u64,
}

impl Ends {
    const EMPTY: Self = Self {
        head: [0; _],
        tail: [0; _],
        head_words: 0,
        tail_words: 0,
        start: 0,
        end: 0,
        spare_bits: 0,
    };

    #[inline(always)]
    fn read(
        &mut self,
        convolution: &Convolution,
        block: Block,
        row: &Buffers,
        vector_words: usize,
    ) {
        debug_assert!(vector_words.is_power_of_two());
        let padded = |words: usize| (words + vector_words - 1) & !(vector_words - 1);
        let (vector_bytes, ahead) = (8 * vector_words, convolution.bytes_ahead);
        if block.size >= ALIGNED_FROM_BYTES {
            self.start = row.bytes_to_alignment(vector_bytes);
        }
        let between = block.whole_bytes().saturating_sub(self.start + ahead);
        self.end = self.start + (between & !(vector_bytes - 1));

        let words = convolution.width() + self.start.div_ceil(8);
        self.head_words = padded(words);
        let from = exact::<i64, _>(self.start + ahead) - exact::<i64, _>(8 * words);
        let head = &mut self.head[self.head_words - words..self.head_words];
        read_continued(head, convolution, block, row, from);

        let words = (block.size - self.end).div_ceil(8);
        self.tail_words = padded(words);
        read_continued(
            &mut self.tail[..words],
            convolution,
            block,
            row,
            exact(self.end + ahead),
        );
        self.spare_bits = block.save_spare_bits(row);
    }

    #[inline(always)]
    fn write(&self, block: Block, row: &mut Buffers) {
        if self.start > 0 {
            row.write_bytes(0, self.start, &self.head, 8 * self.head_words - self.start);
        }
        block.write_end(row, self.end, (&self.tail, 0), self.spare_bits);
    }
}

/// Reads from byte `from` of the row, continued by zeros or, on a ring, by itself.
#[inline(never)]
fn read_continued(
    words: &mut [u64],
    convolution: &Convolution,
    block: Block,
    row: &Buffers,
    from: i64,
) {
    let cells = block.cells.cast_signed();
    for (word, at) in words.iter_mut().zip((8 * from..).step_by(64)) {
        if at >= 0 && at + 64 <= cells {
            *word = row.read_word(exact(at / 8), 8);
        } else {
            let past_the_ends = match convolution.boundary {
                ProductBoundary::Null => 0,
                ProductBoundary::Periodic if at < 0 => block.window(row, at + cells),
                ProductBoundary::Periodic => block.window(row, at - cells),
            };
            *word = block.window(row, at) ^ past_the_ends;
        }
    }
}

impl Engine for StreamProduct {
    fn run(&self, block: Block, blocks: Buffers, _: &mut [u64]) {
        select_clmul!(cpu => self.run_on(cpu, block, blocks));
    }
}
