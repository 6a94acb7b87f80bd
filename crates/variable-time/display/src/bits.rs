//! Rows of bits, in the library's layout.

pub fn bit(block: &[u8], at: usize) -> bool {
    block[at / 8] >> (at % 8) & 1 == 1
}

pub fn or_bit(block: &mut [u8], at: usize, value: bool) {
    block[at / 8] |= u8::from(value) << (at % 8);
}

/// The places of the 1s, rising.
pub fn ones(block: &[u8]) -> impl Iterator<Item = usize> {
    let filled = block.iter().enumerate().filter(|(_, byte)| **byte != 0);
    filled.flat_map(move |(at, _)| (8 * at..8 * at + 8).filter(move |&place| bit(block, place)))
}
