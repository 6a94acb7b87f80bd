//! The *rest* of some bytes: those past their last whole lane or word.
//!
//! It is read and written in the same pieces of 8, 4, 2 and 1 bytes. A read that spans two writes, as
//! `memcpy` makes, would wait for them to reach the cache.

use revca_core::LANE_BYTES;

/// Zeros follow it.
#[inline(never)]
pub(crate) fn read_rest(mut rest: &[u8]) -> u128 {
    #[inline(always)]
    fn take<const N: usize>(rest: &mut &[u8], lane: &mut u128) {
        if rest.len() & N != 0
            && let Some((before, piece)) = rest.split_last_chunk::<N>()
        {
            let word = core::array::from_fn(|at| piece.get(at).copied().unwrap_or(0));
            (*rest, *lane) = (
                before,
                *lane << (8 * N) | u128::from(u64::from_le_bytes(word)),
            );
        }
    }
    debug_assert!(rest.len() < LANE_BYTES);
    let mut lane = 0;
    take::<1>(&mut rest, &mut lane);
    take::<2>(&mut rest, &mut lane);
    take::<4>(&mut rest, &mut lane);
    take::<8>(&mut rest, &mut lane);
    lane
}

/// Fills it from the start of `lane`.
#[inline(never)]
pub(crate) fn write_rest(lane: &[u8; LANE_BYTES], mut rest: &mut [u8]) {
    #[inline(always)]
    fn put<const N: usize>(from: &mut &[u8], to: &mut &mut [u8]) {
        if to.len() >= N
            && let Some((piece, later)) = from.split_first_chunk::<N>()
            && let Some((place, after)) = core::mem::take(to).split_first_chunk_mut()
        {
            (*place, *from, *to) = (*piece, later, after);
        }
    }
    debug_assert!(rest.len() < LANE_BYTES);
    let mut lane = lane.as_slice();
    put::<8>(&mut lane, &mut rest);
    put::<4>(&mut lane, &mut rest);
    put::<2>(&mut lane, &mut rest);
    put::<1>(&mut lane, &mut rest);
}
