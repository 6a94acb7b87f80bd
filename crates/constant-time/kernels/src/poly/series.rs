//! Division of power series, by a divisor whose constant term is 1.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Carryless, Clmul, Cpu, Vector, dispatch_one_lane};

use super::bits;
use super::product::{low_product, product, square};
use crate::secret::{Words, debug_assert_secret};

/// Up to this many words of quotient or divisor, long division beats Newton's iteration.
const LONG_DIVISION_WORDS: usize = 16;

/// The first `len` words of `1 / divisor`, for at least 1 word.
pub fn inverse(divisor: &[u64], len: usize) -> Result<Words> {
    let divisor = &divisor[..divisor.len().min(len)];
    if divisor.len() <= LONG_DIVISION_WORDS {
        return long_division(&[1], divisor, len);
    }
    // In characteristic 2, Newton's step toward `1 / f` is `g -> f g^2`.
    let half = inverse(divisor, len.div_ceil(2))?;
    low_product(divisor, &square(&half)?, len)
}

/// The first `len` words of `dividend / divisor`, for at least 1 word.
pub fn quotient(dividend: &[u64], divisor: &[u64], len: usize) -> Result<Words> {
    if divisor.len().min(len) <= LONG_DIVISION_WORDS {
        return long_division(dividend, divisor, len);
    }
    low_product(dividend, &inverse(divisor, len)?, len)
}

/// The first `len` words of `1 / divisor`, a piece at a time, so that the work can be stopped.
pub fn long_inverse(divisor: &[u64], len: usize, monitor: &mut Monitor) -> Result<Words> {
    let piece = divisor.len();
    let (inverse, mut series) = (inverse(divisor, piece)?, Words::zeroed(len)?);
    let mut remainder = Words::copied(&[1])?;
    for terms in series.chunks_mut(piece) {
        monitor.tick(2 * piece * piece + 100)?;
        let next = &low_product(&remainder, &inverse, piece)?;
        terms.copy_from_slice(&next[..terms.len()]);
        remainder = Words::copied(&product(next, divisor)?[piece..])?;
    }
    Ok(series)
}

/// `1 / word` modulo x^64 for an odd word, as the product of `word^(2^k)` for `k < 6`: `word^64` is 1
/// there.
#[inline(always)]
fn word_inverse<C: Clmul>(cpu: C, word: u64) -> C::Vector {
    let mut power = cpu.splat(word);
    let mut inverse = power;
    for _ in 1..6 {
        power = power.mul_low(power);
        inverse = inverse.mul_low(power);
    }
    inverse
}

fn long_division(dividend: &[u64], divisor: &[u64], len: usize) -> Result<Words> {
    debug_assert!(len >= 1);
    debug_assert_secret!(bits::has_constant_term(divisor));
    let mut quotient = Words::zeroed(len)?;
    let words = &mut *quotient;
    dispatch_one_lane!(cpu => {
        let (lowest, inverse) = (cpu.splat(divisor[0]), word_inverse(cpu, divisor[0]));
        let mut carry = cpu.zero();
        for at in 0..words.len() {
            let mut column = carry ^ cpu.splat_lane(bits::word(dividend, at), 0);
            for (&known, &term) in words[..at].iter().rev().zip(&divisor[1..]) {
                column = column ^ cpu.splat(known).mul_low(cpu.splat(term));
            }
            let word = column.mul_low(inverse);
            words[at] = word.to_words()[0];
            carry = (column ^ word.mul_low(lowest)).high_to_low();
        }
    });
    Ok(quotient)
}
