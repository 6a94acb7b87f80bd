//! x86-64 with AVX2: two lanes, which multiply if the CPU has VPCLMULQDQ.

use core::arch::x86_64::*;

use super::pclmul::Pclmul;
use crate::backend::may_use;
use crate::clmul::{Carryless, Clmul};
use crate::features::*;
use crate::implement::{bitwise_operators, enter_with, register_methods};
use crate::vector::{Cpu, Vector};

#[derive(Clone, Copy)]
pub struct Avx2<const MULTIPLIES: bool>(pub(super) ());

pub type Avx2Logic = Avx2<false>;
pub type Avx2Clmul = Avx2<true>;

#[derive(Clone, Copy)]
pub struct Ymm<const MULTIPLIES: bool>(pub(crate) __m256i);

impl<const MULTIPLIES: bool> Avx2<MULTIPLIES> {
    #[inline(always)]
    pub fn selected() -> Option<Self> {
        may_use(CLMUL | AVX2 | if MULTIPLIES { VPCLMULQDQ } else { 0 }).then_some(Self(()))
    }
}

bitwise_operators!(Ymm<MULTIPLIES>, _mm256_xor_si256, _mm256_and_si256);

impl<const MULTIPLIES: bool> Vector for Ymm<MULTIPLIES> {
    register_methods! {
        fn low_to_high(self) { _mm256_bslli_epi128(self.0, 8) }
        fn high_to_low(self) { _mm256_bsrli_epi128(self.0, 8) }
        fn join_lows(self, next: Self) { _mm256_unpacklo_epi64(self.0, next.0) }
        fn straddle(self, next: Self) { _mm256_alignr_epi8(next.0, self.0, 8) }
        fn with_high_of(self, other: Self) { _mm256_blend_epi32(self.0, other.0, 0xcc) }
        fn shift_left(self, count: Self) { _mm256_sllv_epi64(self.0, count.0) }
        fn shift_right(self, count: Self) { _mm256_srlv_epi64(self.0, count.0) }
        fn shift_in(self, below: Self, words: usize) {
            let by_a_lane = _mm256_permute2x128_si256(below.0, self.0, 0x21);
            match words {
                0 => self.0,
                1 => _mm256_alignr_epi8(self.0, by_a_lane, 8),
                2 => by_a_lane,
                _ => _mm256_alignr_epi8(by_a_lane, below.0, 8),
            }
        }
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        // SAFETY: a vector proves that the CPU has its instructions.
        unsafe {
            [
                Self(_mm256_permute2x128_si256(self.0, other.0, 0x20)),
                Self(_mm256_permute2x128_si256(self.0, other.0, 0x31)),
            ]
        }
    }

    #[inline(always)]
    fn transpose([a, b, c, d]: [Self; 4]) -> [Self; 4] {
        let ([a, b], [c, d]) = (a.interleave(b), c.interleave(d));
        [a, b, c, d]
    }

    #[inline(always)]
    unsafe fn write(self, to: *mut u8) {
        // SAFETY: the caller vouches for the 32 bytes.
        unsafe { _mm256_storeu_si256(to.cast(), self.0) }
    }

    #[inline(always)]
    unsafe fn scatter(self, to: *mut u8, stride: usize) {
        // SAFETY: the caller vouches for both lanes.
        unsafe {
            _mm_storeu_si128(to.cast(), _mm256_castsi256_si128(self.0));
            _mm_storeu_si128(to.add(stride).cast(), _mm256_extracti128_si256(self.0, 1));
        }
    }
}

macro_rules! impl_cpu {
    ($multiplies:literal, $features:literal) => {
        impl Cpu for Avx2<$multiplies> {
            type Vector = Ymm<$multiplies>;

            enter_with!($features);

            #[inline(always)]
            fn splat(self, word: u64) -> Self::Vector {
                // SAFETY: the token proves AVX2.
                Ymm(unsafe { _mm256_set1_epi64x(word.cast_signed()) })
            }

            #[inline(always)]
            unsafe fn read(self, from: *const u8) -> Self::Vector {
                // SAFETY: the token proves AVX2, and the caller vouches for the 32 bytes.
                Ymm(unsafe { _mm256_loadu_si256(from.cast()) })
            }

            #[inline(always)]
            unsafe fn gather(self, from: *const u8, stride: usize) -> Self::Vector {
                // SAFETY: the token proves AVX2, and the caller vouches for both lanes.
                Ymm(unsafe { _mm256_loadu2_m128i(from.add(stride).cast(), from.cast()) })
            }
        }
    };
}

impl_cpu!(false, "popcnt,avx2,bmi1,bmi2");
impl_cpu!(true, "pclmulqdq,popcnt,avx2,vpclmulqdq,bmi1,bmi2");

impl Carryless for Ymm<true> {
    #[inline(always)]
    fn token(self) -> impl Clmul<Vector = Self> {
        Avx2::<true>(())
    }

    register_methods! {
        fn mul_low(self, other: Self) { _mm256_clmulepi64_epi128(self.0, other.0, 0x00) }
        fn mul_high(self, other: Self) { _mm256_clmulepi64_epi128(self.0, other.0, 0x11) }
    }
}

impl Clmul for Avx2Clmul {
    type OneLane = Pclmul;

    const KARATSUBA_WORDS: usize = 32;

    #[inline(always)]
    fn one_lane(self) -> Pclmul {
        Pclmul(())
    }
}
