//! What a plan asks of an engine.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::block::Block;
use super::buffers::Buffers;
use super::routine::RoutineOf;

/// One way to step blocks, with its operands.
pub(super) trait Engine: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Steps every block once, and so writes every byte of the output. The scratch holds junk.
    fn run(&self, block: Block, blocks: Buffers, scratch: &mut [u64]);

    /// What [`Engine::run`] needs for any number of blocks.
    fn scratch_words(&self) -> usize {
        0
    }

    /// The same for just one.
    fn scratch_words_for_one(&self) -> usize {
        self.scratch_words()
    }

    /// Code for one block of this size on this CPU, if the engine has any.
    fn routine(&self, _block: Block) -> Option<RoutineOf<Self>>
    where
        Self: Sized,
    {
        None
    }
}
