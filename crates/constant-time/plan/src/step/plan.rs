//! A step's engines, prepared, and the loop that passes blocks through them.

use revca_base::error::{ErrorKind, Result, error_of};
use revca_core::Routine;
use revca_kernels::secret::{WipedBox, WipedVec};

use super::block::Block;
use super::buffers::Buffers;
use super::engine::{Engine, pass};
use super::stack::{scrub_with_scratch, with_scratch};

/// Repeated passes take this many bytes of blocks at a time, so that those stay in the cache.
const BATCH_BYTES: usize = 16 * 1024;

/// What `revca::Step` wraps and documents. It has no unused byte, into which a secret could stray from
/// the stack. Dropping it clears as much of the stack as applying it uses.
pub struct Plan {
    pub(super) block: Block,
    pub(super) first: Stage,
    later: WipedVec<Stage>,
    /// The most that any stage needs: for any number of blocks, and for one.
    scratch_words: usize,
    scratch_words_for_one: usize,
    /// That of the first engine, if one pass through it is the whole step.
    pub(super) routine: Option<Routine<Self>>,
}

pub(super) struct Stage {
    pub(super) engine: WipedBox<dyn Engine>,
    /// How often the blocks pass through it: at least once.
    passes: u64,
}

/// An engine whose type is forgotten, so that only its constructor names its code.
pub(super) struct Prepared {
    engine: WipedBox<dyn Engine>,
    pub(super) routine: Option<Routine<Plan>>,
}

impl Prepared {
    #[inline]
    pub(super) fn new(engine: impl Engine + 'static) -> Result<Self> {
        Ok(Self {
            routine: None,
            engine: WipedBox::<dyn Engine>::new(engine, |boxed| boxed)?,
        })
    }
}

impl Plan {
    /// For at least one engine, each with its number of passes.
    pub(super) fn new(
        block: Block,
        engines: &mut dyn Iterator<Item = Result<(Prepared, u64)>>,
    ) -> Result<Self> {
        let (Prepared { engine, routine }, passes) =
            engines.next().expect("a step has an engine")?;
        let (first, mut later) = (Stage { engine, passes }, WipedVec::new());
        for next in engines {
            let (Prepared { engine, .. }, passes) = next?;
            later.push(Stage { engine, passes })?;
        }
        let most = |words: fn(&dyn Engine) -> usize| {
            let of_later = later.iter().map(|stage| words(&*stage.engine));
            of_later.fold(words(&*first.engine), usize::max)
        };
        Ok(Self {
            block,
            scratch_words: most(|engine| engine.scratch_words()),
            scratch_words_for_one: most(|engine| engine.scratch_words_for_one()),
            routine: routine.filter(|_| passes == 1 && later.is_empty()),
            first,
            later,
        })
    }

    #[inline]
    pub fn cells(&self) -> u64 {
        self.block.cells
    }

    #[inline]
    pub fn block_size(&self) -> usize {
        self.block.size
    }

    #[inline]
    pub fn apply(&self, input: &[u8], output: &mut [u8]) -> Result<()> {
        match Buffers::apart(input, output) {
            Some(blocks) => self.run_by_routine_or_passes(blocks),
            None => Err(error_of(
                ErrorKind::Argument,
                "the input and the output differ in length; make them equal",
            )),
        }
    }

    #[inline]
    pub fn apply_in_place(&self, blocks: &mut [u8]) -> Result<()> {
        self.run_by_routine_or_passes(Buffers::in_place(blocks))
    }

    /// It fails, if at all, before it writes.
    #[inline]
    pub(super) fn run(&self, mut blocks: Buffers) -> Result<()> {
        let scratch_words = if blocks.len() == self.block.size {
            self.scratch_words_for_one
        } else if blocks.len().is_multiple_of(self.block.size) {
            self.scratch_words
        } else {
            return Err(error_of(
                ErrorKind::Argument,
                "the length is not a whole number of blocks; make it a multiple of the block size",
            ));
        };
        with_scratch(scratch_words, &mut |scratch| {
            self.take_passes(blocks.part(0, blocks.len()), scratch);
        })
    }

    #[inline(always)]
    fn take_passes(&self, blocks: Buffers, scratch: &mut [u64]) {
        match self.first.passes == 1 && self.later.is_empty() {
            true => self.first.engine.run(self.block, blocks, scratch),
            false => self.take_many_passes(blocks, scratch),
        }
    }

    #[inline(never)]
    fn take_many_passes(&self, mut blocks: Buffers, scratch: &mut [u64]) {
        let (block, first) = (self.block, &*self.first.engine);
        let batch_bytes = BATCH_BYTES.next_multiple_of(block.size);
        for at in (0..blocks.len()).step_by(batch_bytes) {
            let batch = blocks.part(at, batch_bytes.min(blocks.len() - at));
            let mut written = pass(first, block, batch, scratch);
            let later = self
                .later
                .iter()
                .map(|stage| (&*stage.engine, stage.passes));
            for (engine, passes) in [(first, self.first.passes - 1)].into_iter().chain(later) {
                (0..passes).for_each(|_| engine.run(block, written.in_place(), scratch));
            }
        }
    }
}

impl Drop for Plan {
    #[inline]
    fn drop(&mut self) {
        scrub_with_scratch(self.scratch_words);
    }
}
