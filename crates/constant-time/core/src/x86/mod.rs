//! The tokens of x86-64.

pub(crate) mod avx2;
pub(crate) mod avx512;
pub(crate) mod gfni;
pub(crate) mod pclmul;
pub(crate) mod present;
