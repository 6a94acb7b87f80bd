//! Polynomials over GF(2), as slices of words with the lowest coefficients first.
//!
//! Everything takes constant time in the coefficients, and treats lengths, degrees and exponents as
//! public, except [`Poly`], [`factor`] and [`multiples`].

pub(crate) mod bits;
pub(crate) mod cyclic;
pub(crate) mod divsteps;
pub(crate) mod factor;
mod far_terms;
pub(crate) mod fixed;
mod modulus;
mod multiples;
mod powers;
pub(crate) mod product;
mod ring;
mod schoolbook;
pub(crate) mod series;
#[cfg(test)]
mod tests;
pub(crate) mod transition;
mod vartime;

pub(crate) use far_terms::far_terms;
pub(crate) use modulus::Modulus;
pub(crate) use ring::{LongRing, long_scratch_for};
pub(crate) use vartime::Poly;
