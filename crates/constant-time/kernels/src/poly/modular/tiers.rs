//! Picks the multiplier for a modulus, once for a whole loop.

use revca_base::error::Result;
use revca_core::{Clmul, dispatch, dispatch_one_lane, tuning};

use super::by_shortcut::ShortcutMultiplier;
use super::in_memory::WideMultiplier;
use super::in_registers::RegisterMultiplier;
use super::in_vector::VectorMultiplier;
use super::modulus::{Modulus, max_fixed_width};
use super::multiplier::{InMemory, Loop};
use crate::secret::{Arena, Scratch};

pub(super) fn run(modulus: &Modulus, work: impl Loop) -> Result<()> {
    if modulus.width() <= max_fixed_width(tuning()) {
        return dispatch_one_lane!(cpu => in_registers(cpu, modulus, work));
    }
    if modulus.width() == tuning().vector_words {
        return dispatch!(cpu => in_one_vector(cpu, modulus, work));
    }
    let mut work = Some(work);
    in_memory(modulus, &mut |multiplier| {
        work.take().map_or(Ok(()), |work| work.run(multiplier))
    })
}

#[inline(never)]
fn in_memory(
    modulus: &Modulus,
    work: &mut dyn FnMut(&mut dyn InMemory) -> Result<()>,
) -> Result<()> {
    let mut scratch = Scratch::new();
    if let Some(shortcut) = modulus.shortcut() {
        let width = modulus.width();
        let len = Arena::measure(|arena| ShortcutMultiplier::new(shortcut, width, arena));
        let arena = &mut Arena::over(scratch.words(len)?);
        return work(&mut ShortcutMultiplier::new(shortcut, width, arena));
    }
    let scratch = scratch.words(Arena::measure(|arena| WideMultiplier::new(modulus, arena)))?;
    work(&mut WideMultiplier::new(modulus, &mut Arena::over(scratch)))
}

#[inline(always)]
fn in_registers<C: Clmul>(cpu: C, modulus: &Modulus, work: impl Loop) -> Result<()> {
    match modulus.width() {
        ..=1 => work.run(RegisterMultiplier::<_, 1>::new(cpu, modulus)),
        2 => work.run(RegisterMultiplier::<_, 2>::new(cpu, modulus)),
        _ if const { C::REGISTER_WORDS <= 2 } => unreachable!("the width is at most 2"),
        3 => work.run(RegisterMultiplier::<_, 3>::new(cpu, modulus)),
        _ => work.run(RegisterMultiplier::<_, 4>::new(cpu, modulus)),
    }
}

#[inline(always)]
fn in_one_vector<C: Clmul>(cpu: C, modulus: &Modulus, work: impl Loop) -> Result<()> {
    // Known at compile time, so that the back ends with smaller vectors get no copy.
    if const { C::WORDS <= max_fixed_width(C::TUNING) } {
        unreachable!("such a modulus stays in registers");
    }
    work.run(VectorMultiplier::new(cpu, modulus))
}
