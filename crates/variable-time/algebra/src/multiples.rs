//! The multiples of the order of x that lie in a range, found without the order. Variable time.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_kernels::poly::bits;
use revca_kernels::poly::modular::{Exponent, Modulus};

/// The least `offset` below about `count` for which x^(first + offset) is 1. The degree is at
/// least 2.
///
/// x^-n is the term x^i, below the degree, exactly when the order divides `n + i`. So one product
/// tests as many exponents as the degree, and the offset may pass `count` by less than that.
pub fn next_multiple_of_order(
    modulus: &Modulus,
    first: u64,
    count: u64,
    monitor: &mut Monitor,
) -> Result<Option<u64>> {
    debug_assert!(modulus.degree() >= 2);
    let jump = modulus.x_power(Exponent::Minus(&[modulus.degree() as u64]), monitor)?;
    let mut power = modulus.to_plain(&modulus.x_power(Exponent::Minus(&[first]), monitor)?)?;
    for offset in (0..count).step_by(modulus.degree()) {
        monitor.tick(modulus.work())?;
        if bits::weight_vartime(power.words()) == 1 {
            return Ok(offset.checked_add(bits::length_vartime(power.words()) as u64 - 1));
        }
        modulus.multiply(&mut power, &jump)?;
    }
    Ok(None)
}
