//! A matrix in a file, of bits or over a field.

use std::path::Path;

use num_bigint::BigUint;
use revca::{Layer, Options, Rule};
use revca_text::table::{self, Field, Notation};

use super::given_layer::GivenLayer;
use super::text::{MAX_TABLE_BYTES, Text};
use crate::failure::{About, Result, refuse};
use crate::{progress, show};

/// What the flags say of the entries.
#[derive(Clone, Copy)]
pub struct Entries<'a> {
    pub field: Option<&'a str>,
    pub is_hex: bool,
    pub takes_row_vectors: bool,
}

pub fn read(path: &Path, entries: Entries, is_transposed: bool) -> Result<GivenLayer> {
    let notation = match entries.field {
        Some(text) => Notation::Field(field(text, entries.is_hex).about("--field")?),
        None if entries.is_hex => Notation::HexRows,
        None => Notation::Bits,
    };
    let text = Text::from_file(path, MAX_TABLE_BYTES)?;
    let read = || table::matrix(&text.content, notation, entries.takes_row_vectors);
    let printed = progress::during("reading the matrix", read).about(&text.name)?;
    if printed.has_images_as_rows && !is_transposed && !entries.takes_row_vectors {
        let flag = entries.field.map_or("--transpose", |_| "--row-vectors");
        refuse!(
            "{}: the labels say that each row is an input, not an output; give {flag}",
            text.name
        );
    }
    let mut description = format!("the matrix in {}", text.name);
    if let Some(field) = entries.field {
        description += &format!(", over {field}");
    }
    if entries.takes_row_vectors {
        description += ", on row vectors";
    }
    let warning = (is_transposed && entries.field.is_some()).then_some(
        "--transpose turns the matrix of cells, as linear cryptanalysis does; --row-vectors turns that \
         of the entries",
    );
    let layer = Layer::from_matrix(&printed.layer.to_matrix()?, printed.layer.cells())?;
    Ok(GivenLayer {
        warnings: warning.map(Into::into).into_iter().collect(),
        ..GivenLayer::of_layer(layer, description, text.path)
    })
}

fn field(text: &str, is_hex: bool) -> Result<Field> {
    let (rule, options) = (Rule::parse(text, Some(0))?, Options::new());
    let degree = rule.degree();
    if degree > Field::MAX_DEGREE {
        refuse!(
            "the degree {degree} is past a field's limit of {}",
            Field::MAX_DEGREE
        );
    }
    let mut terms = BigUint::from_bytes_le(&rule.to_bits()?);
    if !terms.bit(0) || !rule.is_irreducible(&options)? {
        refuse!(
            "this polynomial of degree {degree} gives no field; write an irreducible one with its top \
             term, such as 0x11b for AES"
        );
    }
    terms.set_bit(degree.into(), false);
    Ok(Field {
        degree,
        low_terms: terms.try_into().expect("the degree is within the limit"),
        is_primitive: show::mersenne_exponent(&rule.period(&options)?) == Some(degree.into()),
        is_hex,
    })
}
