//! A third capability of a CPU: moving the bytes within a lane. The places may be secret, since they
//! pick from a register and not from memory.

use crate::vector::{Cpu, Vector};

/// As a place, it gives a zero byte, as do the 15 after it.
pub const NO_PLACE: u8 = 0x80;

/// Operations on the bytes of a vector, in constant time.
pub trait Bytes: Vector {
    /// Each byte of `places`, which is below 16, picks one of its own lane; or see [`NO_PLACE`].
    fn pick(self, places: Self) -> Self;
    /// In each lane, the bytes of the two low words by turns, own first.
    fn zip_low(self, other: Self) -> Self;
    /// The same of the two high words.
    fn zip_high(self, other: Self) -> Self;
    /// Each byte times x, in AES's field.
    fn times_x(self) -> Self;
}

/// The low and the high nibble of each byte.
#[inline(always)]
pub fn nibbles<C: Cpu>(cpu: C, bytes: C::Vector) -> [C::Vector; 2] {
    let mask = cpu.splat(0x0f0f_0f0f_0f0f_0f0f);
    [bytes & mask, bytes.shift_right(cpu.splat(4)) & mask]
}

/// A byte's place is the number of its vector, and below that four bits for its place in a lane. Each round
/// turns those bits to the left by one.
#[inline(always)]
pub fn zipped<V: Bytes, const N: usize>(mut vectors: [V; N], rounds: usize) -> [V; N] {
    const { assert!(N.is_power_of_two()) };
    for _ in 0..rounds {
        let before = vectors;
        let (upper, lower) = before.split_at(N / 2);
        let pairs = vectors.as_chunks_mut().0.iter_mut();
        for (pair, (a, b)) in pairs.zip(upper.iter().zip(lower)) {
            *pair = [a.zip_low(*b), a.zip_high(*b)];
        }
    }
    vectors
}

#[cfg(x86_backends)]
mod x86 {
    use core::arch::x86_64::*;

    use super::Bytes;
    use crate::implement::register_methods;
    use crate::x86::avx2::Ymm;
    use crate::x86::avx512::Zmm;
    use crate::x86::pclmul::Xmm;

    const X_TO_THE_8: i8 = crate::X_TO_THE_8.cast_signed();

    impl Bytes for Xmm {
        register_methods! {
            fn pick(self, places: Self) { _mm_shuffle_epi8(self.0, places.0) }
            fn zip_low(self, other: Self) { _mm_unpacklo_epi8(self.0, other.0) }
            fn zip_high(self, other: Self) { _mm_unpackhi_epi8(self.0, other.0) }
            fn times_x(self) {
                let carries = _mm_cmpgt_epi8(_mm_setzero_si128(), self.0);
                let carries = _mm_and_si128(carries, _mm_set1_epi8(X_TO_THE_8));
                _mm_xor_si128(_mm_add_epi8(self.0, self.0), carries)
            }
        }
    }

    impl<const MULTIPLIES: bool> Bytes for Ymm<MULTIPLIES> {
        register_methods! {
            fn pick(self, places: Self) { _mm256_shuffle_epi8(self.0, places.0) }
            fn zip_low(self, other: Self) { _mm256_unpacklo_epi8(self.0, other.0) }
            fn zip_high(self, other: Self) { _mm256_unpackhi_epi8(self.0, other.0) }
            fn times_x(self) {
                let carries = _mm256_cmpgt_epi8(_mm256_setzero_si256(), self.0);
                let carries = _mm256_and_si256(carries, _mm256_set1_epi8(X_TO_THE_8));
                _mm256_xor_si256(_mm256_add_epi8(self.0, self.0), carries)
            }
        }
    }

    impl Bytes for Zmm {
        register_methods! {
            fn pick(self, places: Self) { _mm512_shuffle_epi8(self.0, places.0) }
            fn zip_low(self, other: Self) { _mm512_unpacklo_epi8(self.0, other.0) }
            fn zip_high(self, other: Self) { _mm512_unpackhi_epi8(self.0, other.0) }
            fn times_x(self) { _mm512_gf2p8mul_epi8(self.0, _mm512_set1_epi8(2)) }
        }
    }
}

#[cfg(arm_backends)]
mod arm {
    use core::arch::aarch64::*;

    use super::Bytes;
    use crate::X_TO_THE_8;
    use crate::pmull::Neon;

    macro_rules! byte_methods {
        ($(fn $name:ident($this:ident $(, $other:ident)?) $body:block)+) => {$(
            #[inline(always)]
            fn $name(self $(, $other: Self)?) -> Self {
                // SAFETY: a vector proves that the CPU has its instructions, and these touch no memory.
                unsafe {
                    let $this = vreinterpretq_u8_u64(self.0);
                    $(let $other = vreinterpretq_u8_u64($other.0);)?
                    Self(vreinterpretq_u64_u8($body))
                }
            }
        )+};
    }

    impl Bytes for Neon {
        byte_methods! {
            fn pick(own, places) { vqtbl1q_u8(own, places) }
            fn zip_low(own, other) { vzip1q_u8(own, other) }
            fn zip_high(own, other) { vzip2q_u8(own, other) }
            fn times_x(own) {
                let carries = vandq_u8(vcltzq_s8(vreinterpretq_s8_u8(own)), vdupq_n_u8(X_TO_THE_8));
                veorq_u8(vaddq_u8(own, own), carries)
            }
        }
    }
}
