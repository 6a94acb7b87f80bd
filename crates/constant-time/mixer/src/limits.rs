//! The largest shapes.

/// The largest degree of a mixer's rule.
pub const MAX_MIXER_DEGREE: u32 = 1024;

/// The longest side of an MDS mixer. A side of `n` takes `2 n` of the field's 256 elements.
pub const MAX_MIXER_SIDE: u32 = 128;

/// As for a step.
///
/// cbindgen:ignore
pub const MAX_CELLS: u64 = if usize::BITS < 64 {
    (1 << 34) - 8
} else {
    1 << 40
};

/// cbindgen:ignore
pub const MIN_SEED_LEN: usize = 16;
