//! The engines that multiply blocks by any matrix, whatever made it.
//!
//! No address may depend on the matrix or the row, which rules out the tables in memory of the method
//! of four Russians.

#[cfg(byte_vectors)]
mod batch;
#[cfg(x86_backends)]
mod by_gfni;
mod by_masks;
#[cfg(byte_vectors)]
mod by_tables;
mod whole_bytes;

#[cfg(x86_backends)]
pub(super) use by_gfni::DenseByGfni;
pub(super) use by_masks::DenseByMasks;
#[cfg(byte_vectors)]
pub(super) use by_tables::DenseByTables;
