//! One rule of least degree with a given period: `docs/methods.md`, "The least degree".

use alloc::vec::Vec;

use num_bigint::BigUint;
use revca_algebra::Poly;
use revca_base::error::Result;
use revca_base::limits::MAX_DEGREE;
use revca_base::monitor::Monitor;
use revca_integer::Options;
use revca_plan::rule::Rule;

use super::cover::{self, Search};
use super::family::Family;
use super::product::{centred_rule, times_power};
use super::target::{Target, TargetPrime, degree_past_limit};

pub fn with_period(period: &BigUint, options: &Options) -> Result<Rule> {
    let monitor = &mut options.monitor();
    let target = Target::new(period, options.primes(), monitor)?;
    let degrees = least_degrees(&target, monitor)?;
    // The even part is cheapest from x + 1: `m` of those cost `m`, and `m - 1` more of any
    // other factor at least `2 (m - 1)`. Period 1 gets x + 1 too, in place of an empty product.
    let multiplicity = target.needed_multiplicity().max(degrees.is_empty().into());
    let total = multiplicity + degrees.iter().sum::<u32>();
    let mut product = times_power(&Poly::new(&[1])?, Poly::new(&[0b11])?, multiplicity)?;
    for &degree in &degrees {
        monitor.set_progress(product.degree() as u64, Some(total.into()));
        let family = Family::new(&target, &group(&target, &degrees, degree), monitor)?;
        product = product.times(&family.representative(monitor)?)?;
    }
    centred_rule(&product)
}

/// The degrees of the factors that give the odd part of the period. Fails if they leave no room
/// within the degree limit for the power of x + 1.
pub(super) fn least_degrees(target: &Target, monitor: &mut Monitor) -> Result<Vec<u32>> {
    let budget = MAX_DEGREE.checked_sub(target.needed_multiplicity());
    let budget = budget.ok_or_else(degree_past_limit)?;
    let orders = target.primes().iter().map(TargetPrime::full_order);
    cover::cheapest(orders, budget, Search::Bounded, monitor)?.ok_or_else(degree_past_limit)
}

/// The period of the factor of this degree, as exponents. Each prime power goes to the first of
/// `degrees` that its order divides.
fn group(target: &Target, degrees: &[u32], degree: u32) -> Vec<u32> {
    let exponent = |prime: &TargetPrime| {
        let first = degrees
            .iter()
            .find(|d| d.is_multiple_of(prime.full_order()));
        u32::from(first == Some(&degree)) * prime.power.exponent
    };
    target.primes().iter().map(exponent).collect()
}
