//! Reads and writes a rule as text. `docs/rule-text.md`, "Forms".
//!
//! The text may be a key. Its value is kept in wiped storage alone, and messages are fixed texts with
//! a position. All of it takes variable time.

mod algebra_systems;
mod bit_list;
mod expression;
mod format;
mod forms;
mod guess;
mod laurent;
mod literal;
mod notations;
mod variable;
mod written;

pub use format::{Format, to_text};
pub use forms::parse;
