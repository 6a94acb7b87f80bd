//! Reads a natural number, or a formula for one.

use alloc::vec::Vec;

use num_bigint::BigUint;
use revca_base::cast::exact;
use revca_base::error::{ErrorKind, Result, check_nat_bits, refuse, reserved};
use revca_base::limits::MAX_NAT_BITS;

use crate::scanner::Scanner;

pub fn parse(text: &[u8]) -> Result<BigUint> {
    let reader = Reader {
        text: Scanner::new(text)?,
        bits_left: 32 * u64::from(MAX_NAT_BITS),
    };
    reader.sum()
}

const MEND: &str = "write one whole number without commas or spaces, such as 84, 0x54 or 2^127-1";

struct Reader<'a> {
    text: Scanner<'a>,
    /// Bounds the sizes of all the values met, and so the time that a long formula can take.
    bits_left: u64,
}

impl Reader<'_> {
    /// Allows a value that is about to be computed and has at least this many bits. It may have
    /// one too many, so that 2^n - 1 can be written for the largest n.
    fn admit(&mut self, bits: u64) -> Result<()> {
        check_nat_bits(bits.saturating_sub(1))?;
        let Some(left) = self.bits_left.checked_sub(bits + 64) else {
            refuse!(Limit, "the formula is too long; write out its value");
        };
        self.bits_left = left;
        Ok(())
    }

    fn sum(mut self) -> Result<BigUint> {
        let start = self.text;
        let (mut added, mut taken) = (self.product()?, BigUint::ZERO);
        loop {
            if self.text.eat_spaced("+") {
                added += self.product()?;
            } else if self.text.eat_spaced("-") {
                taken += self.product()?;
            } else {
                break;
            }
        }
        self.text.finish(MEND)?;
        if taken > added {
            return Err(start.error(ErrorKind::Syntax, "the value is negative; write 0 or more"));
        }
        Ok(added - taken)
    }

    fn product(&mut self) -> Result<BigUint> {
        let mut product = self.power()?;
        while self.text.eat_spaced("*") {
            let factor = self.power()?;
            self.admit((product.bits() + factor.bits()).saturating_sub(1))?;
            product *= factor;
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<BigUint> {
        let base = self.literal()?;
        let Some(exponent) = self.text.exponent()? else {
            return Ok(base);
        };
        self.admit(base.bits().saturating_sub(1) * u64::from(exponent) + 1)?;
        Ok(base.pow(exponent))
    }

    fn literal(&mut self) -> Result<BigUint> {
        let mut prefixes = [("0x", 16), ("0b", 2)].into_iter();
        let found = prefixes.find(|(prefix, _)| self.text.eat(prefix));
        let radix = found.map_or(10, |(_, radix)| radix);
        let mut digits = Vec::new();
        loop {
            let Some(digit) = self.text.digit(radix) else {
                return Err(self.text.unexpected(MEND));
            };
            if digit != 0 || !digits.is_empty() {
                check_nat_bits(digits.len() as u64 * u64::from(radix.ilog2()))?;
                reserved(digits.try_reserve(1))?;
                digits.push(exact(digit));
            }
            if !self.text.eat("_") && !self.text.peek().is_some_and(|c| c.is_digit(radix)) {
                break;
            }
        }
        self.admit(digits.len().saturating_sub(1) as u64 * u64::from(radix.ilog2()))?;
        Ok(BigUint::from_radix_be(&digits, radix).unwrap_or_default())
    }
}
