//! Working room for one call of a step.

use crate::error::Result;
use crate::secret::Words;

/// Lends `work` at least `len` words: from the stack up to 64 KiB, which serves every step up to
/// degree 4096, and in tiers so that a short step clears little.
#[inline(always)]
pub(super) fn with_scratch(len: usize, work: &mut dyn FnMut(&mut [u64])) -> Result<()> {
    match len {
        0 => work(&mut []),
        1..=256 => on_stack::<256>(work),
        257..=1024 => on_stack::<1024>(work),
        1025..=2560 => on_stack::<2560>(work),
        2561..=8192 => on_stack::<8192>(work),
        _ => work(&mut Words::zeroed(len)?),
    }
    Ok(())
}

#[inline(never)]
fn on_stack<const LEN: usize>(work: &mut dyn FnMut(&mut [u64])) {
    #[repr(align(64))]
    struct Aligned<const LEN: usize>([u64; LEN]);
    work(&mut Aligned([0; LEN]).0);
}
