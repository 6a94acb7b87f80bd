//! Polynomials over GF(2), as slices of words with the lowest coefficients first.
//!
//! Each method here is there because a benchmark is slower without it. The last column gives that
//! slowdown, taken against a build that lacks the method, as `make bench-compare` does, on an AMD EPYC
//! of family 25.
//!
//! | Job | Method | Used for | File | Without it |
//! |---|---|---|---|---|
//! | Multiply | a register for each word | a few words | `fixed.rs` | see "Multiply modulo `f`" |
//! | | schoolbook, by columns of vectors | below `KARATSUBA_WORDS` | `schoolbook.rs` | the base case |
//! | | the same, written out | 8 words, on vectors of fewer | `schoolbook.rs` | period at degree 512, `pclmul`: 1.3x |
//! | | nine products of quarters, eight of them in lanes | 32 to 128 words, but not on `portable` | `quarters.rs`, `lanewise.rs` | product of 12,800 bits: 1.9x |
//! | | Karatsuba on whole lanes, down to written-out products | from 6 words, on one lane | `lanewise.rs` | product of 12,323 bits, `pclmul`: 1.5x |
//! | | Karatsuba | the rest | `product.rs` | the only one below quadratic time |
//! | Multiply modulo `f` | in registers | up to 4 words | `modular/in_registers.rs` | period at degree 64: 3.2x |
//! | | in one vector | 8 words, on `avx512` | `modular/in_vector.rs` | period at degree 512: 2.0x |
//! | | by shifts | few terms, from 5 words unless they are one vector, in variable time | `sparse.rs` of `algebra`, `modular/by_shortcut.rs` | square modulo a trinomial of degree 44,497: 68x |
//! | | in memory | the rest | `modular/in_memory.rs` | the general case |
//! | Reduce a long row | fold by one product for each chunk | the inverse's first pass | `modular/in_memory.rs` | inverse at degree 1024: 1.2x |
//! | Apply division steps | a batch at a time | short operands | `transition.rs` | the base case |
//! | | a jump at a time, an entry in each lane | from 96 words | `divsteps/jump.rs` | ring inversion on 40,973 cells: 1.7x |
//! | Invert a series | long division | up to 16 words | `series.rs` | the base case |
//! | | Newton's iteration | the rest | `series.rs` | ring verdict at degree 65,536: 1.2x |
//! | Raise x to a power | square and shift | any exponent | `modular/arithmetic.rs` | the general case |
//! | | the same, an exponent in each lane | up to 4 words | `modular/x_powers.rs` | derive and plan at degree 256: 1.3x |
//! | | Bostan and Mori's far terms | null verdicts past degree 512 | `far_terms.rs` | verdict at degree 65,536: 1.4x |
//!
//! | Term | Meaning |
//! |---|---|
//! | Top term | The term of highest degree. In the code, also a term just past a polynomial's whole words, which is kept apart |
//! | Odd part | A polynomial without its factors `x`, or an integer without its factors 2 |
//! | Modulus | A polynomial with constant term 1, prepared for products modulo it |
//! | Width | The words in which a modulus, or an engine, holds each value |
//! | Linear complexity | The length of the shortest LFSR that gives some terms; its taps are their *connection polynomial* |
//! | Regular | Said of a matrix that has an inverse |
//! | Reduced basis | The two pairs of polynomials of least degrees that generate all pairs `(a, b)` with `a = s b`, modulo something |

pub mod bits;
pub mod cyclic;
pub mod divsteps;
mod far_terms;
pub mod fixed;
mod lanewise;
pub mod modular;
pub mod product;
mod quarters;
mod schoolbook;
pub mod series;
pub mod transition;
pub mod vectors;

pub use far_terms::far_terms;
pub use modular::{Exponent, Modulus, Plain, Residue};
