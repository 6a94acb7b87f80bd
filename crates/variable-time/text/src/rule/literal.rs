//! Numbers as C, Rust, Verilog and VHDL write them. A big integer would not be wiped, so the digits
//! are converted here.

use revca_base::error::Result;
use revca_base::limits::MAX_DEGREE;
use revca_core::halves;
use revca_kernels::poly::bits;
use revca_kernels::secret::Words;

use super::written::too_wide;
use crate::scanner::Scanner;

/// Digits in the text, with anything but digits between them.
#[derive(Clone, Copy)]
pub(super) struct Digits<'a> {
    start: Scanner<'a>,
    count: u32,
    radix: u32,
}

impl<'a> Digits<'a> {
    /// For a radix of 2, 8, 10 or 16.
    pub(super) fn new(start: Scanner<'a>, count: u32, radix: u32) -> Self {
        debug_assert!(matches!(radix, 2 | 8 | 10 | 16));
        Self {
            start,
            count,
            radix,
        }
    }

    /// Passes digits if they come next. They may be grouped by `_` or `'`, but not by space, which
    /// could as well part two numbers.
    pub(super) fn read(text: &mut Scanner<'a>, radix: u32) -> Option<Self> {
        let (start, mut ahead, mut count) = (*text, *text, 0);
        while ahead.digit(radix).is_some() {
            (*text, count) = (ahead, count + 1);
            let _ = ahead.eat("_") || ahead.eat("'");
        }
        (count > 0).then(|| Self::new(start, count, radix))
    }

    fn is_padded(self) -> bool {
        self.count > 1 && self.start.starts_with("0")
    }

    /// The number, which may be somewhat past the limit on the degree.
    pub(super) fn value(self) -> Result<Words> {
        let digits = self.start.filter_map(|c| c.to_digit(self.radix));
        let digits = digits.take(self.count as usize).map(u64::from);
        let digits = digits.skip_while(|&digit| digit == 0);
        let count = digits.clone().count();
        let least_bits_each = self.radix.ilog2() as usize;
        if count.saturating_sub(1) * least_bits_each > MAX_DEGREE as usize {
            return Err(too_wide(self.start));
        }
        if self.radix == 10 {
            return from_decimal(digits, count);
        }
        let mut words = Words::zeroed(bits::words_for(count * least_bits_each))?;
        for (digit, index) in digits.zip((0..count).rev()) {
            let place = index * least_bits_each;
            bits::add_shifted(&mut words, &[digit], place.cast_signed());
        }
        Ok(words)
    }
}

/// Horner's rule, a word's worth of digits at a time. The limit on the degree keeps it to a few
/// million products.
fn from_decimal(mut digits: impl Iterator<Item = u64>, count: usize) -> Result<Words> {
    const DIGITS_IN_A_WORD: usize = 19;
    let mut words = Words::zeroed(count.div_ceil(DIGITS_IN_A_WORD))?;
    for used in 1..=words.len() {
        let chunk = digits.by_ref().take(DIGITS_IN_A_WORD);
        let (mut carry, scale) = chunk.fold((0, 1u64), |(value, scale), digit| {
            (10 * value + digit, 10 * scale)
        });
        for word in &mut words[..used] {
            [*word, carry] = halves(u128::from(*word) * u128::from(scale) + u128::from(carry));
        }
    }
    Ok(words)
}

/// What a literal shows beside its digits.
#[derive(Clone, Copy, PartialEq)]
enum Marks {
    /// Nothing: `4129`.
    None,
    /// Its base: `0x1021`.
    Base,
    /// That it comes from code, and perhaps how many bits it has: `0x1021U`, `16'h1021`, `X"1021"`.
    Code { size: Option<u32> },
}

#[derive(Clone, Copy)]
pub(super) struct Literal<'a> {
    digits: Digits<'a>,
    marks: Marks,
}

impl<'a> Literal<'a> {
    /// Passes a literal if one comes next.
    pub(super) fn read(text: &mut Scanner<'a>) -> Option<Self> {
        text.attempt(Self::verilog)
            .or_else(|| text.attempt(Self::vhdl))
            .or_else(|| text.attempt(Self::c))
    }

    /// Whether all of the text is one literal with a size, quotes or a suffix.
    pub(super) fn is_from_code(mut text: Scanner<'a>) -> bool {
        let marks = Self::read(&mut text).map(|literal| literal.marks);
        matches!(marks, Some(Marks::Code { .. })) && text.peek().is_none()
    }

    fn verilog(text: &mut Scanner<'a>) -> Option<Self> {
        let size = text.decimal();
        text.skip_space();
        let radix = text.eat_one_of(&[("'h", 16), ("'d", 10), ("'o", 8), ("'b", 2)])?;
        text.skip_space();
        let (digits, marks) = (Digits::read(text, radix)?, Marks::Code { size });
        Some(Self { digits, marks })
    }

    fn vhdl(text: &mut Scanner<'a>) -> Option<Self> {
        let size = text.decimal();
        let radix = text.eat_one_of(&[("x\"", 16), ("o\"", 8), ("b\"", 2)])?;
        let (digits, marks) = (Digits::read(text, radix)?, Marks::Code { size });
        text.eat("\"").then_some(Self { digits, marks })
    }

    fn c(text: &mut Scanner<'a>) -> Option<Self> {
        const BASES: [(&str, u32); 5] = [
            ("0x", 16),
            ("0o", 8),
            ("0b", 2),
            ("decimal", 10),
            ("octal", 8),
        ];
        let base = text.eat_one_of(&BASES);
        text.skip_space();
        let digits = Digits::read(text, base.unwrap_or(10))?;
        let marks = match text.attempt(suffix) {
            // C reads 0721u as octal, and Rust as decimal.
            _ if base.is_none() && digits.is_padded() => Marks::None,
            Some(marks) => marks,
            None => base.map_or(Marks::None, |_| Marks::Base),
        };
        Some(Self { digits, marks })
    }

    /// Whether it shows no base, and could be other than decimal: the hex of a number of `width` bits,
    /// as tables of CRCs print `1021`, or bits, or the octal of C.
    pub(super) fn has_unclear_base(self, width: Option<u32>) -> bool {
        let Digits { start, count, .. } = self.digits;
        let may_be_hex = width.is_none_or(|width| count <= width.div_ceil(4));
        let may_be_bits = Digits::read(&mut { start }, 2).is_some_and(|bits| bits.count == count);
        let has_rival = may_be_hex || may_be_bits || self.digits.is_padded();
        self.marks == Marks::None && count > 1 && has_rival
    }

    pub(super) fn value(self) -> Result<Words> {
        let value = self.digits.value()?;
        if let Marks::Code { size: Some(size) } = self.marks
            && bits::length_vartime(&value) > size as usize
        {
            let message = "the number is wider than the size of its literal; check them both";
            return Err(self.digits.start.refusal(message));
        }
        Ok(value)
    }
}

/// C's `ULL` and its kin, or Rust's `u32`.
fn suffix(text: &mut Scanner) -> Option<Marks> {
    const SUFFIXES: [&str; 7] = ["ull", "llu", "ul", "lu", "ll", "l", "u"];
    text.eat("_");
    let found = SUFFIXES.into_iter().find(|suffix| text.eat(suffix))?;
    let size = if found == "u" { text.decimal() } else { None };
    Some(Marks::Code { size })
}
