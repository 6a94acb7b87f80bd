//! Powers of x modulo a rule's polynomial `f`, of degree `m`.
//!
//! `x^e mod f` takes a square for each bit of `e`, and a shift for each 1. If `f = x^k g`, it is `x^k`
//! times `x^(e-k) mod g`. The `m` coefficients of `x^e mod f`, in the opposite order, are `x^(m-1-e)`
//! modulo the mirrored `f`. The code takes that form unless it lowers the least positive exponent: the
//! residues of small negative powers are single terms, which saves the first `log m` squares.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use revca_algebra::Poly;
use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{Depth, scrubbed};
use revca_integer::Options;
use revca_kernels::poly::{Exponent, bits};
use revca_kernels::secret::{Words, zeroed_bytes};
use revca_plan::rule::Rule;
use zeroize::Zeroizing;

pub fn x_power(rule: &Rule, exponent: &BigUint, options: &Options) -> Result<Zeroizing<Vec<u8>>> {
    let mut bytes = zeroed_bytes(rule.outline().degree() / 8 + 1)?;
    scrubbed(Depth::Deep, || {
        let power = x_power_words(rule, exponent, &mut options.monitor())?;
        bits::write_bytes(&mut bytes, &power);
        Ok(())
    })?;
    Ok(bytes)
}

/// In as many words as the rule has.
fn x_power_words(rule: &Rule, exponent: &BigUint, monitor: &mut Monitor) -> Result<Words> {
    monitor.tick(0)?;
    let (outline, len) = (rule.outline(), rule.words().len());
    if let Some(small) = exponent.to_u64()
        && small < outline.highest as u64
    {
        return bits::monomial(exact(small), len);
    }
    if outline.odd_degree() == 0 {
        return Words::zeroed(len);
    }
    // Modulo x^lowest times the odd part, x^lowest is a factor of the power too.
    let (odd_part, lowest) = (Poly::new(&rule.odd_part()?)?, outline.lowest);
    let power = if odd_part.has_wider_gap_lowest() {
        let exponent = difference(exponent, lowest)?;
        plain_power(&odd_part, Exponent::Plus(&exponent), monitor)?
    } else {
        // Modulo the mirror image the power is a negative one, whose first squares are free.
        let exponent = difference(exponent, outline.highest - 1)?;
        let power = plain_power(&odd_part.mirrored()?, Exponent::Minus(&exponent), monitor)?;
        bits::mirrored(&power, odd_part.degree() - 1)?
    };
    bits::shifted(&power, lowest.cast_signed(), len)
}

fn plain_power(polynomial: &Poly, exponent: Exponent, monitor: &mut Monitor) -> Result<Words> {
    let modulus = polynomial.modulus()?;
    let power = modulus.x_power_with_progress(exponent, monitor)?;
    Ok(modulus.to_plain(&power)?.into_words())
}

/// The words of `number - small`, which is not negative.
fn difference(number: &BigUint, small: usize) -> Result<Words> {
    let digits = number.iter_u64_digits();
    let (mut words, mut owed) = (Words::zeroed(digits.len())?, small as u64);
    for (word, digit) in words.iter_mut().zip(digits) {
        let borrows;
        (*word, borrows) = digit.overflowing_sub(owed);
        owed = borrows.into();
    }
    debug_assert_eq!(owed, 0);
    Ok(words)
}
