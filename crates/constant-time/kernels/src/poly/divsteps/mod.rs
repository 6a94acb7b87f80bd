//! Bernstein and Yang's division steps: Euclid's algorithm from the low end, in constant time.
//! `docs/methods.md`, "Division steps", works an example.
//!
//! A step takes `(delta, f, g)`, with `f(0) = 1`, to `(1 - delta, g, (g + f) / x)` if `delta > 0`
//! and `g(0) = 1`, and else to `(1 + delta, f, (g + g(0) f) / x)`. From `delta = 1` this is
//! Berlekamp and Massey's algorithm on the series `g / f`: after `n` steps, the first `n` terms have
//! linear complexity `(n + 1 - delta) / 2`. The steps end *balanced* if `delta` is 0.
//!
//! Nothing outside this module sees the steps themselves, only the questions that they answer.
//!
//! The next 64 steps, a *batch*, depend only on the lowest word of `f` and of `g`. So the code decides
//! them there, and one 2x2 product, their *transition*, then applies them to the whole operands. From
//! about 6,000 bits, a *jump* does the same one level up: it decides thousands of steps on the low
//! words, and applies their matrix by Karatsuba's method, with an entry in each lane.

mod batch;
mod jump;
mod questions;
mod run;

pub use questions::{
    LatticeVector, Series, ToeplitzGenerators, are_coprime, connection_polynomial, gcd,
    scaled_inverse, shortest_lfsr,
};
