//! How well a layer mixes.

mod boolean;
mod branch;
mod chains;
mod cycles;
mod diffusion;
mod invariant_factors;
mod minimal_polynomial;
mod recurrence;

pub use branch::{Branch, BranchNumber, branch_number};
pub use cycles::cycles;
pub use diffusion::full_diffusion;
pub use invariant_factors::invariant_factors;
pub use minimal_polynomial::minimal_polynomial;
