//! From irreducible factors to a rule.

use revca_algebra::Poly;
use revca_base::cast::exact;
use revca_base::error::Result;
use revca_plan::rule::Rule;

/// `product * factor^exponent`.
pub(super) fn times_power(product: &Poly, mut factor: Poly, mut exponent: u32) -> Result<Poly> {
    let mut product = Poly::new(product.words())?;
    while exponent > 0 {
        if exponent % 2 == 1 {
            product = product.times(&factor)?;
        }
        exponent /= 2;
        if exponent > 0 {
            factor = factor.times(&factor)?;
        }
    }
    Ok(product)
}

/// The rule with this polynomial and `right = degree / 2`.
pub(super) fn centred_rule(polynomial: &Poly) -> Result<Rule> {
    let degree: u32 = exact(polynomial.degree());
    Rule::from_words(polynomial.words(), degree.div_ceil(2), degree / 2)
}
