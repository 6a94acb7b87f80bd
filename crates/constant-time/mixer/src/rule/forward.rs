//! The forward step: the row, with what lies past its ends, times `f`.

use revca_core::Clmul;

use super::product::Product;
use super::row::{LANE_CELLS, Row, funnel};
use crate::shape::RuleShape;

/// The product with a stream that starts `shift` cells into the first lane that it is given.
struct Stream<'a, C: Clmul> {
    product: Product<'a, C>,
    shift: u64,
    low: C::Vector,
}

impl<C: Clmul> Stream<'_, C> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn next(&mut self, cpu: C, high: C::Vector) -> C::Vector {
        let lane = funnel(
            cpu,
            core::mem::replace(&mut self.low, high),
            high,
            self.shift,
        );
        // The factor has a 1 past its words.
        self.product.add(self.product.factor.len(), lane);
        self.product.next(lane)
    }
}

/// With `aligned` as the factor, lane `i` of the image comes out when the cells go in that start
/// `64 W - L` into lane `i` of the row. Each room has at least `W + 2` lanes.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn forward<C: Clmul>(
    aligned: &[u64],
    shape: &RuleShape,
    row: &mut Row<C>,
    [carries, last]: [&mut [C::Vector]; 2],
) -> Option<()> {
    let (cpu, words, full) = (row.cpu, aligned.len(), row.full);
    let ahead = 64 * words - shape.left as usize;
    let (skipped, shift) = (ahead / LANE_CELLS, (ahead % LANE_CELLS) as u64);

    // On a ring the lanes past the full ones need the first, which will have changed by then.
    let last = last.get_mut(..row.lanes + skipped + 1 - full)?;
    for (at, lane) in last.iter_mut().enumerate() {
        *lane = extended(row, shape, full + at);
    }

    let mut stream = Stream {
        product: Product::new(cpu, aligned, carries),
        shift,
        low: cpu.zero(),
    };
    for before in (0..words.div_ceil(2) + 1).rev() {
        stream.next(cpu, extended(row, shape, skipped.wrapping_sub(before)));
    }
    let inner = full.saturating_sub(skipped + 1);
    for at in 0..inner {
        row.set_lane(at, stream.next(cpu, row.lane(at + skipped + 1)));
    }
    for (at, &lane) in (inner..).zip(last.get(inner + skipped + 1 - full..)?) {
        row.set_lane(at, stream.next(cpu, lane));
    }
    Some(())
}

/// Any lane; those before the row have the last indices. Around a ring lie copies of it.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn extended<C: Clmul>(row: &Row<C>, shape: &RuleShape, index: usize) -> C::Vector {
    if !shape.is_ring || index < row.full {
        return row.lane(index);
    }
    let (mut cell, cells) = (128 * index.cast_signed() as i64, shape.cells.cast_signed());
    // Add up the copies that reach the lane, from the side that it lies on to the other.
    let (step, mut lane) = (if cell < 0 { cells } else { -cells }, row.cpu.zero());
    loop {
        if (-127..cells).contains(&cell) {
            lane = lane ^ row.at(cell);
        } else if (cell < 0) == (step < 0) {
            return lane;
        }
        cell += step;
    }
}
