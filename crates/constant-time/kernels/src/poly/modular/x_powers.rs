//! Several powers of x at once, one in each lane, for about the time of one.

use revca_base::cast::exact;
use revca_base::error::Result;
use revca_base::monitor::Monitor;
use revca_core::{
    Clmul, MAX_VECTOR_WORDS, Vector, halves, select, select_clmul, tuning, with_features,
};

use super::arithmetic::Exponent;
use super::in_registers::FixedModulus;
use super::modulus::{Modulus, max_fixed_width};
use super::values::Plain;
use crate::secret::Words;
use crate::slices::{Load, Store};

impl Modulus {
    /// x to each exponent, whose size is below 2^64.
    #[inline]
    pub fn x_powers<const N: usize>(
        &self,
        exponents: [i128; N],
        monitor: &mut Monitor,
    ) -> Result<[Plain; N]> {
        let mut powers = [const { Plain::UNSET }; N];
        self.write_x_powers(&exponents, &mut powers, monitor)?;
        Ok(powers)
    }

    /// As [`Modulus::x_powers`], for a count that is not known at compile time.
    pub fn write_x_powers(
        &self,
        exponents: &[i128],
        powers: &mut [Plain],
        monitor: &mut Monitor,
    ) -> Result<()> {
        debug_assert_eq!(exponents.len(), powers.len());
        debug_assert!(
            exponents
                .iter()
                .all(|exponent| exponent.unsigned_abs() >> 64 == 0)
        );
        if self.width() <= max_fixed_width(tuning()) {
            monitor.tick(64 * exponents.len() * self.work())?;
            let lanes = if exponents.len() == 1 {
                1
            } else {
                tuning().vector_words / 2
            };
            for (exponents, powers) in exponents.chunks(lanes).zip(powers.chunks_mut(lanes)) {
                in_lanes(self, exponents, powers)?;
            }
            return Ok(());
        }
        for (&exponent, power) in exponents.iter().zip(powers) {
            let size = &halves(exponent.unsigned_abs());
            let exponent = match exponent {
                ..0 => Exponent::Minus(size),
                0.. => Exponent::Plus(size),
            };
            *power = self.to_plain(&self.x_power(exponent, monitor)?)?;
        }
        Ok(())
    }
}

/// Word `i` of a value in each lane, for each `i`.
type InLanes = [[u64; MAX_VECTOR_WORDS]; 4];

/// The ladder of [`Modulus::x_power`], for at most one exponent in each lane. All take as many steps
/// as the longest needs, so each starts from its leading bits, a number from minus the radix's to 0.
fn in_lanes(modulus: &Modulus, exponents: &[i128], powers: &mut [Plain]) -> Result<()> {
    let (width, length) = (modulus.width(), |value: i128| 128 - value.leading_zeros());
    let steps = exponents.iter().map(|&exponent| match exponent {
        ..0 => length(!exponent).saturating_sub(modulus.radix_bits().ilog2()),
        0.. => length(exponent),
    });
    let steps = steps.max().unwrap_or(0);

    let (mut words, mut low_bits) = ([[0; MAX_VECTOR_WORDS]; 4], [0; MAX_VECTOR_WORDS]);
    for (lane, &exponent) in exponents.iter().enumerate() {
        let mut start = [0; 4];
        modulus.add_inverse_monomial(&mut start[..width], exact(-(exponent >> steps)));
        for (words, word) in words.iter_mut().zip(start) {
            words[2 * lane] = word;
        }
        low_bits[2 * lane..][..2].fill(halves(exponent.cast_unsigned())[0]);
    }
    match exponents.len() {
        1 => select!([Pclmul], cpu => climb(cpu, modulus, &mut words, &low_bits, steps)),
        _ => select_clmul!(cpu => climb(cpu, modulus, &mut words, &low_bits, steps)),
    }
    for (lane, power) in powers.iter_mut().enumerate() {
        *power = Plain(Words::resized(&words.map(|words| words[2 * lane]), width)?);
    }
    Ok(())
}

#[inline(never)]
fn climb<C: Clmul>(cpu: C, modulus: &Modulus, words: &mut InLanes, shifts: &[u64], steps: u32) {
    with_features!(
        cpu,
        match modulus.width() {
            ..=1 => climb_sized::<C, 1>(cpu, modulus, words, shifts, steps),
            2 => climb_sized::<C, 2>(cpu, modulus, words, shifts, steps),
            _ if const { C::REGISTER_WORDS <= 2 } => unreachable!("the width is at most 2"),
            3 => climb_sized::<C, 3>(cpu, modulus, words, shifts, steps),
            _ => climb_sized::<C, 4>(cpu, modulus, words, shifts, steps),
        }
    );
}

/// Takes residues, and leaves plain values.
#[inline(always)]
fn climb_sized<C: Clmul, const W: usize>(
    cpu: C,
    modulus: &Modulus,
    words: &mut InLanes,
    shifts: &[u64],
    steps: u32,
) {
    let (modulus, shifts) = (FixedModulus::<_, W>::new(cpu, modulus), cpu.load(shifts));
    let mut residues = [cpu.zero(); W];
    for (residue, words) in residues.iter_mut().zip(&*words) {
        *residue = cpu.load(words);
    }
    for at in (0..steps).rev() {
        let shift = shifts.shift_right(cpu.splat(at.into())) & cpu.splat(1);
        residues = modulus.square(&residues, shift);
    }
    for (words, plain) in words.iter_mut().zip(modulus.divide(&residues).carry) {
        plain.store(words);
    }
}
