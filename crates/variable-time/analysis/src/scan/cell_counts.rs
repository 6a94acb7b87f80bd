//! Verdicts over a range of cell counts. Variable time.

use core::mem::MaybeUninit;

use revca_base::cast::exact;
use revca_base::error::{Result, refuse};
use revca_base::limits::MAX_LAYER_CELLS;
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};
use revca_integer::Options;
use revca_kernels::poly::bits;
use revca_plan::boundary::Boundary;
use revca_plan::rule::Rule;
use revca_plan::verdict::verdict_of_outline;

use super::matrix_scan;
use super::null_scan::NullScan;
use super::ring_scan::{self, RingSieve};

/// A scan fills this many words of its bitmap at a time.
const PAGE_WORDS: usize = 256;

// A scan by matrices allocates as it goes, so it must end before it writes anything.
const _: () = assert!(64 * PAGE_WORDS as u64 > MAX_LAYER_CELLS);

#[expect(
    clippy::large_enum_variant,
    reason = "one lives on the stack for a whole scan"
)]
enum Source {
    Uniform(bool),
    Null(NullScan),
    Ring(RingSieve),
    Matrices,
}

pub fn next_reversible(
    rule: &Rule,
    boundary: Boundary,
    from: u64,
    options: &Options,
) -> Result<u64> {
    scrubbed(Depth::Deep, || {
        first_reversible(rule, boundary, from, &mut options.monitor())
    })
}

fn first_reversible(
    rule: &Rule,
    boundary: Boundary,
    from: u64,
    monitor: &mut Monitor,
) -> Result<u64> {
    boundary.check_cells(from)?;
    monitor.tick(0)?;
    let found = match (from, uniform_verdict(rule, boundary), boundary) {
        (0, _, _) | (_, Some(true), _) => Some(from),
        (_, Some(false), Boundary::Null) => refuse!(
            NotFound,
            "a one-sided rule whose centre coefficient is 0 is reversible on no row; set the \
             centre coefficient"
        ),
        (_, Some(false), Boundary::Periodic) => refuse!(
            NotFound,
            "the rule is reversible on no ring; use another, with an odd number of 1s"
        ),
        (_, Some(false), Boundary::Reflect | Boundary::Mirror) => refuse!(
            NotFound,
            "the rule is reversible on no reflecting row; use another, with an odd number of 1s"
        ),
        (_, None, Boundary::Reflect | Boundary::Mirror) => {
            Some(matrix_scan::next_reversible(rule, boundary, from, monitor)?)
        }
        (_, None, Boundary::Null) => from.checked_add(monitor.holding_progress(|monitor| {
            NullScan::new(rule, from, monitor)?.distance_to_reversible(monitor)
        })?),
        (_, None, Boundary::Periodic) => ring_scan::next_reversible(rule, from, monitor)?,
    };
    match found {
        Some(cells) => Ok(cells),
        None => refuse!(
            NotFound,
            "no cell count from {from} up to 2^64-1 is reversible; start lower"
        ),
    }
}

pub fn scan(
    rule: &Rule,
    boundary: Boundary,
    first: u64,
    count: u64,
    bitmap: &mut [u8],
    options: &Options,
) -> Result<()> {
    scrubbed(Depth::Deep, || {
        scan_as(rule, boundary, (first, count), bitmap, options, |byte| byte)
    })
}

/// As [`scan`], into a bitmap that need not be initialised.
pub fn scan_into(
    rule: &Rule,
    boundary: Boundary,
    first: u64,
    count: u64,
    bitmap: &mut [MaybeUninit<u8>],
    options: &Options,
) -> Result<()> {
    scrubbed(Depth::Deep, || {
        scan_as(
            rule,
            boundary,
            (first, count),
            bitmap,
            options,
            MaybeUninit::new,
        )
    })
}

pub fn check_scan(first: u64, count: u64, len: usize) -> Result<()> {
    if first.checked_add(count.saturating_sub(1)).is_none() {
        refuse!(
            Limit,
            "{count} cell counts from {first} pass 2^64-1; scan fewer"
        );
    }
    if len as u64 != count.div_ceil(8) {
        refuse!(
            Argument,
            "a bitmap of {count} cell counts has {} bytes, not {len}",
            count.div_ceil(8)
        );
    }
    Ok(())
}

fn scan_as<Byte>(
    rule: &Rule,
    boundary: Boundary,
    (first, count): (u64, u64),
    bitmap: &mut [Byte],
    options: &Options,
    convert: impl Fn(u8) -> Byte,
) -> Result<()> {
    check_scan(first, count, bitmap.len())?;
    if count == 0 {
        return Ok(());
    }
    boundary.check_cells(first + (count - 1))?;
    let monitor = &mut options.monitor();
    monitor.set_progress(0, Some(count));
    monitor.tick(0)?;
    let mut source =
        monitor.holding_progress(
            |monitor| match (uniform_verdict(rule, boundary), boundary) {
                (Some(verdict), _) => Ok(Source::Uniform(verdict)),
                (None, Boundary::Null) => NullScan::new(rule, first, monitor).map(Source::Null),
                (None, Boundary::Reflect | Boundary::Mirror) => Ok(Source::Matrices),
                (None, Boundary::Periodic) => {
                    RingSieve::new(rule, first, count, monitor).map(Source::Ring)
                }
            },
        )?;

    let (mut page, mut done) = ([0; PAGE_WORDS], 0);
    for bytes in bitmap.chunks_mut(8 * PAGE_WORDS) {
        let counts = exact((count - done).min(64 * PAGE_WORDS as u64));
        let page = &mut page[..bits::words_for(counts)];
        monitor.set_progress(done, Some(count));
        monitor.tick(8 * page.len())?;
        match &mut source {
            Source::Uniform(verdict) => page.fill(u64::from(*verdict).wrapping_neg()),
            Source::Null(scan) => scan.fill(page, monitor)?,
            Source::Ring(sieve) => sieve.fill(page, monitor)?,
            Source::Matrices => matrix_scan::fill(rule, boundary, (first, counts), page, monitor)?,
        }
        page[0] |= u64::from(first + done == 0);
        bits::truncate(page, counts);
        for (bytes, word) in bytes.chunks_mut(8).zip(page) {
            for (byte, value) in bytes.iter_mut().zip(word.to_le_bytes()) {
                *byte = convert(value);
            }
        }
        done += counts as u64;
    }
    Ok(())
}

/// The verdict of every cell count from 1, if they all have the same.
fn uniform_verdict(rule: &Rule, boundary: Boundary) -> Option<bool> {
    // Where the row of ones goes on as ones, an even number of terms sends it to 0.
    let loses_ones = match boundary {
        Boundary::Null => false,
        Boundary::Periodic | Boundary::Reflect | Boundary::Mirror => {
            bits::weight_vartime(rule.words()).is_multiple_of(2)
        }
    };
    verdict_of_outline(rule.outline(), boundary).or(loses_ones.then_some(false))
}
