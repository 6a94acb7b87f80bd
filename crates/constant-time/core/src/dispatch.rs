//! Picks a *token*: a value that exists only if the back end in use has certain CPU features. Each macro
//! compiles its body once for each token that it names, so a loop takes the shortest list that it gains by.
//!
//! | Trait | Gives | Picked by |
//! |---|---|---|
//! | `Cpu` | logic, shifts and moves on vectors | `dispatch_logic!` |
//! | `Clmul` | also carry-less products, perhaps on narrower vectors | `dispatch!`, or `dispatch_one_lane!` for short operands |
//! | `Bytes`, on a vector | shuffles within a lane | `dispatch_bytes!`; `dispatch_kernel!` in `mixer` |
//! | `Gfni` | products of bytes with 8 by 8 matrices, and with bytes | `dispatch_gfni!` |
//!
//! `select!` takes a list of your own. Keep scalar work outside the body. `avx2-pclmul` shares the
//! multiplier's token with `pclmul`; only the loops under `with_best_encoding!` have a second copy, in
//! AVX's three-operand form.

use crate::clmul::{Clmul, Tuning};
use crate::vector::Cpu;

/// Evaluates `$body` with the CPU features of `$cpu` switched on.
#[macro_export]
macro_rules! with_features {
    ($cpu:expr, $body:expr) => {
        $crate::Cpu::enter(
            $cpu,
            #[inline(always)]
            || $body,
        )
    };
}

/// [`with_features!`] for the hottest loops of a multiplier: see [`Clmul::enter_best_encoding`].
#[macro_export]
macro_rules! with_best_encoding {
    ($cpu:expr, $body:expr) => {
        $crate::Clmul::enter_best_encoding(
            $cpu,
            #[inline(always)]
            || $body,
        )
    };
}

/// Evaluates `$body` with `$cpu` bound to the first of these x86 tokens that the back end in use has,
/// or else to the best of another CPU. It switches no features on.
#[cfg(x86_backends)]
#[macro_export]
macro_rules! select {
    ([$($token:ident),*], $cpu:ident => $body:expr) => {
        $(if let Some($cpu) = $crate::token::$token::selected() { $body } else)* {
            let $cpu = $crate::token::Portable;
            $body
        }
    };
}

#[cfg(arm_backends)]
#[macro_export]
macro_rules! select {
    ([$($token:ident),*], $cpu:ident => $body:expr) => {
        if let Some($cpu) = $crate::token::Pmull::selected() {
            $body
        } else {
            let $cpu = $crate::token::Portable;
            $body
        }
    };
}

#[cfg(not(byte_vectors))]
#[macro_export]
macro_rules! select {
    ([$($token:ident),*], $cpu:ident => $body:expr) => {{
        let $cpu = $crate::token::Portable;
        $body
    }};
}

/// [`select!`] for the widest multiplier.
#[macro_export]
macro_rules! select_clmul {
    ($cpu:ident => $body:expr) => {
        $crate::select!([Avx512, Avx2Clmul, Pclmul], $cpu => $body)
    };
}

/// Evaluates `$body` with `$cpu` bound to the widest multiplier, and its features switched on.
#[macro_export]
macro_rules! dispatch {
    ($cpu:ident => $body:expr) => {
        $crate::select_clmul!($cpu => $crate::with_features!($cpu, $body))
    };
}

/// As [`dispatch!`], for a multiplier of one lane, which all back ends but the portable one share.
#[macro_export]
macro_rules! dispatch_one_lane {
    ($cpu:ident => $body:expr) => {
        $crate::select!([Pclmul], $cpu => $crate::with_features!($cpu, $body))
    };
}

/// As [`dispatch!`], for the widest vectors, whether or not the CPU multiplies them.
#[macro_export]
macro_rules! dispatch_logic {
    ($cpu:ident => $body:expr) => {
        $crate::select!([Avx512, Avx2Logic, Pclmul], $cpu => $crate::with_features!($cpu, $body))
    };
}

/// Evaluates `$body` with `$cpu` bound to the widest token that has vectors of bytes, GFNI aside. The back end
/// in use must have one. It switches no features on.
#[cfg(x86_backends)]
#[macro_export]
macro_rules! select_bytes {
    ($cpu:ident => $body:expr) => {
        if let Some($cpu) = $crate::token::Avx2Logic::selected() {
            $body
        } else {
            let $cpu =
                $crate::token::Pclmul::selected().expect("the back end has vectors of bytes");
            $body
        }
    };
}

#[cfg(arm_backends)]
#[macro_export]
macro_rules! select_bytes {
    ($cpu:ident => $body:expr) => {{
        let $cpu = $crate::token::Pmull::selected().expect("the back end has vectors of bytes");
        $body
    }};
}

/// As `select_bytes!`, with the features switched on.
#[macro_export]
macro_rules! dispatch_bytes {
    ($cpu:ident => $body:expr) => {
        $crate::select_bytes!($cpu => $crate::with_features!($cpu, $body))
    };
}

/// Evaluates `$body` with `$gfni` bound to the widest token that has GFNI, and its features switched
/// on; or, if there is none, `$otherwise`.
#[cfg(x86_backends)]
#[macro_export]
macro_rules! dispatch_gfni {
    ($gfni:ident => $body:expr, else $otherwise:expr) => {
        $crate::dispatch_gfni!([Avx512, Avx2Gfni], $gfni, $body, $otherwise)
    };
    ([$($token:ident),+], $gfni:ident, $body:expr, $otherwise:expr) => {
        $(if let Some($gfni) = $crate::token::$token::selected() {
            $crate::Gfni::enter($gfni, #[inline(always)] || $body)
        } else)+ {
            $otherwise
        }
    };
}

#[cfg(not(x86_backends))]
#[macro_export]
macro_rules! dispatch_gfni {
    ($gfni:ident => $body:expr, else $otherwise:expr) => {
        $otherwise
    };
}

/// The tuning of the multiplier that [`dispatch!`] picks.
#[inline]
pub fn tuning() -> Tuning {
    fn of<C: Clmul>(_: C) -> Tuning {
        C::TUNING
    }
    select_clmul!(cpu => of(cpu))
}

/// The words in a vector of the token that [`dispatch_logic!`] picks.
#[inline]
pub fn logic_words() -> usize {
    fn of<C: Cpu>(_: C) -> usize {
        C::WORDS
    }
    select!([Avx512, Avx2Logic], cpu => of(cpu))
}

/// Whether the back end in use has vectors of bytes, as all but the portable one do.
#[inline]
pub fn has_byte_vectors() -> bool {
    #[cfg(byte_vectors)]
    return crate::backend::may_use(crate::features::CLMUL);
    #[cfg(not(byte_vectors))]
    false
}

/// Whether the back end in use multiplies 8 by 8 matrices of bits.
#[inline]
pub fn has_gfni() -> bool {
    #[cfg(x86_backends)]
    return crate::token::Avx2Gfni::selected().is_some();
    #[cfg(not(x86_backends))]
    false
}
