//! Arithmetic modulo x^n + 1, for an `n` of at least 1: the rules of a ring of `n` cells.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::SecretOption;

use super::bits::{self, words_for};
use super::divsteps;
use super::product::{product, square};
use crate::secret::Words;

/// `words * x^rotation`, wrapped round the ring into `n` bits, for a rotation below `n`.
pub fn wrapped(words: &[u64], rotation: usize, n: usize) -> Result<Words> {
    debug_assert!(rotation < n);
    let mut sum = Words::zeroed(words_for(n))?;
    for turn in (0..64 * words.len() + rotation).step_by(n) {
        bits::add_shifted(&mut sum, words, rotation.cast_signed() - turn.cast_signed());
    }
    bits::truncate(&mut sum, n);
    Ok(sum)
}

/// `base^exponent` in `n` bits, for a public exponent of at least 1.
pub fn power(base: &[u64], exponent: u64, n: usize) -> Result<Words> {
    debug_assert!(exponent >= 1);
    let mut power = wrapped(base, 0, n)?;
    for at in (0..exponent.ilog2()).rev() {
        power = wrapped(&square(&power)?, 0, n)?;
        if exponent >> at & 1 == 1 {
            power = wrapped(&product(&power, base)?, 0, n)?;
        }
    }
    Ok(power)
}

/// For a value of `n` bits.
pub fn inverse(value: &[u64], n: usize) -> Result<SecretOption<Words>> {
    let mut modulus = bits::monomial(n, n / 64 + 1)?;
    modulus[0] ^= 1;
    // The scale, x^(2n - 2), is x^-2 here.
    let scaled = divsteps::scaled_inverse(&modulus, n, value, &mut Monitor::idle())?;
    scaled.try_map(|scaled| wrapped(&scaled, 2 % n, n))
}
