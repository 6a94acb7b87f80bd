//! Division of power series, by a divisor whose constant term is 1.

use super::bits;
use super::product::{product, square};
use crate::arch::{Kernel, Vector, dispatch_narrow};
use crate::error::Result;
use crate::secret::Words;

/// Up to this many words of quotient or divisor, long division beats Newton's iteration.
const LONG_DIVISION_WORDS: usize = 16;

/// The first `len` words of `1 / divisor`.
pub(crate) fn inverse(divisor: &[u64], len: usize) -> Result<Words> {
    let divisor = &divisor[..divisor.len().min(len)];
    if divisor.len() <= LONG_DIVISION_WORDS {
        return long_division(&[1], divisor, len);
    }
    newton(divisor, len)
}

/// In characteristic 2, Newton's step is `g -> f g^2`.
fn newton(divisor: &[u64], len: usize) -> Result<Words> {
    let squared = square(&inverse(divisor, len.div_ceil(2))?)?;
    Words::resized(&product(divisor, &squared[..len])?, len)
}

/// The first `len` words of `dividend / divisor`.
pub(crate) fn quotient(dividend: &[u64], divisor: &[u64], len: usize) -> Result<Words> {
    if divisor.len().min(len) <= LONG_DIVISION_WORDS {
        return long_division(dividend, divisor, len);
    }
    let dividend = &dividend[..dividend.len().min(len)];
    Words::resized(&product(dividend, &inverse(divisor, len)?)?, len)
}

/// `1 / word` modulo x^64, as the product of `word^(2^k)` for `k < 6`: `word^64` is 1 there.
#[inline(always)]
fn word_inverse<K: Kernel>(kernel: K, word: u64) -> K::Vector {
    let mut power = kernel.splat(word);
    let mut inverse = power;
    for _ in 1..6 {
        power = power.mul_low(power);
        inverse = inverse.mul_low(power);
    }
    inverse
}

fn long_division(dividend: &[u64], divisor: &[u64], len: usize) -> Result<Words> {
    let mut quotient = Words::zeroed(len)?;
    let words = &mut *quotient;
    dispatch_narrow!(kernel => {
        let (lowest, inverse) = (kernel.splat(divisor[0]), word_inverse(kernel, divisor[0]));
        let mut carry = kernel.zero();
        for at in 0..len {
            let mut column = carry ^ kernel.splat_lane(bits::word(dividend, at), 0);
            for (&known, &term) in words[..at].iter().rev().zip(&divisor[1..]) {
                column = column ^ kernel.splat(known).mul_low(kernel.splat(term));
            }
            let word = column.mul_low(inverse);
            words[at] = word.to_words()[0];
            carry = (column ^ word.mul_low(lowest)).high_to_low();
        }
    });
    Ok(quotient)
}
