//! The routines of a [`SmallMap`]: one for each number of words, and more for blocks that fill them.

use core::marker::PhantomData;

use revca_base::cast::exact;
use revca_core::{Clmul, select};

use super::map::{MAX_SMALL_CELLS, SmallMap};
use super::one_block;
use crate::step::block::Block;
use crate::step::buffers::Buffers;
use crate::step::routine::{OneBlock, RoutineOf};

/// One block has no use for more than two lanes.
pub(super) fn of_map<M: SmallMap>(block: Block) -> RoutineOf<M> {
    select!([Avx2Clmul, Pclmul], cpu => on(cpu, block))
}

#[inline(always)]
fn on<C: Clmul, M: SmallMap>(cpu: C, block: Block) -> RoutineOf<M> {
    match block.cells {
        64 => RoutineOf::new::<_, OfMap<M, 1, true>>(cpu),
        128 => RoutineOf::new::<_, OfMap<M, 2, true>>(cpu),
        // Slow products hide the cost of the code that is shared.
        _ if const { !C::IS_PIPELINED } => RoutineOf::new::<_, Shared<M>>(cpu),
        192 => RoutineOf::new::<_, OfMap<M, 3, true>>(cpu),
        256 => RoutineOf::new::<_, OfMap<M, 4, true>>(cpu),
        ..64 => RoutineOf::new::<_, OfMap<M, 1, false>>(cpu),
        65..128 => RoutineOf::new::<_, OfMap<M, 2, false>>(cpu),
        129..192 => RoutineOf::new::<_, OfMap<M, 3, false>>(cpu),
        _ => RoutineOf::new::<_, OfMap<M, 4, false>>(cpu),
    }
}

/// Calls the code for blocks that are left over.
struct Shared<M>(PhantomData<M>);

impl<C, M: SmallMap> OneBlock<C> for Shared<M> {
    type Engine = M;

    #[inline(always)]
    fn suits(block: Block) -> bool {
        block.cells <= MAX_SMALL_CELLS
    }

    #[inline(always)]
    fn step(_: C, map: &M, block: Block, row: Buffers) {
        one_block::step_any(map, block, row);
    }
}

/// For a row of `W` words, and with `IS_FULL` for one that fills them.
struct OfMap<M, const W: usize, const IS_FULL: bool>(PhantomData<M>);

impl<C: Clmul, M: SmallMap, const W: usize, const IS_FULL: bool> OneBlock<C>
    for OfMap<M, W, IS_FULL>
{
    type Engine = M;

    #[inline(always)]
    fn suits(block: Block) -> bool {
        let fills_words = (64 * W as u64 - 63..=64 * W as u64).contains(&block.cells);
        match IS_FULL {
            true => block.size == 8 * W,
            false => fills_words && block.size as u64 == block.cells.div_ceil(8),
        }
    }

    #[inline(always)]
    fn step(cpu: C, map: &M, block: Block, row: Buffers) {
        let cells = if IS_FULL { 64 * W } else { exact(block.cells) };
        one_block::step::<C, W>(map, cpu, cells, row);
    }
}
