//! Rules with a given period: one of least degree, all of them, and how many there are.
//! `docs/methods.md`, "Rules from a period", works period 84 through all three.
//!
//! The odd part of a polynomial's period is the lcm of the periods of its irreducible factors. The
//! even part is the least power of 2 that no factor's multiplicity exceeds. An *order* is that of 2
//! modulo an odd number `e`, and is the degree of the irreducible polynomials of period `e`.

mod cosets;
mod count;
mod cover;
mod cyclotomic;
mod divisors;
mod factored;
mod family;
mod family_cache;
mod field;
mod iter;
mod least;
mod product;
mod target;
mod tree;

pub use count::{count_rules, count_rules_at_least};
pub use iter::RuleIter;
pub use least::with_period;
