//! What a text says, and how that and the caller's `right` make a rule. `docs/rule-text.md`, "The
//! centre".

use alloc::format;

use revca_base::cast::exact;
use revca_base::error::{Error, ErrorKind, Result};
use revca_base::limits::MAX_DEGREE;
use revca_kernels::poly::bits;
use revca_kernels::secret::Words;
use revca_plan::rule::Rule;

use super::guess;
use crate::scanner::Scanner;

/// Where a text puts the centre.
#[derive(Clone, Copy)]
pub(super) enum Centre {
    /// At half the degree, unless the caller moves it.
    HalfDegree,
    /// The same, but an odd degree hints at a CRC constant.
    HalfDegreeOfHex,
    /// At the middle of this many coefficients, unless the caller moves it.
    MiddleOf(u32),
    /// At this exponent, and the caller must agree.
    Fixed(u32),
    /// Negative powers came and went, so x^0 and the middle are equally likely.
    Unclear,
}

pub(super) struct Written {
    polynomial: Words,
    centre: Centre,
}

impl Written {
    pub(super) fn new(polynomial: Words, centre: Centre) -> Self {
        Self { polynomial, centre }
    }

    /// Errors are placed at `start`.
    pub(super) fn into_rule(self, start: Scanner, right: Option<u32>) -> Result<Rule> {
        let length: u32 = exact(bits::length_vartime(&self.polynomial));
        let degree = length.saturating_sub(1);
        if degree > MAX_DEGREE {
            return Err(too_wide(start));
        }
        // The polynomial 0 has a worse fault than its centre, which `from_words` names.
        let half = |span: u32| (span.is_multiple_of(2) || length == 0).then_some(span / 2);
        let no_middle = || {
            start.refusal(
                "an even number of coefficients (an odd degree) has no middle; give the right radius",
            )
        };
        let right = match (self.centre, right) {
            (Centre::Fixed(fixed), Some(given)) if given != fixed => {
                return Err(start.refusal(
                    "a Wolfram number, or powers of both signs, fix the centre; give no right radius",
                ));
            }
            (Centre::Fixed(right), _) | (_, Some(right)) => right,
            (Centre::HalfDegree, None) => half(degree).ok_or_else(no_middle)?,
            (Centre::HalfDegreeOfHex, None) => half(degree).ok_or_else(|| guess::odd_hex(start))?,
            (Centre::MiddleOf(count), None) => half(count - 1).ok_or_else(no_middle)?,
            (Centre::Unclear, None) => {
                return Err(start.refusal(
                    "the negative powers vanish, so the centre may be x^0 or the middle; \
                     give the right radius",
                ));
            }
        };
        Rule::from_words(&self.polynomial, degree.saturating_sub(right), right)
    }
}

pub(super) fn too_wide(place: Scanner) -> Error {
    let message = format!("the degree is past the limit of {MAX_DEGREE}; use a narrower rule");
    place.error(ErrorKind::Limit, &message)
}
