//! Checks that must hold for any bytes. `make fuzz` drives them with libFuzzer, and
//! tests/api/fuzz.rs with seeded bytes and with each file in `inputs/`: keep a finding there.

mod c_calls;
mod input;
mod key_text;
mod layer_text;
mod numbers;
mod rule_text;
mod tables;
mod typing;

pub use c_calls::c_calls;
pub use key_text::key_text;
pub use layer_text::layer_text;
pub use numbers::numbers;
pub use rule_text::rule_text;
pub use tables::tables;
