//! What a user gives: files, text, rules and layers.

mod encoding;
pub mod file;
mod hybrid;
pub mod layer;
mod matrix_text;
mod mds;
pub mod rule;
mod rule_doubts;
pub mod seed;
pub mod text;
