//! A level of the search by listing the values of the pivots.

use revca_kernels::secret::{WipedVec, Words};

use super::bounds::{Bounds, Searching};
use super::dial::Dial;
use super::layout::Layout;
use super::pairs::{Entries, LIMBS_PER_WORK, Pairs, SCAN_WORK};
use super::side::Side;
use super::subsets::{Subsets, Window, binomial};
use super::table::Table;

/// Wider words, and larger kernels, are left to rank tests.
const MAX_WORD_CELLS: usize = 16;
const MAX_NULLITY: usize = 48;
/// 4 MiB, which holds each single cell's codeword on the largest layer.
const MAX_TABLE_LIMBS: f64 = 524_288.0;
/// The work of turning to the next value of the middle words, besides that for each limb.
const MIDDLE_WORK: usize = 25;

/// The cost of [`search`], where it can be used.
pub(super) fn cost(side: &Side, level: usize, window: Window) -> Option<f64> {
    let (layout, nullity) = (side.layout(), side.nullity());
    if layout.word_cells > MAX_WORD_CELLS || nullity > MAX_NULLITY {
        return None;
    }
    let split = Split::new(layout, level, window);
    let sums = |size| window.count(size) * values(layout, size) * (1_u64 << nullity) as f64;
    let (limbs, width) = (layout.limbs as f64, layout.width() as f64);
    let middles = sums(split.middle);
    let scans = sums(level - split.tail);
    Some(
        400.0
            + table_limbs(layout, window, split.head)
            + table_limbs(layout, window, split.tail)
            + middles * (MIDDLE_WORK as f64 + width)
            + scans * (SCAN_WORK as f64 + limbs)
            + sums(level) * limbs / LIMBS_PER_WORK as f64,
    )
}

/// Beats or equals every codeword whose own half has `level` words, in the window. [`cost`] must
/// have accepted the side.
pub(super) fn search(side: &Side, level: usize, window: Window, bounds: &mut Bounds) -> Searching {
    debug_assert!(cost(side, level, window).is_some());
    let mut pairs = Pairs::new(side, level)?;
    // Beside a kernel, a nonzero word may be 0 at its pivots. The first nonzero word never is.
    let fewest = if side.nullity() == 0 {
        level
    } else {
        level.min(1)
    };
    for size in fewest..=level.min(window.end) {
        list(side, size, window, &mut pairs, bounds)?;
    }
    Ok(())
}

/// How many of a set's words, in order, come from the table of heads, from dials, and from the
/// table of tails. The middle words alone say which heads and which tails go with them.
struct Split {
    head: usize,
    middle: usize,
    tail: usize,
}

impl Split {
    fn new(layout: &Layout, size: usize, window: Window) -> Self {
        let fits = |&depth: &usize| table_limbs(layout, window, depth) <= MAX_TABLE_LIMBS;
        let mut tail = (1..=size / 2).take_while(fits).count();
        let mut head = tail.min(size.saturating_sub(tail + 1));
        if head >= 2 && window.first_end < window.end {
            // The heads' first word has few places, so theirs is the smaller table of one depth.
            (head, tail) = (tail, head);
        }
        Self {
            head,
            middle: size - head - tail,
            tail,
        }
    }
}

/// The ways for `size` words to be nonzero, cut off as binomials are.
fn values(layout: &Layout, size: usize) -> f64 {
    let each = f64::from((1_u32 << layout.word_cells) - 1);
    (0..size).fold(1.0, |product: f64, _| (product * each).min(1e100))
}

fn table_limbs(layout: &Layout, window: Window, depth: usize) -> f64 {
    binomial(window.end, depth) * values(layout, depth) * layout.width() as f64
}

/// Tries each codeword that is nonzero at the pivots of exactly `size` words, in the window.
fn list(
    side: &Side,
    size: usize,
    window: Window,
    pairs: &mut Pairs,
    bounds: &mut Bounds,
) -> Searching {
    let Split { head, middle, tail } = Split::new(side.layout(), size, window);
    let (end, width) = (window.end, side.layout().width());
    let heads = Table::of_sums(side, 0..end - middle - tail, window.first_end, head, bounds)?;
    let tails = Table::of_sums(side, (head + middle..end).rev(), end, tail, bounds)?;
    let middles = Window {
        first_end: if head == 0 { window.first_end } else { end },
        end: end - tail,
    };
    let mut sets = Subsets::new(head, middles, middle)?;
    let mut dials = WipedVec::with_capacity(middle + side.unpivoted().len())?;
    let mut sum = Words::zeroed(width)?;
    while let Some(set) = sets.advance() {
        bounds.tick(MIDDLE_WORK)?;
        while dials.pop().is_some() {}
        for &word in set {
            dials.push(Dial::of_word(side, word))?;
        }
        if dials.iter().any(|dial| dial.values() == 0) {
            continue;
        }
        for dial in Dial::of_kernel(side) {
            dials.push(dial)?;
        }
        sum.fill(0);
        dials.iter_mut().for_each(|dial| dial.start(side, &mut sum));
        let before = set.first().copied().unwrap_or(0);
        let after = set.last().map_or(0, |last| end - 1 - last);
        let entries = [(&heads, before), (&tails, after)].map(|(table, words)| Entries {
            table,
            count: table.count_within(words),
        });
        loop {
            pairs.try_all(&sum, entries, bounds)?;
            bounds.tick(MIDDLE_WORK + width)?;
            if !dials.iter_mut().any(|dial| dial.turn(side, &mut sum)) {
                break;
            }
        }
    }
    Ok(())
}
