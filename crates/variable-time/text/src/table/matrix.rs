//! A printed matrix as a layer. Row `i` says which cells, or words, feed number `i`.

use revca_base::error::Result;
use revca_kernels::matrix::Matrix;
use revca_kernels::poly::bits;
use revca_plan::layer::{Layer, Secrecy};

use super::entries::{Notation, words_of};
use super::frame::framed_square;

pub struct PrintedMatrix {
    pub layer: Layer,
    /// Whether its labels put the inputs down the side, so that its transpose is meant.
    pub has_images_as_rows: bool,
}

/// `transposes_entries` lets each entry stand at its mirror image in the diagonal.
///
/// # Errors
/// `Syntax`; `Limit`; `Memory`.
pub fn matrix(text: &str, notation: Notation, transposes_entries: bool) -> Result<PrintedMatrix> {
    let (square, has_images_as_rows) = framed_square(text, notation)?;
    let word_cells = notation.word_cells();
    let mut images = Matrix::zero(square.side * word_cells, square.side * word_cells)?;
    for source in 0..square.side {
        for target in 0..square.side {
            let mut image = match transposes_entries {
                true => square.entry(source, target),
                false => square.entry(target, source),
            };
            for cell in source * word_cells..(source + 1) * word_cells {
                let at = (target * word_cells).cast_signed();
                bits::add_shifted(images.row_mut(cell), &words_of(image), at);
                if let Notation::Field(field) = notation {
                    image = field.times_x(image);
                }
            }
        }
    }
    Ok(PrintedMatrix {
        layer: Layer::new(images, Secrecy::Secret),
        has_images_as_rows,
    })
}
