//! A step's input and output, which may be one buffer.
//!
//! Rust's references cannot say that, nor that the output may be uninitialised, so the engines go
//! through this type. Every access is checked against the length.
#![allow(unsafe_code)]

use core::marker::PhantomData;
use core::ptr;

use revca_base::cast::exact;
use revca_core::{Cpu, LANE_BYTES, Vector};

use super::strided::{LINE_BYTES, SideBySide, Strided};

#[cfg(x86_backends)]
use revca_core::token::Avx512;

#[cfg(x86_backends)]
type Zmm = <Avx512 as Cpu>::Vector;

pub(super) struct Buffers<'a> {
    input: *const u8,
    output: *mut u8,
    len: usize,
    borrow: PhantomData<&'a mut [u8]>,
}

/// Output that an engine has filled.
pub(super) struct Written<'a>(Buffers<'a>);

impl Written<'_> {
    #[inline(always)]
    pub(super) fn in_place(&mut self) -> Buffers<'_> {
        self.0.part(0, self.0.len)
    }
}

impl<'a> Buffers<'a> {
    /// `None` if the lengths differ.
    #[inline]
    pub(super) fn apart(input: &'a [u8], output: &'a mut [u8]) -> Option<Self> {
        // SAFETY: the borrows last for 'a, and the two slices are disjoint and equally long.
        (input.len() == output.len())
            .then(|| unsafe { Self::from_raw(input.as_ptr(), output.as_mut_ptr(), input.len()) })
    }

    #[inline]
    pub(super) fn in_place(cells: &'a mut [u8]) -> Self {
        let start = cells.as_mut_ptr();
        // SAFETY: the borrow lasts for 'a.
        unsafe { Self::from_raw(start, start, cells.len()) }
    }

    #[inline]
    pub(super) fn in_words(words: &'a mut [u64]) -> Self {
        let start = words.as_mut_ptr().cast();
        // SAFETY: the borrow lasts for 'a, and any bytes make a word.
        unsafe { Self::from_raw(start, start, size_of_val(words)) }
    }

    /// # Safety
    /// For `'a`, `input` is valid for reading and `output` for reading and writing `len` bytes, and
    /// they are equal or disjoint. The output may be uninitialised.
    #[inline]
    pub(super) unsafe fn from_raw(input: *const u8, output: *mut u8, len: usize) -> Self {
        Self {
            input,
            output,
            len,
            borrow: PhantomData,
        }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    fn check(&self, at: usize, len: usize) {
        assert!(len <= self.len && at <= self.len - len);
    }

    #[inline(always)]
    fn check_lanes<C: Cpu>(&self, at: usize, stride: usize) {
        self.check(
            at,
            stride
                .saturating_mul(C::LANES - 1)
                .saturating_add(LANE_BYTES),
        );
    }

    /// The `len` bytes from `at`.
    #[inline(always)]
    pub(super) fn part(&mut self, at: usize, len: usize) -> Buffers<'_> {
        self.check(at, len);
        // SAFETY: the range lies inside both buffers.
        unsafe { Buffers::from_raw(self.input.add(at), self.output.add(at), len) }
    }

    /// `strips` strips of `lines` lines, the first at `at` and each `stride` after the last.
    #[inline(always)]
    pub(super) fn strided(
        &mut self,
        at: usize,
        stride: usize,
        strips: usize,
        lines: usize,
    ) -> Strided<'_> {
        let last_strip = stride.saturating_mul(strips.saturating_sub(1));
        self.check(
            at,
            last_strip.saturating_add(lines.saturating_mul(LINE_BYTES)),
        );
        // SAFETY: the last strip, and so every strip, lies inside both buffers.
        unsafe {
            Strided::new(
                self.input.add(at),
                self.output.add(at),
                stride,
                strips,
                lines,
            )
        }
    }

    /// The first blocks of `size` bytes, one for each lane of `CHAINS` vectors.
    #[inline(always)]
    pub(super) fn side_by_side<C: Cpu, const CHAINS: usize>(
        self,
        cpu: C,
        size: usize,
    ) -> SideBySide<'a, C, CHAINS> {
        assert!(size >= LANE_BYTES && size <= self.len / (CHAINS * C::LANES));
        // SAFETY: the blocks lie inside both buffers.
        unsafe { SideBySide::new(cpu, self.input, self.output, size) }
    }

    /// Only for [`pass`](super::engine::pass), which is the one way to read output back.
    #[inline(always)]
    pub(super) fn written_by(mut self, engine: impl FnOnce(Buffers)) -> Written<'a> {
        engine(self.part(0, self.len));
        self.input = self.output;
        Written(self)
    }

    #[inline(always)]
    pub(super) fn into_raw(self) -> (*const u8, *mut u8) {
        (self.input, self.output)
    }

    /// How far the output is from the next multiple of `alignment`, a power of two.
    #[inline(always)]
    pub(super) fn bytes_to_alignment(&self, alignment: usize) -> usize {
        self.output.addr().wrapping_neg() & (alignment - 1)
    }

    #[inline(always)]
    pub(super) fn read<C: Cpu>(&self, cpu: C, at: usize) -> C::Vector {
        self.check(at, 8 * C::WORDS);
        // SAFETY: the range lies inside the input.
        unsafe { cpu.read(self.input.add(at)) }
    }

    #[inline(always)]
    pub(super) fn write<V: Vector>(&mut self, at: usize, vector: V) {
        self.check(at, size_of::<V>());
        // SAFETY: the range lies inside the output.
        unsafe { vector.write(self.output.add(at)) }
    }

    /// Reads `len` bytes, up to a vector's; zeros follow.
    #[cfg(x86_backends)]
    #[inline(always)]
    pub(super) fn read_up_to(&self, cpu: Avx512, at: usize, len: usize) -> Zmm {
        self.check(at, len.min(size_of::<Zmm>()));
        // SAFETY: the range lies inside the input.
        unsafe { cpu.read_up_to(self.input.add(at), len) }
    }

    /// Writes the first `len` bytes of `vector`, up to all.
    #[cfg(x86_backends)]
    #[inline(always)]
    pub(super) fn write_up_to(&mut self, cpu: Avx512, at: usize, len: usize, vector: Zmm) {
        self.check(at, len.min(size_of::<Zmm>()));
        // SAFETY: the range lies inside the output.
        unsafe { cpu.write_up_to(self.output.add(at), len, vector) }
    }

    /// Reads each lane `i` from `at + i * stride`.
    #[inline(always)]
    pub(super) fn gather<C: Cpu>(&self, cpu: C, at: usize, stride: usize) -> C::Vector {
        self.check_lanes::<C>(at, stride);
        // SAFETY: every lane lies inside the input.
        unsafe { cpu.gather(self.input.add(at), stride) }
    }

    /// Writes each lane `i` at `at + i * stride`, in order.
    #[inline(always)]
    pub(super) fn scatter<C: Cpu>(&mut self, vector: C::Vector, at: usize, stride: usize) {
        self.check_lanes::<C>(at, stride);
        // SAFETY: every lane lies inside the output.
        unsafe { vector.scatter(self.output.add(at), stride) }
    }

    /// Reads `len` bytes, up to a word's; zeros follow.
    #[inline(always)]
    pub(super) fn read_word(&self, at: usize, len: usize) -> u64 {
        self.check(at, len.min(8));
        // SAFETY: the range lies inside the input.
        unsafe {
            let from = self.input.add(at);
            if len >= 8 {
                from.cast::<u64>().read_unaligned()
            } else {
                read_short(from, len)
            }
        }
    }

    /// Writes the first `len` bytes of `word`, up to all.
    #[inline(always)]
    pub(super) fn write_word(&mut self, at: usize, len: usize, word: u64) {
        self.check(at, len.min(8));
        // SAFETY: the range lies inside the output.
        unsafe {
            let to = self.output.add(at);
            if len >= 8 {
                to.cast::<u64>().write_unaligned(word);
            } else {
                write_short(to, len, word);
            }
        }
    }

    #[cfg(byte_vectors)]
    #[inline(always)]
    fn check_spaced(&self, at: usize, stride: usize, words: usize) {
        if let Some(gaps) = words.checked_sub(1) {
            self.check(at, gaps.saturating_mul(stride).saturating_add(8));
        }
    }

    /// Reads word `i` from `at + i * stride`.
    #[cfg(byte_vectors)]
    #[inline(always)]
    pub(super) fn read_spaced(&self, at: usize, stride: usize, words: &mut [u64]) {
        self.check_spaced(at, stride, words.len());
        for (index, word) in words.iter_mut().enumerate() {
            // SAFETY: every word lies inside the input.
            *word = unsafe {
                let from = self.input.add(at + index * stride);
                from.cast::<u64>().read_unaligned()
            };
        }
    }

    /// Writes word `i` at `at + i * stride`, in order, so that a later word overwrites an earlier.
    #[cfg(byte_vectors)]
    #[inline(always)]
    pub(super) fn write_spaced(&mut self, at: usize, stride: usize, words: &[u64]) {
        self.check_spaced(at, stride, words.len());
        for (index, &word) in words.iter().enumerate() {
            // SAFETY: every word lies inside the output.
            unsafe {
                let to = self.output.add(at + index * stride);
                to.cast::<u64>().write_unaligned(word);
            }
        }
    }

    /// Reads `len` bytes from `at` into the start of `words`, and clears the rest.
    #[inline(always)]
    pub(super) fn read_bytes(&self, at: usize, len: usize, words: &mut [u64]) {
        self.check(at, len);
        words[len / 8..].fill(0);
        assert!(len <= size_of_val(words));
        // SAFETY: both ranges were checked, and `words` is borrowed apart from the buffers.
        unsafe { ptr::copy_nonoverlapping(self.input.add(at), words.as_mut_ptr().cast(), len) }
    }

    /// Writes `len` bytes of `words`, from its byte `skip`, at `at`.
    #[inline(always)]
    pub(super) fn write_bytes(&mut self, at: usize, len: usize, words: &[u64], skip: usize) {
        self.check(at, len);
        assert!(len <= size_of_val(words) && skip <= size_of_val(words) - len);
        // SAFETY: both ranges were checked, and `words` is borrowed apart from the buffers.
        unsafe {
            let from = words.as_ptr().cast::<u8>().add(skip);
            ptr::copy_nonoverlapping(from, self.output.add(at), len);
        }
    }
}

/// # Safety
/// `from` is valid for reading `len` bytes, fewer than 8.
#[inline]
unsafe fn read_short(from: *const u8, len: usize) -> u64 {
    // SAFETY: every read ends at or before `len`. The two halves overlap on equal bytes.
    unsafe {
        if len >= 4 {
            let half = |at: usize| u64::from(from.add(at).cast::<u32>().read_unaligned());
            half(0) | half(len - 4) << (8 * (len - 4))
        } else {
            (0..len).fold(0, |word, at| word | u64::from(*from.add(at)) << (8 * at))
        }
    }
}

/// # Safety
/// `to` is valid for writing `len` bytes, fewer than 8.
#[inline]
unsafe fn write_short(to: *mut u8, len: usize, word: u64) {
    // SAFETY: every write ends at or before `len`.
    unsafe {
        if len >= 4 {
            for at in [0, len - 4] {
                let half = exact::<u32, _>(word >> (8 * at) & 0xffff_ffff);
                to.add(at).cast::<u32>().write_unaligned(half);
            }
        } else {
            (0..len).for_each(|at| to.add(at).write(word.to_le_bytes()[at]));
        }
    }
}

#[cfg(test)]
mod tests {
    use revca_core::dispatch_logic;

    use super::*;

    fn check_strided_copy<C: Cpu>(cpu: C, stride: usize) {
        let input: Vec<u8> = (1..=((C::LANES - 1) * stride + LANE_BYTES) as u8).collect();
        let mut output = vec![0; input.len()];
        let mut rows = Buffers::apart(&input, &mut output).unwrap();
        let vector = rows.gather(cpu, 0, stride);
        rows.scatter::<C>(vector, 0, stride);
        for (at, &byte) in output.iter().enumerate() {
            assert_eq!(
                byte,
                if at % stride < LANE_BYTES {
                    input[at]
                } else {
                    0
                }
            );
        }
    }

    #[test]
    fn lanes_at_every_stride_touch_only_their_bytes() {
        for stride in 1..=2 * LANE_BYTES {
            dispatch_logic!(cpu => check_strided_copy(cpu, stride));
        }
    }

    #[test]
    #[should_panic(expected = "assertion failed")]
    fn a_read_past_the_end_is_stopped() {
        Buffers::in_place(&mut [0; 10]).read_word(3, 8);
    }
}
