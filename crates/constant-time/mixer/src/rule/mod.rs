//! Rule mixers. The letters are those of `docs/methods.md`, "The inverse step": `f` is the rule's
//! polynomial, `n` the cell count, and `L` and `R` the radii.
//!
//! Both directions are one mechanism, `product::Product`: a stream of *lanes*, of 128 cells, times a
//! factor of `W` words, where `W` suffices for a residue modulo `f`. Write `B` for `x^128`, and `N` for
//! the lanes in a row.
//!
//! **Forward,** the factor is `f`, moved up until its highest term is `x^(64 W)`. That term then costs
//! an XOR and no product. The stream is the row, with copies of it or zeros on both sides.
//!
//! **Back,** the row is the series `(x^R y + s) / f`, where `s` is the initial state. With `u = 1 / f`
//! modulo `B`, and `k = 1 / B` modulo `f`, the product `u f` is `1 + B k`. So a division is a stream
//! that is fed back through `k`, and then multiplied by `u`.
//!
//! 1. A division of `y` alone carries past its end a residue of `y / B^N`, which is not reduced.
//! 2. That, times a constant of the plan, is the *lead*: `W + 1` lanes. A division that starts with the
//!    lead is left in just the state that the reduced residue gives, so nothing is ever reduced.
//! 3. On a ring, the constant makes that state `s = x^R y / (x^n + 1)` modulo `f`. Under the null
//!    boundary it makes the division give the `R` terms of `x^R y / f` past the row. `s` must cancel
//!    those, and follows from the inverse of a Toeplitz matrix.
//!
//! Set-up takes `x^-n` by Montgomery's squarings, and then division steps a bit at a time. They give
//! the verdict, and the ring's reciprocal or the matrix's generators.
//!
//! Where there are CPU features, all that touches a vector must be inlined. In firmware it is left to
//! the compiler, which there builds for size.

mod derive;
mod forward;
mod inverse;
mod key;
mod mix;
mod product;
mod residues;
mod row;
mod set_up;

pub(crate) use derive::{derive, from_bits, has_outer_ones};
pub(crate) use key::body_words;
pub(crate) use mix::mix;
