//! A step's input and output, which may be one buffer.
//!
//! Rust's references cannot say that, nor that the output may be uninitialised, so the engines go
//! through this type. Every access is checked against the length.

use core::marker::PhantomData;
use core::ptr;

#[cfg(x86_backends)]
use super::avx512::{Avx512, Zmm};
use super::strided::{LINE_BYTES, Strided};
use super::vector::{Cpu, LANE_BYTES, Vector};
use crate::cast::exact;

pub(crate) struct Buffers<'a> {
    input: *const u8,
    output: *mut u8,
    len: usize,
    borrow: PhantomData<&'a mut [u8]>,
}

impl<'a> Buffers<'a> {
    /// `None` if the lengths differ.
    #[inline]
    pub(crate) fn apart(input: &'a [u8], output: &'a mut [u8]) -> Option<Self> {
        // SAFETY: the borrows last for 'a, and the two slices are disjoint and equally long.
        (input.len() == output.len())
            .then(|| unsafe { Self::from_raw(input.as_ptr(), output.as_mut_ptr(), input.len()) })
    }

    #[inline]
    pub(crate) fn in_place(cells: &'a mut [u8]) -> Self {
        let start = cells.as_mut_ptr();
        // SAFETY: the borrow lasts for 'a.
        unsafe { Self::from_raw(start, start, cells.len()) }
    }

    #[inline]
    pub(crate) fn in_words(words: &'a mut [u64]) -> Self {
        let start = words.as_mut_ptr().cast();
        // SAFETY: the borrow lasts for 'a, and any bytes make a word.
        unsafe { Self::from_raw(start, start, size_of_val(words)) }
    }

    /// # Safety
    /// For `'a`, `input` is valid for reading and `output` for reading and writing `len` bytes, and
    /// they are equal or disjoint. The output may be uninitialised.
    #[inline]
    pub(crate) unsafe fn from_raw(input: *const u8, output: *mut u8, len: usize) -> Self {
        Self {
            input,
            output,
            len,
            borrow: PhantomData,
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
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
    pub(crate) fn part(&mut self, at: usize, len: usize) -> Buffers<'_> {
        self.check(at, len);
        // SAFETY: the range lies inside both buffers.
        unsafe { Buffers::from_raw(self.input.add(at), self.output.add(at), len) }
    }

    /// `strips` strips of `lines` lines, the first at `at` and each `stride` after the last.
    #[inline(always)]
    pub(crate) fn strided(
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

    /// The one way to read output back: these `len` bytes of it, in place, for use beside `self`.
    /// They start as a copy of the input, so they are never unwritten.
    #[inline(always)]
    pub(crate) fn watch_output(&mut self, at: usize, len: usize) -> Buffers<'a> {
        self.check(at, len);
        // SAFETY: the range lies inside both buffers, which are equal or disjoint. Two values may
        // share bytes, since neither makes a reference to them or leaves the thread.
        unsafe {
            let (input, output) = (self.input.add(at), self.output.add(at));
            if !ptr::eq(input, output) {
                ptr::copy_nonoverlapping(input, output, len);
            }
            Buffers::from_raw(output, output, len)
        }
    }

    /// How far the output is from the next multiple of `alignment`, a power of two.
    #[inline(always)]
    pub(crate) fn bytes_to_alignment(&self, alignment: usize) -> usize {
        self.output.addr().wrapping_neg() & (alignment - 1)
    }

    #[inline(always)]
    pub(crate) fn read<C: Cpu>(&self, cpu: C, at: usize) -> C::Vector {
        self.check(at, 8 * C::WORDS);
        // SAFETY: the range lies inside the input.
        unsafe { cpu.read(self.input.add(at)) }
    }

    #[inline(always)]
    pub(crate) fn write<V: Vector>(&mut self, at: usize, vector: V) {
        self.check(at, size_of::<V>());
        // SAFETY: the range lies inside the output.
        unsafe { vector.write(self.output.add(at)) }
    }

    /// Reads `len` bytes, up to a vector's; zeros follow.
    #[cfg(x86_backends)]
    #[inline(always)]
    pub(crate) fn read_up_to(&self, cpu: Avx512, at: usize, len: usize) -> Zmm {
        self.check(at, len.min(size_of::<Zmm>()));
        // SAFETY: the range lies inside the input.
        unsafe { cpu.read_up_to(self.input.add(at), len) }
    }

    /// Writes the first `len` bytes of `vector`, up to all.
    #[cfg(x86_backends)]
    #[inline(always)]
    pub(crate) fn write_up_to(&mut self, cpu: Avx512, at: usize, len: usize, vector: Zmm) {
        self.check(at, len.min(size_of::<Zmm>()));
        // SAFETY: the range lies inside the output.
        unsafe { cpu.write_up_to(self.output.add(at), len, vector) }
    }

    /// Reads each lane `i` from `at + i * stride`.
    #[inline(always)]
    pub(crate) fn gather<C: Cpu>(&self, cpu: C, at: usize, stride: usize) -> C::Vector {
        self.check_lanes::<C>(at, stride);
        // SAFETY: every lane lies inside the input.
        unsafe { cpu.gather(self.input.add(at), stride) }
    }

    /// Writes each lane `i` at `at + i * stride`, in order.
    #[inline(always)]
    pub(crate) fn scatter<C: Cpu>(&mut self, vector: C::Vector, at: usize, stride: usize) {
        self.check_lanes::<C>(at, stride);
        // SAFETY: every lane lies inside the output.
        unsafe { vector.scatter(self.output.add(at), stride) }
    }

    /// Reads `len` bytes, up to a word's; zeros follow.
    #[inline(always)]
    pub(crate) fn read_word(&self, at: usize, len: usize) -> u64 {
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
    pub(crate) fn write_word(&mut self, at: usize, len: usize, word: u64) {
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

    #[cfg(x86_backends)]
    #[inline(always)]
    fn check_spaced(&self, at: usize, stride: usize, words: usize) {
        if let Some(gaps) = words.checked_sub(1) {
            self.check(at, gaps.saturating_mul(stride).saturating_add(8));
        }
    }

    /// Reads word `i` from `at + i * stride`.
    #[cfg(x86_backends)]
    #[inline(always)]
    pub(crate) fn read_spaced(&self, at: usize, stride: usize, words: &mut [u64]) {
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
    #[cfg(x86_backends)]
    #[inline(always)]
    pub(crate) fn write_spaced(&mut self, at: usize, stride: usize, words: &[u64]) {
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
    pub(crate) fn read_bytes(&self, at: usize, len: usize, words: &mut [u64]) {
        self.check(at, len);
        words[len / 8..].fill(0);
        assert!(len <= size_of_val(words));
        // SAFETY: both ranges were checked, and `words` is borrowed apart from the buffers.
        unsafe { ptr::copy_nonoverlapping(self.input.add(at), words.as_mut_ptr().cast(), len) }
    }

    /// Writes `len` bytes of `words`, from its byte `skip`, at `at`.
    #[inline(always)]
    pub(crate) fn write_bytes(&mut self, at: usize, len: usize, words: &[u64], skip: usize) {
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
