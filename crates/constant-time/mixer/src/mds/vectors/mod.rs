//! The product on the back ends with vectors.

#[cfg(x86_backends)]
mod by_gfni;
mod by_tables;
mod dispatch;
mod kernel;
mod runs;
mod strips;

pub(super) use dispatch::arrange;
pub(super) use kernel::OneLane;
pub(super) use runs::multiply_runs;
pub(super) use strips::multiply_strips;
