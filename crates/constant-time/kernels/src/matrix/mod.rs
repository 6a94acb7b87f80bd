//! Dense matrices over GF(2). A vector is a row, and multiplies a matrix from the left.

mod inverse;
#[cfg(byte_vectors)]
pub mod nibble_tables;
mod power;
mod product;
mod storage;
mod tile_product;
mod tiles;
mod transpose;

pub use storage::Matrix;
pub use tiles::Tile;
pub use transpose::transpose_square;
