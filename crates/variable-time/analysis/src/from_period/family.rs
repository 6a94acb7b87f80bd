//! A *family*: the irreducible polynomials of one odd period `e`, which are the factors of the
//! `e`-th cyclotomic polynomial. See `docs/methods.md`, "Rules from a period".
//!
//! Fix a root `a` of one. Each is then the minimal polynomial of `a^k` for a unit `k` modulo `e`, and
//! the `k` that give the same one are a cyclotomic coset: `k, 2k, 4k, ...` modulo `e`.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use revca_algebra::Poly;
use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::limits::MAX_DEGREE;
use revca_base::monitor::Monitor;
use revca_integer::work::tick;
use revca_kernels::poly::{bits, series};
use revca_kernels::secret::Words;

use super::cyclotomic::cyclotomic_factor;
use super::field::{Element, recurrence};
use super::target::Target;

/// A family up to this size is split from its cyclotomic polynomial, which spares the search for a
/// field. It decides which rule a period gets, so it must never change.
const FEW: u64 = 64;

/// A cyclotomic coset of units, which names one polynomial of a family.
#[derive(Clone, Copy)]
pub(super) struct Coset {
    /// How many have a smaller leader.
    index: u64,
    /// The least element.
    leader: u64,
}

impl Coset {
    pub(super) const FIRST: Self = Self {
        index: 0,
        leader: 1,
    };
}

/// The polynomials of a period are `f(x^inflation)`, for each `f` of a base period that divides it.
/// The cosets are taken modulo that base period.
pub(super) struct Family {
    base_period: BigUint,
    base_degree: usize,
    inflation: usize,
    /// How many polynomials there are, capped at `u64::MAX`.
    size: u64,
    source: Source,
}

/// What the polynomials of the base period are made from.
enum Source {
    /// One period of the series `1 / f`, for one of them. Every `k`-th term of it makes a sequence
    /// whose recurrence has the `k`-th powers of the roots.
    Series { terms: Words, period: u64 },
    /// A root of one of them.
    Root(Element),
}

impl Family {
    /// For the divisor of the target with these exponents, whose order is within the degree limit.
    pub(super) fn new(target: &Target, exponents: &[u32], monitor: &mut Monitor) -> Result<Self> {
        debug_assert_eq!(exponents.len(), target.primes().len());
        debug_assert!(target.order(exponents) <= MAX_DEGREE);
        let base = base_exponents(target, exponents);
        let base_degree = target.order(&base);
        let (mut base_period, mut totient, mut primes) = (BigUint::ONE, BigUint::ONE, Vec::new());
        for (prime, &exponent) in target.primes().iter().zip(&base) {
            if exponent > 0 {
                let power = &prime.power;
                base_period *= power.prime.pow(exponent);
                totient *= power.totient(exponent);
                primes.push(&power.prime);
            }
        }
        let size = (totient / base_degree).to_u64().unwrap_or(u64::MAX);
        let source = match base_period.to_u32() {
            Some(period) if size <= FEW => {
                let factor = cyclotomic_factor(period, base_degree as usize, monitor)?;
                let words = bits::words_for(period as usize);
                Source::Series {
                    terms: series::long_inverse(factor.words(), words, monitor)?,
                    period: period.into(),
                }
            }
            _ => Source::Root(Element::of_order(
                &base_period,
                &primes,
                base_degree,
                monitor,
            )?),
        };
        Ok(Self {
            base_period,
            base_degree: base_degree as usize,
            inflation: (target.order(exponents) / base_degree) as usize,
            size,
            source,
        })
    }

    /// The coset with the next leader after that of `coset`, which is one of this family's.
    pub(super) fn coset_after(&self, coset: Coset, monitor: &mut Monitor) -> Result<Option<Coset>> {
        debug_assert!(coset.index < self.size);
        let index = coset.index + 1;
        if index == self.size {
            return Ok(None);
        }
        // An even number has its half in its coset.
        let mut leader = coset.leader + 2;
        while !self.is_leader(leader, monitor)? {
            leader += 2;
        }
        Ok(Some(Coset { index, leader }))
    }

    /// Whether `k`, which is between 0 and the base period, is a unit and the least of its coset.
    fn is_leader(&self, k: u64, monitor: &mut Monitor) -> Result<bool> {
        let (first, period) = (BigUint::from(k), &self.base_period);
        debug_assert!(k > 0 && first < *period);
        let mut conjugate = first.clone();
        for _ in 1..self.base_degree {
            tick(monitor, 20 + period.bits() / 32)?;
            conjugate <<= 1;
            if conjugate >= *period {
                conjugate -= period;
            }
            if conjugate < first {
                return Ok(false);
            }
        }
        Ok((period % k).gcd(&first).is_one())
    }

    /// The polynomial of `coset`, which is one of this family's.
    pub(super) fn polynomial(&self, coset: Coset, monitor: &mut Monitor) -> Result<Poly> {
        debug_assert!(coset.index < self.size);
        let base = match &self.source {
            Source::Root(root) => root.minimal_polynomial(coset.leader, monitor)?,
            Source::Series { terms, period } => {
                let mut at = 0;
                recurrence(self.base_degree, monitor, |_| {
                    at = (at + coset.leader) % period;
                    Ok(bits::bit(terms, exact(at)))
                })?
            }
        };
        let mut words = Words::zeroed(self.base_degree * self.inflation / 64 + 1)?;
        for k in (0..=self.base_degree).filter(|&k| bits::bit(base.words(), k) == 1) {
            bits::flip(&mut words, k * self.inflation);
        }
        Poly::new(&words)
    }

    /// The polynomial that `revca::Rule::with_period` takes: the least as a
    /// binary number if there are few, and else the first.
    pub(super) fn representative(&self, monitor: &mut Monitor) -> Result<Poly> {
        let mut coset = Coset::FIRST;
        let mut least = self.polynomial(coset, monitor)?;
        while self.size <= FEW
            && let Some(next) = self.coset_after(coset, monitor)?
        {
            coset = next;
            let other = self.polynomial(coset, monitor)?;
            if other.words().iter().rev().lt(least.words().iter().rev()) {
                least = other;
            }
        }
        Ok(least)
    }
}

/// The exponents of a period's base. `f(x^p)` is irreducible when `p` divides the period of `f` and
/// multiplies the order, so the base leaves out each such factor `p`.
fn base_exponents(target: &Target, exponents: &[u32]) -> Vec<u32> {
    let (mut base, mut order) = (exponents.to_vec(), target.order(exponents));
    for index in 0..base.len() {
        while base[index] > 1 {
            base[index] -= 1;
            let lower = target.order(&base);
            if lower == order {
                base[index] += 1;
                break;
            }
            order = lower;
        }
    }
    base
}
