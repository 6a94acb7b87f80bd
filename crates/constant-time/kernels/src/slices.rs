//! Vectors to and from slices of words. A slice that is too short panics, so this is not in the core.
#![allow(unsafe_code)]

use revca_core::{Cpu, Vector};

pub trait Load: Cpu {
    /// Reads a vector from the start of `words`.
    #[inline(always)]
    fn load(self, words: &[u64]) -> Self::Vector {
        let words = &words[..Self::WORDS];
        // SAFETY: the slice was just cut to a vector's size.
        unsafe { self.read(words.as_ptr().cast()) }
    }
}

impl<C: Cpu> Load for C {}

pub trait Store: Vector {
    /// Writes the vector to the start of `words`.
    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        let words = &mut words[..size_of::<Self>() / 8];
        // SAFETY: the slice was just cut to a vector's size.
        unsafe { self.write(words.as_mut_ptr().cast()) }
    }
}

impl<V: Vector> Store for V {}
