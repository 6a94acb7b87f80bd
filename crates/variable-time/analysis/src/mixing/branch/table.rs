//! Tables of all the codewords that have a given number of nonzero words at a side's pivots.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_core::{Cpu, MAX_VECTOR_WORDS, dispatch_logic};
use revca_kernels::secret::Words;
use revca_kernels::slices::{Load, Store};

use super::bounds::{Bounds, Searching};
use super::dial::Dial;
use super::side::Side;

/// The most entries that a scan reads at a time. A plane has room for whole runs.
pub(super) const MAX_RUN: usize = 4 * MAX_VECTOR_WORDS;

/// Codewords in *planes*, one for each limb, so that a vector holds the same limb of several.
///
/// The words come in some order, and the entries that use only the first few come first.
pub(super) struct Table {
    limbs: Words,
    /// Where the first plane starts: on a cache line.
    start: usize,
    stride: usize,
    /// At `i`, how many entries use only the first `i` words.
    counts: Words,
}

impl Table {
    /// The sums over `depth` of the `words`, of which the first is among the first `leaders`.
    pub(super) fn of_sums(
        side: &Side,
        words: impl ExactSizeIterator<Item = usize> + Clone,
        leaders: usize,
        depth: usize,
        bounds: &mut Bounds,
    ) -> Searching<Self> {
        let width = side.layout().width();
        let mut counts = Words::zeroed(words.len() + 1)?;
        counts.fill(1);
        let mut table = Self::zeroed(counts, width)?;
        for done in 0..depth {
            let usable = if done == 0 { leaders } else { words.len() };
            table = table.deeper(side, words.clone().take(usable), bounds)?;
        }
        Ok(table)
    }

    fn zeroed(counts: Words, width: usize) -> Result<Self> {
        // An odd number of cache lines keeps the planes in different sets of the cache.
        let entries: usize = exact(counts[counts.len() - 1]);
        let stride = entries.next_multiple_of(MAX_RUN) + MAX_VECTOR_WORDS;
        let limbs = Words::on_heap(width * stride + MAX_VECTOR_WORDS)?;
        Ok(Self {
            start: limbs.as_ptr().addr().wrapping_neg() / 8 % MAX_VECTOR_WORDS,
            limbs,
            stride,
            counts,
        })
    }

    /// Each entry plus each value of a later word, out of the first few `words`.
    fn deeper(
        &self,
        side: &Side,
        words: impl Iterator<Item = usize> + Clone,
        bounds: &mut Bounds,
    ) -> Searching<Self> {
        let width = side.layout().width();
        let mut counts = Words::zeroed(self.counts.len())?;
        let mut value = Words::zeroed(width)?;
        let (mut dials, mut total) = (words.clone().map(|word| Dial::of_word(side, word)), 0);
        for (count, earlier) in counts[1..].iter_mut().zip(&*self.counts) {
            total += dials.next().map_or(0, |dial| dial.values()) * earlier;
            *count = total;
        }
        let mut table = Self::zeroed(counts, width)?;
        let (planes, value, mut at) = (&mut table.limbs[table.start..], &mut *value, 0);
        for (index, word) in words.enumerate() {
            let (count, mut dial) = (self.count_within(index), Dial::of_word(side, word));
            while count > 0 && dial.turn(side, value) {
                dispatch_logic!(cpu => for (plane, &limb) in value.iter().enumerate() {
                    let sums = &mut planes[at + plane * table.stride..];
                    add_to_each(cpu, sums, self.plane(plane), count, limb);
                });
                at += count;
                bounds.tick(width * (2 + count / 4))?;
            }
            dial.clear(side, value);
        }
        Ok(table)
    }

    /// How many entries use only the first `words` words.
    #[inline(always)]
    pub(super) fn count_within(&self, words: usize) -> usize {
        exact(self.counts[words])
    }

    /// One limb of every entry, and then some that mean nothing.
    #[inline(always)]
    pub(super) fn plane(&self, limb: usize) -> &[u64] {
        &self.limbs[self.start + limb * self.stride..][..self.stride]
    }

    /// Writes `term` plus an entry, as far as `sum` goes.
    #[inline(always)]
    pub(super) fn add_entry(&self, sum: &mut [u64], term: &[u64], entry: usize) {
        for (limb, (sum, term)) in sum.iter_mut().zip(term).enumerate() {
            *sum = term ^ self.plane(limb)[entry];
        }
    }
}

/// Writes the first `count` terms plus `limb`. It runs on to the end of a vector, in both.
#[inline(always)]
fn add_to_each<C: Cpu>(cpu: C, sums: &mut [u64], terms: &[u64], count: usize, limb: u64) {
    let (len, limb) = (count.next_multiple_of(C::WORDS), cpu.splat(limb));
    let terms = terms[..len].chunks_exact(C::WORDS);
    for (sums, terms) in sums[..len].chunks_exact_mut(C::WORDS).zip(terms) {
        (cpu.load(terms) ^ limb).store(sums);
    }
}
