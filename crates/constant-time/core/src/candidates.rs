//! The stream of candidates from which a seed's rule is picked. `docs/derivation.md` specifies it; it never changes.

use crate::shake::Shake256;

/// A search gives up after so many, or a multiple if its flags ask for more.
pub const CANDIDATES_PER_DEGREE: u32 = 256;

/// Makes an empty stream that of these arguments of `revca_rule_derive`.
#[inline(always)]
pub fn start_candidates(
    stream: &mut Shake256,
    seed: &[u8],
    [left, right]: [u32; 2],
    boundary: u32,
    cells: u64,
    flags: u32,
) {
    stream.absorb(&[
        b"revca rule v1",
        &left.to_le_bytes(),
        &right.to_le_bytes(),
        &boundary.to_le_bytes(),
        &cells.to_le_bytes(),
        &flags.to_le_bytes(),
        seed,
    ]);
}
