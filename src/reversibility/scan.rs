//! Verdicts over a range of cell counts. Variable time.

use core::mem::MaybeUninit;

use super::matrix_scan;
use super::null_scan::NullScan;
use super::ring_scan::{self, RingSieve};
use super::verdict::verdict_of_outline;
use crate::arch::{Depth, scrubbed};
use crate::boundary::Boundary;
use crate::cast::exact;
use crate::error::{Result, refuse};
use crate::limits::MAX_LAYER_CELLS;
use crate::monitor::Monitor;
use crate::options::Options;
use crate::poly::bits;
use crate::rule::Rule;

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

impl Rule {
    /// The least reversible cell count that is at least `from`. Variable time: a wide rule under a
    /// reflecting boundary can take minutes, which [`Rule::next_reversible_with`] can cut short.
    ///
    /// # Errors
    /// `NotFound` if there is none below 2^64; `Limit` if a reflecting boundary's comes first; `Memory`.
    pub fn next_reversible(&self, boundary: Boundary, from: u64) -> Result<u64> {
        self.next_reversible_with(boundary, from, &Options::new())
    }

    /// As [`Rule::next_reversible`], with a time limit or a progress callback.
    ///
    /// # Errors
    /// `Cancelled`; those of [`Rule::next_reversible`].
    pub fn next_reversible_with(
        &self,
        boundary: Boundary,
        from: u64,
        options: &Options,
    ) -> Result<u64> {
        scrubbed(Depth::Deep, || {
            self.first_reversible(boundary, from, &mut options.monitor())
        })
    }

    fn first_reversible(
        &self,
        boundary: Boundary,
        from: u64,
        monitor: &mut Monitor,
    ) -> Result<u64> {
        boundary.check_cells(from)?;
        monitor.tick(0)?;
        let found = match (from, self.uniform_verdict(boundary), boundary) {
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
                Some(matrix_scan::next_reversible(self, boundary, from, monitor)?)
            }
            (_, None, Boundary::Null) => from.checked_add(monitor.holding_progress(|monitor| {
                NullScan::new(self, from, monitor)?.distance_to_reversible(monitor)
            })?),
            (_, None, Boundary::Periodic) => ring_scan::next_reversible(self, from, monitor)?,
        };
        match found {
            Some(cells) => Ok(cells),
            None => refuse!(
                NotFound,
                "no cell count from {from} up to 2^64-1 is reversible; start lower"
            ),
        }
    }

    /// Sets bit `i % 8` of byte `i / 8` of `bitmap` to whether `first + i` cells are reversible, for
    /// `i < count`. For a dense rule that is a few word operations each, after a start that on a ring
    /// includes factoring it. The bitmap has `count.div_ceil(8)` bytes; spare
    /// bits become 0. Variable time.
    ///
    /// # Errors
    /// `Argument` for a wrong length; `Limit` if the range passes 2^64 - 1, or the cells of a
    /// reflecting boundary; `Memory`; `Cancelled`, the only one that may leave the bitmap partly written.
    pub fn scan(
        &self,
        boundary: Boundary,
        first: u64,
        count: u64,
        bitmap: &mut [u8],
        options: &Options,
    ) -> Result<()> {
        scrubbed(Depth::Deep, || {
            self.scan_as(boundary, (first, count), bitmap, options, |byte| byte)
        })
    }

    /// As [`Rule::scan`], into a bitmap that need not be initialised.
    pub(crate) fn scan_into(
        &self,
        boundary: Boundary,
        first: u64,
        count: u64,
        bitmap: &mut [MaybeUninit<u8>],
        options: &Options,
    ) -> Result<()> {
        scrubbed(Depth::Deep, || {
            self.scan_as(boundary, (first, count), bitmap, options, MaybeUninit::new)
        })
    }

    pub(crate) fn check_scan(first: u64, count: u64, len: usize) -> Result<()> {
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
        &self,
        boundary: Boundary,
        (first, count): (u64, u64),
        bitmap: &mut [Byte],
        options: &Options,
        convert: impl Fn(u8) -> Byte,
    ) -> Result<()> {
        Self::check_scan(first, count, bitmap.len())?;
        if count == 0 {
            return Ok(());
        }
        boundary.check_cells(first + (count - 1))?;
        let monitor = &mut options.monitor();
        monitor.set_progress(0, Some(count));
        monitor.tick(0)?;
        let mut source = monitor.holding_progress(|monitor| {
            match (self.uniform_verdict(boundary), boundary) {
                (Some(verdict), _) => Ok(Source::Uniform(verdict)),
                (None, Boundary::Null) => NullScan::new(self, first, monitor).map(Source::Null),
                (None, Boundary::Reflect | Boundary::Mirror) => Ok(Source::Matrices),
                (None, Boundary::Periodic) => {
                    RingSieve::new(self, first, count, monitor).map(Source::Ring)
                }
            }
        })?;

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
                Source::Matrices => {
                    matrix_scan::fill(self, boundary, (first, counts), page, monitor)?
                }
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
    fn uniform_verdict(&self, boundary: Boundary) -> Option<bool> {
        // Where the row of ones goes on as ones, an even number of terms sends it to 0.
        let loses_ones = match boundary {
            Boundary::Null => false,
            Boundary::Periodic | Boundary::Reflect | Boundary::Mirror => {
                bits::weight_vartime(self.words()).is_multiple_of(2)
            }
        };
        verdict_of_outline(self.outline(), boundary).or(loses_ones.then_some(false))
    }
}
