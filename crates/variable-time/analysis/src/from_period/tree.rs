//! The search tree that lists rules, depth first.
//!
//! A node is a product, and each of its children multiplies it by a power of one more irreducible
//! polynomial. Along a path the factors' periods, compared by their exponents, never rise, and within
//! one family their coset leaders do. So each polynomial has one path. A child exists only if what it
//! still lacks fits in the degree that is left, so every path leads to a rule. What it lacks, and that
//! degree, are its *shortfall*.
//!
//! Take period 84, with the letters of `docs/methods.md`, "Rules from a period". The prime power of
//! highest order is compared first, so 1 < 3 < 7 < 21. Up to degree 9 the search begins:
//!
//! | Product | Lacks | Degree left | Outcome |
//! |---|---|---|---|
//! | powers of `A` or `B` | | | pruned: no later factor could supply the 7 |
//! | `C` | 3, multiplicity | 6 | kept: `B` and `A^3` cost 5 |
//! | `C` times a power of `A` | | | pruned: no later factor could supply the 3 |
//! | `C B` | multiplicity | 4 | kept: `A^3` costs 3 |
//! | `C B A`, `C B A^2` | multiplicity | 3, 2 | pruned: no factor follows `A` |
//! | `C B A^3` | | 1 | **rule** `0x11f` |
//! | `C B A^4` | | 0 | **rule** `0x321` |
//! | `C B^2` | multiplicity | 2 | pruned: `A^3` does not fit |
//! | `C B^3` | | 0 | **rule** `0x3e5` |
//! | `C D`, `C^2` | 3, multiplicity | 3 | pruned: `B` and `A^3` do not fit |
//! | `C^3` | 3 | 0 | pruned: `B` does not fit |
//!
//! `D` gives three rules in the same way, and `E A^3` and `F A^3` make eight in all. The pruning is
//! applied to each prefix of a period's exponents, so whole runs of divisors are passed over at once.

use alloc::sync::Arc;
use alloc::vec::Vec;

use revca_algebra::Poly;
use revca_base::error::Result;
use revca_base::monitor::Monitor;

use super::divisors::{Divisor, Shortfall, next_divisor};
use super::family::Coset;
use super::family_cache::FamilyCache;
use super::product::times_power;
use super::target::Target;

/// A product whose period divides the target.
#[derive(Clone)]
pub(super) struct Node {
    product: Arc<Poly>,
    /// `None` at the root.
    last_factor: Option<Factor>,
    shortfall: Shortfall,
}

/// A power of an irreducible polynomial.
#[derive(Clone)]
struct Factor {
    period: Divisor,
    /// Which of the family of that period it is.
    coset: Coset,
    polynomial: Arc<Poly>,
    multiplicity: u32,
}

impl Node {
    /// The empty product.
    pub(super) fn root(target: &Target, max_degree: u32) -> Result<Self> {
        Ok(Self {
            product: Arc::new(Poly::new(&[1])?),
            last_factor: None,
            shortfall: Shortfall {
                primes: (0..target.primes().len()).collect(),
                multiplicity: target.needed_multiplicity(),
                degree_left: max_degree,
            },
        })
    }

    pub(super) fn product(&self) -> &Poly {
        &self.product
    }

    /// Whether the product has the target period, and so is a rule to list.
    pub(super) fn has_period(&self) -> bool {
        self.shortfall.primes.is_empty() && self.shortfall.multiplicity == 0
    }
}

/// Makes nodes as a depth-first search comes to them. The search's place is a path from the root,
/// which the caller keeps.
pub(super) struct Tree {
    target: Target,
    families: FamilyCache,
}

impl Tree {
    /// `families` must be empty, or have served only this target.
    pub(super) fn new(target: Target, families: FamilyCache) -> Self {
        Self { target, families }
    }

    /// Moves `path` on to the next node that has the period, and empties it if there is none. After
    /// an error the path is of no use.
    pub(super) fn advance_to_rule(
        &mut self,
        path: &mut Vec<Node>,
        monitor: &mut Monitor,
    ) -> Result<()> {
        // The last factor of the child from which the search has just come back.
        let mut previous = None;
        while let Some(parent) = path.last() {
            monitor.tick(100)?;
            let Some(factor) = self.next_factor(parent, previous.take(), monitor)? else {
                previous = path.pop().and_then(|node| node.last_factor);
                continue;
            };
            path.push(self.child(parent, factor)?);
            if path.last().is_some_and(Node::has_period) {
                break;
            }
        }
        Ok(())
    }

    /// `parent` times a factor that [`Tree::next_factor`] gave for it.
    fn child(&self, parent: &Node, factor: Factor) -> Result<Node> {
        let (before, exponents) = (&parent.shortfall, &factor.period.exponents);
        let degree = factor.multiplicity * self.target.order(exponents);
        debug_assert!(degree + factor.period.degree_to_follow <= before.degree_left);
        let is_missing = |&index: &usize| !self.target.has_full_power(exponents, index);
        let shortfall = Shortfall {
            primes: before.primes.iter().copied().filter(is_missing).collect(),
            multiplicity: before.multiplicity_after(factor.multiplicity),
            degree_left: before.degree_left - degree,
        };
        let polynomial = Poly::new(factor.polynomial.words())?;
        let product = times_power(&parent.product, polynomial, factor.multiplicity)?;
        Ok(Node {
            product: Arc::new(product),
            last_factor: Some(factor),
            shortfall,
        })
    }

    /// The factor of the parent's child after `previous`, or of its first child. The multiplicity
    /// changes fastest, then the coset, then the period.
    fn next_factor(
        &mut self,
        parent: &Node,
        previous: Option<Factor>,
        monitor: &mut Monitor,
    ) -> Result<Option<Factor>> {
        let shortfall = &parent.shortfall;
        let mut previous_period = None;
        if let Some(factor) = previous {
            let higher = self.next_multiplicity(shortfall, &factor.period, factor.multiplicity);
            if let Some(multiplicity) = higher {
                return Ok(Some(Factor {
                    multiplicity,
                    ..factor
                }));
            }
            let next =
                self.next_in_family(shortfall, &factor.period, Some(factor.coset), monitor)?;
            if next.is_some() {
                return Ok(next);
            }
            previous_period = Some(factor.period.exponents);
        }
        let last = parent.last_factor.as_ref();
        let ceiling = last.map(|factor| factor.period.exponents.as_slice());
        let Some(period) =
            next_divisor(&self.target, shortfall, previous_period, ceiling, monitor)?
        else {
            return Ok(None);
        };
        // In the family of the parent's own last factor only later cosets are free. If there are
        // none the children are at an end, because that period is the ceiling.
        let same_family = last.filter(|factor| factor.period.exponents == period.exponents);
        let taken = same_family.map(|factor| factor.coset);
        self.next_in_family(shortfall, &period, taken, monitor)
    }

    /// The least multiplicity above `after` that leaves room for what must follow.
    fn next_multiplicity(
        &self,
        shortfall: &Shortfall,
        period: &Divisor,
        after: u32,
    ) -> Option<u32> {
        let degree = self.target.order(&period.exponents);
        let available = shortfall.degree_left - period.degree_to_follow;
        let highest = self.target.max_multiplicity().min(available / degree);
        // A multiplicity that is still missing can come from x + 1, but no factor follows x + 1.
        let fits = |&multiplicity: &u32| match shortfall.multiplicity_after(multiplicity) {
            0 => true,
            missing => degree > 1 && multiplicity * degree + missing <= available,
        };
        (after + 1..=highest).find(fits)
    }

    /// The polynomial of this period whose coset comes after `after`, or the first, at the least
    /// multiplicity that fits.
    fn next_in_family(
        &mut self,
        shortfall: &Shortfall,
        period: &Divisor,
        after: Option<Coset>,
        monitor: &mut Monitor,
    ) -> Result<Option<Factor>> {
        let Some(multiplicity) = self.next_multiplicity(shortfall, period, 0) else {
            return Ok(None);
        };
        let family = self
            .families
            .get(&self.target, &period.exponents, monitor)?;
        let coset = match after {
            Some(coset) => family.coset_after(coset, monitor)?,
            None => Some(Coset::FIRST),
        };
        let Some(coset) = coset else {
            return Ok(None);
        };
        Ok(Some(Factor {
            period: period.clone(),
            coset,
            polynomial: Arc::new(family.polynomial(coset, monitor)?),
            multiplicity,
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether x has this order modulo `f`, by multiplying it out.
    fn has_period(f: u64, period: u64) -> bool {
        let times_x = |power: &u64| Some((power << 1).min((power << 1) ^ f));
        let mut powers = (0..=period).zip(std::iter::successors(Some(1), times_x));
        powers.find(|&(k, power)| k > 0 && power == 1) == Some((period, 1))
    }

    /// A path outlives the families of its factors, so a family that is built again must number its
    /// cosets as before.
    #[test]
    fn no_rule_is_lost_or_repeated_when_the_cache_is_emptied() {
        const PERIOD: u64 = 630;
        const MAX_DEGREE: u32 = 17;
        let odd = (3..2 << MAX_DEGREE).step_by(2);
        let expected: Vec<u64> = odd.filter(|&f| has_period(f, PERIOD)).collect();
        assert!(!expected.is_empty());
        let monitor = &mut Monitor::idle();
        for capacity in [1, 2, 5, 12] {
            let target = Target::new(&PERIOD.into(), &[], monitor).unwrap();
            let mut path = vec![Node::root(&target, MAX_DEGREE).unwrap()];
            let mut tree = Tree::new(target, FamilyCache::new(capacity));
            let mut listed = Vec::from_iter(std::iter::from_fn(|| {
                tree.advance_to_rule(&mut path, monitor).unwrap();
                path.last().map(|node| node.product().words()[0])
            }));
            listed.sort_unstable();
            assert_eq!(listed, expected, "{capacity}");
        }
    }
}
