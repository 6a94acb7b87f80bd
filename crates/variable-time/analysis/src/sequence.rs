//! The shortest recurrence of a sequence of bits.
//!
//! Division steps on the bits, as a series, are Berlekamp and Massey's method, and the recurrence is
//! the mirror image of the cofactor `r` of `docs/methods.md`, "Division steps". Only the first 262,144
//! bits take steps. If a recurrence within the degree limit gives those and fails on a later bit, the
//! next shortest is past the limit. So the rest are only checked, by products.

use revca_base::cast::exact;
use revca_base::error::{Result, refuse};
use revca_base::limits::{MAX_DEGREE, MAX_SEQUENCE_BITS};
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};
use revca_integer::Options;
use revca_kernels::poly::bits::{self, words_for};
use revca_kernels::poly::{divsteps, product};
use revca_kernels::secret::Words;
use revca_plan::layer::check_blocks;
use revca_plan::rule::Rule;

/// A recurrence within the limit is settled by twice as many bits as its degree.
const SETTLING_BITS: usize = 2 * MAX_DEGREE as usize;

pub fn shortest_recurrence(block: &[u8], count: u64, options: &Options) -> Result<Rule> {
    if count > MAX_SEQUENCE_BITS {
        refuse!(
            Limit,
            "{count} bits are past a sequence's limit of {MAX_SEQUENCE_BITS}; use fewer"
        );
    }
    let count = exact(count);
    check_blocks("the sequence", block.len(), 1, count)?;
    scrubbed(Depth::Deep, || {
        let monitor = &mut options.monitor();
        monitor.set_progress(0, Some(count as u64));
        monitor.tick(0)?;
        if count == 0 {
            return Rule::from_words(&[1], 0, 0);
        }
        let settling = count.min(SETTLING_BITS);
        let (degree, denominator) = divsteps::shortest_lfsr(
            &part(block, 0, settling)?,
            settling,
            settling.min(MAX_DEGREE as usize),
            monitor,
        )?;
        if degree > MAX_DEGREE.into() || !obeys(block, count, &denominator, exact(degree), monitor)?
        {
            refuse!(
                Limit,
                "no recurrence within the limit of degree {MAX_DEGREE} gives these bits: they may \
                 not be linear, or one may be wrong"
            );
        }
        let polynomial = bits::mirrored(&denominator, exact(degree))?;
        Rule::from_words(&polynomial, exact(degree), 0)
    })
}

/// Whether the bits past the settling ones keep to the recurrence, so that their product with its
/// denominator has no terms there.
fn obeys(
    block: &[u8],
    count: usize,
    denominator: &[u64],
    degree: usize,
    monitor: &mut Monitor,
) -> Result<bool> {
    let denominator = &denominator[..=degree / 64];
    let lead = degree.next_multiple_of(64);
    for from in (SETTLING_BITS..count).step_by(SETTLING_BITS) {
        monitor.set_progress(from as u64, Some(count as u64));
        monitor.tick(denominator.len() * words_for(SETTLING_BITS))?;
        let to = count.min(from + SETTLING_BITS);
        let mut sums = product::product(denominator, &part(block, from - lead, to)?)?;
        bits::truncate(&mut sums, lead + to - from);
        if bits::length_vartime(&sums) > lead {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The bits from `from`, a multiple of 8, up to `to`, and any others of the last byte.
fn part(block: &[u8], from: usize, to: usize) -> Result<Words> {
    debug_assert!(from.is_multiple_of(8));
    let mut words = Words::zeroed(words_for(to - from))?;
    bits::read_bytes(&mut words, &block[from / 8..to.div_ceil(8)]);
    Ok(words)
}
