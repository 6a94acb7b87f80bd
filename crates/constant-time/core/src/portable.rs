//! Plain integers. Firmware gets no long multiply, whose time varies on a Cortex-M3 and others.
//! Elsewhere this is constant time if the CPU's multiply is.

use core::ops::{BitAnd, BitXor};

use crate::clmul::{Carryless, Clmul};
use crate::routine::routine_with;
use crate::vector::{Cpu, Vector};

#[derive(Clone, Copy)]
pub struct Portable;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Pair(pub(crate) [u64; 2]);

/// Multiplies as integers, with the operands thinned to every fourth bit so that carries fall into
/// holes. A hole holds a count of up to 15, so `a`'s lowest four bits go apart: with them, all-ones
/// words would count to 16.
#[cfg(not(all(target_os = "none", target_pointer_width = "32")))]
#[inline(never)]
extern "C" fn carryless(a: u64, b: u64) -> Pair {
    const COMB: u64 = 0x1111_1111_1111_1111;
    const WIDE_COMB: u128 = (COMB as u128) << 64 | COMB as u128;
    let times = |x: u64, y: u64| u128::from(x) * u128::from(y);
    let mut product = 0;
    for place in 0..4 {
        let mut sums = 0;
        for i in 0..4 {
            sums ^= times(a & !0xf & COMB << i, b & COMB << ((place + 4 - i) % 4));
        }
        product ^= sums & WIDE_COMB << place ^ times(a & 0xf, b & COMB << place);
    }
    Pair(crate::halves(product))
}

/// Each bit of `b`, from the highest, selects `a` by a mask.
#[cfg(all(target_os = "none", target_pointer_width = "32"))]
#[inline(never)]
extern "C" fn carryless(a: u64, mut b: u64) -> Pair {
    let mut product = 0u128;
    for _ in 0..64 {
        product = product << 1 ^ u128::from(a & crate::barrier::opaque((b >> 63).wrapping_neg()));
        b <<= 1;
    }
    Pair(crate::halves(product))
}

impl BitXor for Pair {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        Self([self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]])
    }
}

impl BitAnd for Pair {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Vector for Pair {
    #[inline(always)]
    fn low_to_high(self) -> Self {
        Self([0, self.0[0]])
    }

    #[inline(always)]
    fn high_to_low(self) -> Self {
        Self([self.0[1], 0])
    }

    #[inline(always)]
    fn join_lows(self, next: Self) -> Self {
        Self([self.0[0], next.0[0]])
    }

    #[inline(always)]
    fn straddle(self, next: Self) -> Self {
        Self([self.0[1], next.0[0]])
    }

    #[inline(always)]
    fn with_high_of(self, other: Self) -> Self {
        Self([self.0[0], other.0[1]])
    }

    #[inline(always)]
    fn shift_left(self, count: Self) -> Self {
        Self(
            self.0
                .map(|word| word.unbounded_shl((count.0[0] & 127) as u32)),
        )
    }

    #[inline(always)]
    fn shift_right(self, count: Self) -> Self {
        Self(
            self.0
                .map(|word| word.unbounded_shr((count.0[0] & 127) as u32)),
        )
    }

    #[inline(always)]
    fn shift_in(self, below: Self, words: usize) -> Self {
        if words == 0 {
            self
        } else {
            below.straddle(self)
        }
    }

    #[inline(always)]
    unsafe fn write(self, to: *mut u8) {
        // SAFETY: the caller vouches for the 16 bytes.
        unsafe { to.cast::<[u64; 2]>().write_unaligned(self.0) }
    }
}

impl Cpu for Portable {
    type Vector = Pair;

    // Not inlined, so that the dispatch to the faster back ends stays a few instructions.
    #[inline(never)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    routine_with!();

    #[inline(always)]
    fn splat(self, word: u64) -> Pair {
        Pair([word; 2])
    }

    #[inline(always)]
    unsafe fn read(self, from: *const u8) -> Pair {
        // SAFETY: the caller vouches for the 16 bytes.
        Pair(unsafe { from.cast::<[u64; 2]>().read_unaligned() })
    }
}

impl Carryless for Pair {
    const INLINE_WORDS: usize = 2;

    #[inline(always)]
    fn token(self) -> impl Clmul<Vector = Self> {
        Portable
    }

    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        carryless(self.0[0], other.0[0])
    }

    #[inline(always)]
    fn mul_high(self, other: Self) -> Self {
        carryless(self.0[1], other.0[1])
    }
}

impl Clmul for Portable {
    type OneLane = Self;

    const KARATSUBA_WORDS: usize = 4;
    const REGISTER_WORDS: usize = 2;
    const IS_PIPELINED: bool = false;

    #[inline(always)]
    fn one_lane(self) -> Self {
        self
    }
}
