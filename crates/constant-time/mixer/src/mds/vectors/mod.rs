//! The product on the back ends with vectors. A lane holds one chunk of one line.

#[cfg(x86_backends)]
mod by_gfni;
mod by_tables;
mod kernel;
mod lanes;
mod products;
mod tiles;

pub(super) use products::{arrange, multiply_lone, multiply_sixteens};
pub(super) use tiles::multiply_through_tiles;

pub(super) use lanes::OneLane;
