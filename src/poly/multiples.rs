//! The multiples of the order of x that lie in a range, found without the order. Variable time.

use super::{Modulus, bits};
use crate::error::Result;
use crate::monitor::Monitor;

impl Modulus {
    /// The least `offset` below about `count` for which x^(first + offset) is 1. The degree is at
    /// least 2.
    ///
    /// x^-n is the term x^i, below the degree, exactly when the order divides `n + i`. So one product
    /// tests as many exponents as the degree, and the offset may pass `count` by less than that.
    pub(crate) fn next_multiple_of_order(
        &self,
        first: u64,
        count: u64,
        monitor: &mut Monitor,
    ) -> Result<Option<u64>> {
        let jump = self.inverse_x_power(&[self.degree() as u64], monitor)?;
        let mut power = self.plain(&self.inverse_x_power(&[first], monitor)?)?;
        for offset in (0..count).step_by(self.degree()) {
            monitor.tick(self.work())?;
            if bits::weight_vartime(&power) == 1 {
                return Ok(offset.checked_add(bits::length_vartime(&power) as u64 - 1));
            }
            self.mul_assign(&mut power, &jump)?;
        }
        Ok(None)
    }
}
