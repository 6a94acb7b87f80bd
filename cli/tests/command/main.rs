//! Runs the command as its users do, each test in an empty folder.

mod calls;
mod doubts;
mod files;
mod folder;
mod from_period;
mod keys;
mod layer;
#[cfg(unix)]
mod manual;
#[cfg(unix)]
mod outputs;
mod pictures;
mod plain;
mod rule;
mod scan;
#[cfg(unix)]
mod signals;
mod step;
mod vectors;
