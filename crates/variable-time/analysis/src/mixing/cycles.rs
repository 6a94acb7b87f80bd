//! The shortest and the longest cycle, from the minimal polynomial.
//!
//! A row lies on a cycle just when its own least recurrence has no factor `x`, and the cycle's length
//! is then the order of `x` modulo that recurrence. Every divisor of the minimal polynomial is the
//! recurrence of some row. So, with the factors `x` removed, the longest cycle is the period of the
//! minimal polynomial, and the shortest is the least order of one of its irreducible factors.
//!
//! Factors of one degree can differ in order, so here, unlike for a period, their product is split.
//! Degrees are taken in rising order, and one is skipped if it cannot win: past `x + 1`, an order is
//! above its factor's degree. An even weight shows the factor `x + 1`, and so a shortest cycle of 1,
//! without any factoring.

use num_bigint::BigUint;
use revca_algebra::{Poly, factor};
use revca_base::cast::exact;
use revca_base::error::{ErrorKind, Result, refuse};
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};
use revca_integer::Options;
use revca_kernels::poly::bits;
use revca_plan::layer::Layer;
use revca_plan::rule::Rule;

use super::minimal_polynomial;
use crate::period::exact_period;

/// The shortest and the longest.
pub fn cycles(layer: &Layer, options: &Options) -> Result<[BigUint; 2]> {
    scrubbed(Depth::Deep, || {
        let monitor = &mut options.monitor();
        let odd_part = minimal_polynomial::of_matrix(layer.matrix(), monitor)?.odd_part;
        monitor.holding_progress(|monitor| {
            let longest = order(&odd_part, options, monitor)?;
            let shortest = least_order_of_a_factor(odd_part, &longest, options, monitor)?;
            Ok([shortest, longest])
        })
    })
}

/// The least order among the irreducible factors of a polynomial of order `whole`; 1 if it has none.
fn least_order_of_a_factor(
    polynomial: Poly,
    whole: &BigUint,
    options: &Options,
    monitor: &mut Monitor,
) -> Result<BigUint> {
    // An even weight shows the factor x + 1, and spares the factoring.
    if bits::weight_vartime(polynomial.words()).is_multiple_of(2) {
        return Ok(1u64.into());
    }
    let radical = factor::radical(polynomial, monitor)?.polynomial;
    let mut least = whole.clone();
    factor::by_degree(radical, monitor, &mut |degree, product, monitor| {
        // An order is above its factor's degree, x + 1 aside.
        if least <= BigUint::from(degree as u64 + 1) {
            return Ok(());
        }
        factor::irreducibles(product, degree, monitor, &mut |factor, monitor| {
            let order = order(&factor, options, monitor)?;
            if order < least {
                least = order;
            }
            Ok(())
        })
    })?;
    Ok(least)
}

/// The order of x modulo `polynomial`.
fn order(polynomial: &Poly, options: &Options, monitor: &mut Monitor) -> Result<BigUint> {
    let rule = Rule::from_words(polynomial.words(), exact(polynomial.degree()), 0)?;
    match exact_period(&rule, options, monitor) {
        Err(error) if error.kind() == ErrorKind::Unfactored => {
            refuse!(
                Unfactored,
                "the longest cycle is the period of the layer's minimal polynomial; {error}"
            )
        }
        outcome => outcome,
    }
}
