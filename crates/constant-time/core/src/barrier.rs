//! What constant-time code needs from below the language.

/// Returns `value`, of which the optimiser then knows nothing: it cannot see that a mask has only
/// two values, and so cannot turn its use back into a branch.
#[inline(always)]
pub fn opaque(value: u64) -> u64 {
    let mut value = value;
    hide(&mut value);
    value
}

#[cfg(all(
    target_pointer_width = "64",
    any(
        target_arch = "x86_64",
        target_arch = "aarch64",
        target_arch = "riscv64",
        target_arch = "loongarch64"
    )
))]
#[inline(always)]
fn hide(value: &mut u64) {
    // SAFETY: the assembly is a comment.
    unsafe {
        core::arch::asm!(
            "/* {0} */",
            inout(reg) * value,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
}

/// Where a word fits no register, or Rust has no stable assembly. Unlike `black_box`, which is only
/// a hint, a volatile read must take place, and nothing may be assumed of what it gives.
#[cfg(not(all(
    target_pointer_width = "64",
    any(
        target_arch = "x86_64",
        target_arch = "aarch64",
        target_arch = "riscv64",
        target_arch = "loongarch64"
    )
)))]
#[inline(always)]
fn hide(value: &mut u64) {
    // SAFETY: a reference is valid for reading.
    *value = unsafe { core::ptr::read_volatile(value) };
}

/// `new` if `a & b` is 1, `old` if it is 0, in constant time. On x86-64 that is conditional moves, which
/// take half the operations of masks in the tightest loop there is.
#[inline(always)]
pub fn select_if_overlap<const N: usize>(
    a: u64,
    b: u64,
    mut new: [u64; N],
    mut old: [u64; N],
) -> [u64; N] {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: only the named registers and the flags change.
    unsafe {
        use core::arch::asm;
        // Each form overwrites the side that its caller needs no more, which saves copies.
        match (&mut new[..], &mut old[..]) {
            ([x, y], &mut [p, q]) => {
                asm!(
                    "test {}, {}", "cmovz {}, {}", "cmovz {}, {}",
                    in(reg) a, in(reg) b, inout(reg) *x, in(reg) p, inout(reg) *y, in(reg) q,
                    options(pure, nomem, nostack),
                );
                return new;
            }
            (&mut [p, q, r], [x, y, z]) => {
                asm!(
                    "test {}, {}", "cmovnz {}, {}", "cmovnz {}, {}", "cmovnz {}, {}",
                    in(reg) a, in(reg) b, inout(reg) *x, in(reg) p, inout(reg) *y, in(reg) q,
                    inout(reg) *z, in(reg) r,
                    options(pure, nomem, nostack),
                );
                return old;
            }
            _ => {}
        }
    }
    let mask = opaque((a & b).wrapping_neg());
    for (old, new) in old.iter_mut().zip(&mut new) {
        *old ^= (*old ^ *new) & mask;
    }
    old
}

/// Returns `value`, which came from secrets, as public. Only `SecretBit` calls it.
///
/// On x86-64 this tells valgrind so, through instructions that do nothing on a real CPU. They stay
/// in the released library so that the taint test checks the very code that ships.
#[inline]
pub(crate) fn declassify(value: u64) -> u64 {
    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
    {
        const MAKE_MEM_DEFINED: u64 = u32::from_be_bytes([b'M', b'C', 0, 2]) as u64;
        let mut value = value;
        let address = (&raw mut value).expose_provenance() as u64;
        let request = [MAKE_MEM_DEFINED, address, 8, 0, 0, 0];
        // SAFETY: the rotations add up to two whole turns and the exchange is with itself, so only
        // the flags change. Under valgrind the request is read, and rdx receives the answer.
        unsafe {
            core::arch::asm!(
                "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
                in("rax") request.as_ptr(),
                inout("rdx") 0u64 => _,
                options(nostack),
            );
        }
        value
    }
    #[cfg(not(all(target_arch = "x86_64", target_pointer_width = "64")))]
    opaque(value)
}
