//! A file for each subcommand, with its flags and its help.

pub mod derive;
pub mod emit;
pub mod from_period;
pub mod jump;
pub mod layer;
mod polynomial;
pub mod recurrence;
pub mod rule;
pub mod scan;
pub mod solve;
pub mod step;
