//! What a user gives: files, text, rules and layers.

#[cfg(unix)]
mod call;
mod encoding;
pub mod file;
pub mod given_layer;
mod hybrid;
pub mod layer;
mod matrix;
mod mds;
pub mod row;
pub mod rule;
mod rule_doubts;
pub mod seed;
pub mod text;
mod ways;
