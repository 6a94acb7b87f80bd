//! The matrix of an MDS mixer.

use revca::limits::{MAX_LAYER_CELLS, MAX_MIXER_SIDE, MIN_SEED_BYTES};
use revca::{Layer, Mixer, Zeroizing};

use super::seed::Seed;
use crate::failure::{Result, refuse};

/// Reads `16`, `8,8` or `4x4x4`. The sides that are left out are 1.
pub fn sides(text: &str) -> std::result::Result<[u32; 3], String> {
    let given = text
        .split([',', 'x', '×'])
        .map(|side| side.trim().parse().ok());
    let sides = match given.collect::<Option<Vec<u32>>>().as_deref() {
        Some(&[a]) => [a, 1, 1],
        Some(&[a, b]) => [a, b, 1],
        Some(&[a, b, c]) => [a, b, c],
        _ => return Err("give one, two or three sides in bytes, such as 16 or 8,8,8".into()),
    };
    if Mixer::mds_size(sides) == 0 {
        return Err(format!(
            "give sides from 1 to {MAX_MIXER_SIDE}, the first at least 2"
        ));
    }
    let (bytes, most) = (
        u64::from(sides.iter().product::<u32>()),
        MAX_LAYER_CELLS / 8,
    );
    if bytes > most {
        return Err(format!(
            "a block has {bytes} bytes, past a layer's limit of {most}; give smaller sides"
        ));
    }
    Ok(sides)
}

/// With the mixer's branch number in bytes.
pub fn layer(seed: &Seed, sides: [u32; 3]) -> Result<(Layer, u32)> {
    let mut memory = vec![0; Mixer::mds_size(sides)];
    let Ok(mixer) = Mixer::derive_mds(&mut memory, &seed.bytes, sides) else {
        refuse!(
            "{}: the seed has {} bytes; give at least {MIN_SEED_BYTES}",
            seed.name,
            seed.bytes.len()
        );
    };
    let size = mixer.block_size();
    let mut images = Zeroizing::new(vec![0; 8 * size * size]);
    for (cell, row) in images.chunks_mut(size).enumerate() {
        row[cell / 8] = 1 << (cell % 8);
    }
    mixer
        .forward_in_place(&mut images)
        .expect("they are whole blocks");
    let branch_number = mixer.branch_number().expect("an MDS mixer has one");
    Ok((Layer::from_matrix(&images, 8 * size as u64)?, branch_number))
}
