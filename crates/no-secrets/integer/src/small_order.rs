//! The order of 2 where it is at most the largest degree. That takes no factoring.

use num_bigint::BigUint;
use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::limits::MAX_DEGREE;
use revca_base::monitor::Monitor;

use crate::work::{product_work, tick};

/// The order modulo `n`, which is odd and above 1, or `None` if it is past the largest degree.
pub fn small_order(n: &BigUint, monitor: &mut Monitor) -> Result<Option<u32>> {
    debug_assert!(n.bit(0) && n.bits() > 1);
    // Baby steps and giant steps, where the baby steps are the powers of 2 below `n`.
    let stride: u32 = exact(n.bits());
    let (mut power, mut exponent) = (BigUint::ONE, 0);
    while exponent < MAX_DEGREE {
        tick(monitor, product_work(n))?;
        (power, exponent) = ((power << stride) % n, exponent + stride);
        if power.count_ones() == 1 {
            let baby_steps: u32 = exact(power.bits() - 1);
            return Ok(Some(exponent - baby_steps).filter(|&order| order <= MAX_DEGREE));
        }
    }
    Ok(None)
}
