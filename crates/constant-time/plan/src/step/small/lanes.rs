//! Steps many small blocks by a [`SmallMap`], a block in each lane.

use revca_base::cast::exact;
use revca_core::{Clmul, LANE_BYTES, Vector, select_clmul, with_features};
use revca_kernels::poly::{bits, fixed};

use super::map::{RegisterMap, SmallMap, width};
use super::routine::of_map;
use super::{one_block, words};
use crate::step::block::Block;
use crate::step::buffers::Buffers;
use crate::step::engine::Engine;
use crate::step::routine::{RoutineOf, WithRoutine};

impl<M: SmallMap> Engine for M {
    /// Steps as many blocks as it can in whole vectors, and then the rest one by one.
    fn run(&self, block: Block, mut blocks: Buffers, _: &mut [u64]) {
        let (len, mut done) = (blocks.len(), 0);
        if len > block.size {
            done = select_clmul!(cpu => run_vectors(self, cpu, block, blocks.part(0, len)));
        }
        if done < len {
            block.each(blocks.part(done, len - done), |row| {
                one_block::step_any(self, block, row)
            });
        }
    }
}

impl<M: SmallMap + 'static> WithRoutine for M {
    fn routine(&self, block: Block) -> RoutineOf<Self> {
        of_map(block)
    }
}

/// Returns the byte at which it stopped.
#[inline(always)]
fn run_vectors<C: Clmul>(map: &impl SmallMap, cpu: C, block: Block, blocks: Buffers) -> usize {
    match width(block) {
        1 => with_features!(cpu, in_words(map, cpu, block, blocks)),
        // Where products do not overlap, wider blocks gain nothing from each other's company.
        _ if const { !C::IS_PIPELINED } => 0,
        2 => with_features!(cpu, in_lanes::<C, 1, 2>(map, cpu, block, blocks)),
        3 => with_features!(cpu, in_lanes::<C, 2, 3>(map, cpu, block, blocks)),
        _ => with_features!(cpu, in_lanes::<C, 2, 4>(map, cpu, block, blocks)),
    }
}

#[inline(always)]
fn in_words<C: Clmul>(map: &impl SmallMap, cpu: C, block: Block, blocks: Buffers) -> usize {
    // A full word has a loop of its own, without masks.
    match exact(block.cells) {
        64 => in_words_of(map, cpu, 64, blocks),
        // Shorter blocks have another engine there.
        cells @ 57..64 if const { C::LANES == 4 } => in_words_of(map, cpu, cells, blocks),
        _ if const { C::LANES == 4 } => 0,
        cells => in_words_of(map, cpu, cells, blocks),
    }
}

/// A word takes as many blocks as fit, which saves loads and stores. They are stepped in turn.
#[inline(always)]
fn in_words_of<C: Clmul>(map: &impl SmallMap, cpu: C, cells: usize, blocks: Buffers) -> usize {
    let map = map.in_registers::<C, 1>(cpu, cells);
    let mask = cpu.splat(bits::mask_below(cells, 0));
    let size = cells.div_ceil(8);
    let in_a_word = 8 / size;
    words::run_batches(
        cpu,
        in_a_word * size,
        blocks,
        #[inline(always)]
        |batch| {
            for rows in batch.iter_mut() {
                *rows = *rows ^ (map.image_of_words(*rows & mask) ^ *rows) & mask;
            }
            for turn in 1..in_a_word {
                let place = cpu.splat((8 * size * turn) as u64 % 64);
                for words in batch.iter_mut() {
                    let rows = words.shift_right(place) & mask;
                    *words = *words ^ ((map.image_of_words(rows) ^ rows) & mask).shift_left(place);
                }
            }
        },
    )
}

/// A block is read as `PAIRS` whole pairs of words, which may run on into the next block. Those
/// bytes are written back as they were, like the spare bits, before the next block's own.
#[inline(always)]
fn in_lanes<C: Clmul, const PAIRS: usize, const W: usize>(
    map: &impl SmallMap,
    cpu: C,
    block: Block,
    mut blocks: Buffers,
) -> usize {
    debug_assert_eq!(width(block), W);
    // A copy of the pointers and the length, which the writes then cannot seem to change.
    let mut blocks = blocks.part(0, blocks.len());
    // Already so, but now the compiler can drop most checks of bounds.
    let (cells, size) = (exact(block.cells), block.size.clamp(8 * W - 7, 8 * W));
    let (group, span) = (C::LANES * size, (C::LANES - 1) * size + PAIRS * LANE_BYTES);
    if blocks.len() < span {
        return 0;
    }
    let map = map.in_registers::<C, W>(cpu, cells);
    let mut masks = [cpu.splat(u64::MAX); PAIRS];
    masks[PAIRS - 1] = cpu.splat_lane(
        bits::mask_below(cells, 2 * PAIRS - 2),
        bits::mask_below(cells, 2 * PAIRS - 1),
    );
    let (mut at, mut next) = (0, read_group(cpu, size, &blocks.part(0, span)));
    loop {
        // In place, a read of bytes that were just written back would wait for them.
        let (input, is_last) = (next, blocks.len() - at < group + span);
        if !is_last {
            next = read_group(cpu, size, &blocks.part(at + group, span));
        }
        let image = map.image_of_pairs(fixed::and(input, masks));
        let output = fixed::add(input, fixed::and(fixed::add(image, input), masks));
        write_group::<C, PAIRS>(output, size, &mut blocks.part(at, span));
        at += group;
        if is_last {
            return at;
        }
    }
}

#[inline(always)]
fn read_group<C: Clmul, const PAIRS: usize>(
    cpu: C,
    size: usize,
    group: &Buffers,
) -> [C::Vector; PAIRS] {
    let mut pairs = [cpu.zero(); PAIRS];
    for (index, pair) in pairs.iter_mut().enumerate() {
        *pair = match size {
            LANE_BYTES => group.read(cpu, 0),
            _ => group.gather(cpu, index * LANE_BYTES, size),
        };
    }
    pairs
}

/// The last pairs go first, since they run on into the first pairs of the next blocks.
#[inline(always)]
fn write_group<C: Clmul, const PAIRS: usize>(
    pairs: [C::Vector; PAIRS],
    size: usize,
    group: &mut Buffers,
) {
    for index in (0..PAIRS).rev() {
        match size {
            LANE_BYTES => group.write(0, pairs[index]),
            _ => group.scatter::<C>(pairs[index], index * LANE_BYTES, size),
        }
    }
}
