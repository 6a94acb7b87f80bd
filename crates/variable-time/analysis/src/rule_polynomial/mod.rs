//! Questions about a rule's polynomial, its factors x included. None needs the primes of 2^d - 1, and
//! all take variable time.

mod factors;
mod hybrid;
mod x_power;

pub use factors::{factors, is_irreducible};
pub use hybrid::to_90_150;
pub use x_power::x_power;
