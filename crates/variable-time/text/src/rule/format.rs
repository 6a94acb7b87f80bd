//! Writes a rule as text.

use alloc::string::String;
use core::fmt::{self, Write};

use revca_base::error::Result;
use revca_core::{Depth, scrubbed};
use revca_plan::rule::Rule;
use zeroize::Zeroizing;

use crate::wiped_text::wiped_text;

/// A way to write a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `11001`: every coefficient, from offset `-left` to `right`.
    Coefficients,
    /// `x^4+x^3+1`.
    Polynomial,
    /// `0x19`, with the top term.
    Hex,
}

pub fn to_text(rule: &Rule, format: Format) -> Result<Zeroizing<String>> {
    scrubbed(Depth::Shallow, || {
        wiped_text(|out| write_text(rule, format, out))
    })
}

fn write_text(rule: &Rule, format: Format, out: &mut dyn Write) -> fmt::Result {
    let from = |k: usize| rule.words()[k / 64] >> (k % 64);
    let highest = rule.outline().highest;
    let mut exponents = (0..=rule.outline().degree()).rev();
    match format {
        Format::Coefficients => exponents.try_for_each(|k| write!(out, "{}", from(k) & 1)),
        Format::Polynomial => exponents.filter(|&k| from(k) & 1 == 1).try_for_each(|k| {
            let plus = if k == highest { "" } else { "+" };
            match k {
                0 => write!(out, "{plus}1"),
                1 => write!(out, "{plus}x"),
                _ => write!(out, "{plus}x^{k}"),
            }
        }),
        Format::Hex => {
            out.write_str("0x")?;
            let mut digits = (0..=highest / 4).rev();
            digits.try_for_each(|at| write!(out, "{:x}", from(4 * at) & 15))
        }
    }
}
