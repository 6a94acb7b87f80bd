//! The layers that come from one text or file.

use std::path::Path;

use revca::{ErrorKind, KeyFile, Layer};
use revca_text::table;

use super::given_layer::{GivenLayer, Map};
use super::mds;
use super::rule::GivenRule;
use super::seed::Seed;
use super::text::{MAX_FILE_BYTES, Text};
use crate::arguments::Boundary;
use crate::failure::{About, Result, refuse};
use crate::progress;

pub fn from_rule(
    text: Text,
    right: Option<u32>,
    boundary: Boundary,
    cells: u64,
) -> Result<GivenLayer> {
    let given = GivenRule::parse(text, right)?;
    given.require_centre()?;
    let description = format!("{}, {boundary} boundary", given.description());
    Ok(GivenLayer {
        warnings: given.doubt().into_iter().collect(),
        ..GivenLayer::new(
            Map::Rule(given.rule, boundary),
            cells,
            description,
            given.text.path,
        )
    })
}

pub fn from_key(path: &Path) -> Result<GivenLayer> {
    let text = Text::from_file(path, MAX_FILE_BYTES)?;
    let key = KeyFile::parse(&*text.content).about(&text.name)?;
    let boundary = key.boundary.into();
    let warning = exposure(text.path.as_deref(), &text.name);
    let description = format!("the key in {}, {boundary} boundary", text.name);
    Ok(GivenLayer {
        is_key: true,
        warnings: warning.into_iter().collect(),
        ..GivenLayer::new(
            Map::Rule(key.rule, boundary),
            key.cells,
            description,
            text.path,
        )
    })
}

pub fn from_mds(sides @ [a, b, c]: [u32; 3], path: &Path) -> Result<GivenLayer> {
    let seed = Seed::read(path)?;
    let (layer, branch_number) = mds::layer(&seed, sides)?;
    let name = &seed.name;
    let description = format!(
        "the MDS mixer {a},{b},{c} of {name} (branch number {branch_number} in bytes, applied once)"
    );
    let path = (path != Path::new("-")).then(|| path.to_owned());
    Ok(GivenLayer {
        is_key: true,
        warnings: (seed.doubt().map(str::to_owned).into_iter())
            .chain(exposure(path.as_deref(), name))
            .collect(),
        ..GivenLayer::of_layer(layer, description, path)
    })
}

fn exposure(secret_file: Option<&Path>, name: &str) -> Option<String> {
    (secret_file.is_some_and(others_can_read))
        .then(|| format!("others can read {name}; mend that with chmod 600"))
}

#[cfg(unix)]
fn others_can_read(path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    path.metadata().is_ok_and(|file| file.mode() & 0o044 != 0)
}

#[cfg(not(unix))]
fn others_can_read(_: &Path) -> bool {
    false
}

pub fn from_code(text: Text, cells: u64) -> Result<GivenLayer> {
    let read = || match Layer::parse_strict(&*text.content, cells) {
        Err(doubt) if doubt.kind() == ErrorKind::Syntax => {
            let warning = format!("{}: {doubt}", text.name);
            Layer::parse(&*text.content, cells).map(|layer| (layer, vec![warning]))
        }
        outcome => outcome.map(|layer| (layer, Vec::new())),
    };
    let (layer, warnings) = match progress::during("reading the code", read) {
        Err(error) if error.kind() == ErrorKind::Syntax => refuse!(
            "{}: {error}. --call with --state takes any linear C, with several words, arrays, loops or \
             branches",
            text.name
        ),
        outcome => outcome.about(&text.name)?,
    };
    Ok(GivenLayer {
        code: Some(text.content.to_string()),
        warnings,
        ..GivenLayer::of_layer(layer, text.content.trim().into(), text.path)
    })
}

pub fn from_stencil(text: Text, boundary: Boundary, plane: [u32; 2]) -> Result<GivenLayer> {
    let stencil = table::picture(&text.content).about(&text.name)?;
    let sides = [stencil.columns, stencil.rows].map(|side| side.try_into().unwrap_or(u32::MAX));
    let layer = Layer::from_stencil(&stencil.block, sides, boundary.into(), plane);
    let [width, height] = plane;
    let description = format!(
        "stencil {} on {width} by {height}, {boundary} boundary",
        text.content.trim()
    );
    Ok(GivenLayer {
        plane: Some(plane.map(|side| side as usize)),
        ..GivenLayer::of_layer(layer.about(&text.name)?, description, text.path)
    })
}

pub fn from_permutation(text: Text) -> Result<GivenLayer> {
    let table = table::permutation(&text.content).about(&text.name)?;
    let layer = Layer::from_matrix(&table.layer.to_matrix()?, table.layer.cells())?;
    let warning = (table.first == 1).then(|| {
        format!(
            "{} has no 0, so its 1 was read as cell 0. Such tables often say where each cell comes \
             from; for that, give --transpose",
            text.name
        )
    });
    let description = format!("permutation {}", text.content.trim());
    Ok(GivenLayer {
        warnings: warning.into_iter().collect(),
        ..GivenLayer::of_layer(layer, description, text.path)
    })
}
