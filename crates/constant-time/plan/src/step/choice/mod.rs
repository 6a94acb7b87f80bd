//! Which engines make a step. These are pure functions of what is public, and nothing else chooses.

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
