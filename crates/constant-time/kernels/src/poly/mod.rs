//! Polynomials over GF(2), as slices of words with the lowest coefficients first.
//!
//! `docs/architecture.md`, "Ways to multiply", lists the methods here and what each one buys.

pub mod bits;
pub mod cyclic;
pub mod divsteps;
mod far_terms;
pub mod fixed;
mod lanewise;
pub mod modular;
pub mod product;
mod quarters;
mod schoolbook;
pub mod series;
pub mod transition;
pub mod vectors;

pub use far_terms::far_terms;
pub use modular::{Exponent, Modulus, Plain, Residue};
