//! Primes and factors of integers. Variable time, and nothing is wiped. It sees no seed, coefficient or
//! cell; but when a caller asks for a rule's period, it sees that and the degrees of the rule's factors.
//!
//! An *order* here is the multiplicative order of 2. docs/conventions.md describes the table of primes
//! and the search past it.
//!
//! This crate is a part of `revca`, and its interface may change in any release.
//!
//! | Term | Meaning |
//! |---|---|
//! | Entry | What the prime table has on one primitive part |
//! | Cofactor, of an integer | What is left of it once the primes found are divided out |
//! | Effort | The work that one call may spend on looking for primes |
//! | Wieferich prime | A prime `p`, such as 1093 or 3511, with `ord(p^2) = ord(p)` |

#![cfg_attr(not(test), no_std)]
#![cfg_attr(
    not(test),
    deny(clippy::cast_possible_truncation, clippy::cast_possible_wrap)
)]

extern crate alloc;

pub mod arithmetic;
pub mod factor;
pub mod factors;
pub mod mersenne;
mod options;
pub mod order;
mod pollard;
pub(crate) mod primality;
pub mod prime_power;
mod search;
pub mod small;
pub mod small_order;
mod table;
mod trial;
pub mod work;

pub use options::Options;
