//! What a plan asks of an engine.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::block::Block;
use super::buffers::{Buffers, Written};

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
}

/// [`Engine::run`], for a caller that goes on with the output.
#[inline(always)]
pub(super) fn pass<'a>(
    engine: &(impl Engine + ?Sized),
    block: Block,
    blocks: Buffers<'a>,
    scratch: &mut [u64],
) -> Written<'a> {
    blocks.written_by(|blocks| engine.run(block, blocks, scratch))
}
