//! Splits one irreducible factor from a cyclotomic polynomial over GF(2).

use revca_algebra::Poly;
use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_integer::small;
use revca_kernels::poly::bits;
use revca_kernels::secret::Words;

/// The product of all the irreducible polynomials with this odd period.
fn cyclotomic(period: u32, monitor: &mut Monitor) -> Result<Poly> {
    let terms = small::totient(period) + 1;
    let mut product = bits::monomial(0, bits::words_for(terms as usize))?;
    for binomial in small::cyclotomic_binomials(period, terms) {
        monitor.tick(2 * product.len())?;
        let before = Words::copied(&product)?;
        bits::add_shifted(&mut product, &before, exact(binomial.degree));
    }
    bits::truncate(&mut product, terms as usize);
    Poly::new(&product)
}

/// One irreducible polynomial with this period, which is odd and below 2^31. `degree` is the order
/// of 2 modulo the period.
pub(super) fn cyclotomic_factor(period: u32, degree: usize, monitor: &mut Monitor) -> Result<Poly> {
    debug_assert!(period % 2 == 1 && period < 1 << 31);
    let mut product = cyclotomic(period, monitor)?;
    let period = period as usize;
    // The sum of x^k over a cyclotomic coset is its own square, so it is 0 or 1 modulo each factor.
    // For any two factors, some coset tells them apart.
    for leader in (1..period).step_by(2) {
        if product.degree() == degree {
            break;
        }
        monitor.tick(4 * degree)?;
        let double = |&k: &usize| Some(2 * k % period).filter(|&k| k != leader);
        let coset = || core::iter::successors(Some(leader), double);
        if coset().all(|k| k >= leader) {
            let mut sum = Words::zeroed(bits::words_for(period))?;
            coset().for_each(|k| bits::flip(&mut sum, k));
            let part = product.gcd(&sum, monitor)?;
            if !part.is_one() {
                product = part;
            }
        }
    }
    debug_assert_eq!(product.degree(), degree);
    Ok(product)
}
