//! Groups of CPU features, as the bits of a byte.

pub(crate) type Features = u8;

/// In every set, so that 0 can stand for one that is not yet known.
pub(crate) const BASELINE: Features = 1;

/// Carry-less products of 128 bits: PCLMULQDQ with SSE4.1 and POPCNT, or PMULL with NEON.
#[cfg(byte_vectors)]
pub(crate) const CLMUL: Features = 2;

#[cfg(x86_backends)]
pub(crate) use x86::*;

#[cfg(x86_backends)]
mod x86 {
    use super::Features;

    /// With BMI1 and BMI2.
    pub(crate) const AVX2: Features = 4;
    pub(crate) const VPCLMULQDQ: Features = 8;
    pub(crate) const GFNI: Features = 16;
    /// F, BW, VL, VBMI, VBMI2, VPOPCNTDQ and BITALG.
    pub(crate) const AVX512: Features = 32;
    /// These two say only which registers there are to clear.
    pub(crate) const YMM_REGISTERS: Features = 64;
    pub(crate) const ZMM_REGISTERS: Features = 128;
}
