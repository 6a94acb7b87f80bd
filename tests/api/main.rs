//! Tests of the public Rust API. `REVCA_BACKEND` chooses the back end that they run on.

use revca::backend;

#[path = "../common/backend.rs"]
mod backend;
#[path = "../common/mod.rs"]
mod common;
#[path = "../harness/mod.rs"]
mod harness;
#[path = "../../examples/paper/tables.rs"]
mod tables;

mod branch;
mod ciphers;
mod control;
mod from_function;
mod from_period;
mod from_period_edges;
mod fuzz;
mod generations;
mod invariant_factors;
mod key_files;
mod keys;
mod layers;
mod limits;
mod long_cycles;
mod mixers;
mod mixing;
mod periods;
mod polynomials;
mod reference;
mod reflecting;
mod scans;
mod sequences;
mod small_blocks;
mod stencils;
mod steps;
mod text;
mod vectors;
mod verdicts;
mod warnings;

/// Degrees on both sides of each size at which the arithmetic changes its method.
const EDGE_DEGREES: [u64; 39] = [
    2, 3, 7, 8, 31, 32, 33, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 127, 128, 129, 191,
    192, 193, 255, 256, 257, 511, 512, 513, 640, 1023, 1024, 1025, 2049, 4095, 4096, 4097,
];

/// Degrees that take several levels of Karatsuba's method, with even and uneven halves.
const LARGE_DEGREES: [u64; 4] = [6000, 8192, 12_323, 16_449];
