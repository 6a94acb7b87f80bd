//! Whether a polynomial `f`, of degree `m`, is irreducible. Variable time.
//!
//! `x^(2^k) + x` is the product of the irreducible polynomials whose degrees divide `k`. All but about
//! one polynomial in `k` have a factor of degree up to `k`, so the cheapest tests come first.
//!
//! 1. An even number of terms means a factor `x + 1`.
//! 2. While `2^k` is well below `m`, `f` is wrapped round a ring of `2^k - 1` cells. Its gcd with
//!    `x^(2^k - 1) + 1` is then a short one.
//! 3. Ben-Or's search multiplies the values `x^(2^k) + x` modulo `f` for a run of `k`, and takes one
//!    gcd with `f`. It stops once its products have cost an eighth of `m` squares: at `k = m / 16` for
//!    a dense `f`, and far sooner for a sparse one.
//! 4. Rabin's test takes only squares: `f` is irreducible if it divides `x^(2^m) + x`, and is coprime
//!    to `x^(2^(m/p)) + x` for each prime `p` of `m`.

use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_kernels::poly::modular::{Exponent, Modulus, Residue, SQUARES_PER_REPORT};
use revca_kernels::poly::{bits, cyclic};

use crate::Poly;

/// For a degree of at least 2. Most polynomials have a small factor, so it looks for those first, in
/// ways that cost ever more. Progress counts the degree's squares.
pub fn is_irreducible(polynomial: Poly, monitor: &mut Monitor) -> Result<bool> {
    let degree = polynomial.degree();
    debug_assert!(degree >= 2);
    if bits::weight_vartime(polynomial.words()).is_multiple_of(2) {
        return Ok(false);
    }
    let mut searched = 1;
    while 4 << searched <= degree {
        searched += 1;
        if meets_ring(&polynomial, (1 << searched) - 1, monitor)? {
            return Ok(false);
        }
    }
    let polynomial = polynomial.with_wider_gap_lowest()?;
    let modulus = polynomial.modulus()?;
    let mut power = modulus.x_power(Exponent::Minus(&[1 << searched]), monitor)?;
    // The search may cost an eighth of the squares that it can save.
    let last = degree / (8 * (1 + modulus.work() / modulus.square_work()));
    while searched < last {
        monitor.set_progress(searched as u64, Some(degree as u64));
        // The runs double, and the last takes in one that would be too short to pay for its gcd.
        let count = match last - searched {
            left if left < 2 * searched + 16 => left,
            _ => searched + 8,
        };
        let product = modulus.frobenius_product(&mut power, count, monitor)?;
        if !polynomial.gcd(product.words(), monitor)?.is_one() {
            return Ok(false);
        }
        searched += count;
    }
    passes_rabins_test(&polynomial, &modulus, &power, searched, monitor)
}

/// Whether it has a factor in common with x^cells + 1, for fewer cells than its degree. The gcd is
/// only as long as the ring.
fn meets_ring(polynomial: &Poly, cells: usize, monitor: &mut Monitor) -> Result<bool> {
    // Round a ring of many times the cells first, so that neither wrap takes many turns.
    let longer = cells * (polynomial.degree() / cells).isqrt();
    let wrapped = cyclic::wrapped(&cyclic::wrapped(polynomial.words(), 0, longer)?, 0, cells)?;
    let mut ring = bits::monomial(cells, cells / 64 + 1)?;
    ring[0] ^= 1;
    Ok(!Poly::new(&ring)?.gcd(&wrapped, monitor)?.is_one())
}

/// Rabin's test, which takes squares where a search takes products: every factor's degree divides
/// the whole degree, and none divides that over a prime. `polynomial` divides the modulus and has no
/// factor up to degree `searched`, which is below its own. `power` is x^-(2^searched).
pub(super) fn passes_rabins_test(
    polynomial: &Poly,
    modulus: &Modulus,
    power: &Residue,
    mut searched: usize,
    monitor: &mut Monitor,
) -> Result<bool> {
    let (degree, mut power) = (polynomial.degree(), power.try_clone()?);
    debug_assert!(searched < degree);
    let is_prime_or_1 = |n: usize| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
    let divisors = (1..=degree / (searched + 1)).rev();
    for divisor in divisors.filter(|&n| degree.is_multiple_of(n) && is_prime_or_1(n)) {
        let last = degree / divisor - 1;
        for done in (searched..last).step_by(SQUARES_PER_REPORT) {
            monitor.set_progress(done as u64, Some(degree as u64));
            modulus.square_repeatedly(&mut power, SQUARES_PER_REPORT.min(last - done), monitor)?;
        }
        searched = last + 1;
        let difference = modulus.frobenius_product(&mut power, 1, monitor)?;
        let wanted = if divisor == 1 { degree } else { 0 };
        if polynomial.gcd(difference.words(), monitor)?.degree() != wanted {
            return Ok(false);
        }
    }
    Ok(true)
}
