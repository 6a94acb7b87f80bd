//! The engines that multiply blocks by any matrix, whatever made it.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod batch;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod by_gfni;
mod by_masks;
mod whole_bytes;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) use by_gfni::DenseByGfni;
pub(super) use by_masks::DenseByMasks;
