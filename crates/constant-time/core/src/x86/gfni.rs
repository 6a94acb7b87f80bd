//! GFNI's products of a byte: with an 8 by 8 matrix of bits, and with another byte.

use core::arch::x86_64::*;

use super::avx2::{Avx2, Avx2Logic, Ymm};
use super::avx512::{Avx512, Zmm};
use crate::backend::may_use;
use crate::features::*;
use crate::vector::{Cpu, Vector};

/// A token that exists only once GFNI has been detected. Every operation takes constant time.
pub trait Gfni: Copy {
    type Cpu: Cpu;

    fn cpu(self) -> Self::Cpu;

    /// As [`Cpu::enter`], with GFNI switched on too.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;

    /// Multiplies each byte by the matrix in the same word of `matrices`: bit `b` of the result is
    /// the parity of the byte under byte `7 - b` of that word.
    fn transform(self, bytes: VectorOf<Self>, matrices: VectorOf<Self>) -> VectorOf<Self>;

    /// Multiplies the bytes of two vectors, place by place, in AES's field.
    fn field_product(self, a: VectorOf<Self>, b: VectorOf<Self>) -> VectorOf<Self>;

    /// Exchanges byte `j` of word `i` with byte `i` of word `j`.
    fn transpose_bytes(self, words: &mut [u64; 8]);

    /// Turns a word of eight rows, last first, into its eight squares as [`Gfni::transform`] takes
    /// them. That wants a square's columns, last first, and can itself make them from its rows.
    #[inline(always)]
    fn turn_into_squares(self, words: &mut [u64; 8]) {
        let (cpu, vector_words) = (self.cpu(), <Self::Cpu as Cpu>::WORDS);
        let pick_each_bit = cpu.splat(0x0102_0408_1020_4080);
        self.transpose_bytes(words);
        for squares in words.chunks_exact_mut(vector_words) {
            let place = squares.as_mut_ptr().cast();
            // SAFETY: the chunk is one vector.
            unsafe { self.transform(pick_each_bit, cpu.read(place)).write(place) }
        }
    }
}

pub type VectorOf<G> = <<G as Gfni>::Cpu as Cpu>::Vector;

#[derive(Clone, Copy)]
pub struct Avx2Gfni(Avx2Logic);

impl Avx2Gfni {
    #[inline(always)]
    pub fn selected() -> Option<Self> {
        may_use(CLMUL | AVX2 | GFNI).then_some(Self(Avx2(())))
    }
}

impl Gfni for Avx2Gfni {
    type Cpu = Avx2Logic;

    #[inline(always)]
    fn cpu(self) -> Avx2Logic {
        self.0
    }

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi1,bmi2,gfni")]
        fn with_features<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the token proves these features.
        unsafe { with_features(work) }
    }

    #[inline(always)]
    fn transform(self, bytes: Ymm<false>, matrices: Ymm<false>) -> Ymm<false> {
        // SAFETY: the token proves GFNI and AVX2.
        Ymm(unsafe { _mm256_gf2p8affine_epi64_epi8(bytes.0, matrices.0, 0) })
    }

    #[inline(always)]
    fn field_product(self, a: Ymm<false>, b: Ymm<false>) -> Ymm<false> {
        // SAFETY: the token proves GFNI and AVX2.
        Ymm(unsafe { _mm256_gf2p8mul_epi8(a.0, b.0) })
    }

    /// Interleaves the bytes of two words, then those pairs of four, then those fours of all eight.
    #[inline(always)]
    fn transpose_bytes(self, words: &mut [u64; 8]) {
        // SAFETY: the token proves AVX2, and the four lanes are the 64 bytes of `words`.
        unsafe {
            let lanes = words.as_mut_ptr().cast::<__m128i>();
            let by_turns = _mm_setr_epi8(0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15);
            let by_turns = _mm256_broadcastsi128_si256(by_turns);
            let even = _mm256_shuffle_epi8(_mm256_loadu2_m128i(lanes.add(2), lanes), by_turns);
            let odd =
                _mm256_shuffle_epi8(_mm256_loadu2_m128i(lanes.add(3), lanes.add(1)), by_turns);
            let join = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
            let low = _mm256_permutevar8x32_epi32(_mm256_unpacklo_epi16(even, odd), join);
            let high = _mm256_permutevar8x32_epi32(_mm256_unpackhi_epi16(even, odd), join);
            _mm256_storeu_si256(lanes.cast(), low);
            _mm256_storeu_si256(lanes.add(2).cast(), high);
        }
    }
}

impl Gfni for Avx512 {
    type Cpu = Self;

    #[inline(always)]
    fn cpu(self) -> Self {
        self
    }

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        Cpu::enter(self, work)
    }

    #[inline(always)]
    fn transform(self, bytes: Zmm, matrices: Zmm) -> Zmm {
        // SAFETY: the token proves GFNI and AVX-512.
        Zmm(unsafe { _mm512_gf2p8affine_epi64_epi8(bytes.0, matrices.0, 0) })
    }

    #[inline(always)]
    fn field_product(self, a: Zmm, b: Zmm) -> Zmm {
        // SAFETY: the token proves GFNI and AVX-512.
        Zmm(unsafe { _mm512_gf2p8mul_epi8(a.0, b.0) })
    }

    #[inline(always)]
    fn transpose_bytes(self, words: &mut [u64; 8]) {
        let first_bytes = u64::from_le_bytes([0, 8, 16, 24, 32, 40, 48, 56]);
        let sources: [u64; 8] =
            core::array::from_fn(|at| first_bytes + at as u64 * (u64::MAX / 255));
        let place = words.as_mut_ptr().cast();
        // SAFETY: both arrays are one vector.
        unsafe {
            let sources = self.read(sources.as_ptr().cast());
            self.permute_bytes(self.read(place), sources).write(place);
        }
    }
}
