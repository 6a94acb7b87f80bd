//! Arithmetic on Laurent polynomials, which may have negative powers. `docs/rule-text.md`, "Limits".
//!
//! A result is held to the limit on the degree before it is computed, and refused at the `place` given.

use revca_algebra::Poly;
use revca_base::cast::exact;
use revca_base::error::{Result, refuse};
use revca_base::limits::MAX_DEGREE;
use revca_kernels::poly::{bits, product};
use revca_kernels::secret::{WipedVec, Words};

use super::written::too_wide;
use crate::scanner::Scanner;

const MAX_EXPONENT: isize = (MAX_DEGREE as usize).cast_signed();

/// A term of a few bytes can cost a product of the largest degree, so the text's length alone would
/// allow minutes. This counts operations on words, alike on every machine.
pub(super) struct Budget(usize);

impl Budget {
    /// Enough for about 400 of the largest products.
    pub(super) fn new() -> Self {
        Self(1 << 24)
    }

    fn spend(&mut self, words: usize) -> Result<()> {
        let Some(left) = self.0.checked_sub(words) else {
            refuse!(
                Limit,
                "the formula has too many long products; multiply it out"
            );
        };
        self.0 = left;
        Ok(())
    }

    fn times(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        let (a_len, b_len) = (a.words().len(), b.words().len());
        // Near enough to the cost of Karatsuba's method.
        self.spend(a_len.max(b_len) * a_len.min(b_len).isqrt())?;
        a.times(b)
    }

    fn square(&mut self, a: &Poly) -> Result<Poly> {
        self.spend(a.words().len())?;
        Poly::new(&product::square(a.words())?)
    }
}

/// Fails unless a rule could reach from the one exponent to the other. Returns the lowest.
fn checked(lowest: i64, highest: i64, place: Scanner) -> Result<isize> {
    match highest.max(-lowest).max(highest - lowest) <= MAX_DEGREE.into() {
        true => Ok(exact(lowest)),
        false => Err(too_wide(place)),
    }
}

/// `odd_part * x^lowest`, so a high power of x costs no more than a low one.
pub(super) struct Laurent {
    lowest: isize,
    /// `None` for the polynomial 0.
    odd_part: Option<Poly>,
}

impl Laurent {
    pub(super) const ZERO: Self = Self {
        lowest: 0,
        odd_part: None,
    };

    /// x^exponent.
    pub(super) fn power(exponent: i64, place: Scanner) -> Result<Self> {
        Ok(Self {
            lowest: checked(exponent, exponent, place)?,
            odd_part: Some(Poly::new(&[1])?),
        })
    }

    /// The exponents of its outermost terms; both 0 if it has none.
    pub(super) fn exponents(&self) -> (i64, i64) {
        let degree = self.odd_part.as_ref().map_or(0, Poly::degree);
        (
            exact(self.lowest),
            exact(self.lowest + degree.cast_signed()),
        )
    }

    /// The polynomial, times the power of x that clears any negative ones.
    pub(super) fn to_words(&self) -> Result<Words> {
        let Some(odd_part) = &self.odd_part else {
            return Ok(Words::EMPTY);
        };
        let shift = self.lowest.max(0);
        let degree = odd_part.degree() + shift.cast_unsigned();
        bits::shifted(odd_part.words(), shift, degree / 64 + 1)
    }

    /// For an exponent of at most 32 bits.
    pub(super) fn raised(self, exponent: i64, place: Scanner, budget: &mut Budget) -> Result<Self> {
        let (lowest, highest) = self.exponents();
        let base = match self.odd_part {
            Some(base) if base.is_one() => return Self::power(lowest * exponent, place),
            _ if exponent == 0 => return Self::power(0, place),
            _ if exponent < 0 => {
                let message = "only a power of the variable can divide; write out the quotient";
                return Err(place.refusal(message));
            }
            None => return Ok(Self::ZERO),
            Some(base) => base,
        };
        let lowest = checked(lowest * exponent, highest * exponent, place)?;
        let mut power = Poly::new(base.words())?;
        for bit in (0..exponent.ilog2()).rev() {
            power = budget.square(&power)?;
            if exponent >> bit & 1 == 1 {
                power = budget.times(&power, &base)?;
            }
        }
        let odd_part = Some(power);
        Ok(Self { lowest, odd_part })
    }
}

/// A product, as its factors come.
pub(super) struct Product {
    lowest: i64,
    highest: i64,
    is_zero: bool,
    /// Each has over twice the degree of the next. So factors meet others of their size, and a long
    /// product does not take quadratic time.
    odd_parts: WipedVec<Poly>,
}

impl Product {
    pub(super) fn new() -> Self {
        Self {
            lowest: 0,
            highest: 0,
            is_zero: false,
            odd_parts: WipedVec::new(),
        }
    }

    pub(super) fn multiply(
        &mut self,
        factor: Laurent,
        place: Scanner,
        budget: &mut Budget,
    ) -> Result<()> {
        let (lowest, highest) = factor.exponents();
        (self.lowest, self.highest) = (self.lowest + lowest, self.highest + highest);
        checked(self.lowest, self.highest, place)?;
        self.is_zero |= factor.odd_part.is_none();
        let Some(mut odd_part) = factor.odd_part.filter(|part| !part.is_one()) else {
            return Ok(());
        };
        while let Some(last) = self.odd_parts.last()
            && last.degree() <= 2 * odd_part.degree()
        {
            odd_part = budget.times(last, &odd_part)?;
            self.odd_parts.pop();
        }
        self.odd_parts.push(odd_part)
    }

    pub(super) fn finish(mut self, budget: &mut Budget) -> Result<Laurent> {
        if self.is_zero {
            return Ok(Laurent::ZERO);
        }
        let mut odd_part = self.odd_parts.pop().map_or_else(|| Poly::new(&[1]), Ok)?;
        while let Some(next) = self.odd_parts.pop() {
            odd_part = budget.times(&next, &odd_part)?;
        }
        Ok(Laurent {
            lowest: exact(self.lowest),
            odd_part: Some(odd_part),
        })
    }
}

/// A sum, as its terms come.
pub(super) struct Sum {
    /// The lowest and the highest exponent of any term.
    reach: Option<(i64, i64)>,
    /// The terms that are one power each. They are kept apart because a repeated one is a slip,
    /// while longer terms are meant to overlap.
    powers: Coefficients,
    longer_terms: Coefficients,
}

impl Sum {
    pub(super) fn new() -> Self {
        Self {
            reach: None,
            powers: Coefficients::NONE,
            longer_terms: Coefficients::NONE,
        }
    }

    pub(super) fn add(&mut self, term: Laurent, place: Scanner, budget: &mut Budget) -> Result<()> {
        let Some(odd_part) = &term.odd_part else {
            return Ok(());
        };
        let (mut lowest, mut highest) = term.exponents();
        if let Some(reach) = self.reach {
            (lowest, highest) = (lowest.min(reach.0), highest.max(reach.1));
        }
        checked(lowest, highest, place)?;
        self.reach = Some((lowest, highest));
        budget.spend(odd_part.words().len())?;
        if !odd_part.is_one() {
            return self.longer_terms.add(odd_part, term.lowest);
        }
        if self.powers.has(term.lowest) {
            return Err(place.refusal("a repeated term, which would cancel; write each term once"));
        }
        self.powers.add(odd_part, term.lowest)
    }

    pub(super) fn finish(mut self, budget: &mut Budget) -> Result<Laurent> {
        budget.spend(self.powers.words.len() + self.longer_terms.words.len())?;
        let powers = self.powers.to_laurent()?;
        if self.longer_terms.words.is_empty() {
            return Ok(powers);
        }
        if let Some(odd_part) = &powers.odd_part {
            self.longer_terms.add(odd_part, powers.lowest)?;
        }
        self.longer_terms.to_laurent()
    }
}

/// The coefficients from x^first up. They at least double when they grow, at either end, so terms
/// may come in any order.
struct Coefficients {
    first: isize,
    words: Words,
}

impl Coefficients {
    const NONE: Self = Self {
        first: 0,
        words: Words::EMPTY,
    };

    fn has(&self, exponent: isize) -> bool {
        bits::window(&self.words, exponent - self.first) & 1 == 1
    }

    /// Adds `odd_part * x^lowest`.
    fn add(&mut self, odd_part: &Poly, lowest: isize) -> Result<()> {
        if self.words.is_empty() {
            self.first = lowest;
        }
        let (highest, held) = (
            lowest + odd_part.degree().cast_signed(),
            64 * self.words.len().cast_signed(),
        );
        let (mut first, mut last) = (self.first, self.first + held - 1);
        if lowest < first {
            first = lowest.min((first - held).max(-MAX_EXPONENT));
        }
        if highest > last {
            last = highest.max((last + held).min(MAX_EXPONENT));
        }
        if last - first >= held {
            let len = (last - first).cast_unsigned() / 64 + 1;
            self.words = bits::shifted(&self.words, self.first - first, len)?;
            self.first = first;
        }
        bits::add_shifted(&mut self.words, odd_part.words(), lowest - self.first);
        Ok(())
    }

    fn to_laurent(&self) -> Result<Laurent> {
        let Some(zeros) = bits::ones_vartime(&self.words).next() else {
            return Ok(Laurent::ZERO);
        };
        let length = bits::length_vartime(&self.words) - zeros;
        let odd_part = bits::cut(&self.words, zeros.cast_signed(), length)?;
        Ok(Laurent {
            lowest: self.first + zeros.cast_signed(),
            odd_part: Some(Poly::new(&odd_part)?),
        })
    }
}
