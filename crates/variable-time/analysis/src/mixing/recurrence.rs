//! A polynomial other than 0, which rows obey from generation to generation.

use revca_algebra::Poly;
use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_kernels::poly::bits::{self, words_for};
use revca_plan::rule::Rule;

/// `odd_part * x^factors_x`, since a [`Poly`] has no factor x.
pub(super) struct Recurrence {
    pub(super) odd_part: Poly,
    factors_x: usize,
}

impl Recurrence {
    pub(super) fn new(polynomial: &[u64]) -> Result<Self> {
        let factors_x = bits::ones_vartime(polynomial).next().expect("it is not 0");
        let odd_part = bits::shifted(polynomial, -factors_x.cast_signed(), polynomial.len())?;
        Ok(Self {
            odd_part: Poly::new(&odd_part)?,
            factors_x,
        })
    }

    pub(super) fn degree(&self) -> usize {
        self.odd_part.degree() + self.factors_x
    }

    /// Becomes its least common multiple with `other`, and returns their greatest common divisor.
    pub(super) fn absorb(&mut self, other: Self, monitor: &mut Monitor) -> Result<Self> {
        let shared = Self {
            odd_part: self.odd_part.gcd(other.odd_part.words(), monitor)?,
            factors_x: self.factors_x.min(other.factors_x),
        };
        self.factors_x = self.factors_x.max(other.factors_x);
        if shared.odd_part.degree() < other.odd_part.degree() {
            self.odd_part = (self.odd_part).times(&other.odd_part.without(&shared.odd_part)?)?;
        }
        Ok(shared)
    }

    pub(super) fn to_rule(&self) -> Result<Rule> {
        let shift = self.factors_x.cast_signed();
        let words = bits::shifted(self.odd_part.words(), shift, words_for(self.degree() + 1))?;
        Rule::from_words(&words, exact(self.degree()), 0)
    }
}
