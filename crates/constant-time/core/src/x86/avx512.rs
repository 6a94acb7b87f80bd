//! x86-64 with AVX-512 and VPCLMULQDQ: four lanes.

use core::arch::x86_64::*;

use super::pclmul::Pclmul;
use crate::backend::may_use;
use crate::clmul::{Carryless, Clmul};
use crate::features::*;
use crate::implement::{bitwise_operators, enter_with, register_methods};
use crate::vector::{Cpu, Vector};

#[derive(Clone, Copy)]
pub struct Avx512(());

#[derive(Clone, Copy)]
pub struct Zmm(pub(crate) __m512i);

impl Avx512 {
    #[inline(always)]
    pub fn selected() -> Option<Self> {
        may_use(CLMUL | AVX2 | VPCLMULQDQ | GFNI | AVX512).then_some(Self(()))
    }

    /// Byte `i` of the result is the byte of `bytes` whose place is byte `i` of `sources`.
    #[inline(always)]
    pub fn permute_bytes(self, bytes: Zmm, sources: Zmm) -> Zmm {
        // SAFETY: the token proves AVX-512 VBMI.
        Zmm(unsafe { _mm512_permutexvar_epi8(sources.0, bytes.0) })
    }

    /// Reads `len` bytes, up to a vector's; zeros follow.
    ///
    /// # Safety
    /// `from` is valid for reading those.
    #[inline(always)]
    pub unsafe fn read_up_to(self, from: *const u8, len: usize) -> Zmm {
        // SAFETY: the token proves AVX-512 BW, and a byte outside the mask is not touched.
        Zmm(unsafe { _mm512_maskz_loadu_epi8(first_bytes(len), from.cast()) })
    }

    /// Writes the first `len` bytes of `vector`, up to all.
    ///
    /// # Safety
    /// `to` is valid for writing those.
    #[inline(always)]
    pub unsafe fn write_up_to(self, to: *mut u8, len: usize, vector: Zmm) {
        // SAFETY: the token proves AVX-512 BW, and a byte outside the mask is not touched.
        unsafe { _mm512_mask_storeu_epi8(to.cast(), first_bytes(len), vector.0) }
    }
}

#[inline(always)]
fn first_bytes(len: usize) -> __mmask64 {
    if len < 64 { (1 << len) - 1 } else { u64::MAX }
}

bitwise_operators!(Zmm, _mm512_xor_si512, _mm512_and_si512);

impl Zmm {
    /// The even lanes of the two, and the odd ones. Pinned, or the compiler merges these with their
    /// neighbours into more and dearer permutations.
    #[inline(always)]
    fn unzip(self, other: Self) -> [Self; 2] {
        // SAFETY: a vector proves that the CPU has its instructions.
        unsafe {
            [
                Self(_mm512_shuffle_i64x2(self.0, other.0, 0x88)).pinned(),
                Self(_mm512_shuffle_i64x2(self.0, other.0, 0xdd)).pinned(),
            ]
        }
    }
}

impl Vector for Zmm {
    register_methods! {
        fn low_to_high(self) { _mm512_bslli_epi128(self.0, 8) }
        fn high_to_low(self) { _mm512_bsrli_epi128(self.0, 8) }
        fn join_lows(self, next: Self) { _mm512_unpacklo_epi64(self.0, next.0) }
        fn straddle(self, next: Self) { _mm512_alignr_epi8(next.0, self.0, 8) }
        fn with_high_of(self, other: Self) { _mm512_mask_blend_epi64(0xaa, self.0, other.0) }
        fn funnel(self, below: Self, counts: [Self; 2]) {
            _mm512_shldv_epi64(self.0, below.0, counts[0].0)
        }
        fn shift_left(self, count: Self) { _mm512_sllv_epi64(self.0, count.0) }
        fn shift_right(self, count: Self) { _mm512_srlv_epi64(self.0, count.0) }
        fn shift_in(self, below: Self, words: usize) {
            match words {
                0 => self.0,
                1 => _mm512_alignr_epi64(self.0, below.0, 7),
                2 => _mm512_alignr_epi64(self.0, below.0, 6),
                3 => _mm512_alignr_epi64(self.0, below.0, 5),
                4 => _mm512_alignr_epi64(self.0, below.0, 4),
                5 => _mm512_alignr_epi64(self.0, below.0, 3),
                6 => _mm512_alignr_epi64(self.0, below.0, 2),
                _ => _mm512_alignr_epi64(self.0, below.0, 1),
            }
        }
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        // SAFETY: a vector proves that the CPU has its instructions.
        unsafe {
            let first = _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11);
            let second = _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15);
            [
                Self(_mm512_permutex2var_epi64(self.0, first, other.0)),
                Self(_mm512_permutex2var_epi64(self.0, second, other.0)),
            ]
        }
    }

    #[inline(always)]
    fn transpose([a, b, c, d]: [Self; 4]) -> [Self; 4] {
        let ([a, b], [c, d]) = (a.unzip(b), c.unzip(d));
        let ([a, c], [b, d]) = (a.unzip(c), b.unzip(d));
        [a, b, c, d]
    }

    #[inline(always)]
    fn pinned(self) -> Self {
        #[target_feature(enable = "avx512f")]
        #[inline]
        fn pin(mut vector: __m512i) -> __m512i {
            // SAFETY: the assembly is a comment.
            unsafe {
                core::arch::asm!("/* {0} */", inout(zmm_reg) vector, options(nomem, nostack, preserves_flags));
            }
            vector
        }
        // SAFETY: a vector proves that the CPU has its instructions.
        Self(unsafe { pin(self.0) })
    }

    #[inline(always)]
    unsafe fn write(self, to: *mut u8) {
        // SAFETY: the caller vouches for the 64 bytes.
        unsafe { _mm512_storeu_si512(to.cast(), self.0) }
    }

    #[inline(always)]
    unsafe fn scatter(self, to: *mut u8, stride: usize) {
        // SAFETY: the caller vouches for the four lanes.
        unsafe {
            let lane = |index: usize| to.add(index * stride).cast();
            _mm_storeu_si128(lane(0), _mm512_castsi512_si128(self.0));
            _mm_storeu_si128(lane(1), _mm512_extracti32x4_epi32(self.0, 1));
            _mm_storeu_si128(lane(2), _mm512_extracti32x4_epi32(self.0, 2));
            _mm_storeu_si128(lane(3), _mm512_extracti32x4_epi32(self.0, 3));
        }
    }
}

impl Cpu for Avx512 {
    type Vector = Zmm;

    enter_with!(
        "pclmulqdq,popcnt,avx2,vpclmulqdq,bmi1,bmi2,gfni,avx512f,avx512bw,avx512vl,avx512vbmi,\
         avx512vbmi2,avx512vpopcntdq,avx512bitalg"
    );

    #[inline(always)]
    fn splat(self, word: u64) -> Zmm {
        // SAFETY: the token proves AVX-512.
        Zmm(unsafe { _mm512_set1_epi64(word.cast_signed()) })
    }

    #[inline(always)]
    unsafe fn read(self, from: *const u8) -> Zmm {
        // SAFETY: the token proves AVX-512, and the caller vouches for the 64 bytes.
        Zmm(unsafe { _mm512_loadu_si512(from.cast()) })
    }

    #[inline(always)]
    unsafe fn gather(self, from: *const u8, stride: usize) -> Zmm {
        // SAFETY: the token proves AVX-512, and the caller vouches for the four lanes.
        unsafe {
            let lane = |index: usize| from.add(index * stride).cast::<__m128i>();
            let low = _mm256_loadu2_m128i(lane(1), lane(0));
            let high = _mm256_loadu2_m128i(lane(3), lane(2));
            Zmm(_mm512_inserti64x4(_mm512_castsi256_si512(low), high, 1))
        }
    }
}

impl Carryless for Zmm {
    #[inline(always)]
    fn token(self) -> impl Clmul<Vector = Self> {
        Avx512(())
    }

    register_methods! {
        fn mul_low(self, other: Self) { _mm512_clmulepi64_epi128(self.0, other.0, 0x00) }
        fn mul_high(self, other: Self) { _mm512_clmulepi64_epi128(self.0, other.0, 0x11) }
    }
}

impl Clmul for Avx512 {
    type OneLane = Pclmul;

    const KARATSUBA_WORDS: usize = 32;

    #[inline(always)]
    fn one_lane(self) -> Pclmul {
        Pclmul(())
    }
}
