//! AES's field, on 16 bytes at a time.

use revca_core::{dispatch_gfni, halves, opaque};

/// Sixteen elements.
pub(super) type Chunk = [u64; 2];

pub(super) const CHUNK_BYTES: usize = 16;

const X_TO_THE_8: u64 = u64::from_le_bytes([revca_core::X_TO_THE_8; 8]);
pub(super) const ONES: Chunk = [u64::from_le_bytes([1; 8]); 2];
const TOP_BITS: u64 = u64::from_le_bytes([0x80; 8]);

/// In two steps, or the compiler would do it by a long multiply, whose time varies on small CPUs.
#[inline(always)]
pub(super) fn splat(byte: u8) -> Chunk {
    let half = opaque(u32::from_le_bytes([byte; 4]).into());
    [half | half << 32; 2]
}

/// The chunk that starts at this byte.
pub(super) fn chunk_at(bytes: &[u8], at: usize) -> Chunk {
    let chunk = bytes.get(at..).and_then(<[u8]>::first_chunk);
    debug_assert!(chunk.is_some());
    chunk.map_or([0; 2], |&bytes| halves(u128::from_le_bytes(bytes)))
}

pub(super) fn write_chunk_at(bytes: &mut [u8], at: usize, [low, high]: Chunk) {
    debug_assert!(at + CHUNK_BYTES <= bytes.len());
    if let Some(chunk) = bytes.get_mut(at..).and_then(<[u8]>::first_chunk_mut) {
        *chunk = (u128::from(low) | u128::from(high) << 64).to_le_bytes();
    }
}

#[inline(always)]
pub(super) fn sum(a: Chunk, b: Chunk) -> Chunk {
    [a[0] ^ b[0], a[1] ^ b[1]]
}

/// 0xff for each byte whose top bit is 1.
#[inline(always)]
fn top_masks(word: u64) -> u64 {
    let tops = word & TOP_BITS;
    tops.wrapping_sub(tops >> 7) | tops
}

#[inline(always)]
pub(super) fn times_x(word: u64) -> u64 {
    (word & !TOP_BITS) << 1 ^ top_masks(word) & X_TO_THE_8
}

#[inline(never)]
pub(super) fn multiply(a: &mut Chunk, b: &Chunk) {
    dispatch_gfni!(gfni => {
        use revca_core::{Gfni, Vector, spread};
        let product = gfni.field_product(spread(gfni.cpu(), a), spread(gfni.cpu(), b));
        let [low, high, ..] = product.to_words();
        *a = [low, high];
    }, else multiply_by_masks(a, b));
}

#[inline(always)]
fn multiply_by_masks(a: &mut Chunk, b: &Chunk) {
    let (mut product, mut bits) = ([0; 2], *b);
    for _ in 0..8 {
        for ((product, a), bits) in product.iter_mut().zip(&*a).zip(&mut bits) {
            *product = times_x(*product) ^ a & top_masks(*bits);
            *bits <<= 1;
        }
    }
    *a = product;
}

/// Raises to the power 254, which inverts all but 0.
pub(super) fn invert(a: &mut Chunk) {
    let (mut power, mut product) = (*a, ONES);
    for _ in 1..8 {
        let base = power;
        multiply(&mut power, &base);
        multiply(&mut product, &power);
    }
    *a = product;
}
