//! aarch64 with PMULL: one lane.

use core::arch::aarch64::*;
use core::arch::asm;

use crate::backend::may_use;
use crate::clmul::{Carryless, Clmul};
use crate::features::*;
use crate::implement::{bitwise_operators, enter_with, register_methods};
use crate::vector::{Cpu, Vector};

#[derive(Clone, Copy)]
pub struct Pmull(());

#[derive(Clone, Copy)]
pub struct Neon(pub(crate) uint64x2_t);

impl Pmull {
    #[inline(always)]
    pub fn selected() -> Option<Self> {
        may_use(CLMUL).then_some(Self(()))
    }
}

/// The intrinsics take lone words, so the compiler would work out their operands in the integer
/// registers, and move each across.
macro_rules! multiply {
    ($name:ident, $instruction:literal) => {
        #[inline]
        #[target_feature(enable = "neon,aes")]
        fn $name(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
            let product;
            // SAFETY: the function has the instruction's feature, and it touches only these registers.
            unsafe {
                asm!(
                    $instruction, lateout(vreg) product, in(vreg) a, in(vreg) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            product
        }
    };
}
multiply!(pmull, "pmull {:v}.1q, {:v}.1d, {:v}.1d");
multiply!(pmull2, "pmull2 {:v}.1q, {:v}.2d, {:v}.2d");

bitwise_operators!(Neon, veorq_u64, vandq_u64);

impl Vector for Neon {
    register_methods! {
        fn low_to_high(self) { vextq_u64(vdupq_n_u64(0), self.0, 1) }
        fn high_to_low(self) { vextq_u64(self.0, vdupq_n_u64(0), 1) }
        fn join_lows(self, next: Self) { vzip1q_u64(self.0, next.0) }
        fn with_high_of(self, other: Self) { vcopyq_laneq_u64::<1, 1>(self.0, other.0) }
        fn straddle(self, next: Self) { vextq_u64(self.0, next.0, 1) }
        fn shift_left(self, count: Self) { vshlq_u64(self.0, vreinterpretq_s64_u64(count.0)) }
        fn shift_right(self, count: Self) {
            vshlq_u64(self.0, vnegq_s64(vreinterpretq_s64_u64(count.0)))
        }
        fn shift_in(self, below: Self, words: usize) {
            if words == 0 { self.0 } else { vextq_u64(below.0, self.0, 1) }
        }
    }

    #[inline(always)]
    unsafe fn write(self, to: *mut u8) {
        // SAFETY: the caller vouches for the 16 bytes.
        unsafe { vst1q_u8(to, vreinterpretq_u8_u64(self.0)) }
    }
}

impl Cpu for Pmull {
    type Vector = Neon;

    enter_with!("neon,aes");

    #[inline(always)]
    fn splat(self, word: u64) -> Neon {
        // SAFETY: the token proves NEON.
        Neon(unsafe { vdupq_n_u64(word) })
    }

    #[inline(always)]
    unsafe fn read(self, from: *const u8) -> Neon {
        // SAFETY: the token proves NEON, and the caller vouches for the 16 bytes.
        Neon(unsafe { vreinterpretq_u64_u8(vld1q_u8(from)) })
    }
}

impl Carryless for Neon {
    #[inline(always)]
    fn token(self) -> impl Clmul<Vector = Self> {
        Pmull(())
    }

    register_methods! {
        fn mul_low(self, other: Self) { pmull(self.0, other.0) }
        fn mul_high(self, other: Self) { pmull2(self.0, other.0) }
    }
}

impl Clmul for Pmull {
    type OneLane = Self;

    const KARATSUBA_WORDS: usize = 24;

    #[inline(always)]
    fn one_lane(self) -> Self {
        self
    }
}
