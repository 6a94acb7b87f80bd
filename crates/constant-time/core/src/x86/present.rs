//! Asks the CPU what it has.

use core::arch::x86_64::{__cpuid_count, _xgetbv, CpuidResult};

use crate::features::*;

/// The features that the CPU has, and whose registers the operating system keeps.
pub(crate) fn present() -> Features {
    #[allow(unused_unsafe, reason = "newer compilers know that it is safe")]
    // SAFETY: every x86-64 CPU has the instruction.
    let leaf = |number: u32| unsafe { __cpuid_count(number, 0) };
    let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 == 1);
    let basic = leaf(1).ecx;
    let (ebx, ecx) = match leaf(0).eax {
        ..7 => (0, 0),
        _ => {
            let CpuidResult { ebx, ecx, .. } = leaf(7);
            (ebx, ecx)
        }
    };
    // XSAVE and OSXSAVE.
    let kept = match has(basic, &[26, 27]) {
        // SAFETY: those two bits say that the instruction may be used.
        true => unsafe { _xgetbv(0) },
        false => 0,
    };
    // AVX; then AVX-512 F and VL.
    let ymm = kept & 0x06 == 0x06 && has(basic, &[28]);
    let zmm = ymm && kept & 0xe0 == 0xe0 && has(ebx, &[16, 31]);
    let only_if = |holds: bool, features: Features| if holds { features } else { 0 };
    BASELINE
        | only_if(has(basic, &[1, 19, 23]), CLMUL)
        | only_if(ymm, YMM_REGISTERS)
        | only_if(ymm && has(ebx, &[3, 5, 8]), AVX2)
        | only_if(has(ecx, &[10]), VPCLMULQDQ)
        | only_if(has(ecx, &[8]), GFNI)
        | only_if(zmm, ZMM_REGISTERS)
        | only_if(zmm && has(ebx, &[30]) && has(ecx, &[1, 6, 12, 14]), AVX512)
}
