//! Powers of a matrix.

use revca_base::error::Result;
use revca_base::monitor::Monitor;

use super::storage::Matrix;
use crate::poly::bits;

impl Matrix {
    /// For a square matrix and a public exponent, lowest word first. Progress counts its bits.
    pub fn power(&self, exponent: &[u64], monitor: &mut Monitor) -> Result<Self> {
        debug_assert_eq!(self.height(), self.columns());
        let Some(top) = bits::length_vartime(exponent).checked_sub(1) else {
            return Self::identity(self.height());
        };
        let mut power = self.try_clone()?;
        for at in (0..top).rev() {
            monitor.set_progress((top - 1 - at) as u64, Some(top as u64));
            power = power.times(&power, monitor)?;
            if bits::bit(exponent, at) == 1 {
                power = power.times(self, monitor)?;
            }
        }
        Ok(power)
    }
}
