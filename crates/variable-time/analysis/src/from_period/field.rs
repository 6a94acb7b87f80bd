//! Elements of a given order in GF(2^d), and their minimal polynomials.

use num_bigint::BigUint;
use revca_algebra::Poly;
use revca_algebra::irreducible::is_irreducible;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_integer::arithmetic::all_ones;
use revca_kernels::poly::{Exponent, Modulus, Residue, bits, divsteps};
use revca_kernels::secret::Words;

/// The shortest recurrence of a sequence whose complexity is `degree`, as a divisor of power series.
pub(super) fn recurrence(
    degree: usize,
    monitor: &mut Monitor,
    mut next_bit: impl FnMut(&mut Monitor) -> Result<u64>,
) -> Result<Poly> {
    let mut sequence = Words::zeroed(bits::words_for(2 * degree))?;
    for at in 0..2 * degree {
        sequence[at / 64] |= next_bit(monitor)? << (at % 64);
    }
    let connection = divsteps::connection_polynomial(&sequence, degree, monitor)?;
    Poly::new(
        &connection
            .make_public()
            .expect("the sequence has this complexity"),
    )
}

/// An element that lies in no smaller field.
pub(super) struct Element {
    field: Modulus,
    residue: Residue,
}

impl Element {
    /// The first of x, x + 1, x^2, ... to the power `(2^degree - 1) / order` that has this order,
    /// modulo the least irreducible polynomial. `primes` are those of the order.
    pub(super) fn of_order(
        order: &BigUint,
        primes: &[&BigUint],
        degree: u32,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        let field = least_irreducible(degree as usize, monitor)?.modulus()?;
        let cofactor = (all_ones(degree) / order).to_u64_digits();
        let mut base = 1u64;
        'bases: loop {
            base += 1;
            let mut residue = Residue::from_words(Words::zeroed(field.width())?);
            for k in (0..64).filter(|k| base >> k & 1 == 1) {
                residue.add(&field.x_power(Exponent::Plus(&[k]), monitor)?);
            }
            let residue = field.power(&residue, &cofactor, monitor)?;
            for &prime in primes {
                let power = field.power(&residue, &(order / prime).to_u64_digits(), monitor)?;
                if field.to_plain(&power)?.is_one().make_public() {
                    continue 'bases;
                }
            }
            return Ok(Self { field, residue });
        }
    }

    /// The minimal polynomial of a power of the element that has the same order.
    pub(super) fn minimal_polynomial(&self, exponent: u64, monitor: &mut Monitor) -> Result<Poly> {
        let (field, degree) = (&self.field, self.field.degree());
        let root = field.power(&self.residue, &[exponent], monitor)?;
        let mut power = field.plain_monomial(0)?;
        let mirror = recurrence(degree, monitor, |monitor| {
            monitor.tick(field.work())?;
            field.multiply(&mut power, &root)?;
            Ok(power.words()[0] & 1)
        })?;
        Poly::new(&bits::mirrored(mirror.words(), degree)?)
    }
}

/// The irreducible polynomial of this degree, at least 2, that is least as a binary number.
fn least_irreducible(degree: usize, monitor: &mut Monitor) -> Result<Poly> {
    let mut words = bits::monomial(degree, degree / 64 + 1)?;
    words[0] |= 1;
    loop {
        monitor.tick(100)?;
        words[0] += 2;
        if monitor.holding_progress(|monitor| is_irreducible(Poly::new(&words)?, monitor))? {
            return Poly::new(&words);
        }
    }
}
