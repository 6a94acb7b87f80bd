//! Runs the command as its users do, each test in an empty folder.

#[path = "../../../tests/common"]
#[expect(dead_code, reason = "the library's suites use the rest")]
mod common {
    mod plain;
    pub mod random;
}

mod answers;
mod calls;
#[cfg(unix)]
mod compiled;
mod doubts;
mod emit;
mod files;
mod folder;
mod from_period;
mod keys;
mod layer;
#[cfg(unix)]
mod manual;
#[cfg(unix)]
mod mixers;
mod outputs;
mod pictures;
mod plain;
mod rule;
mod scan;
#[cfg(unix)]
mod signals;
mod step;
mod tables;
mod vectors;
