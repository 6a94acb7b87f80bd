//! The checks that the drivers in `bin/` run.

#[path = "../../common/mod.rs"]
pub mod common;
#[path = "../../harness/mod.rs"]
pub mod harness;
