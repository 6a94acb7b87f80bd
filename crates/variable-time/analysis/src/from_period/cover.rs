//! The weighted set cover of `docs/methods.md`, "The least degree".
//!
//! An irreducible factor of degree `d` can carry every prime power whose order divides `d`. So the
//! task is to find degrees of least sum, such that each order divides one of them.

use alloc::vec::Vec;

use revca_base::error::Result;
use revca_base::limits::MAX_DEGREE;
use revca_base::monitor::Monitor;
use revca_integer::work::tick;

/// Up to this many orders the search is always exact.
const ALWAYS_EXACT: usize = 16;

/// Past that, how many shared degrees a bounded search tries: those above the largest order that
/// they cover. It decides which rule a period gets, so it must never change.
const SHARED_TRIES: u64 = 4096;

/// How long to search.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Search {
    Exact,
    Bounded,
}

/// The degrees of the cheapest cover of `orders`, which descend, if its sum is within `budget`.
/// Neither an order nor the budget is past the degree limit.
///
/// The largest order not yet covered takes the next degree. Of equally cheap covers, the first in
/// lexicographic order wins.
pub(super) fn cheapest(
    orders: impl Iterator<Item = u32>,
    budget: u32,
    search: Search,
    monitor: &mut Monitor,
) -> Result<Option<Vec<u32>>> {
    debug_assert!(budget <= MAX_DEGREE);
    // An order that divides another is covered with it.
    let mut maximal: Vec<u32> = Vec::new();
    for order in orders {
        debug_assert!((1..=maximal.last().copied().unwrap_or(MAX_DEGREE)).contains(&order));
        tick(monitor, 4 * maximal.len() as u64)?;
        if !maximal.iter().any(|kept| kept.is_multiple_of(order)) {
            maximal.push(order);
        }
    }
    let is_exact = search == Search::Exact || maximal.len() <= ALWAYS_EXACT;
    let mut tries = if is_exact { u64::MAX } else { SHARED_TRIES };
    // Branch and bound, depth first. Only a cover whose sum is below `bound` is of use.
    let (mut best, mut bound) = (None, budget + 1);
    let mut degrees: Vec<u32> = Vec::new();
    // The degree that was just taken back, if the search is looking for the next in its place.
    let mut withdrawn = None;
    loop {
        tick(
            monitor,
            4 * maximal.len() as u64 * (degrees.len() as u64 + 1),
        )?;
        let is_covered = |order: u32| degrees.iter().any(|degree| degree.is_multiple_of(order));
        let uncovered = Vec::from_iter(maximal.iter().copied().filter(|&order| !is_covered(order)));
        let sum: u32 = degrees.iter().sum();
        let below = bound.saturating_sub(sum);
        let next = match (uncovered.first(), withdrawn.take()) {
            (None, _) => {
                (best, bound) = (Some(degrees.clone()), sum);
                None
            }
            (Some(&largest), None) => Some(largest).filter(|&degree| degree < below),
            // The first degree tries every choice, so one factor for all is never missed.
            (Some(_), Some(_)) if tries == 0 && !degrees.is_empty() => None,
            (Some(_), Some(after)) => {
                let degree = next_shared_degree(&uncovered, after, below, monitor)?;
                tries = tries.saturating_sub(degree.is_some().into());
                degree
            }
        };
        match next {
            Some(degree) => degrees.push(degree),
            None if degrees.is_empty() => return Ok(best),
            None => withdrawn = degrees.pop(),
        }
    }
}

/// The next multiple of the largest of `orders`, between `after` and `below`, that is less than the
/// sum of the orders it covers. Those are rare: the least is 30, for 6, 10 and 15.
///
/// The orders descend, and `after` is a multiple of the first.
fn next_shared_degree(
    orders: &[u32],
    after: u32,
    below: u32,
    monitor: &mut Monitor,
) -> Result<Option<u32>> {
    let largest = orders[0];
    debug_assert!(after.is_multiple_of(largest));
    let covered_sum = |degree: u32| -> u64 {
        let covered = orders.iter().filter(|&&order| degree.is_multiple_of(order));
        covered.map(|&order| u64::from(order)).sum()
    };
    // All the orders together are at most `orders.len()` times the largest.
    let multiples = (after + largest..below).step_by(largest as usize);
    for degree in multiples.take(orders.len()) {
        tick(monitor, 4 * orders.len() as u64)?;
        if covered_sum(degree) > degree.into() {
            return Ok(Some(degree));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use revca_integer::small::{is_prime, saturating_lcm};

    fn cost(orders: &[u32], budget: u32, search: Search) -> Option<u32> {
        let cover = cheapest(orders.iter().copied(), budget, search, &mut Monitor::idle());
        let cover = cover.unwrap()?;
        assert!(orders.iter().all(|o| cover.iter().any(|d| d % o == 0)));
        Some(cover.iter().sum())
    }

    /// Three orders for each prime `p`, which are cheaper to cover together, by `30 p`.
    fn sharing_orders(primes: impl IntoIterator<Item = u32>) -> Vec<u32> {
        let orders = primes.into_iter().flat_map(|p| [6 * p, 10 * p, 15 * p]);
        let mut orders: Vec<u32> = orders.collect();
        orders.sort_unstable_by(|a, b| b.cmp(a));
        orders
    }

    /// Against the best of all partitions, for every subset of orders that share many factors.
    #[test]
    fn the_cover_is_the_cheapest() {
        let orders = [105, 70, 45, 42, 35, 30, 21, 20, 15, 14, 12, 10, 6];
        let subset = |set: usize| {
            (0..13)
                .filter(move |at| set >> at & 1 == 1)
                .map(|at| orders[at])
        };
        let lcms: Vec<u32> = (0..1 << 13)
            .map(|set| subset(set).fold(1, saturating_lcm))
            .collect();
        let mut least = vec![0];
        for set in 1..1 << 13 {
            let groups = std::iter::successors(Some(set), |&g| (g > 0).then(|| (g - 1) & set));
            let costs = groups.filter(|&g| g > 0).map(|g| lcms[g] + least[set ^ g]);
            least.push(costs.min().unwrap());
            let chosen: Vec<u32> = subset(set).collect();
            assert_eq!(cost(&chosen, MAX_DEGREE, Search::Bounded), Some(least[set]));
            assert_eq!(cost(&chosen, least[set], Search::Exact), Some(least[set]));
            assert_eq!(cost(&chosen, least[set] - 1, Search::Exact), None);
        }
    }

    #[test]
    fn a_bounded_search_ends_where_the_choices_are_too_many() {
        let primes = (7..170).filter(|&n| is_prime(n));
        let orders = sharing_orders(primes);
        let found = cost(&orders, MAX_DEGREE, Search::Bounded).unwrap();
        assert!(found < orders.iter().sum());
    }

    /// A recursive search written apart from this one has reached 18366, 18360 and 18353 after 4095,
    /// 4096 and 4097 shared degrees. The cheapest cover takes `30 p` for each prime.
    #[test]
    fn a_bounded_search_always_stops_at_the_same_place() {
        let primes = [7, 13, 17, 19, 31, 37, 41, 53, 59, 73, 79, 83, 97];
        let orders = sharing_orders(primes);
        assert_eq!(cost(&orders, MAX_DEGREE, Search::Bounded), Some(18360));
        let cheapest = 30 * primes.iter().sum::<u32>();
        assert_eq!(cost(&orders, MAX_DEGREE, Search::Exact), Some(cheapest));
    }
}
