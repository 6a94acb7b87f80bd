//! docs/derivation.md, written again with plain verdicts.

use revca::Boundary;
use revca::reference::polynomial_period;
use shake::{ExtendableOutput, Shake256, Update, XofReader};

use super::nat;
use super::plain::{Plain, bit, ones};

pub fn derived(
    seed: &[u8],
    left: u32,
    right: u32,
    boundary: Boundary,
    cells: u64,
    maximal: bool,
) -> Option<Plain> {
    let mut shake = Shake256::default();
    shake.update(b"revca rule v1");
    for field in [left, right, u32::from(boundary == Boundary::Periodic)] {
        shake.update(&field.to_le_bytes());
    }
    shake.update(&cells.to_le_bytes());
    shake.update(&u32::from(maximal).to_le_bytes());
    shake.update(seed);
    let mut stream = shake.finalize_xof();
    let degree = u64::from(left + right);
    let mut candidates = (0..256 * degree).map(|_| {
        let mut bits = vec![0; degree as usize / 8 + 1];
        stream.read(&mut bits);
        let f = num_bigint::BigUint::from_bytes_le(&bits) & ones(degree);
        Plain::new(f | bit(degree) | bit(0), right.into())
    });
    candidates.find(|plain| {
        plain.is_reversible(boundary, cells)
            && (!maximal || polynomial_period(&plain.rule()) == Ok(nat(ones(degree))))
    })
}
