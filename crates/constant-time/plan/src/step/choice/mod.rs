//! Which engines make a step. These are pure functions of what is public, and nothing else chooses.
//!
//! A ring that is not much longer than its rule is stepped, in either direction, by a product with one
//! polynomial as long as the ring. A division by a rule whose 1s all lie to one side of its centre is
//! followed by a product that turns the ring. On a long row, generations go in groups whose power of
//! the rule fits one word, and a further engine takes those that are left over.

mod engines;
mod lanes;
mod matrix;
mod rule;
#[cfg(test)]
mod tests;

pub(super) use engines::{
    ByMatrix, Divisor, Factor, Forward, Hardware, Inverse, Multiplication, OfLayer, Product,
};
pub(super) use matrix::layer;
pub(super) use rule::{forward, inverse};
