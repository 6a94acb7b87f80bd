//! The inverse step: the image over `f`, as a power series. A first pass finds what the boundary adds
//! to the dividend.

use core::mem::replace;

use revca_core::{Clmul, Vector};

use super::key::Key;
use super::product::{Product, multiply};
use super::row::Row;
use crate::shape::RuleShape;

/// Divides a stream by `1 + x^128 feedback`, which is `f` times `reciprocal`.
struct Divider<'a, C: Clmul> {
    feedback: Product<'a, C>,
    last: C::Vector,
}

impl<'a, C: Clmul> Divider<'a, C> {
    #[inline(always)]
    fn new(cpu: C, key: &Key<'a>, room: &'a mut [C::Vector]) -> Self {
        Self {
            feedback: Product::new(cpu, key.feedback, room),
            last: cpu.zero(),
        }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn next(&mut self, lane: C::Vector) -> C::Vector {
        self.last = lane ^ self.feedback.next(self.last);
        self.last
    }
}

/// Each room has at least `W + 2` lanes, and 4.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn inverse<C: Clmul>(
    key: &Key,
    shape: &RuleShape,
    row: &mut Row<C>,
    rooms: [&mut [C::Vector]; 3],
) -> Option<()> {
    let (cpu, words, [carries, first, second]) = (row.cpu, key.feedback.len(), rooms);
    let lead = first.get_mut(..words + 1)?;
    fold(key, row, lead, carries);
    multiply(cpu, key.start, lead, carries);

    // The dividend is the lead, whose quotient is dropped, and then the image moved up by `R`.
    let mut divider = Divider::new(cpu, key, carries);
    for &lane in &*lead {
        divider.next(lane);
    }
    if !shape.is_ring {
        let lanes = words.div_ceil(2);
        for (at, lane) in second.get_mut(..2 * lanes + 1)?.iter_mut().enumerate() {
            *lane = match at {
                0 => divider.last,
                _ if at <= lanes => divider.next(cpu.zero()),
                _ => cpu.zero(),
            };
        }
        let dropped = find_dropped_terms(cpu, key, second, lead, carries)?;
        divider = Divider::new(cpu, key, carries);
        for (at, &lane) in dropped.iter().enumerate() {
            divider.feedback.add(2 * at, lane);
        }
    }
    let mut room = [cpu.zero(); 4];
    let mut quotient = Product::new(cpu, key.reciprocal, &mut room);
    quotient.next(divider.last);
    // `W` sees to the bound, which shows the compiler that a factor of one word has one place.
    let (word, shift) = (
        (shape.right as usize / 64).min(words - 1),
        u64::from(shape.right % 64),
    );
    let (up, down) = (cpu.splat(shift), cpu.splat(64 - shift));
    for at in 0..row.lanes {
        let lane = row.lane(at);
        divider.feedback.add(word, lane.shift_left(up));
        divider.feedback.add(word + 1, lane.shift_right(down));
        row.set_lane(at, quotient.next(divider.next(cpu.zero())));
    }
    Some(())
}

/// Leaves in `residue` what a division of the row's `N` lanes carries past them. That is the row over
/// x^(128 N), modulo `f`, though not in its lowest terms.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn fold<C: Clmul>(key: &Key, row: &Row<C>, residue: &mut [C::Vector], room: &mut [C::Vector]) {
    let mut divider = Divider::new(row.cpu, key, room);
    for at in 0..row.lanes {
        divider.next(row.lane(at));
    }
    for lane in residue {
        *lane = divider
            .feedback
            .next(replace(&mut divider.last, row.cpu.zero()));
    }
}

/// The null boundary drops the `R` lowest terms of a product. They are those that make the quotient 0 in
/// the `R` cells past the row. `excess` is what a divider gives there without them, after the lane
/// before it, and then as many zeros.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn find_dropped_terms<'a, C: Clmul>(
    cpu: C,
    key: &Key,
    excess: &mut [C::Vector],
    twin: &'a mut [C::Vector],
    room: &mut [C::Vector],
) -> Option<&'a [C::Vector]> {
    let (lanes, [v, r]) = (key.feedback.len().div_ceil(2), key.bezout);
    multiply(cpu, key.reciprocal, excess.get_mut(..lanes + 1)?, room);
    let (excess, twin) = (
        excess.get_mut(1..2 * lanes + 1)?,
        twin.get_mut(..2 * lanes)?,
    );
    twin.copy_from_slice(excess.get(..twin.len())?);
    for (terms, first, second) in [(&mut *excess, v, r), (&mut *twin, r, v)] {
        multiply(cpu, first, terms, room);
        multiply(cpu, second, terms.get_mut(lanes..)?, room);
    }
    for (twin, &lane) in twin.iter_mut().zip(&*excess) {
        *twin = *twin ^ lane;
    }
    twin.get(lanes..)
}
