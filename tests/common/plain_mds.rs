//! An MDS mixer, as `docs/derivation.md` defines it.

use shake::{ExtendableOutput, Shake256, Update, XofReader};

/// In AES's field, by long multiplication and division.
fn times(a: u8, b: u8) -> u8 {
    let product = (0..8).fold(0, |sum, k| {
        sum ^ (u16::from(b >> k & 1) * u16::from(a)) << k
    });
    (0..7).rev().fold(product, |rest, k| {
        rest ^ ((rest >> (8 + k) & 1) * 0x11b) << k
    }) as u8
}

fn matrix(side: usize, stream: &mut impl XofReader) -> Vec<Vec<u8>> {
    let mut below = |bound: usize| {
        let mut bytes = [0; 2];
        stream.read(&mut bytes);
        (usize::from(u16::from_le_bytes(bytes)) * bound) >> 16
    };
    let mut left = Vec::from_iter(0..=255u8);
    let points = Vec::from_iter((0..2 * side).map(|k| left.remove(below(256 - k))));
    let scales = Vec::from_iter((0..2 * side).map(|_| 1 + below(255) as u8));
    // 3 generates the field's group.
    let powers =
        Vec::from_iter(std::iter::successors(Some(1), |&power| Some(times(power, 3))).take(255));
    let reciprocal = |a| powers[(255 - powers.iter().position(|&power| power == a).unwrap()) % 255];
    let entry = |i: usize, j: usize| {
        times(
            times(scales[i], scales[j]),
            reciprocal(points[i] ^ points[j]),
        )
    };
    Vec::from_iter((0..side).map(|i| Vec::from_iter((side..2 * side).map(|j| entry(i, j)))))
}

pub fn mds_forward(seed: &[u8], sides: [u32; 3], blocks: &[u8]) -> Vec<u8> {
    let shape = sides.map(u32::to_le_bytes).concat();
    let mut stream = Shake256::default()
        .chain(b"revca mds v1")
        .chain(shape)
        .chain(seed)
        .finalize_xof();
    let (mut blocks, mut stride) = (blocks.to_vec(), 1);
    for side in sides
        .map(|side| side as usize)
        .into_iter()
        .filter(|&side| side > 1)
    {
        let matrix = matrix(side, &mut stream);
        let image = |at: usize| {
            let place = at / stride % side;
            let line = blocks[at - place * stride..].iter().step_by(stride);
            matrix[place]
                .iter()
                .zip(line)
                .fold(0, |sum, (&entry, &byte)| sum ^ times(entry, byte))
        };
        blocks = (0..blocks.len()).map(image).collect();
        stride *= side;
    }
    blocks
}

pub fn mds_branch_number(sides: [u32; 3]) -> u32 {
    let longest = sides.into_iter().max().unwrap();
    longest + sides.iter().product::<u32>() / longest
}
