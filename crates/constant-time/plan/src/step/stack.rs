//! The scratch of one call of a step, which lies on the stack if it can.

use revca_base::error::Result;
use revca_core::scrub_bytes;
use revca_kernels::secret::Words;

/// The most that the frames of an engine take, with a margin.
const FRAME_BYTES: usize = 16 * 1024;

/// WebAssembly's whole stack is 64 KiB by default, and nothing guards its end.
const MAX_WORDS_ON_STACK: usize = if cfg!(target_family = "wasm") {
    1024
} else {
    8192
};

/// How much scratch a call takes. It is rounded up to a tier, so that a quick step clears little.
#[derive(Clone, Copy)]
enum Tier {
    None,
    Words256,
    Words1024,
    Words2560,
    Words4096,
    /// 64 KiB, which serves every step up to degree 4096.
    Words8192,
    Heap,
}

impl Tier {
    #[inline(always)]
    fn of(words: usize) -> Self {
        match words {
            0 => Self::None,
            _ if words > MAX_WORDS_ON_STACK => Self::Heap,
            1..=256 => Self::Words256,
            257..=1024 => Self::Words1024,
            1025..=2560 => Self::Words2560,
            2561..=4096 => Self::Words4096,
            _ => Self::Words8192,
        }
    }
}

/// Lends `work` just `len` words, so that a tier cannot hide too low an estimate.
#[inline(always)]
pub(super) fn with_scratch(len: usize, work: &mut dyn FnMut(&mut [u64])) -> Result<()> {
    match Tier::of(len) {
        Tier::None => work(&mut []),
        Tier::Words256 => on_stack::<256>(len, work),
        Tier::Words1024 => on_stack::<1024>(len, work),
        Tier::Words2560 => on_stack::<2560>(len, work),
        Tier::Words4096 => on_stack::<4096>(len, work),
        Tier::Words8192 => on_stack::<8192>(len, work),
        Tier::Heap => work(&mut Words::zeroed(len)?),
    }
    Ok(())
}

/// Clears the stack that [`with_scratch`] takes for `len` words, and the frames of an engine below.
#[inline(always)]
pub(super) fn scrub_with_scratch(len: usize) {
    match Tier::of(len) {
        Tier::None | Tier::Heap => scrub_bytes::<FRAME_BYTES>(),
        Tier::Words256 => scrub_bytes::<{ 8 * 256 + FRAME_BYTES }>(),
        Tier::Words1024 => scrub_bytes::<{ 8 * 1024 + FRAME_BYTES }>(),
        Tier::Words2560 => scrub_bytes::<{ 8 * 2560 + FRAME_BYTES }>(),
        Tier::Words4096 => scrub_bytes::<{ 8 * 4096 + FRAME_BYTES }>(),
        Tier::Words8192 => scrub_bytes::<{ 8 * 8192 + FRAME_BYTES }>(),
    }
}

#[inline(never)]
fn on_stack<const LEN: usize>(len: usize, work: &mut dyn FnMut(&mut [u64])) {
    #[repr(align(64))]
    struct Aligned<const LEN: usize>([u64; LEN]);
    // Junk shows up an engine that takes its scratch for zeros.
    let filler = if cfg!(debug_assertions) { u64::MAX } else { 0 };
    work(&mut Aligned([filler; LEN]).0[..len]);
}
