//! One verdict, in constant time: a power of x, then division steps. `docs/methods.md`, "The verdict".

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Depth, SecretBit, scrubbed};
use revca_kernels::poly::divsteps::Series;
use revca_kernels::poly::{Modulus, bits, far_terms};

use crate::boundary::Boundary;
use crate::criteria::{RingRemainder, TailMatrix};
use crate::layer::rule_matrix;
use crate::rule::{Outline, Rule};

/// Up to here a power of x stays in registers, and beats [`far_terms`].
const MAX_DEGREE_BY_POWER: usize = 512;

/// Up to here a verdict needs neither the heap nor much of the stack.
const MAX_SHALLOW_DEGREE: usize = 128;

pub fn is_reversible(rule: &Rule, boundary: Boundary, cells: u64) -> Result<bool> {
    let depth = match boundary {
        Boundary::Null | Boundary::Periodic if rule.outline().degree() <= MAX_SHALLOW_DEGREE => {
            Depth::Shallow
        }
        Boundary::Null | Boundary::Periodic if rule.outline().degree() <= MAX_DEGREE_BY_POWER => {
            Depth::Moderate
        }
        Boundary::Null | Boundary::Periodic | Boundary::Reflect | Boundary::Mirror => Depth::Deep,
    };
    scrubbed(depth, || {
        decide(rule, boundary, &[cells], &mut Monitor::idle())
    })
}

/// For a cell count of any length, lowest word first.
pub fn is_reversible_on_words(rule: &Rule, boundary: Boundary, cells: &[u64]) -> Result<bool> {
    scrubbed(Depth::Deep, || {
        decide(rule, boundary, cells, &mut Monitor::idle())
    })
}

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
    boundary.check_cells(if bits::length_vartime(cells) > 64 {
        u64::MAX
    } else {
        cells[0]
    })?;
    if let Some(verdict) = verdict_of_outline(rule.outline(), boundary) {
        return Ok(verdict);
    }
    let verdict = match boundary {
        Boundary::Null => null_verdict(rule, cells, monitor)?,
        Boundary::Periodic => {
            let modulus = Modulus::new(&rule.odd_part()?, rule.outline().odd_degree())?;
            RingRemainder::new(&modulus, cells, monitor)?.has_inverse(monitor)?
        }
        Boundary::Reflect | Boundary::Mirror => {
            rule_matrix(rule, boundary, exact(cells[0]))?.is_regular(monitor)?
        }
    };
    Ok(verdict.make_public())
}

/// The verdict on every cell count from 1, where what is public of a rule decides it.
pub fn verdict_of_outline(outline: Outline, boundary: Boundary) -> Option<bool> {
    match boundary {
        // A one-sided rule's matrix is triangular.
        Boundary::Null => outline.one_sided_centre(),
        // A lone term turns the ring.
        Boundary::Periodic => (outline.odd_degree() == 0).then_some(true),
        Boundary::Reflect | Boundary::Mirror => (outline.degree() == 0).then_some(true),
    }
}

/// For a rule with both radii at least 1.
fn null_verdict(rule: &Rule, cells: &[u64], monitor: &mut Monitor) -> Result<SecretBit> {
    let Outline { left, right, .. } = rule.outline();
    debug_assert!(left >= 1 && right >= 1);
    let degree = left + right;
    // The mirrored rule has the transposed matrix, so the smaller radius can set the work.
    let mirrored;
    let (f, right) = if left < right {
        mirrored = bits::mirrored(rule.words(), degree)?;
        (&*mirrored, left)
    } else {
        (rule.words(), right)
    };
    if let &[cells] = cells
        && degree > MAX_DEGREE_BY_POWER
    {
        // The diagonals of the tail matrix themselves.
        let end = u128::from(cells) + right as u128;
        let diagonals = far_terms(f, degree, (end, 2 * right - 1), monitor)?;
        return Series::of_terms(&diagonals).is_toeplitz_regular(right, monitor);
    }
    let modulus = Modulus::new(f, degree)?;
    let matrix = TailMatrix::new(&modulus, right, cells, monitor)?;
    matrix.diagonals().is_toeplitz_regular(right, monitor)
}
