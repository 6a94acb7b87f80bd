//! Rules with a given period: one of least degree, all of them, and how many there are.
//! `docs/methods.md`, "Rules from a period", works period 84 by hand.
//!
//! The odd part of a polynomial's period is the lcm of the periods of its irreducible factors. The
//! even part is the least power of 2 that no factor's multiplicity exceeds. An *order* is that of 2
//! modulo an odd number `e`, and is the degree of the irreducible polynomials of period `e`.
//!
//! | Term | Meaning |
//! |---|---|
//! | Totient, `phi(e)` | How many of the numbers from 1 to `e` are coprime to `e`. Those are the *units* |
//! | Cyclotomic coset | The numbers `k, 2k, 4k, ...` modulo an odd `e`. Its *leader* is the least of them |
//! | Inflation | Putting `x^k` for `x`, which makes the family of a period from that of its *base period* |
//! | Target | The period that rules are to have |
//! | Full power | The highest power of a prime that divides the target |
//! | Cover | Degrees such that the order of each full power divides one of them |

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
