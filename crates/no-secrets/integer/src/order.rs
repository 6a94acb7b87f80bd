//! The order of 2 modulo a prime, however large it is.

use num_bigint::BigUint;
use revca_base::error::Result;
use revca_base::monitor::Monitor;

use crate::arithmetic::is_multiple_of_order;
use crate::factor::factor;
use crate::small_order::small_order;
use crate::work::Effort;

/// The order modulo an odd prime, or `None` if it needs primes of `prime - 1` that [`factor`] does
/// not find.
pub fn order_modulo_prime(
    prime: &BigUint,
    extra: &[BigUint],
    effort: &mut Effort,
    monitor: &mut Monitor,
) -> Result<Option<BigUint>> {
    if let Some(order) = small_order(prime, monitor)? {
        return Ok(Some(order.into()));
    }
    let factors = factor(prime - 1u32, extra, effort, monitor)?;
    let mut order = (prime - 1u32) / factors.cofactor;
    if !is_multiple_of_order(&order, prime, monitor)? {
        return Ok(None);
    }
    for (divisor, exponent) in factors.primes {
        for _ in 0..exponent {
            let smaller = &order / &divisor;
            if !is_multiple_of_order(&smaller, prime, monitor)? {
                break;
            }
            order = smaller;
        }
    }
    Ok(Some(order))
}
