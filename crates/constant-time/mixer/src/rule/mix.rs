//! Steps each block.

use revca_core::{Clmul, select, with_best_encoding, with_features};

use super::forward::forward;
use super::inverse::inverse;
use super::key::{Key, MAX_WORDS, factor_words};
use super::row::Row;
use crate::header::Header;
use crate::shape::Direction;

/// A lone block of whole bytes, as a cipher's round has, goes straight to its step.
#[inline(always)]
pub(crate) fn mix(body: &[u64], header: &Header, direction: Direction, blocks: &mut [u8]) {
    if header.rule_shape().cells == (blocks.len() as u64).saturating_mul(8) {
        select!([Pclmul], cpu => step_by(cpu, body, header, direction, blocks));
    } else {
        mix_each(body, header, direction, blocks);
    }
}

#[inline(never)]
fn mix_each(
    body: &[u64],
    header: &Header,
    direction: Direction,
    mut blocks: &mut [u8],
) -> Option<()> {
    let spare_mask = 0xfeu8 << (header.rule_shape().cells.wrapping_sub(1) % 8);
    loop {
        let block;
        (block, blocks) = blocks.split_at_mut_checked(header.block_size())?;
        // The spare bits take no part, and come through as they were.
        let spare = *block.last()? & spare_mask;
        if spare_mask != 0 {
            *block.last_mut()? &= !spare_mask;
        }
        select!([Pclmul], cpu => step_by(cpu, body, header, direction, block));
        if spare_mask != 0 {
            *block.last_mut()? = *block.last()? & !spare_mask | spare;
        }
    }
}

/// Factors of one word have copies of their own, which keep their values in registers.
#[inline(always)]
fn step_by<C: Clmul>(
    cpu: C,
    body: &[u64],
    header: &Header,
    direction: Direction,
    block: &mut [u8],
) {
    use Direction::{Forward, Inverse};
    let words = factor_words(header.rule_shape());
    match (words == 1 && C::IS_PIPELINED, direction) {
        (true, Forward) => with_features!(
            cpu,
            step::<C, 4>(cpu, Key::of(body, 1)?, header, Forward, block)
        ),
        (true, Inverse) => with_best_encoding!(
            cpu,
            step::<C, 4>(cpu, Key::of(body, 1)?, header, Inverse, block)
        ),
        (false, _) => with_features!(
            cpu,
            step::<C, { MAX_WORDS + 2 }>(cpu, Key::of(body, words)?, header, direction, block)
        ),
    };
}

#[inline(always)]
fn step<C: Clmul, const LANES: usize>(
    cpu: C,
    key: Key,
    header: &Header,
    direction: Direction,
    block: &mut [u8],
) -> Option<()> {
    let shape = &header.rule_shape();
    let row = &mut Row::new(cpu, block, shape.cells);
    let first = &mut [cpu.zero(); LANES];
    let second = &mut [cpu.zero(); LANES];
    match direction {
        Direction::Forward => forward(key.aligned, shape, row, [first, second]),
        Direction::Inverse => inverse(&key, shape, row, [first, second, &mut [cpu.zero(); LANES]]),
    }
}
