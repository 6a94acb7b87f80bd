//! Clears the stack and the registers that a call has used.

use zeroize::zeroize_stack;

/// How far below its caller some work may write. `tests/secrecy/stack.c` fails if any goes farther.
#[derive(Clone, Copy)]
pub enum Depth {
    /// Copies, and the quickest verdicts. Clearing more would slow them by a good part.
    Shallow,
    /// Verdicts whose values stay in registers.
    Moderate,
    /// Every other call that sets something up or answers a question.
    Deep,
}

/// Runs `work`, then clears what it left on the stack and in the registers, even if it panics. The
/// result lands in the caller's frame, so it must hold its secrets on the heap.
#[inline(always)]
pub fn scrubbed<T>(depth: Depth, work: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn in_a_lower_frame<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    struct ScrubOnDrop(Depth);

    impl Drop for ScrubOnDrop {
        #[inline(always)]
        fn drop(&mut self) {
            scrub(self.0);
        }
    }

    let _scrub = ScrubOnDrop(depth);
    in_a_lower_frame(work)
}

#[inline(always)]
fn scrub(depth: Depth) {
    match depth {
        Depth::Shallow => scrub_bytes::<{ 3 * 1024 }>(),
        Depth::Moderate => scrub_bytes::<{ 6 * 1024 }>(),
        Depth::Deep => scrub_bytes::<{ 20 * 1024 }>(),
    }
}

/// Clears the registers, and this much of the stack below the caller.
#[inline(always)]
pub fn scrub_bytes<const BYTES: usize>() {
    clear_registers();
    zeroize_stack::<BYTES>();
}

/// The registers that a call need not restore. The host's next signal, or its first call through a
/// lazily bound symbol, would save them on the stack.
#[cfg(x86_backends)]
#[inline(never)]
extern "C" fn clear_registers() {
    use core::arch::asm;

    use crate::backend::cpu_has;
    use crate::features::{YMM_REGISTERS, ZMM_REGISTERS};
    // By the CPU and not by the back end, since the C library's memcpy uses all that there are.
    // SAFETY: each instruction is one that the CPU has, and changes only what the C ABI lets it.
    unsafe {
        if cpu_has(ZMM_REGISTERS) {
            asm!(
                ".irp n, 16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31",
                "vpxord xmm\\n, xmm\\n, xmm\\n",
                ".endr",
                ".irp n, 0,1,2,3,4,5,6,7",
                "kxorw k\\n, k\\n, k\\n",
                ".endr",
                clobber_abi("sysv64"),
                options(nomem, nostack),
            );
        }
        if cpu_has(YMM_REGISTERS) {
            asm!("vzeroupper", clobber_abi("sysv64"), options(nomem, nostack));
        }
        asm!(
            ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15",
            "xorps xmm\\n, xmm\\n",
            ".endr",
            ".irp name, eax,ecx,edx,esi,edi,r8d,r9d,r10d,r11d",
            "xor \\name, \\name",
            ".endr",
            clobber_abi("sysv64"),
            options(nomem, nostack),
        );
    }
}

#[cfg(arm_backends)]
#[inline(never)]
extern "C" fn clear_registers() {
    // SAFETY: only registers that the C ABI lets a call change are written.
    unsafe {
        core::arch::asm!(
            ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17",
            "mov x\\n, xzr",
            ".endr",
            ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31",
            "movi v\\n\\().16b, #0",
            ".endr",
            clobber_abi("C"),
            options(nomem, nostack),
        );
        // The other systems keep this one for themselves.
        #[cfg(all(target_os = "linux", not(target_env = "ohos")))]
        core::arch::asm!("mov x18, xzr", clobber_abi("C"), options(nomem, nostack));
    }
}

#[cfg(not(byte_vectors))]
#[inline(always)]
fn clear_registers() {}
