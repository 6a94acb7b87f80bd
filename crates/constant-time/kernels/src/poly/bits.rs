//! Shifts, cuts and sums. Places are public, and fit an `isize`: a long row never comes here whole.
//! Bits outside a slice count as 0.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_core::SecretBit;

use crate::secret::Words;

#[inline(always)]
pub const fn words_for(bits: usize) -> usize {
    bits.div_ceil(64)
}

/// All ones if the lowest bit of `word` is set, else 0.
#[inline(always)]
pub fn mask_of(word: u64) -> u64 {
    SecretBit::lowest_of(word).mask()
}

/// The part of word `index` that lies below bit `bits`.
#[inline(always)]
pub fn mask_below(bits: usize, index: usize) -> u64 {
    !u64::MAX.unbounded_shl(exact(bits.saturating_sub(64 * index).min(64)))
}

#[inline(always)]
pub fn word(words: &[u64], index: usize) -> u64 {
    words.get(index).copied().unwrap_or(0)
}

#[inline(always)]
pub fn bit(words: &[u64], at: usize) -> u64 {
    word(words, at / 64) >> (at % 64) & 1
}

#[inline(always)]
pub fn flip(words: &mut [u64], at: usize) {
    words[at / 64] ^= 1 << (at % 64);
}

/// The word from bit `shift`, below 64, of two.
#[inline(always)]
fn funnel(low: u64, high: u64, shift: usize) -> u64 {
    debug_assert!(shift < 64);
    low >> shift | high << 1 << (63 - shift)
}

/// The 64 bits from `from`.
#[inline(always)]
pub fn window(words: &[u64], from: isize) -> u64 {
    // A negative index wraps to one far past the end, which reads as 0 too.
    let index = (from >> 6).cast_unsigned();
    let high = word(words, index.wrapping_add(1));
    funnel(word(words, index), high, from.cast_unsigned() % 64)
}

#[inline(always)]
pub fn add(sum: &mut [u64], term: &[u64]) {
    for (sum, term) in sum.iter_mut().zip(term) {
        *sum ^= term;
    }
}

/// Adds `term * x^shift`, as far as it falls inside `sum`. A negative shift drops low bits.
pub fn add_shifted(sum: &mut [u64], term: &[u64], shift: isize) {
    let (whole, part) = ((shift >> 6).unsigned_abs(), shift.cast_unsigned() % 64);
    let (sum, term, below) = if shift >= 0 {
        (sum.get_mut(whole..).unwrap_or_default(), term, 0)
    } else {
        (
            sum,
            term.get(whole..).unwrap_or_default(),
            word(term, whole - 1),
        )
    };
    let joined = |low: u64, high: u64| high << part | low >> 1 >> (63 - part);
    let Some((first, rest)) = sum.split_first_mut() else {
        return;
    };
    *first ^= joined(below, word(term, 0));
    for (sum, pair) in rest.iter_mut().zip(term.windows(2)) {
        *sum ^= joined(pair[0], pair[1]);
    }
    if let Some(&top) = term.last()
        && let Some(last) = rest.get_mut(term.len() - 1)
    {
        *last ^= joined(top, 0);
    }
}

/// `source * x^shift`, in `len` words.
pub fn shifted(source: &[u64], shift: isize, len: usize) -> Result<Words> {
    let mut words = Words::zeroed(len)?;
    add_shifted(&mut words, source, shift);
    Ok(words)
}

/// Divides by x^shift in place, for a shift below 64.
#[inline]
pub fn shift_down(words: &mut [u64], shift: usize) {
    debug_assert!(shift < 64);
    for at in 1..words.len() {
        words[at - 1] = funnel(words[at - 1], words[at], shift);
    }
    if let Some(last) = words.last_mut() {
        *last >>= shift;
    }
}

/// Multiplies at least one word by x in place.
#[inline]
pub fn shift_up_by_one(words: &mut [u64]) {
    debug_assert!(!words.is_empty());
    for at in (1..words.len()).rev() {
        words[at] = funnel(words[at - 1], words[at], 63);
    }
    words[0] <<= 1;
}

/// Clears every bit from `bits` up.
#[inline(always)]
pub fn truncate(words: &mut [u64], bits: usize) {
    if let Some((partial, rest)) = words
        .get_mut(bits / 64..)
        .and_then(<[u64]>::split_first_mut)
    {
        *partial &= mask_below(bits % 64, 0);
        rest.fill(0);
    }
}

/// The `bits` bits of `source` from `from`.
pub fn cut(source: &[u64], from: isize, bits: usize) -> Result<Words> {
    let mut words = shifted(source, -from, words_for(bits))?;
    truncate(&mut words, bits);
    Ok(words)
}

/// The low `degree + 1` coefficients, in the opposite order.
pub fn mirrored(source: &[u64], degree: usize) -> Result<Words> {
    let mut words = Words::zeroed(degree / 64 + 1)?;
    for (index, word) in words.iter_mut().enumerate() {
        *word = window(source, (degree - 64 * index).cast_signed() - 63).reverse_bits();
    }
    Ok(words)
}

/// Adds bits `first`, `first + 2`, ... of `source`, for a first of 0 or 1, to the bits of `sum`.
pub fn pack_alternate(sum: &mut [u64], source: &[u64], first: u32) {
    debug_assert!(first <= 1);
    let pack = |word: u64| {
        (0..5).fold(word >> first & (u64::MAX / 3), |packed, level| {
            (packed | packed >> (1 << level)) & (u64::MAX / ((1 << (2 << level)) + 1))
        })
    };
    let (pairs, last) = source.as_chunks();
    for (sum, &[low, high]) in sum.iter_mut().zip(pairs) {
        *sum ^= pack(low) | pack(high) << 32;
    }
    if let (Some(sum), &[last]) = (sum.get_mut(pairs.len()), last) {
        *sum ^= pack(last);
    }
}

/// x^exponent, in `len` words that have a bit for it.
pub fn monomial(exponent: usize, len: usize) -> Result<Words> {
    debug_assert!(exponent < 64 * len);
    let mut words = Words::zeroed(len)?;
    flip(&mut words, exponent);
    Ok(words)
}

pub(crate) fn has_constant_term(words: &[u64]) -> SecretBit {
    SecretBit::lowest_of(word(words, 0))
}

/// Whether every bit from `bits` up is 0.
pub fn is_below(words: &[u64], bits: usize) -> SecretBit {
    let above = words
        .iter()
        .enumerate()
        .map(|(index, word)| word & !mask_below(bits, index));
    SecretBit::is_zero(&[above.fold(0, |any, word| any | word)])
}

pub(crate) fn has_degree(words: &[u64], degree: usize) -> SecretBit {
    SecretBit::lowest_of(bit(words, degree)) & is_below(words, degree + 1)
}

/// Fills `words` from little-endian bytes that fit in them, and then with zeros.
#[inline]
pub fn read_bytes(words: &mut [u64], bytes: &[u8]) {
    debug_assert!(bytes.len() <= size_of_val(words));
    let (whole, rest) = bytes.as_chunks();
    for (word, bytes) in words.iter_mut().zip(whole) {
        *word = u64::from_le_bytes(*bytes);
    }
    words[whole.len()..].fill(0);
    for (at, &byte) in rest.iter().enumerate() {
        words[whole.len()] |= u64::from(byte) << (8 * at);
    }
}

/// Fills `bytes` from words that have at least as many.
#[inline]
pub fn write_bytes(bytes: &mut [u8], words: &[u64]) {
    debug_assert!(bytes.len() <= size_of_val(words));
    for (bytes, word) in bytes.chunks_mut(8).zip(words) {
        bytes.copy_from_slice(&word.to_le_bytes()[..bytes.len()]);
    }
}

/// The places of the ones, lowest first. Variable time.
pub fn ones_vartime(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(index, &word)| {
        let rests = core::iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
        let rests = rests.take_while(|&rest| rest != 0);
        rests.map(move |rest| 64 * index + rest.trailing_zeros() as usize)
    })
}

/// The number of ones. Variable time.
pub fn weight_vartime(words: &[u64]) -> u32 {
    words.iter().map(|word| word.count_ones()).sum()
}

/// The number of bits up to the highest 1. Variable time.
pub fn length_vartime(words: &[u64]) -> usize {
    let top = words.iter().rposition(|&word| word != 0);
    top.map_or(0, |at| 64 * (at + 1) - words[at].leading_zeros() as usize)
}
