//! One verdict, in constant time: a power of x, then division steps.

use crate::arch::declassify;
use crate::error::Result;
use crate::monitor::Monitor;
use crate::poly::divsteps::{self, Keep, Outcome};
use crate::poly::{Modulus, bits};
use crate::rule::{Boundary, Rule};

/// Whether the rule is reversible on `cells` cells, a number of any length.
pub(crate) fn decide(
    rule: &Rule,
    boundary: Boundary,
    cells: &[u64],
    monitor: &mut Monitor,
) -> Result<bool> {
    if cells.iter().all(|&word| word == 0) {
        return Ok(true);
    }
    let outcome = match boundary {
        Boundary::Null => {
            if let Some(centre) = rule.one_sided_centre() {
                return Ok(centre);
            }
            // The mirrored rule has the transposed matrix, so the smaller radius can set the work.
            let degree = rule.degree() as usize;
            let modulus = if rule.left() < rule.right() {
                Modulus::new(&bits::mirrored(rule.words(), degree)?, degree)?
            } else {
                Modulus::new(rule.words(), degree)?
            };
            let radius = rule.left().min(rule.right()) as usize;
            null_steps(&modulus, radius, cells, Keep::Nothing, monitor)?
        }
        Boundary::Periodic => {
            let (polynomial, degree) = rule.odd_part()?;
            if degree == 0 {
                return Ok(true);
            }
            let modulus = Modulus::new(&polynomial, degree)?;
            ring_steps(&modulus, cells, monitor)?
        }
    };
    Ok(publish(outcome.is_balanced()))
}

/// Makes a verdict, 0 or 1, public.
pub(crate) fn publish(verdict: u64) -> bool {
    declassify(verdict) == 1
}

/// Division steps that are balanced exactly if the rule is reversible under the null boundary.
///
/// A row that the step sends to 0 is a series `low / f`, with `low` of `right` bits, whose terms
/// `n .. n + right` vanish. Those terms are `low` times the Toeplitz matrix of the terms
/// `n - right + 1 .. n + right` of `1 / f`, which start the series `(x^(right - 1 - n) mod f) / f`.
pub(super) fn null_steps(
    modulus: &Modulus,
    right: usize,
    cells: &[u64],
    keep: Keep,
    monitor: &mut Monitor,
) -> Result<Outcome> {
    let numerator = modulus.plain(&modulus.inverse_x_power(cells, monitor)?, right - 1)?;
    divsteps::hankel(modulus.polynomial(), &numerator, right, keep, monitor)
}

/// Division steps on `f` and `1 + x^-n`, which are balanced exactly if the two are coprime: if the
/// rule is reversible on the ring.
pub(super) fn ring_steps(
    modulus: &Modulus,
    cells: &[u64],
    monitor: &mut Monitor,
) -> Result<Outcome> {
    let mut ring = modulus.plain(&modulus.inverse_x_power(cells, monitor)?, 0)?;
    ring[0] ^= 1;
    divsteps::hankel(
        modulus.polynomial(),
        &ring,
        modulus.degree(),
        Keep::Nothing,
        monitor,
    )
}
