//! Counts and masks, and arithmetic on them. Where the languages would disagree on a value, it is
//! refused.

use revca_base::cast::exact;
use revca_base::error::{Result, refuse};

use super::dialect::is_promoted_in_c;
use super::integer::{Integer, MAX_BITS};
use super::operator::{Binary, Cast, Unary};
use super::source::Quoted;
use super::types::Type;

/// Of C's `int`, beside its sign.
const INT_BITS: usize = 31;

/// What happens to a result that leaves the range from 0 to a power of two.
#[derive(Clone, Copy)]
enum Width {
    /// Nothing: the number is signed, or has no type. In C its type holds at least this many bits.
    Unbounded(usize),
    /// It wraps to this many bits.
    Typed(usize),
    /// It wraps to this many bits, fewer than the word's, in C alone: there `0x80000000` is unsigned.
    TypedInC(usize),
}

#[derive(Clone)]
pub(super) struct Constant {
    value: Integer,
    width: Width,
    /// Whether it comes from a word that C promoted to `int`. Bits past the word are then no sign
    /// of a wrong cell count, and the language is known.
    is_promoted: bool,
}

impl Constant {
    /// Reads a token that starts with a digit.
    pub(super) fn literal(text: &str, cells: usize) -> Result<Self> {
        let quoted = Quoted(text);
        let (radix, body) = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, &text[2..]),
            [b'0', b'o' | b'O', ..] => (8, &text[2..]),
            [b'0', b'b' | b'B', ..] => (2, &text[2..]),
            _ => (10, text),
        };
        let end = body.find(|c: char| c != '_' && !c.is_digit(radix));
        let (digits, suffix) = body.split_at(end.unwrap_or(body.len()));
        let mut value = Integer::small(0);
        for digit in digits.chars().filter_map(|c| c.to_digit(radix)) {
            value = bounded(value.times_plus(radix.into(), digit.into()), text)?;
        }
        if radix == 10 && digits.starts_with('0') && !value.fits(3) {
            refuse!(
                Syntax,
                "{quoted} is octal in C and decimal in Rust; start it with `0o`, or drop the zero"
            );
        }
        let is = |names: &[&str]| names.iter().any(|it| it.eq_ignore_ascii_case(suffix));
        // C gives a literal the first of its types that holds it.
        let first_to_hold = |least: usize| {
            let width = [least, 64].into_iter().find(|&width| value.fits(width));
            width.map_or(Width::Unbounded(value.length()), Width::Typed)
        };
        let width = match value.length() {
            _ if digits.bytes().all(|it| it == b'_') => None,
            32 if suffix.is_empty() && radix != 10 && cells > 32 => Some(Width::TypedInC(32)),
            64 if is(&["", "l", "ll"]) && radix != 10 && cells > 64 => Some(Width::TypedInC(64)),
            length if suffix.is_empty() => Some(Width::Unbounded(length)),
            length if is(&["l", "ll"]) => Some(Width::Unbounded(length.max(63))),
            _ if is(&["u"]) => Some(first_to_hold(32)),
            _ if is(&["ul", "lu"]) => Some(first_to_hold(if cells <= 32 { 32 } else { 64 })),
            _ if is(&["ull", "llu"]) => Some(first_to_hold(64)),
            _ => None,
        };
        match (width, Type::named(suffix)) {
            (Some(width), _) => Ok(Self::new(value, width)),
            (None, Some(named)) if digits.bytes().any(|it| it != b'_') => {
                named.check(text, cells)?;
                Self::untyped(value).cast(Cast::Wrapping, text, cells)
            }
            _ => refuse!(
                Syntax,
                "{quoted} is not a number; write one as `19`, `0x13`, `0o23` or `0b10011`"
            ),
        }
    }

    fn new(value: Integer, width: Width) -> Self {
        let is_promoted = false;
        Self {
            value,
            width,
            is_promoted,
        }
    }

    fn untyped(value: Integer) -> Self {
        let width = Width::Unbounded(value.length());
        Self::new(value, width)
    }

    /// A constant of the word's type, from at most `cells` bits.
    pub(super) fn word(words: &[u64], cells: usize, cast: Cast) -> Self {
        let value = Integer::from_words(words);
        debug_assert!(value.fits(cells));
        if cast == Cast::Promoting && is_promoted_in_c(cells) {
            let mut word = Self::new(value, Width::Unbounded(INT_BITS));
            word.is_promoted = true;
            return word;
        }
        Self::new(value, Width::Typed(cells))
    }

    /// How it became a word, if it did.
    pub(super) fn last_cast(&self) -> Cast {
        match self.is_promoted {
            true => Cast::Promoting,
            false => Cast::Wrapping,
        }
    }

    pub(super) fn value(&self) -> &Integer {
        &self.value
    }

    pub(super) fn is_zero(&self) -> bool {
        self.value.to_u64() == Some(0)
    }

    /// Whether C gives it 64 bits, and the word has fewer.
    pub(super) fn has_wider_type(&self, cells: usize) -> bool {
        cells < 64 && matches!(self.width, Width::Typed(64) | Width::Unbounded(63..))
    }

    /// Whether it is `2^cells - 1`.
    pub(super) fn is_whole_word(&self, cells: usize) -> bool {
        self.value == Integer::small(0).complement().truncated(cells)
    }

    /// Its bits in a word, for the operator `sign`. A negative number has ones up to the top.
    pub(super) fn mask(&self, sign: &str, cells: usize) -> Result<Integer> {
        let length = self.value.length();
        if length > cells && !self.is_promoted {
            refuse!(
                Syntax,
                "the constant at {} has {length} bits, but the layer has {cells} cells; pass the \
                 width of the word as the cell count, or shorten the constant",
                Quoted(sign)
            );
        }
        Ok(self.value.clone().truncated(cells))
    }

    /// Its value as the count of the shift or rotation `sign`.
    pub(super) fn count(&self, sign: &str, cells: usize) -> Result<usize> {
        let (sign, most) = (Quoted(sign), cells - 1);
        match self.value.to_u64() {
            Some(count) if count < cells as u64 => Ok(exact(count)),
            _ if self.value.is_negative() => refuse!(
                Syntax,
                "{sign} has a negative count; write one from 0 to {most}, in the other direction"
            ),
            _ => refuse!(
                Syntax,
                "{sign} has a count of {cells} or more, on {cells} cells; pass the width of the \
                 word as the cell count, or write a count from 0 to {most}"
            ),
        }
    }

    /// Its magnitude, if it is negative.
    pub(super) fn opposite_if_negative(&self) -> Option<Self> {
        let opposite = self.value.negated().filter(|_| self.value.is_negative());
        opposite.map(Self::untyped)
    }

    fn cast(&self, cast: Cast, sign: &str, cells: usize) -> Result<Self> {
        Ok(Self::word(self.mask(sign, cells)?.words(), cells, cast))
    }

    pub(super) fn unary(&self, operator: Unary, sign: &str, cells: usize) -> Result<Self> {
        let (value, width) = match (operator, self.width) {
            (Unary::Cast(cast), _) => return self.cast(cast, sign, cells),
            (Unary::Negate, width) => (bounded(self.value.negated(), sign)?, width),
            (Unary::WordComplement, Width::TypedInC(width)) => {
                (self.value.complement(), Width::Unbounded(width))
            }
            (_, width) => (self.value.complement(), width),
        };
        Self::wrapped(value, width, self.is_promoted, sign)
    }

    /// For any operator but a rotation.
    pub(super) fn binary(
        &self,
        operator: Binary,
        other: &Self,
        sign: &str,
        cells: usize,
    ) -> Result<Self> {
        let (left, right, quoted) = (&self.value, &other.value, Quoted(sign));
        let is_two = left.to_u64() == Some(2);
        let value = match operator {
            Binary::Xor if is_two && sign == "^" => refuse!(
                Syntax,
                "`^` after 2 may mean a power; write `1 << n` for a power, or the value itself"
            ),
            Binary::Xor => Some(left.bitwise(right, |a, b| a ^ b)),
            Binary::Or => Some(left.bitwise(right, |a, b| a | b)),
            Binary::And => Some(left.bitwise(right, |a, b| a & b)),
            Binary::Add => left.plus(right),
            Binary::Subtract => right.negated().and_then(|it| left.plus(&it)),
            Binary::Multiply => match (left.to_u64(), right.to_u64()) {
                (_, Some(factor)) => left.times_plus(factor, 0),
                (Some(factor), _) => right.times_plus(factor, 0),
                _ => refuse!(
                    Syntax,
                    "{quoted} needs one factor from 0 to 2^64 - 1; write the product itself"
                ),
            },
            Binary::Divide | Binary::Remainder => {
                let Some(divisor @ 1..) = right.to_u64() else {
                    refuse!(
                        Syntax,
                        "{quoted} needs a divisor from 1 to 2^64 - 1; write the result itself"
                    );
                };
                self.check_high_bits(sign, cells)?;
                let (quotient, remainder) = left.divided(divisor);
                Some(if operator == Binary::Divide {
                    quotient
                } else {
                    remainder
                })
            }
            Binary::Power if is_two => {
                let one = Self {
                    value: Integer::small(1),
                    ..*self
                };
                return one.shifted(Binary::ShiftLeft, other, sign, cells);
            }
            Binary::Power => refuse!(
                Syntax,
                "{quoted} takes only 2 as its base; write the power itself"
            ),
            _ => return self.shifted(operator, other, sign, cells),
        };
        let (width, is_promoted) = (
            self.common_width(other),
            self.is_promoted || other.is_promoted,
        );
        Self::wrapped(bounded(value, sign)?, width, is_promoted, sign)
    }

    fn shifted(&self, operator: Binary, count: &Self, sign: &str, cells: usize) -> Result<Self> {
        debug_assert!(matches!(operator, Binary::ShiftLeft | Binary::ShiftRight));
        let most = match self.width {
            Width::Typed(width) => width - 1,
            _ => MAX_BITS - 1,
        };
        let Some(count) = count.value.to_u64().filter(|&it| it <= most as u64) else {
            refuse!(
                Syntax,
                "{} needs a count from 0 to {most} for this constant; write the result itself",
                Quoted(sign)
            );
        };
        let count = exact(count);
        let value = match operator {
            Binary::ShiftLeft => bounded(self.value.shifted_left(count), sign)?,
            _ if self.is_c_int() => self.value.shifted_right(count),
            _ => {
                self.check_high_bits(sign, cells)?;
                self.value.shifted_right(count)
            }
        };
        let width = match self.width {
            // C leaves so long a shift undefined, so the text is not C.
            Width::TypedInC(width) if count >= width => Width::Unbounded(width),
            width => width,
        };
        Self::wrapped(value, width, self.is_promoted, sign)
    }

    fn is_c_int(&self) -> bool {
        self.is_promoted && matches!(self.width, Width::Unbounded(INT_BITS))
    }

    /// For `>>`, `/` and `%`, which bring down bits that only some languages have cut off.
    fn check_high_bits(&self, sign: &str, cells: usize) -> Result<()> {
        let bits = if self.is_c_int() { INT_BITS } else { cells };
        if !(self.value.fits(bits) || matches!(self.width, Width::Typed(_))) {
            refuse!(
                Syntax,
                "{} of a constant that is negative or wider than the word differs between \
                 languages; write the result itself",
                Quoted(sign)
            );
        }
        Ok(())
    }

    /// As in C, the wider type wins, and a bare number is as wide as it needs to be.
    fn common_width(&self, other: &Self) -> Width {
        let rank = |it: &Self| match it.width {
            Width::Unbounded(least) => (least, 2),
            Width::Typed(width) => (width, 1),
            Width::TypedInC(width) => (width, 0),
        };
        if rank(self) >= rank(other) {
            self.width
        } else {
            other.width
        }
    }

    fn wrapped(value: Integer, width: Width, is_promoted: bool, sign: &str) -> Result<Self> {
        let (value, width) = match width {
            Width::Typed(bits) => (value.truncated(bits), width),
            Width::TypedInC(bits) if !value.fits(bits) => refuse!(
                Syntax,
                "{} keeps this constant to {bits} bits in C, but not in Python; write the result \
                 itself",
                Quoted(sign)
            ),
            Width::TypedInC(_) => (value, width),
            Width::Unbounded(least) => {
                let width = Width::Unbounded(least.max(value.length()));
                (value, width)
            }
        };
        Ok(Self {
            value,
            width,
            is_promoted,
        })
    }
}

fn bounded(value: Option<Integer>, sign: &str) -> Result<Integer> {
    match value {
        Some(value) => Ok(value),
        None => refuse!(
            Syntax,
            "{} gives a constant wider than any layer; write a smaller one",
            Quoted(sign)
        ),
    }
}
