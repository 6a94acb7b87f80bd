//! The carry-less kernels, one per kind of CPU, and the only access to callers' raw buffers.
//!
//! An algorithm is written once, generic over [`Kernel`], with every function on its hot path
//! `#[inline(always)]`. [`dispatch!`] picks the kernel and compiles the algorithm inside a function
//! that has the CPU's features. A function or closure that is not inlined loses those features and
//! calls each intrinsic, so it must enter again through [`with_features!`].
#![allow(unsafe_code)]

#[cfg(target_endian = "big")]
compile_error!("revca reads rows of cells as little-endian words");

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod barrier;
mod detect;
#[cfg(target_arch = "x86_64")]
mod pclmul;
#[cfg(target_arch = "aarch64")]
mod pmull;
mod portable;
mod rows;
mod strided;
#[cfg(test)]
mod tests;
mod vector;

pub(crate) use barrier::{declassify, opaque, select_if_overlap};
pub use detect::backend;
pub(crate) use detect::{Backend, selected};
pub(crate) use rows::Rows;
pub(crate) use strided::{Strided, TILE_BYTES, TILE_DIGITS};
pub(crate) use vector::{Geometry, Kernel, LANE_BYTES, MAX_LANES, MAX_VECTOR_WORDS, Vector};

/// Evaluates `$body` with the CPU features of `$kernel` switched on.
macro_rules! with_features {
    ($kernel:expr, $body:expr) => {
        $crate::arch::Kernel::enter(
            $kernel,
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use with_features;

/// Evaluates `$body` with `$kernel` bound to the kernel in use, and its CPU features switched on.
macro_rules! dispatch {
    ($kernel:ident => $body:expr) => {{
        use $crate::arch::Backend;
        match $crate::arch::selected() {
            Backend::Portable($kernel) => $crate::arch::with_features!($kernel, $body),
            #[cfg(target_arch = "x86_64")]
            Backend::Pclmul($kernel) => $crate::arch::with_features!($kernel, $body),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2($kernel) => $crate::arch::with_features!($kernel, $body),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512($kernel) => $crate::arch::with_features!($kernel, $body),
            #[cfg(target_arch = "aarch64")]
            Backend::Pmull($kernel) => $crate::arch::with_features!($kernel, $body),
        }
    }};
}
pub(crate) use dispatch;

/// As [`dispatch!`], but binds the one-lane kernel, so that the back ends that share it share the code.
macro_rules! dispatch_narrow {
    ($kernel:ident => $body:expr) => {{
        use $crate::arch::Backend;
        match $crate::arch::selected().narrow() {
            Backend::Portable($kernel) => $crate::arch::with_features!($kernel, $body),
            #[cfg(target_arch = "x86_64")]
            Backend::Pclmul($kernel) => $crate::arch::with_features!($kernel, $body),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2(_) | Backend::Avx512(_) => unreachable!("these have more than one lane"),
            #[cfg(target_arch = "aarch64")]
            Backend::Pmull($kernel) => $crate::arch::with_features!($kernel, $body),
        }
    }};
}
pub(crate) use dispatch_narrow;

/// The geometry of the kernel in use.
#[inline]
pub(crate) fn geometry() -> Geometry {
    fn of<K: Kernel>(_: K) -> Geometry {
        K::GEOMETRY
    }
    dispatch!(kernel => of(kernel))
}
