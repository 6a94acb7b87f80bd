//! The entries of a matrix over GF(2^m): numbers, or polynomials as Sage and galois print them.

use super::line::{digits_of, split_word};

/// An element has the coefficient of x^k as its bit `k`.
#[derive(Clone, Copy)]
pub struct Field {
    /// From 1 to [`Field::MAX_DEGREE`].
    pub degree: u32,
    /// The polynomial, which is irreducible and not x, without its top term.
    pub low_terms: u128,
    /// Whether the powers of x are all elements but 0.
    pub is_primitive: bool,
    /// Whether a number with no prefix is hex.
    pub is_hex: bool,
}

impl Field {
    pub const MAX_DEGREE: u32 = u128::BITS;

    fn all_ones(self) -> u128 {
        debug_assert!((1..=Self::MAX_DEGREE).contains(&self.degree));
        u128::MAX >> (u128::BITS - self.degree)
    }

    pub(super) fn times_x(self, element: u128) -> u128 {
        element << 1 & self.all_ones() ^ (self.low_terms * (element >> (self.degree - 1)))
    }

    fn product(self, a: u128, b: u128) -> u128 {
        (0..self.degree).rfold(0, |sum, k| self.times_x(sum) ^ (a * (b >> k & 1)))
    }

    fn x_power(self, exponent: i64) -> u128 {
        let base = match exponent {
            0.. => self.times_x(1),
            _ => 1 << (self.degree - 1) | self.low_terms >> 1,
        };
        let exponent = exponent.unsigned_abs();
        (0..u64::BITS - exponent.leading_zeros()).rfold(1, |power, k| {
            let square = self.product(power, power);
            match exponent >> k & 1 {
                1 => self.product(square, base),
                _ => square,
            }
        })
    }

    /// The name for x with which the text starts, and the text after it.
    fn split_name(self, text: &str) -> Option<(char, &str)> {
        let letters = text.strip_prefix('\\').unwrap_or(text);
        if let Some(rest) = letters.strip_prefix("alpha") {
            return Some(('α', rest));
        }
        let name = text.chars().next().filter(|c| c.is_alphabetic())?;
        let rest = &text[name.len_utf8()..];
        // Sage's own name has the degree.
        let after_degree = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let has_degree = rest[..rest.len() - after_degree.len()].parse() == Ok(self.degree);
        Some((
            name,
            if name == 'z' && has_degree {
                after_degree
            } else {
                rest
            },
        ))
    }

    /// Whether a word could be all or part of an entry.
    pub(super) fn may_read(self, word: &str) -> bool {
        let word = word.trim_matches(['[', ']', '(', ')', '{', '}', '$']);
        let mut elements = Elements::new(self);
        !matches!(elements.read(word), Ok(None))
    }
}

/// Reads the entries of one matrix, and keeps what they show together.
pub(super) struct Elements {
    field: Field,
    name: Option<char>,
    has_number: bool,
    has_padded: bool,
    has_two_digits: bool,
    has_high_power: bool,
    /// A sum or a power.
    has_formula: bool,
}

/// The cause and the mend.
type Fault = &'static str;

impl Elements {
    pub(super) fn new(field: Field) -> Self {
        Self {
            field,
            name: None,
            has_number: false,
            has_padded: false,
            has_two_digits: false,
            has_high_power: false,
            has_formula: false,
        }
    }

    /// The entry with which the text starts, if any, and the text after it.
    pub(super) fn read<'a>(&mut self, text: &'a str) -> Result<Option<(u128, &'a str)>, Fault> {
        let Some((mut sum, mut rest)) = self.term(text)? else {
            return Ok(None);
        };
        for _ in 0..Field::MAX_DEGREE {
            let Some(after_sign) = rest.trim_start().strip_prefix('+') else {
                return Ok(Some((sum, rest)));
            };
            self.has_formula = true;
            let term = self.term(after_sign.trim_start())?;
            let (term, after_term) =
                term.ok_or("a sum lacks its last term; write it on one line")?;
            (sum, rest) = (sum ^ term, after_term);
        }
        Err("the sum has more terms than any element; write each once")
    }

    fn term<'a>(&mut self, text: &'a str) -> Result<Option<(u128, &'a str)>, Fault> {
        let (word, rest) = split_word(text);
        let is_followed = |rest: &str| {
            let is_name = rest.trim_start().starts_with(['=', ':']);
            is_name || rest.starts_with(|c: char| c.is_alphanumeric() || "_.(".contains(c))
        };
        if let Some((digits, radix)) = digits_of(word, if self.field.is_hex { 16 } else { 10 }) {
            return Ok((!is_followed(rest)).then_some((self.number(digits, radix)?, rest)));
        }
        let Some((name, rest)) = self.field.split_name(text) else {
            return Ok(None);
        };
        self.has_formula |= rest.starts_with(['^', '*']);
        let Some((exponent, rest)) = split_exponent(rest).filter(|(_, rest)| !is_followed(rest))
        else {
            return Ok(None);
        };
        if *self.name.get_or_insert(name) != name || self.has_number {
            return Err(MIXED);
        }
        self.has_high_power |= exponent >= self.field.degree.into();
        Ok(Some((self.field.x_power(exponent), rest)))
    }

    fn number(&mut self, digits: &str, radix: u32) -> Result<u128, Fault> {
        let value = u128::from_str_radix(digits, radix).ok();
        let value = value.filter(|&value| value <= self.field.all_ones());
        let value = value
            .ok_or("this is too large for the field; give its polynomial with the top term")?;
        self.has_number |= value > 1;
        self.has_padded |= radix == 10 && digits.len() > 1 && digits.starts_with('0');
        self.has_two_digits |= radix == 10 && value > 9;
        match self.has_number && self.name.is_some() {
            true => Err(MIXED),
            false => Ok(value),
        }
    }

    /// Refuses entries that have two meanings.
    pub(super) fn finish(&self, is_from_galois: bool) -> Result<(), Fault> {
        if self.has_padded && self.has_two_digits {
            return Err("entries such as 02 look like hex; give --hex, or drop the leading zeros");
        }
        let digit = self.name.and_then(|name| name.to_digit(16));
        if !self.has_formula
            && digit.is_some_and(|digit| u128::from(digit) <= self.field.all_ones())
        {
            return Err("the letter may be a hex digit or a name for x; give --hex, or write x");
        }
        if self.name == Some('α')
            && !self.field.is_primitive
            && (self.has_high_power || is_from_galois)
        {
            return Err(
                "α may be a primitive element, which x is not in this field; write numbers, or x for \
                 the polynomial's root",
            );
        }
        Ok(())
    }
}

const MIXED: Fault =
    "the entries mix numbers and letters; for hex give --hex, and else use one name for x";

/// The exponent with which the text starts, or else 1; and the text after it.
fn split_exponent(text: &str) -> Option<(i64, &str)> {
    let Some(raised) = text.strip_prefix('^').or(text.strip_prefix("**")) else {
        return Some((1, text));
    };
    let (digits, rest) = match raised.strip_prefix(['{', '(']) {
        Some(bracketed) => bracketed.split_once(['}', ')'])?,
        None => {
            let unsigned = raised.strip_prefix('-').unwrap_or(raised);
            let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
            raised.split_at(raised.len() - rest.len())
        }
    };
    let (sign, digits) = digits
        .strip_prefix('−')
        .map_or((1, digits), |digits| (-1, digits));
    Some((digits.parse::<i64>().ok()?.checked_mul(sign)?, rest))
}
