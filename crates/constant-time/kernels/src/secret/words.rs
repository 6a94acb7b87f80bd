//! Words that are wiped before they are freed.

use alloc::vec::Vec;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::ops::{Deref, DerefMut};

use revca_base::error::{Result, reserved};
use zeroize::{Zeroize, optimization_barrier};

/// Holds a polynomial of degree 256 without an allocation. More would slow every move.
const INLINE_WORDS: usize = 5;

/// A fixed number of words, wiped on drop.
///
/// A few live inline, so a move leaves a copy behind. That is safe on a stack that will be scrubbed
/// and in a [`WipedVec`](super::WipedVec). A value that the caller can move needs [`HeapWords`].
pub struct Words(ManuallyDrop<Storage>);

enum Storage {
    Inline(usize, [u64; INLINE_WORDS]),
    Heap(HeapWords),
}

impl Words {
    pub const EMPTY: Self = Self::of(Storage::Inline(0, [0; INLINE_WORDS]));

    #[inline(always)]
    const fn of(storage: Storage) -> Self {
        Self(ManuallyDrop::new(storage))
    }

    #[inline]
    pub fn zeroed(len: usize) -> Result<Self> {
        if len <= INLINE_WORDS {
            return Ok(Self::of(Storage::Inline(len, [0; INLINE_WORDS])));
        }
        Self::on_heap(len)
    }

    pub fn on_heap(len: usize) -> Result<Self> {
        HeapWords::zeroed(len).map(|words| Self::of(Storage::Heap(words)))
    }

    /// A copy of `source`, cut or padded with zeros to `len` words.
    #[inline(never)]
    pub fn resized(source: &[u64], len: usize) -> Result<Self> {
        let source = &source[..len.min(source.len())];
        if len <= INLINE_WORDS {
            // Built whole, not by a call to copy a few bytes that the move must then wait for.
            let words = core::array::from_fn(|at| source.get(at).copied().unwrap_or(0));
            return Ok(Self::of(Storage::Inline(len, words)));
        }
        let mut words = Self::on_heap(len)?;
        words[..source.len()].copy_from_slice(source);
        Ok(words)
    }

    #[inline]
    pub fn copied(source: &[u64]) -> Result<Self> {
        Self::resized(source, source.len())
    }
}

impl Deref for Words {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        match &*self.0 {
            Storage::Inline(len, words) => &words[..INLINE_WORDS.min(*len)],
            Storage::Heap(words) => words,
        }
    }
}

impl DerefMut for Words {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        match &mut *self.0 {
            Storage::Inline(len, words) => &mut words[..INLINE_WORDS.min(*len)],
            Storage::Heap(words) => words,
        }
    }
}

impl Drop for Words {
    /// One call, where a value would otherwise leave its whole clean-up on every path out of a function.
    #[inline(never)]
    fn drop(&mut self) {
        match &mut *self.0 {
            Storage::Inline(_, words) => wipe(words),
            heap @ Storage::Heap(_) => *heap = Storage::Inline(0, [0; INLINE_WORDS]),
        }
    }
}

/// A fixed number of words on the heap, wiped on drop. The value itself has no secret, nor any unused
/// byte into which one could stray from the stack, so it is safe to hand to a caller.
pub struct HeapWords {
    allocation: Vec<u64>,
    /// Where the words start: if they are many, on a cache line, so that no vector spans two.
    start: usize,
}

impl HeapWords {
    pub fn zeroed(len: usize) -> Result<Self> {
        const LINE_WORDS: usize = 8;
        let slack = if len < 2 * LINE_WORDS {
            0
        } else {
            LINE_WORDS - 1
        };
        let mut allocation: Vec<u64> = Vec::new();
        reserved(allocation.try_reserve_exact(len.saturating_add(slack)))?;
        let start = (allocation.as_ptr().addr().wrapping_neg() / 8) & slack;
        allocation.resize(start + len, 0);
        Ok(Self { allocation, start })
    }
}

impl Deref for HeapWords {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        self.allocation.get(self.start..).unwrap_or_default()
    }
}

impl DerefMut for HeapWords {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        self.allocation.get_mut(self.start..).unwrap_or_default()
    }
}

impl Drop for HeapWords {
    fn drop(&mut self) {
        // The slack holds whatever was there before, and is wiped so that no test need excuse it.
        self.allocation.resize(self.allocation.capacity(), 0);
        wipe(&mut self.allocation);
    }
}

/// Whether zeroize's barrier is known to be assembly, so that a wipe can take whole vectors at a time.
const HAS_BARRIER: bool = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));

#[inline(always)]
fn wipe(words: &mut [u64]) {
    if HAS_BARRIER {
        words.fill(0);
        optimization_barrier(words);
    } else {
        words.iter_mut().zeroize();
    }
}

pub(super) fn wipe_bytes(bytes: &mut [MaybeUninit<u8>]) {
    if HAS_BARRIER {
        bytes.fill(MaybeUninit::new(0));
        optimization_barrier(bytes);
    } else {
        bytes.zeroize();
    }
}
