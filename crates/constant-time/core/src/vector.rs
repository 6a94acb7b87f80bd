//! The first capability of a CPU: logic on vectors of 128-bit lanes.

use core::ops::{BitAnd, BitXor};

use crate::routine::{Routine, RoutineBody};

pub const LANE_BYTES: usize = 16;
pub const MAX_LANES: usize = 4;
pub const MAX_VECTOR_WORDS: usize = 2 * MAX_LANES;

/// Lanes of two words, the low word first. Only a [`Cpu`] makes one, so holding one proves that
/// the CPU has its instructions. Every operation takes constant time.
pub trait Vector: Copy + BitXor<Output = Self> + BitAnd<Output = Self> {
    /// Each lane becomes (0, low).
    fn low_to_high(self) -> Self;
    /// Each lane becomes (high, 0).
    fn high_to_low(self) -> Self;
    /// Each lane becomes (own low, `next`'s low).
    fn join_lows(self, next: Self) -> Self;
    /// Each lane becomes (own high, `next`'s low).
    fn straddle(self, next: Self) -> Self;

    /// Each lane becomes (own low, `other`'s high).
    fn with_high_of(self, other: Self) -> Self;

    /// The lanes of the two by turns, own first.
    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        const { assert!(size_of::<Self>() == LANE_BYTES) };
        [self, other]
    }

    /// Takes the vectors in groups of as many as there are lanes, and in each exchanges lane `j` of
    /// vector `i` with lane `i` of vector `j`.
    #[inline(always)]
    fn transpose(vectors: [Self; MAX_LANES]) -> [Self; MAX_LANES] {
        const { assert!(size_of::<Self>() == LANE_BYTES) };
        vectors
    }

    /// The same vector. A back end may make the compiler compute pinned vectors in the order written,
    /// where it would otherwise undo the interleaving of chains to save registers.
    #[inline(always)]
    fn pinned(self) -> Self {
        self
    }

    /// Shifts each word up by `count`: 0 to 64, the same in both words of a lane.
    fn shift_left(self, count: Self) -> Self;
    /// Shifts each word down by such a count.
    fn shift_right(self, count: Self) -> Self;
    /// Shifts each word up by 0 to 63, and fills the gap from the top of the same word of `below`.
    /// The counts are the shift, and 64 less that.
    #[inline(always)]
    fn funnel(self, below: Self, [up, down]: [Self; 2]) -> Self {
        self.shift_left(up) ^ below.shift_right(down)
    }

    /// Moves the whole vector up by `words`, fewer than it holds and known at compile time, and
    /// fills the gap from the top of `below`.
    fn shift_in(self, below: Self, words: usize) -> Self;

    /// # Safety
    /// `to` is valid for writing a whole vector. It needs no alignment.
    unsafe fn write(self, to: *mut u8);

    /// Writes lane `i` at `to + i * stride`, in order, so that a later lane overwrites an earlier.
    ///
    /// # Safety
    /// Each of those places is valid for writing a lane.
    #[inline(always)]
    unsafe fn scatter(self, to: *mut u8, _stride: usize) {
        const { assert!(size_of::<Self>() == LANE_BYTES) };
        // SAFETY: the one lane is the whole vector.
        unsafe { self.write(to) }
    }

    /// The vector's words, then zeros.
    #[inline(always)]
    fn to_words(self) -> [u64; MAX_VECTOR_WORDS] {
        let mut words = [0; MAX_VECTOR_WORDS];
        const { assert!(size_of::<Self>() <= 8 * MAX_VECTOR_WORDS) };
        // SAFETY: the words hold the widest vector.
        unsafe { self.write(words.as_mut_ptr().cast()) };
        words
    }
}

/// A token that exists only once its CPU features have been detected.
pub trait Cpu: Copy {
    type Vector: Vector;

    const LANES: usize = size_of::<Self::Vector>() / LANE_BYTES;
    const WORDS: usize = 2 * Self::LANES;

    /// Runs `work`, which must be inlined, with this token's CPU features switched on.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;

    /// `B` as a function that has this token's CPU features.
    fn routine<B: RoutineBody<Self>>(self) -> Routine<B::Handle>;

    /// `word` in every place.
    fn splat(self, word: u64) -> Self::Vector;

    /// # Safety
    /// `from` is valid for reading a whole vector. It needs no alignment.
    unsafe fn read(self, from: *const u8) -> Self::Vector;

    /// Reads lane `i` from `from + i * stride`.
    ///
    /// # Safety
    /// Each of those places is valid for reading a lane.
    #[inline(always)]
    unsafe fn gather(self, from: *const u8, _stride: usize) -> Self::Vector {
        const { assert!(Self::LANES == 1) };
        // SAFETY: the one lane is the whole vector.
        unsafe { self.read(from) }
    }

    #[inline(always)]
    fn zero(self) -> Self::Vector {
        self.splat(0)
    }

    /// `[low, high]` in every lane.
    #[inline(always)]
    fn splat_lane(self, low: u64, high: u64) -> Self::Vector {
        self.splat(low).join_lows(self.splat(high))
    }
}
