//! Forward and inverse steps.
//!
//! [`choice`] turns a step's public *shape* into a short list of *engines*. The constructors in
//! [`forward`], [`inverse`] and [`of_layer`] prepare each, from the secret polynomials that [`operands`]
//! works out, and a [`Plan`] runs them. A constructor names only its own engines, so a program links no
//! others. `docs/architecture.md`, "Engines", lists them and says how to add one.

mod block;
mod buffers;
mod choice;
mod chunked_product;
mod convolution;
mod corners;
mod dense;
mod diagonals;
mod division;
mod engine;
mod forward;
mod group;
mod inverse;
mod lane_product;
mod of_layer;
mod operands;
mod pipeline;
mod plan;
mod routine;
mod shape;
mod small;
mod stack;
mod stream;
mod strided;
mod toeplitz;

pub use plan::Plan;
pub use routine::routine_of;
