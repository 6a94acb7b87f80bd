//! The product of a stream of lanes with a factor of a few words.

use revca_core::{Carryless, Clmul, Vector};

pub(super) struct Product<'a, C: Clmul> {
    cpu: C,
    pub(super) factor: &'a [u64],
    /// The lanes that are yet to be added. Number `i` starts at word `i - 1` of the next output.
    carries: &'a mut [C::Vector],
}

impl<'a, C: Clmul> Product<'a, C> {
    /// `room` has at least 2 more lanes than the factor has words.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn new(cpu: C, factor: &'a [u64], room: &'a mut [C::Vector]) -> Self {
        debug_assert!(C::LANES == 1 && factor.len() + 2 <= room.len());
        let carries = room.get_mut(..factor.len() + 2).unwrap_or_default();
        carries.fill(cpu.zero());
        Self {
            cpu,
            factor,
            carries,
        }
    }

    /// Adds `lane` to the outputs to come, from this word of the next. It is at most the factor's length.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn add(&mut self, word: usize, lane: C::Vector) {
        debug_assert!(word <= self.factor.len());
        if let Some(carry) = self.carries.get_mut(word + 1) {
            *carry = *carry ^ lane;
        }
    }

    /// Takes the stream's next lane, and gives the product's.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn next(&mut self, lane: C::Vector) -> C::Vector {
        for (at, &word) in self.factor.iter().enumerate() {
            let word = self.cpu.splat(word);
            self.add(at, lane.mul_low(word));
            self.add(at + 1, lane.mul_high(word));
        }
        let (mut first, mut second) = (self.cpu.zero(), self.cpu.zero());
        let mut third = second;
        for carry in self.carries.iter_mut().rev() {
            (first, second, third, *carry) = (*carry, first, second, second);
        }
        second ^ first.straddle(third)
    }
}

/// Multiplies `lanes` by `factor`, and drops what does not fit.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn multiply<C: Clmul>(
    cpu: C,
    factor: &[u64],
    lanes: &mut [C::Vector],
    room: &mut [C::Vector],
) {
    let mut product = Product::new(cpu, factor, room);
    for lane in lanes {
        *lane = product.next(*lane);
    }
}
