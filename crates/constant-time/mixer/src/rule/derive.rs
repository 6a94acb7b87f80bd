//! Puts `f` into a body: from bits, or from a seed as `docs/derivation.md` says. The caller scrubs the stack.

use revca_core::{CANDIDATES_PER_DEGREE, SecretBit, Shake256, start_candidates};

use super::key::polynomial_of;
use super::set_up::set_up;
use crate::error::{MixerError, Result, require};
use crate::shape::RuleShape;

/// Whether `bits` has the length of this shape's rules, and 1 at both ends.
#[inline(never)]
pub(crate) fn has_outer_ones(bits: &[u8], shape: RuleShape) -> bool {
    let degree = shape.degree() as usize;
    match (bits.first(), bits.last()) {
        (Some(first), Some(last)) if bits.len() == degree / 8 + 1 => {
            SecretBit::lowest_of((first & last >> (degree % 8)).into()).make_public()
        }
        _ => false,
    }
}

#[inline(never)]
pub(crate) fn from_bits(body: &mut [u64], bits: &[u8], shape: RuleShape) -> Result<()> {
    let mut bytes = bits.iter();
    read_rule(body, shape, &mut || bytes.next().copied().unwrap_or(0));
    require(set_up(body, shape), MixerError::Irreversible)
}

#[inline(never)]
pub(crate) fn derive(body: &mut [u64], seed: &[u8], shape: RuleShape) -> Result<()> {
    let (mut stream, radii) = (Shake256::EMPTY, [shape.left, shape.right]);
    start_candidates(
        &mut stream,
        seed,
        radii,
        shape.is_ring.into(),
        shape.cells,
        0,
    );
    for _ in 0..CANDIDATES_PER_DEGREE * shape.degree() {
        read_rule(body, shape, &mut || stream.squeeze());
        if set_up(body, shape) {
            return Ok(());
        }
    }
    Err(MixerError::NotFound)
}

/// Takes `degree / 8 + 1` bytes, drops the bits above the degree, and sets the outer two.
fn read_rule(body: &mut [u64], shape: RuleShape, next_byte: &mut dyn FnMut() -> u8) -> Option<()> {
    let degree = shape.degree() as usize;
    for (index, word) in polynomial_of(body)
        .get_mut(..degree / 64 + 1)?
        .iter_mut()
        .enumerate()
    {
        let mut bytes = [0; 8];
        for (byte, at) in bytes.iter_mut().zip(8 * index..degree / 8 + 1) {
            *byte = next_byte() | u8::from(at == 0);
            if at == degree / 8 {
                let highest = 1 << (degree % 8);
                *byte = *byte & (highest - 1) | highest;
            }
        }
        *word = u64::from_le_bytes(bytes);
    }
    Some(())
}
