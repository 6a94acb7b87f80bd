//! Arithmetic modulo a polynomial `f` with `f(0) = 1`, by Montgomery's method.
//! `docs/methods.md`, "Everything runs from the low end".
//!
//! Values have a fixed `width` in words, and the *radix* is x^(64 width). A product clears its low
//! half by adding a multiple of `f` and then drops that half, so it comes out divided by the radix.
//! Two types keep count of that:
//!
//! | Type | Holds, for the value `a` | Times a [`Residue`] it gives |
//! |---|---|---|
//! | [`Residue`] | `a` times the radix, in any degree that fits | a `Residue` |
//! | [`Plain`] | `a` itself, below the degree of `f` | a `Plain` |

mod arithmetic;
mod by_shortcut;
mod in_memory;
mod in_registers;
mod in_vector;
mod modulus;
mod multiplier;
mod tiers;
mod values;
mod x_powers;

pub use arithmetic::{Exponent, SQUARES_PER_REPORT};
pub use by_shortcut::Shortcut;
pub use in_memory::WideMultiplier;
pub use in_registers::FixedModulus;
pub use modulus::Modulus;
pub use values::{Plain, Residue};
