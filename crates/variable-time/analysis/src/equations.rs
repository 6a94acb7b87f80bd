//! The rows that a layer sends to 0, to themselves, or to a given image. Variable time.

use alloc::vec::Vec;

use revca_algebra::Echelon;
use revca_base::error::{Result, refuse};
use revca_core::{Depth, scrubbed};
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits;
use revca_kernels::secret::Words;
use revca_plan::layer::{Layer, check_blocks};
use zeroize::Zeroizing;

pub fn kernel(layer: &Layer) -> Result<Zeroizing<Vec<u8>>> {
    scrubbed(Depth::Deep, || kernel_of(layer, layer.matrix()))
}

pub fn fixed_rows(layer: &Layer) -> Result<Zeroizing<Vec<u8>>> {
    scrubbed(Depth::Deep, || {
        let mut change = layer.matrix().try_clone()?;
        change.add_identity();
        kernel_of(layer, &change)
    })
}

pub fn solve(layer: &Layer, image: &[u8], row: &mut [u8]) -> Result<()> {
    check_blocks("the row", row.len(), 1, layer.matrix().height())?;
    let preimage = preimage(layer, image)?;
    scrubbed(Depth::Shallow, || row.copy_from_slice(&preimage));
    Ok(())
}

/// What [`solve`] writes.
pub fn preimage(layer: &Layer, image: &[u8]) -> Result<Zeroizing<Vec<u8>>> {
    let cells = layer.matrix().height();
    check_blocks("the image", image.len(), 1, cells)?;
    scrubbed(Depth::Deep, || {
        let images = row_space(layer.matrix(), |_| ())?;
        let mut tagged = Words::zeroed(images.tagged_words())?;
        bits::read_bytes(&mut tagged, image);
        bits::truncate(&mut tagged, cells);
        if images.reduce(&mut tagged).is_some() {
            refuse!(
                NotFound,
                "no row becomes this image, since the layer is not reversible and does not \
                 reach it; check the image, or use a reversible layer"
            );
        }
        layer.blocks(1, [&tagged[images.tag_start()..]])
    })
}

/// For a matrix of the layer's size.
fn kernel_of(layer: &Layer, matrix: &Matrix) -> Result<Zeroizing<Vec<u8>>> {
    let (mut basis, mut count) = (Matrix::zero(matrix.height(), matrix.height())?, 0);
    row_space(matrix, |sum| {
        bits::add(basis.row_mut(count), sum);
        count += 1;
    })?;
    layer.blocks(count, basis.rows())
}

/// The span of the matrix's rows, each tagged with its index. For a row that depends on earlier ones,
/// `dependent` receives the indices of it and them.
fn row_space(matrix: &Matrix, mut dependent: impl FnMut(&[u64])) -> Result<Echelon> {
    let mut span = Echelon::new(matrix.columns(), matrix.height())?;
    let mut tagged = Words::zeroed(span.tagged_words())?;
    for (index, row) in matrix.rows().enumerate() {
        span.tag(&mut tagged, row, index);
        if !span.insert(&mut tagged) {
            dependent(&tagged[span.tag_start()..]);
        }
    }
    Ok(span)
}
