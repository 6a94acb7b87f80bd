//! Vectors of one lane, to and from bytes that may end before it does.

use core::slice;

#[cfg(x86_backends)]
pub(crate) use revca_core::token::Pclmul as OneLane;
#[cfg(not(x86_backends))]
pub(crate) use revca_core::token::Pmull as OneLane;
use revca_core::{Cpu, read_vector, write_vector};

use crate::mds::field::CHUNK_BYTES;

pub(super) type Lane = [u8; CHUNK_BYTES];
type Vector = <OneLane as Cpu>::Vector;

/// The 16 bytes from `at` on, or as many as there are.
#[inline(always)]
pub(super) fn read(cpu: OneLane, bytes: &[u8], at: usize) -> Vector {
    let bytes = bytes.get(at..).unwrap_or_default();
    match bytes.first_chunk() {
        Some(lane) => read_vector(cpu, slice::from_ref(lane)),
        None => read_vector(cpu, &[padded(bytes)]),
    }
}

/// Writes the first `len` bytes of `vector`, up to all, from `at` on.
#[inline(always)]
pub(super) fn write(vector: Vector, len: usize, bytes: &mut [u8], at: usize) {
    let bytes = bytes.get_mut(at..).unwrap_or_default();
    match bytes.first_chunk_mut() {
        Some(lane) if len >= CHUNK_BYTES => write_vector(vector, slice::from_mut(lane)),
        _ => {
            let mut lane = [[0; CHUNK_BYTES]];
            write_vector(vector, &mut lane);
            copy_start(&lane[0], len, bytes);
        }
    }
}

#[inline(never)]
fn padded(bytes: &[u8]) -> Lane {
    let mut lane = [0; CHUNK_BYTES];
    copy_start(bytes, bytes.len(), &mut lane);
    lane
}

#[inline(never)]
fn copy_start(from: &[u8], len: usize, to: &mut [u8]) {
    debug_assert!(len <= from.len().min(to.len()));
    if let (Some(from), Some(to)) = (from.get(..len), to.get_mut(..len)) {
        to.copy_from_slice(from);
    }
}
