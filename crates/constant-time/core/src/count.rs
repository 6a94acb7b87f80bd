//! Population counts, a vector at a time.

use crate::portable::Pair;
use crate::vector::Vector;

/// Integer operations on each word of a vector.
pub trait Count: Vector {
    fn or(self, other: Self) -> Self;
    /// The wrapping sums.
    fn plus(self, other: Self) -> Self;
    /// The number of ones in each word.
    fn ones(self) -> Self;
    /// The lesser of each two words, which are below 2^31.
    fn least(self, other: Self) -> Self;
    /// Whether any word is below its own in `bound`. All are below 2^31.
    fn any_below(self, bound: Self) -> bool;
}

impl Pair {
    #[inline(always)]
    fn combined(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self([
            combine(self.0[0], other.0[0]),
            combine(self.0[1], other.0[1]),
        ])
    }
}

impl Count for Pair {
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self.combined(other, |a, b| a | b)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.combined(other, u64::wrapping_add)
    }

    #[inline(always)]
    fn ones(self) -> Self {
        Self(self.0.map(|word| word.count_ones().into()))
    }

    #[inline(always)]
    fn least(self, other: Self) -> Self {
        self.combined(other, u64::min)
    }

    #[inline(always)]
    fn any_below(self, bound: Self) -> bool {
        self.0[0] < bound.0[0] || self.0[1] < bound.0[1]
    }
}

#[cfg(x86_backends)]
mod x86 {
    use core::arch::x86_64::*;

    use super::Count;
    use crate::implement::register_methods;
    use crate::x86::avx2::Ymm;
    use crate::x86::avx512::Zmm;
    use crate::x86::pclmul::Xmm;

    /// Byte `i` of the two is the number of ones in `i`.
    const NIBBLE_ONES: [i64; 2] = [0x0302_0201_0201_0100, 0x0403_0302_0302_0201];

    impl Count for Xmm {
        register_methods! {
            fn or(self, other: Self) { _mm_or_si128(self.0, other.0) }
            fn plus(self, other: Self) { _mm_add_epi64(self.0, other.0) }
            fn least(self, other: Self) { _mm_min_epu32(self.0, other.0) }
            fn ones(self) {
                let table = _mm_set_epi64x(NIBBLE_ONES[1], NIBBLE_ONES[0]);
                let nibble = _mm_set1_epi8(0xf);
                let low = _mm_shuffle_epi8(table, _mm_and_si128(self.0, nibble));
                let high = _mm_shuffle_epi8(table, _mm_and_si128(_mm_srli_epi64(self.0, 4), nibble));
                _mm_sad_epu8(_mm_add_epi8(low, high), _mm_setzero_si128())
            }
        }

        #[inline(always)]
        fn any_below(self, bound: Self) -> bool {
            // SAFETY: every x86-64 CPU has SSE2.
            unsafe { _mm_movemask_epi8(_mm_cmpgt_epi32(bound.0, self.0)) != 0 }
        }
    }

    impl<const MULTIPLIES: bool> Count for Ymm<MULTIPLIES> {
        register_methods! {
            fn or(self, other: Self) { _mm256_or_si256(self.0, other.0) }
            fn plus(self, other: Self) { _mm256_add_epi64(self.0, other.0) }
            fn least(self, other: Self) { _mm256_min_epu32(self.0, other.0) }
            fn ones(self) {
                let [first, second] = NIBBLE_ONES;
                let table = _mm256_setr_epi64x(first, second, first, second);
                let nibble = _mm256_set1_epi8(0xf);
                let low = _mm256_shuffle_epi8(table, _mm256_and_si256(self.0, nibble));
                let high = _mm256_and_si256(_mm256_srli_epi64(self.0, 4), nibble);
                let bytes = _mm256_add_epi8(low, _mm256_shuffle_epi8(table, high));
                _mm256_sad_epu8(bytes, _mm256_setzero_si256())
            }
        }

        #[inline(always)]
        fn any_below(self, bound: Self) -> bool {
            // SAFETY: a vector proves that the CPU has its instructions.
            unsafe { _mm256_movemask_epi8(_mm256_cmpgt_epi32(bound.0, self.0)) != 0 }
        }
    }

    impl Count for Zmm {
        register_methods! {
            fn or(self, other: Self) { _mm512_or_si512(self.0, other.0) }
            fn plus(self, other: Self) { _mm512_add_epi64(self.0, other.0) }
            fn least(self, other: Self) { _mm512_min_epu32(self.0, other.0) }
            fn ones(self) { _mm512_popcnt_epi64(self.0) }
        }

        #[inline(always)]
        fn any_below(self, bound: Self) -> bool {
            // SAFETY: a vector proves that the CPU has its instructions.
            unsafe { _mm512_cmplt_epu64_mask(self.0, bound.0) != 0 }
        }
    }
}

#[cfg(arm_backends)]
mod arm {
    use core::arch::aarch64::*;

    use super::Count;
    use crate::implement::register_methods;
    use crate::pmull::Neon;

    impl Count for Neon {
        register_methods! {
            fn or(self, other: Self) { vorrq_u64(self.0, other.0) }
            fn plus(self, other: Self) { vaddq_u64(self.0, other.0) }
            fn least(self, other: Self) {
                let (a, b) = (vreinterpretq_u32_u64(self.0), vreinterpretq_u32_u64(other.0));
                vreinterpretq_u64_u32(vminq_u32(a, b))
            }
            fn ones(self) {
                vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(vcntq_u8(vreinterpretq_u8_u64(self.0)))))
            }
        }

        #[inline(always)]
        fn any_below(self, bound: Self) -> bool {
            // SAFETY: a vector proves that the CPU has its instructions.
            unsafe { vmaxvq_u32(vreinterpretq_u32_u64(vcltq_u64(self.0, bound.0))) != 0 }
        }
    }
}
