//! On which cell counts a rule is reversible. Nothing here needs the period.

mod cell_counts;
mod matrix_scan;
mod null_scan;
mod ring_scan;

pub use cell_counts::{check_scan, next_reversible, scan, scan_into};
