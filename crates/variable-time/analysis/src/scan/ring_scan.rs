//! Verdicts for consecutive ring sizes. Variable time.
//!
//! A ring of `n` cells is irreversible exactly when the order of some irreducible factor divides `n`.
//! So the irreversible sizes are a few progressions, and a sieve strikes them out. That takes the
//! factors of the rule, but of no integer. On ranges shorter than about a 32nd of the degree, single
//! verdicts are cheaper.

use revca_algebra::{Poly, factor, next_multiple_of_order};
use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_kernels::poly::{Modulus, bits};
use revca_kernels::secret::WipedVec;
use revca_plan::criteria::RingRemainder;
use revca_plan::rule::Rule;

/// Irreversible sizes, as offsets into the range that is still to be written.
#[derive(Clone, Copy, PartialEq)]
struct Progression {
    next: u64,
    stride: u64,
}

impl Progression {
    fn only(next: u64) -> Self {
        let stride = u64::MAX;
        Self { next, stride }
    }
}

pub(super) struct RingSieve(WipedVec<Progression>);

impl RingSieve {
    /// For a rule of more than one term, and an odd number of them.
    pub(super) fn new(rule: &Rule, first: u64, count: u64, monitor: &mut Monitor) -> Result<Self> {
        let polynomial = odd_part(rule)?;
        let mut progressions = WipedVec::new();
        // Factoring costs about as much as this many verdicts.
        if count <= 2 + polynomial.degree() as u64 / 32 {
            let modulus = polynomial.modulus()?;
            for offset in 0..count {
                if !is_reversible(&modulus, first + offset, monitor)? {
                    progressions.push(Progression::only(offset))?;
                }
            }
            return Ok(Self(progressions));
        }
        let radical = factor::radical(polynomial, monitor)?.polynomial;
        factor::by_degree(radical, monitor, &mut |degree, product, monitor| {
            factor::irreducibles(product, degree, monitor, &mut |irreducible, monitor| {
                match multiples_of_order(&irreducible.modulus()?, first, count, monitor)? {
                    Some(found) if !progressions.contains(&found) => progressions.push(found),
                    _ => Ok(()),
                }
            })
        })?;
        Ok(Self(progressions))
    }

    /// Writes the next verdicts, 64 to a word.
    pub(super) fn fill(&mut self, words: &mut [u64], monitor: &mut Monitor) -> Result<()> {
        words.fill(u64::MAX);
        let len = 64 * words.len() as u64;
        for Progression { next, stride } in self.0.iter_mut() {
            monitor.tick(exact(len / *stride))?;
            while *next < len {
                words[exact::<usize, _>(*next / 64)] &= !(1 << (*next % 64));
                *next = next.saturating_add(*stride);
            }
            *next -= len;
        }
        Ok(())
    }
}

/// The multiples of an irreducible polynomial's order within a range. The order itself may be out of
/// reach, but if two of them are in the range it is their distance.
fn multiples_of_order(
    modulus: &Modulus,
    first: u64,
    count: u64,
    monitor: &mut Monitor,
) -> Result<Option<Progression>> {
    let next = next_multiple_of_order(modulus, first, count, monitor)?;
    let Some(next) = next.filter(|&next| next < count) else {
        return Ok(None);
    };
    let stride = next_multiple_of_order(modulus, 1, count - next - 1, monitor)?;
    Ok(Some(stride.map_or(Progression::only(next), |offset| {
        Progression {
            next,
            stride: offset + 1,
        }
    })))
}

/// The least reversible size from `from`, at least 1, if there is one below 2^64. Sizes free of a
/// rule's few small orders are never far apart, so single verdicts find it sooner than factoring.
pub(super) fn next_reversible(
    rule: &Rule,
    from: u64,
    monitor: &mut Monitor,
) -> Result<Option<u64>> {
    let modulus = odd_part(rule)?.modulus()?;
    for cells in from..=u64::MAX {
        monitor.set_progress(cells - from, None);
        if monitor.holding_progress(|monitor| is_reversible(&modulus, cells, monitor))? {
            return Ok(Some(cells));
        }
    }
    Ok(None)
}

/// For a rule of more than one term, and an odd number of them, so that x + 1 is no factor.
fn odd_part(rule: &Rule) -> Result<Poly> {
    debug_assert!(
        matches!(bits::weight_vartime(rule.words()), terms if terms > 1 && terms % 2 == 1)
    );
    Poly::new(&rule.odd_part()?)
}

fn is_reversible(modulus: &Modulus, cells: u64, monitor: &mut Monitor) -> Result<bool> {
    let remainder = RingRemainder::new(modulus, &[cells], monitor)?;
    Ok(remainder.has_inverse(monitor)?.make_public())
}
