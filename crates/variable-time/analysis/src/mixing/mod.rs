//! How well a layer mixes.

mod boolean;
mod branch;
mod cycles;
mod diffusion;
mod minimal_polynomial;

pub use branch::{Branch, BranchNumber, branch_number};
pub use cycles::cycles;
pub use diffusion::full_diffusion;
pub use minimal_polynomial::minimal_polynomial;
