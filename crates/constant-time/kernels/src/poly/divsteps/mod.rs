//! Bernstein and Yang's division steps: Euclid's algorithm from the low end, in constant time.
//! `docs/methods.md`, "Division steps", works an example.
//!
//! A step takes `(delta, f, g)`, with `f(0) = 1`, to `(1 - delta, g, (g + f) / x)` if `delta > 0`
//! and `g(0) = 1`, and else to `(1 + delta, f, (g + g(0) f) / x)`. From `delta = 1` this is
//! Berlekamp and Massey's algorithm on the series `g / f`: after `n` steps, the first `n` terms have
//! linear complexity `(n + 1 - delta) / 2`.
//!
//! Nothing outside this module sees the steps themselves, only the questions that they answer.

mod batch;
mod jump;
mod questions;
mod run;

pub use questions::{
    LatticeVector, Series, ToeplitzGenerators, are_coprime, connection_polynomial, gcd,
    scaled_inverse, shortest_lfsr,
};
