//! Factoring: square-free, by degree, and within one degree. Variable time.
//!
//! 1. `s = gcd(f, f')` is a square, and `f / s` is the product of the factors of odd multiplicity. The
//!    same on the root of `s` gives the next bit of each multiplicity, and so on. Gcds between these
//!    products leave one part for each multiplicity.
//! 2. Each part is split by the degrees of its factors, with one gcd for a run of degrees.
//! 3. Factors of one degree `d` are parted by Cantor and Zassenhaus's method. The *trace* of a value
//!    `a`, `a + a^2 + a^4 + ... + a^(2^(d-1))`, is 0 modulo about half of them, and a gcd collects
//!    those. The choice of `a` changes only the time.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_kernels::poly::modular::{Exponent, Modulus, Residue};
use revca_kernels::poly::product::product;
use revca_kernels::poly::{bits, series};
use revca_kernels::secret::{WipedVec, Words};

use crate::Poly;
use crate::irreducible::passes_rabins_test;

/// A polynomial without its repeats.
pub struct Radical {
    /// The product of its distinct irreducible factors.
    pub polynomial: Poly,
    /// The least `t` such that none of them occurs more than 2^t times.
    pub doublings: u32,
}

pub fn radical(mut rest: Poly, monitor: &mut Monitor) -> Result<Radical> {
    let mut radical = Poly::new(&[1])?;
    // Round `t` takes the factors whose multiplicity has bit `t` set.
    for t in 0.. {
        let square = rest.gcd(&rest.derivative()?, monitor)?;
        if t == 0 && square.is_one() {
            break;
        }
        let odd = rest.without(&square)?;
        let seen = odd.gcd(radical.words(), monitor)?;
        radical = radical.times(&odd.without(&seen)?)?;
        if square.is_one() {
            return Ok(Radical {
                polynomial: radical,
                doublings: t + u32::from(!seen.is_one()),
            });
        }
        rest = square.square_root()?;
    }
    Ok(Radical {
        polynomial: rest,
        doublings: 0,
    })
}

/// Splits a polynomial into coprime, square-free parts, each with the multiplicity of its factors.
fn by_multiplicity(mut rest: Poly, monitor: &mut Monitor) -> Result<WipedVec<(Poly, usize)>> {
    let (mut parts, mut bit) = (WipedVec::<(Poly, usize)>::new(), 1);
    // Each round takes the factors whose multiplicity has the next bit set.
    while !rest.is_one() {
        let square = rest.gcd(&rest.derivative()?, monitor)?;
        let mut odd = if square.is_one() {
            rest
        } else {
            rest.without(&square)?
        };
        for at in 0..parts.len() {
            let (part, multiplicity) = &mut parts[at];
            let common = part.gcd(odd.words(), monitor)?;
            if common.is_one() {
                continue;
            }
            odd = odd.without(&common)?;
            if common.degree() == part.degree() {
                *multiplicity += bit;
            } else {
                *part = part.without(&common)?;
                let raised = *multiplicity + bit;
                parts.push((common, raised))?;
            }
        }
        if !odd.is_one() {
            parts.push((odd, bit))?;
        }
        (rest, bit) = (square.square_root()?, 2 * bit);
    }
    Ok(parts)
}

/// Calls `found` with each irreducible factor and its multiplicity, in no set order.
pub fn completely(
    polynomial: Poly,
    monitor: &mut Monitor,
    found: &mut dyn FnMut(Poly, usize) -> Result<()>,
) -> Result<()> {
    let is_mirrored = polynomial.has_wider_gap_highest();
    let mut parts = by_multiplicity(polynomial.with_wider_gap_lowest()?, monitor)?;
    let total = parts.iter().map(|(part, _)| part.degree()).sum();
    let mut share = Share {
        later: total,
        total,
    };
    while let Some((part, multiplicity)) = parts.pop() {
        let mut found = |factor: Poly, _: &mut Monitor| match is_mirrored {
            true => found(factor.mirrored()?, multiplicity),
            false => found(factor, multiplicity),
        };
        let mut split = |degree, product, monitor: &mut Monitor| {
            irreducibles(product, degree, monitor, &mut found)
        };
        let highest = part.degree();
        share.later -= highest;
        within_degrees(part, 0, highest, share, monitor, &mut split)?;
    }
    Ok(())
}

/// Where a polynomial stands in a call's progress, which counts degrees.
#[derive(Clone, Copy)]
struct Share {
    /// What is to be split after it.
    later: usize,
    total: usize,
}

/// Receives a degree, and the product of all the irreducible factors of that degree.
pub type Found<'a> = dyn FnMut(usize, Poly, &mut Monitor) -> Result<()> + 'a;

/// Splits a square-free polynomial by the degrees of its factors, lowest first.
pub fn by_degree(polynomial: Poly, monitor: &mut Monitor, found: &mut Found) -> Result<()> {
    let (later, total) = (0, polynomial.degree());
    within_degrees(polynomial, 0, total, Share { later, total }, monitor, found)
}

/// As [`by_degree`], where every factor has a degree in `searched + 1 ..= highest`.
fn within_degrees(
    mut rest: Poly,
    mut searched: usize,
    highest: usize,
    share: Share,
    monitor: &mut Monitor,
    found: &mut Found,
) -> Result<()> {
    debug_assert!(searched < highest || rest.is_one());
    let most_per_gcd = (highest - searched).div_ceil(4);
    let (mut frobenius, mut sparse_multiple) = (None, None::<Modulus>);
    let mut next_test = 0;
    while !rest.is_one() {
        if rest.degree() < 2 * (searched + 1) {
            return found(rest.degree(), rest, monitor);
        }
        if searched + 1 == highest {
            return found(highest, rest, monitor);
        }
        // A sparse multiple of what is left is the quicker modulus, until it is far longer.
        let modulus = match sparse_multiple.take() {
            Some(multiple) if multiple.degree() < 2 * rest.degree() => multiple,
            _ => rest.modulus()?,
        };
        let mut is_worth_testing = modulus.has_shortcut() && rest.degree() <= highest;
        let mut power = match frobenius.take() {
            Some(wider) => for_factor(wider, &rest, modulus.width())?,
            None => {
                let exponent = bits::monomial(searched, searched / 64 + 1)?;
                modulus.x_power(Exponent::Minus(&exponent), monitor)?
            }
        };
        // One gcd serves a run of degrees, since it costs as much as a dozen or two of them.
        let last_needed = (rest.degree() / 2).min(highest - 1);
        while searched < last_needed {
            let done = share.total - share.later - rest.degree() + 2 * searched;
            monitor.set_progress(done as u64, Some(share.total as u64));
            let worthwhile = (searched + 6).min(32 + searched / 8);
            let count = worthwhile.min(most_per_gcd).min(last_needed - searched);
            let product = modulus.frobenius_product(&mut power, count, monitor)?;
            let factors = rest.gcd(product.words(), monitor)?;
            searched += count;
            if !factors.is_one() {
                rest = rest.without(&factors)?;
                monitor.holding_progress(|monitor| {
                    within_degrees(factors, searched - count, searched, share, monitor, found)
                })?;
                break;
            }
            if is_worth_testing && searched >= next_test {
                if monitor.holding_progress(|monitor| {
                    passes_rabins_test(&rest, &modulus, &power, searched, monitor)
                })? {
                    return found(rest.degree(), rest, monitor);
                }
                // A failure is wasted work, so the tests come ever more seldom.
                (is_worth_testing, next_test) = (false, 16 * searched);
            }
        }
        frobenius = Some(power);
        if modulus.has_shortcut() {
            sparse_multiple = Some(modulus);
        }
    }
    Ok(())
}

/// A residue modulo a multiple of `factor`, as one modulo `factor` in `width` words, no more than it
/// has. A smaller radix takes a reduction by the words that are dropped.
fn for_factor(residue: Residue, factor: &Poly, width: usize) -> Result<Residue> {
    let words = residue.words();
    debug_assert!(width <= words.len() && factor.degree() <= 64 * width);
    let dropped = words.len() - width;
    if dropped == 0 {
        return Ok(residue);
    }
    let quotient = series::quotient(words, factor.words(), dropped)?;
    let mut kept = Words::copied(&words[dropped..])?;
    bits::add(&mut kept, &product(&quotient, factor.words())?[dropped..]);
    Ok(Residue::from_words(kept))
}

/// Calls `found` with each factor of a product of at least one distinct irreducible of this degree.
pub fn irreducibles(
    product: Poly,
    degree: usize,
    monitor: &mut Monitor,
    found: &mut dyn FnMut(Poly, &mut Monitor) -> Result<()>,
) -> Result<()> {
    debug_assert!(
        degree >= 1 && product.degree() >= degree && product.degree().is_multiple_of(degree)
    );
    let mut pending = WipedVec::new();
    pending.push(product)?;
    // The choice of elements affects only the time, so a fixed sequence serves.
    let mut sequence = 0u64;
    while let Some(product) = pending.pop() {
        if product.degree() == degree {
            found(product, monitor)?;
            continue;
        }
        // An element's trace is 0 modulo about half of the factors, and 1 modulo the others.
        let modulus = product.modulus()?;
        let mut conjugate = Words::zeroed(modulus.width())?;
        conjugate.fill_with(|| scrambled(&mut sequence));
        let mut conjugate = Residue::from_words(conjugate);
        let mut trace = conjugate.try_clone()?;
        for _ in 1..degree {
            modulus.square_repeatedly(&mut conjugate, 1, monitor)?;
            trace.add(&conjugate);
        }
        let part = product.gcd(modulus.to_plain(&trace)?.words(), monitor)?;
        for part in [product.without(&part)?, part] {
            if !part.is_one() {
                pending.push(part)?;
            }
        }
    }
    Ok(())
}

/// The next word of a sequence with no linear structure over GF(2).
fn scrambled(state: &mut u64) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    *state = state.wrapping_add(GOLDEN_RATIO);
    let mixed = (*state ^ *state >> 31).wrapping_mul(GOLDEN_RATIO);
    mixed ^ mixed >> 29
}
