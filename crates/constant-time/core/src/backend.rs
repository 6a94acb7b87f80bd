//! A *back end* is a name for a set of CPU features. One is chosen, once.

use core::ffi::CStr;

use crate::features::*;

const PORTABLE: (&CStr, Features) = (c"portable", BASELINE);

/// The fastest first.
const BACKENDS: &[(&CStr, Features)] = &[
    #[cfg(x86_backends)]
    (
        c"avx512",
        BASELINE | CLMUL | AVX2 | VPCLMULQDQ | GFNI | AVX512,
    ),
    #[cfg(x86_backends)]
    (c"avx2-gfni", BASELINE | CLMUL | AVX2 | VPCLMULQDQ | GFNI),
    #[cfg(x86_backends)]
    (c"avx2", BASELINE | CLMUL | AVX2 | VPCLMULQDQ),
    #[cfg(x86_backends)]
    (c"avx2-pclmul", BASELINE | CLMUL | AVX2),
    #[cfg(x86_backends)]
    (c"pclmul", BASELINE | CLMUL),
    #[cfg(arm_backends)]
    (c"pmull", BASELINE | CLMUL),
    PORTABLE,
];

/// The name of the back end in use, in ASCII.
pub fn backend_name() -> &'static CStr {
    let found = BACKENDS
        .iter()
        .find(|(_, features)| *features == selected());
    found.unwrap_or(&PORTABLE).0
}

#[cfg(not(byte_vectors))]
fn selected() -> Features {
    BASELINE
}

#[cfg(byte_vectors)]
pub(crate) use at_run_time::*;

#[cfg(byte_vectors)]
mod at_run_time {
    use core::sync::atomic::{AtomicU16, Ordering::Relaxed};

    use super::*;
    use crate::system::is_asked_for;
    #[cfg(x86_backends)]
    use crate::x86::present::present;

    #[cfg(arm_backends)]
    fn present() -> Features {
        BASELINE | if crate::system::has_pmull() { CLMUL } else { 0 }
    }

    /// The features of the back end in use, and above them all that the CPU has. 0 until the first call.
    static KNOWN: AtomicU16 = AtomicU16::new(0);

    #[inline(always)]
    fn known() -> [Features; 2] {
        match KNOWN.load(Relaxed) {
            0 => choose(),
            known => known,
        }
        .to_le_bytes()
    }

    #[inline(always)]
    pub(crate) fn selected() -> Features {
        known()[0]
    }

    /// Whether the back end in use has all these features.
    #[inline(always)]
    pub(crate) fn may_use(features: Features) -> bool {
        selected() & features == features
    }

    /// Whether the CPU has one, in use or not.
    #[cfg(x86_backends)]
    #[inline(always)]
    pub(crate) fn cpu_has(feature: Features) -> bool {
        known()[1] & feature != 0
    }

    /// The first thread to choose does so for all, since plans are laid out for one back end.
    #[cold]
    #[inline(never)]
    extern "C" fn choose() -> u16 {
        let present = present();
        let mut usable = BACKENDS
            .iter()
            .filter(|(_, needs)| present & needs == *needs);
        let asked_for = usable.clone().find(|(name, _)| is_asked_for(name));
        let (_, chosen) = asked_for.or(usable.next()).unwrap_or(&PORTABLE);
        let known = u16::from_le_bytes([*chosen, present]);
        match KNOWN.compare_exchange(0, known, Relaxed, Relaxed) {
            Ok(_) => known,
            Err(earlier) => earlier,
        }
    }
}
