//! A row of a layer's cells.

use revca::Nat;
use revca_text::table;

use super::given_layer::GivenLayer;
use super::text::Text;
use crate::failure::{Result, refuse};

/// Reads the integer whose bit `i` is cell `i`, or a picture of the layer's plane, as a block.
pub fn read(text: &Text, given: &GivenLayer) -> Result<Vec<u8>> {
    let (content, cells) = (text.content.trim(), given.cells);
    if let Ok(picture) = table::picture(content)
        && content.len() > 1
    {
        match given.plane {
            Some(plane) if plane == [picture.columns, picture.rows] => {
                return Ok(picture.block.to_vec());
            }
            Some([width, height]) if content.parse::<Nat>().is_err() => refuse!(
                "the picture is {} by {}, but the plane {width} by {height}",
                picture.columns,
                picture.rows
            ),
            _ => refuse!(
                "these 0s and 1s could be decimal, or bits from either end; write 0b before bits that \
                 end in cell 0, or write hex"
            ),
        }
    }
    let number = Nat::parse(content)?;
    if number.bits() > cells {
        refuse!(
            "the row has {} bits, but the layer {cells} cells",
            number.bits()
        );
    }
    let mut block = number.to_be_bytes();
    block.reverse();
    block.resize(cells.div_ceil(8) as usize, 0);
    Ok(block)
}
