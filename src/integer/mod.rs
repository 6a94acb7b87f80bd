//! Primes and factors of integers. Variable time, and nothing is wiped: for public values only.

pub(crate) mod arithmetic;
pub(crate) mod factor;
pub(crate) mod mersenne;
pub(crate) mod order;
pub(crate) mod primality;
mod search;
pub(crate) mod small;
mod table;
