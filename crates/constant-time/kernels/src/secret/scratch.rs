//! Working memory, and its division into buffers.

use revca_base::error::Result;

use super::words::Words;

/// Working words for one function: on its stack if they are few, else on the heap and wiped. Unlike
/// [`Words`] they are never moved, which for a few words costs as much as the arithmetic.
pub struct Scratch {
    stack: [u64; 32],
    heap: Option<Words>,
}

impl Scratch {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            stack: [0; _],
            heap: None,
        }
    }

    /// `len` words, which are zeros the first time.
    #[inline(always)]
    pub fn words(&mut self, len: usize) -> Result<&mut [u64]> {
        match self.stack.get_mut(..len) {
            Some(words) => Ok(words),
            None => Ok(self.heap.insert(Words::on_heap(len)?)),
        }
    }
}

/// Hands out working words as buffers. A *layout* is a function that takes its buffers from an
/// arena. [`Arena::measure`] runs that very function to size them, so the two cannot disagree.
pub struct Arena<'a> {
    /// `None` while measuring.
    free: Option<&'a mut [u64]>,
    taken: usize,
}

impl<'a> Arena<'a> {
    #[inline(always)]
    pub fn over(words: &'a mut [u64]) -> Self {
        Self {
            free: Some(words),
            taken: 0,
        }
    }

    /// How many words `layout` takes. The buffers that it gets are empty.
    #[inline]
    pub fn measure<T>(layout: impl FnOnce(&mut Self) -> T) -> usize {
        let mut arena = Self {
            free: None,
            taken: 0,
        };
        layout(&mut arena);
        arena.taken
    }

    #[inline(always)]
    pub fn take(&mut self, len: usize) -> &'a mut [u64] {
        self.taken += len;
        match &mut self.free {
            Some(free) => free.split_off_mut(..len).expect("the arena was measured"),
            None => &mut [],
        }
    }
}
