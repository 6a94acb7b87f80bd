//! What operations on long integers cost, in the monitor's units, and how much a call may spend.
//!
//! Work decides where a search gives up, and so whether a call answers. It is counted in `u64` and
//! in 64-bit words on every target, so that an input gets the same answer on every machine.

use num_bigint::BigUint;
use revca_base::error::Result;
use revca_base::monitor::Monitor;

/// What one call may still spend on factoring. It starts at about half a second.
pub struct Effort {
    left: u64,
}

impl Effort {
    pub fn new() -> Self {
        Self { left: 500_000_000 }
    }

    /// Takes `work` from the allowance if that much is left, and says whether it was.
    pub(super) fn try_spend(&mut self, work: u64) -> bool {
        let enough = work <= self.left;
        if enough {
            self.left -= work;
        }
        enough
    }

    /// Takes work that is already done from the allowance, or all that is left.
    pub(super) fn charge(&mut self, work: u64) {
        self.left = self.left.saturating_sub(work);
    }
}

/// [`Monitor::tick`] for work that may not fit a `usize`.
#[inline]
pub fn tick(monitor: &mut Monitor, work: u64) -> Result<()> {
    monitor.tick(usize::try_from(work).unwrap_or(usize::MAX))
}

/// The length of `n` in 64-bit words.
pub(super) fn words(n: &BigUint) -> u64 {
    n.bits().div_ceil(64)
}

/// The work of one product modulo `modulus`. Below 2^29 for a number within the limit of bits.
pub(super) fn product_work(modulus: &BigUint) -> u64 {
    let words = words(modulus);
    3 * words * words / 2 + 25 * words + 200
}

pub(super) fn division_work(n: &BigUint, divisor: &BigUint) -> u64 {
    words(n) * (words(divisor) + 4) + 50
}
