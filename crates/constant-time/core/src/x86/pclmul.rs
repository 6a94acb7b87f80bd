//! x86-64 with PCLMULQDQ: one lane.

use core::arch::x86_64::*;

use crate::backend::may_use;
use crate::clmul::{Carryless, Clmul};
use crate::features::*;
use crate::implement::{bitwise_operators, enter_with, register_methods};
use crate::vector::{Cpu, Vector};

#[derive(Clone, Copy)]
pub struct Pclmul(pub(super) ());

#[derive(Clone, Copy)]
pub struct Xmm(pub(crate) __m128i);

impl Pclmul {
    #[inline(always)]
    pub fn selected() -> Option<Self> {
        may_use(CLMUL).then_some(Self(()))
    }
}

bitwise_operators!(Xmm, _mm_xor_si128, _mm_and_si128);

impl Vector for Xmm {
    register_methods! {
        fn low_to_high(self) { _mm_bslli_si128(self.0, 8) }
        fn high_to_low(self) { _mm_bsrli_si128(self.0, 8) }
        fn join_lows(self, next: Self) { _mm_unpacklo_epi64(self.0, next.0) }
        fn straddle(self, next: Self) { _mm_alignr_epi8(next.0, self.0, 8) }
        fn with_high_of(self, other: Self) { _mm_blend_epi16(self.0, other.0, 0xf0) }
        fn shift_left(self, count: Self) { _mm_sll_epi64(self.0, count.0) }
        fn shift_right(self, count: Self) { _mm_srl_epi64(self.0, count.0) }
        fn shift_in(self, below: Self, words: usize) {
            if words == 0 { self.0 } else { _mm_alignr_epi8(self.0, below.0, 8) }
        }
    }

    #[inline(always)]
    unsafe fn write(self, to: *mut u8) {
        // SAFETY: the caller vouches for the 16 bytes.
        unsafe { _mm_storeu_si128(to.cast(), self.0) }
    }
}

impl Cpu for Pclmul {
    type Vector = Xmm;

    enter_with!("pclmulqdq,sse4.1,popcnt");

    #[inline(always)]
    fn splat(self, word: u64) -> Xmm {
        // SAFETY: every x86-64 CPU has SSE2.
        Xmm(unsafe { _mm_set1_epi64x(word.cast_signed()) })
    }

    #[inline(always)]
    unsafe fn read(self, from: *const u8) -> Xmm {
        // SAFETY: the caller vouches for the 16 bytes.
        Xmm(unsafe { _mm_loadu_si128(from.cast()) })
    }
}

impl Carryless for Xmm {
    #[inline(always)]
    fn token(self) -> impl Clmul<Vector = Self> {
        Pclmul(())
    }

    register_methods! {
        fn mul_low(self, other: Self) { _mm_clmulepi64_si128(self.0, other.0, 0x00) }
        fn mul_high(self, other: Self) { _mm_clmulepi64_si128(self.0, other.0, 0x11) }
    }
}

impl Clmul for Pclmul {
    type OneLane = Self;

    const KARATSUBA_WORDS: usize = 16;

    #[inline(always)]
    fn one_lane(self) -> Self {
        self
    }

    #[inline(always)]
    fn enter_best_encoding<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "pclmulqdq,popcnt,avx2,bmi1,bmi2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        match may_use(AVX2) {
            // SAFETY: the back end has AVX2, and the token proves the rest.
            true => unsafe { with_avx2(work) },
            false => self.enter(work),
        }
    }
}
