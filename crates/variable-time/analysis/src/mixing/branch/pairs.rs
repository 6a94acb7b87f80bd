//! The inner loop of listing: every entry of one table against every entry of another.

use core::ops::Range;

use revca_base::error::Result;
use revca_core::{Count, Cpu, dispatch_logic, dispatch_one_lane};
use revca_kernels::secret::Words;
use revca_kernels::slices::Load;

use super::bounds::{Bounds, Searching};
use super::layout::Layout;
use super::side::Side;
use super::table::{MAX_RUN, Table};

/// The limbs of the scanned table that are kept in the first cache while the other passes by.
const TILE_LIMBS: usize = 2048;
/// Limbs weighed in a nanosecond.
pub(super) const LIMBS_PER_WORK: usize = 12;
/// The work of starting a scan.
pub(super) const SCAN_WORK: usize = 3;
const SCANS_PER_TICK: usize = 64;

/// Above any weight.
const HEAVY: u64 = 1 << 20;
/// The run that starts `k` before the middle gives all but `k` entries a weight that rules them out.
static HANDICAPS: [u64; 2 * MAX_RUN] = {
    let mut handicaps = [HEAVY; 2 * MAX_RUN];
    let mut at = 0;
    while at < MAX_RUN {
        handicaps[at] = 0;
        at += 1;
    }
    handicaps
};

/// The first entries of a table.
#[derive(Clone, Copy)]
pub(super) struct Entries<'a> {
    pub(super) table: &'a Table,
    pub(super) count: usize,
}

/// Tries sums for a level at which every codeword has `level` nonzero words in its own half.
pub(super) struct Pairs<'a> {
    side: &'a Side,
    level: usize,
    /// What a scan adds to each entry.
    probe: Words,
}

impl<'a> Pairs<'a> {
    /// For words of up to 64 cells.
    pub(super) fn new(side: &'a Side, level: usize) -> Result<Self> {
        debug_assert!(side.layout().word_cells <= 64);
        let probe = Words::zeroed(side.layout().width())?;
        Ok(Self { side, level, probe })
    }

    /// Offers each sum of `base` and an entry of each table whose other half is light enough.
    pub(super) fn try_all(
        &mut self,
        base: &[u64],
        [a, b]: [Entries; 2],
        bounds: &mut Bounds,
    ) -> Searching {
        let tables = if a.count <= b.count { [a, b] } else { [b, a] };
        let layout = self.side.layout();
        dispatch_logic!(cpu => match (layout.word_cells == 1, layout.limbs) {
            (true, 1) => self.by_tiles(Scale::<_, true>::new(cpu, layout), 1, base, tables, bounds),
            (true, 2) => self.by_tiles(Scale::<_, true>::new(cpu, layout), 2, base, tables, bounds),
            (true, limbs) => self.by_tiles(Scale::<_, true>::new(cpu, layout), limbs, base, tables, bounds),
            (false, 1) => self.by_tiles(Scale::<_, false>::new(cpu, layout), 1, base, tables, bounds),
            (false, limbs) => self.by_tiles(Scale::<_, false>::new(cpu, layout), limbs, base, tables, bounds),
        })
    }

    #[inline(always)]
    fn by_tiles<C: Cpu<Vector: Count>, const IN_CELLS: bool>(
        &mut self,
        scale: Scale<C, IN_CELLS>,
        limbs: usize,
        base: &[u64],
        [few, many]: [Entries; 2],
        bounds: &mut Bounds,
    ) -> Searching {
        let tile_len = (TILE_LIMBS / limbs).next_multiple_of(MAX_RUN);
        for start in (0..many.count).step_by(tile_len) {
            let tile = start..many.count.min(start + tile_len);
            for first in (0..few.count).step_by(SCANS_PER_TICK) {
                let entries = first..few.count.min(first + SCANS_PER_TICK);
                bounds.tick(entries.len() * (SCAN_WORK + tile.len() * limbs / LIMBS_PER_WORK))?;
                // It may be out of date for a few scans, which then only look closer in vain.
                let bound = scale.cpu.splat(self.too_heavy(bounds) as u64);
                let probe = &mut *self.probe;
                let mut hits = 0_u64;
                for entry in entries {
                    let is_light = if limbs == 1 {
                        let probe = base[0] ^ few.table.plane(0)[entry];
                        scale
                            .lightest(&many.table.plane(0)[start..], tile.len(), probe)
                            .any_below(bound)
                    } else {
                        few.table.add_entry(&mut probe[..limbs], base, entry);
                        scale.any_below(many.table, tile.clone(), &probe[..limbs], bound)
                    };
                    hits |= u64::from(is_light) << (entry - first);
                }
                while hits != 0 {
                    let entry = first + hits.trailing_zeros() as usize;
                    few.table.add_entry(&mut self.probe, base, entry);
                    self.look_closer(many.table, tile.clone(), bounds)?;
                    hits &= hits - 1;
                }
            }
        }
        Ok(())
    }

    /// The least weight of the other half that is of no use.
    #[inline(always)]
    fn too_heavy(&self, bounds: &Bounds) -> usize {
        (bounds.wanted() + 1).saturating_sub(self.level)
    }

    #[inline(never)]
    fn look_closer(&self, table: &Table, entries: Range<usize>, bounds: &mut Bounds) -> Searching {
        let layout = self.side.layout();
        let mut sum = Words::zeroed(layout.width())?;
        bounds.tick(entries.len() * layout.limbs)?;
        dispatch_one_lane!(_cpu => {
            for entry in entries {
                let other = self.probe[..layout.limbs].iter().enumerate();
                let weights = other.map(|(at, limb)| layout.limb_weight(limb ^ table.plane(at)[entry]));
                if weights.sum::<usize>() < self.too_heavy(bounds) {
                    table.add_entry(&mut sum, &self.probe, entry);
                    self.side.offer(&sum, bounds)?;
                }
            }
            Ok(())
        })
    }
}

/// Weighs the other halves of a *run* of entries: four vectors of them.
#[derive(Clone, Copy)]
struct Scale<C: Cpu, const IN_CELLS: bool> {
    cpu: C,
    tops: C::Vector,
    rests: C::Vector,
}

impl<C: Cpu<Vector: Count>, const IN_CELLS: bool> Scale<C, IN_CELLS> {
    const RUN: usize = 4 * C::WORDS;

    #[inline(always)]
    fn new(cpu: C, layout: &Layout) -> Self {
        Self {
            cpu,
            tops: cpu.splat(layout.tops),
            rests: cpu.splat(layout.rests),
        }
    }

    /// Adds the weights of a run of limbs, each plus `probe`, as [`Layout::limb_weight`] has them.
    #[inline(always)]
    fn add_weights(self, weights: &mut [C::Vector; 4], run: &[u64], probe: u64) {
        let (run, probe) = (&run[..Self::RUN], self.cpu.splat(probe));
        for (at, weight) in weights.iter_mut().enumerate() {
            let mut limbs = self.cpu.load(&run[at * C::WORDS..]) ^ probe;
            if !IN_CELLS {
                limbs = (limbs & self.rests).plus(self.rests).or(limbs) & self.tops;
            }
            *weight = weight.plus(limbs.ones());
        }
    }

    /// The weights to start from, for a run of which only the first `count` entries are wanted.
    #[inline(always)]
    fn handicaps(self, count: usize) -> [C::Vector; 4] {
        let run = &HANDICAPS[MAX_RUN - count.min(Self::RUN)..][..Self::RUN];
        let mut handicaps = [self.cpu.zero(); 4];
        for (at, handicap) in handicaps.iter_mut().enumerate() {
            *handicap = self.cpu.load(&run[at * C::WORDS..]);
        }
        handicaps
    }

    /// A vector with the least weight of the first `count` limbs, each plus `probe`.
    #[inline(always)]
    fn lightest(self, plane: &[u64], count: usize, probe: u64) -> C::Vector {
        let (whole, rest) = plane.split_at(count - count % Self::RUN);
        let mut lightest = [self.cpu.splat(HEAVY); 4];
        if !count.is_multiple_of(Self::RUN) {
            lightest = self.handicaps(count % Self::RUN);
            self.add_weights(&mut lightest, rest, probe);
        }
        for run in whole.chunks_exact(Self::RUN) {
            let mut weights = [self.cpu.zero(); 4];
            self.add_weights(&mut weights, run, probe);
            for (lightest, weight) in lightest.iter_mut().zip(weights) {
                *lightest = lightest.least(weight);
            }
        }
        Self::least_of(lightest)
    }

    /// Whether any of the entries, plus `probe`, weighs less than `bound` in the probe's limbs.
    #[inline(always)]
    fn any_below(
        self,
        table: &Table,
        entries: Range<usize>,
        probe: &[u64],
        bound: C::Vector,
    ) -> bool {
        'runs: for start in entries.clone().step_by(Self::RUN) {
            let mut weights = self.handicaps(entries.end - start);
            for (limb, &probe) in probe.iter().enumerate() {
                if limb % 4 == 2 && !Self::least_of(weights).any_below(bound) {
                    continue 'runs;
                }
                self.add_weights(&mut weights, &table.plane(limb)[start..], probe);
            }
            if Self::least_of(weights).any_below(bound) {
                return true;
            }
        }
        false
    }

    #[inline(always)]
    fn least_of([a, b, c, d]: [C::Vector; 4]) -> C::Vector {
        a.least(b).least(c.least(d))
    }
}
