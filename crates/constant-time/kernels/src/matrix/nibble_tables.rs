//! Rows times a matrix, by tables that lie in registers.
//!
//! Rows go in *groups* of as many as a vector has bytes. The same word of a group's rows is *sliced*: it
//! becomes eight vectors, each with one byte of them all. A nibble of a row adds one of 16 values to a byte of
//! its image, and those make a table that fills a lane. So the matrix is only ever a table's content, the rows
//! are only places in a register, and both may be secret. The tables take four times the matrix's memory.

use revca_core::{Bytes, Cpu, Vector, dispatch_bytes, logic_words, nibbles, spread, zipped};

use super::tiles::Tile;
use crate::slices::{Load, Store};

/// The 16 tables between a byte of a row and a word of its image. The back end's lanes set their order.
pub type ByteTables = [u64; 32];

/// The rows in a group.
pub fn group_rows() -> usize {
    debug_assert!(!revca_core::has_gfni());
    8 * logic_words()
}

/// Makes the tables of each eight words: the images of a byte's bits.
pub fn write_tables(images: &[[u64; 8]], tables: &mut [ByteTables]) {
    #[inline(always)]
    fn of_byte<C: Cpu<Vector: Bytes>>(cpu: C, images: &[u64; 8], tables: &mut ByteTables) {
        // Each lane takes one nibble.
        let nibbles = images.chunks_exact(2 * C::WORDS);
        for (images, tables) in nibbles.zip(tables.chunks_exact_mut(8 * C::WORDS)) {
            let [low, high] = cpu.load(images).interleave(cpu.load(&images[C::WORDS..]));
            let mut sums = [low.low_to_high(); 8];
            let terms = [low.straddle(low), high, high.straddle(high)];
            for (bit, term) in terms.into_iter().enumerate() {
                for at in 0..1 << bit {
                    sums[at + (1 << bit)] = sums[at] ^ term.join_lows(term);
                }
            }
            store_eight(zipped(sums, 4), tables);
        }
    }
    debug_assert_eq!(images.len(), tables.len());
    dispatch_bytes!(cpu => for (images, tables) in images.iter().zip(tables) {
        of_byte(cpu, images, tables);
    })
}

/// Slices the groups that hold the first `rows` rows of each tile.
pub fn slice(tiles: &mut [Tile], rows: usize) {
    #[inline(always)]
    fn of_tile<C: Cpu<Vector: Bytes>>(cpu: C, tile: &mut Tile, rows: usize) {
        for group in tile[..rows.next_multiple_of(8 * C::WORDS)].chunks_exact_mut(8 * C::WORDS) {
            let mut vectors = [cpu.zero(); 8];
            for (vector, words) in vectors.iter_mut().zip(group.chunks_exact(C::WORDS)) {
                *vector = cpu.load(words);
            }
            store_eight(zipped(vectors, 4), group);
        }
    }
    dispatch_bytes!(cpu => for tile in tiles {
        of_tile(cpu, tile, rows);
    })
}

/// Adds a word of its image to each of the first `rows` sums, and to the rest of their group. There are
/// tables for each byte of the sliced rows, as far as those have bytes.
pub fn add_images(sums: &mut Tile, rows: usize, sliced: &[Tile], tables: &[ByteTables]) {
    #[inline(always)]
    fn of_groups<C: Cpu<Vector: Bytes>>(
        cpu: C,
        sums: &mut Tile,
        rows: usize,
        sliced: &[Tile],
        tables: &[ByteTables],
    ) {
        let groups = sums.chunks_exact_mut(8 * C::WORDS).enumerate();
        for (group, sums) in groups.take(rows.div_ceil(8 * C::WORDS)) {
            let mut image = [cpu.zero(); 8];
            for (tile, tables) in sliced.iter().zip(tables.chunks(8)) {
                let bytes = tile[8 * C::WORDS * group..][..8 * C::WORDS].chunks_exact(C::WORDS);
                for (bytes, tables) in bytes.zip(tables) {
                    add_byte(cpu, &mut image, cpu.load(bytes), tables.as_chunks().0);
                }
            }
            // With the four rounds of slicing, these turn all seven bits of a byte's place.
            for (sum, image) in sums.chunks_exact_mut(C::WORDS).zip(zipped(image, 3)) {
                (cpu.load(sum) ^ image).store(sum);
            }
        }
    }
    debug_assert_eq!(sliced.len(), tables.len().div_ceil(8));
    dispatch_bytes!(cpu => of_groups(cpu, sums, rows, sliced, tables))
}

#[inline(always)]
fn add_byte<C: Cpu<Vector: Bytes>>(
    cpu: C,
    image: &mut [C::Vector; 8],
    bytes: C::Vector,
    tables: &[[u64; 2]],
) {
    let [low, high] = nibbles(cpu, bytes);
    let to_high = if C::LANES == 1 { 8 } else { 1 };
    for (byte, sum) in image.iter_mut().enumerate() {
        let at = byte * C::LANES;
        *sum = *sum
            ^ spread(cpu, &tables[at]).pick(low)
            ^ spread(cpu, &tables[at + to_high]).pick(high);
    }
}

#[inline(always)]
fn store_eight<V: Vector>(vectors: [V; 8], words: &mut [u64]) {
    for (vector, words) in vectors
        .into_iter()
        .zip(words.chunks_exact_mut(size_of::<V>() / 8))
    {
        vector.store(words);
    }
}
