//! Key set-up.

use core::mem::MaybeUninit;

use super::buffer;
use super::handle::create;
use super::options::{OptionsHandle, or_default};
use super::rule::{BoundaryCode, RuleHandle, known_boundary};
use super::status::{Failure, Outcome, Report, Status};
use crate::{Rule, RuleSpec};

/// A flag of revca_rule_derive and revca_rule_random: the polynomial is primitive too, so the
/// period is 2^degree - 1. A period counts cells, not generations: this flag does not make a step
/// mix, nor keep a row from coming back soon. See REVCA_BOUNDARY_PERIODIC and REVCA_LONG_CYCLES.
pub const MAXIMAL_PERIOD: u32 = 1u32;

/// A flag of revca_rule_derive and revca_rule_random: every row but 0 takes at least 2^d - 1
/// generations to come back, where d is `cells` if that is odd, and half of it if even. So no row
/// but 0 stays as it is.
///
/// It promises no diffusion. On 128 cells, such rules had a branch number in bytes of at most 9 at
/// radii 64, and 3 at radii 15, where 17 is possible. revca_layer_branch_number measures it.
///
/// It needs REVCA_BOUNDARY_NULL (else REVCA_ERR_ARGUMENT), at most REVCA_MAX_LAYER_CELLS cells
/// (REVCA_ERR_LIMIT) and the primes of 2^d - 1 (REVCA_ERR_UNFACTORED).
/// The search is long: milliseconds on 256 cells, and about a second on 4,096. Some seeds take
/// several times as long as others.
pub const LONG_CYCLES: u32 = 2u32;

fn known_spec(
    left: u32,
    right: u32,
    boundary: BoundaryCode,
    cells: u64,
    flags: u32,
) -> Outcome<RuleSpec> {
    if flags & !(MAXIMAL_PERIOD | LONG_CYCLES) != 0 {
        return Err(Failure::Argument(
            "unknown bit in `flags`; pass 0, or REVCA_LONG_CYCLES, REVCA_MAXIMAL_PERIOD or both",
        ));
    }
    let spec = RuleSpec::new(left, right, known_boundary(boundary)?, cells);
    Ok(spec
        .maximal_period(flags & MAXIMAL_PERIOD != 0)
        .long_cycles(flags & LONG_CYCLES != 0))
}

/// Turns a seed into a rule with these radii that is reversible on `cells` cells. The same
/// arguments give the same rule in every release and on every CPU. Constant time: the time shows
/// how many candidates were discarded, and facts about those, but nothing of the rule returned.
///
/// In: `seed`, of at least REVCA_MIN_SEED_BYTES bytes of key material (not a password); `left`,
/// `right` and `cells`, each at least 1; `flags`, any of REVCA_LONG_CYCLES and REVCA_MAXIMAL_PERIOD.
/// Out: `*out`, to be freed with revca_rule_free.
/// Errors: REVCA_ERR_ARGUMENT for a short seed or a 0; REVCA_ERR_LIMIT past REVCA_MAX_DEGREE;
/// REVCA_ERR_NOT_FOUND if no candidate will do, of `256 * m` where m is `left + right`, of
/// `256 * max(m, cells)` for long cycles, or of m times that with both flags; REVCA_ERR_UNFACTORED
/// for a maximal period where the library lacks the primes of 2^m - 1;
/// REVCA_ERR_CANCELLED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn revca_rule_derive(
    seed: *const u8,
    seed_len: usize,
    left: u32,
    right: u32,
    boundary: BoundaryCode,
    cells: u64,
    flags: u32,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<*mut RuleHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        // SAFETY: the caller passes `seed_len` bytes.
        let seed = unsafe { buffer::input(seed, seed_len, "seed") }?;
        let spec = known_spec(left, right, boundary, cells, flags)?;
        Ok(RuleHandle(Rule::derive(seed, &spec, &or_default(o))?))
    })
}

/// As revca_rule_derive, from 32 bytes of the system's entropy. Constant time.
///
/// Out: `*out`, to be freed with revca_rule_free. The seed is not kept: to use the rule again,
/// store what revca_rule_to_bits gives.
/// Errors: those of revca_rule_derive; REVCA_ERR_ENTROPY if the system gives no random bytes. On
/// Linux they come from the getrandom system call alone, never from a file.
#[unsafe(no_mangle)]
pub extern "C" fn revca_rule_random(
    left: u32,
    right: u32,
    boundary: BoundaryCode,
    cells: u64,
    flags: u32,
    o: Option<&OptionsHandle>,
    out: Option<&mut MaybeUninit<*mut RuleHandle>>,
    error: Option<&mut MaybeUninit<Report>>,
) -> Status {
    create(out, error, || {
        let spec = known_spec(left, right, boundary, cells, flags)?;
        Ok(RuleHandle(Rule::random(&spec, &or_default(o))?))
    })
}
