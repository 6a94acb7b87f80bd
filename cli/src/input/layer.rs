//! The ways to give a layer.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use revca::limits::{MAX_GENERATIONS, MAX_LAYER_CELLS};
use revca::{ErrorKind, Layer, Nat, Rule};

use super::rule::GivenRule;
use super::seed::Seed;
use super::text::{MAX_FILE_BYTES, Text};
use super::{hybrid, matrix_text, mds};
use crate::arguments::{self, Boundary};
use crate::failure::{About, Failure, Result, refuse, unless};
use crate::output::Readers;
use crate::{key, progress, show};

const HEADING: &str = "The layer (TEXT may be @FILE, and - is standard input)";

#[derive(Args)]
#[command(group(ArgGroup::new("layer").required(true)))]
pub struct LayerArguments {
    /// A rule for all cells, such as 11111 or 'x^4+x^3+1'; needs --cells
    #[arg(long, value_name = "TEXT", group = "layer", requires = "cells", help_heading = HEADING)]
    rule: Option<String>,
    /// A key file, from `revca derive`
    #[arg(long, value_name = "FILE", group = "layer", help_heading = HEADING)]
    key: Option<PathBuf>,
    /// A Wolfram number for each cell, from cell 0, such as 90,150,150,90
    #[arg(long, value_name = "TEXT", group = "layer", help_heading = HEADING)]
    hybrid: Option<String>,
    /// Code on one unsigned word, such as 'x ^= x << 13'; needs --cells
    #[arg(long, value_name = "TEXT", group = "layer", requires = "cells", help_heading = HEADING)]
    code: Option<String>,
    /// A square of 0s and 1s, whose row i says which cells feed cell i
    #[arg(long, value_name = "FILE", group = "layer", help_heading = HEADING)]
    matrix: Option<PathBuf>,
    /// The MDS mixer with these sides in bytes, such as 16 or 8,8,8; needs --seed-file
    #[arg(long, value_name = "SIDES", group = "layer", requires = "seed_file", help_heading = HEADING)]
    #[arg(value_parser = mds::sides)]
    mds: Option<[u32; 3]>,
    /// With --mds: the seed, which is every byte of FILE, 16 or more
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    #[arg(conflicts_with_all = ["rule", "key", "hybrid", "code", "matrix"])]
    seed_file: Option<PathBuf>,
    /// The number of cells (bits)
    #[arg(long, value_name = "COUNT", value_parser = arguments::count, help_heading = HEADING)]
    cells: Option<u64>,
    /// With --rule: the exponent of the centre cell's term [default: the middle]
    #[arg(long, value_name = "RADIUS", help_heading = HEADING)]
    #[arg(conflicts_with_all = ["key", "hybrid", "code", "matrix", "mds"])]
    right: Option<u32>,
    /// With --rule or --hybrid: what lies past the ends [default: null]
    #[arg(long, conflicts_with_all = ["key", "code", "matrix", "mds"], help_heading = HEADING)]
    boundary: Option<Boundary>,
    /// Apply it this many times over, such as 3 or 2^64
    #[arg(long, value_name = "COUNT", default_value = "1", help_heading = HEADING)]
    generations: Nat,
}

/// One generation.
pub enum Map {
    /// Kept as a rule, which can step far more cells than a layer has.
    Rule(Rule, Boundary),
    Layer(Layer),
}

pub struct GivenLayer {
    pub map: Map,
    pub cells: u64,
    pub generations: Nat,
    /// The user's text, or the name of a key or matrix file. No key's bits.
    pub description: String,
    pub code: Option<String>,
    /// The file that it came from.
    pub path: Option<PathBuf>,
    pub is_key: bool,
    pub warnings: Vec<String>,
}

impl LayerArguments {
    pub fn read(&self) -> Result<GivenLayer> {
        if self.generations.bits() == 0 {
            refuse!("--generations: give 1 or more");
        }
        let (cells, boundary) = (self.cells.unwrap_or(0), self.boundary.unwrap_or_default());
        let mut given = if let Some(rule) = &self.rule {
            let text = Text::from_argument(rule, "--rule")?;
            from_rule(text, self.right, boundary, cells)?
        } else if let Some(path) = &self.key {
            from_key(path)?
        } else if let Some(numbers) = &self.hybrid {
            let text = Text::from_argument(numbers, "--hybrid")?;
            let layer = hybrid::parse(&text.content, boundary).about(&text.name)?;
            let description = format!("hybrid {}, {boundary} boundary", text.content.trim());
            from_layer(layer, description, text)
        } else if let Some(code) = &self.code {
            from_code(Text::from_argument(code, "--code")?, cells)?
        } else if let (Some(sides), Some(path)) = (self.mds, &self.seed_file) {
            from_mds(sides, path)?
        } else {
            let path = self.matrix.as_ref().expect("one way is required");
            let text = Text::from_file(path, matrix_text::MAX_FILE_BYTES)?;
            let layer =
                progress::during("reading the matrix", || matrix_text::parse(&text.content));
            let description = format!("the matrix in {}", text.name);
            from_layer(layer.about(&text.name)?, description, text)
        };
        if self.cells.is_some_and(|cells| cells != given.cells) {
            refuse!(
                "--cells is {cells}, but the layer has {}; leave it out",
                given.cells
            );
        }
        given.generations = self.generations.clone();
        Ok(given)
    }
}

fn from_rule(text: Text, right: Option<u32>, boundary: Boundary, cells: u64) -> Result<GivenLayer> {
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

fn from_key(path: &Path) -> Result<GivenLayer> {
    let text = Text::from_file(path, MAX_FILE_BYTES)?;
    let (rule, boundary, cells) = key::parse(&text.content).about(&text.name)?;
    let warning = exposure(text.path.as_deref(), &text.name);
    let description = format!("the key in {}, {boundary} boundary", text.name);
    Ok(GivenLayer {
        is_key: true,
        warnings: warning.into_iter().collect(),
        ..GivenLayer::new(Map::Rule(rule, boundary), cells, description, text.path)
    })
}

fn from_mds(sides @ [a, b, c]: [u32; 3], path: &Path) -> Result<GivenLayer> {
    let seed = Seed::read(path)?;
    let (layer, branch_number) = mds::layer(&seed, sides)?;
    let (cells, name) = (layer.cells(), &seed.name);
    let description = format!(
        "the MDS mixer {a},{b},{c} of {name} (branch number {branch_number} in bytes, applied once)"
    );
    let path = (path != Path::new("-")).then(|| path.to_owned());
    Ok(GivenLayer {
        is_key: true,
        warnings: (seed.doubt().map(str::to_owned).into_iter())
            .chain(exposure(path.as_deref(), name))
            .collect(),
        ..GivenLayer::new(Map::Layer(layer), cells, description, path)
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

fn from_code(text: Text, cells: u64) -> Result<GivenLayer> {
    let read = || match Layer::parse_strict(&*text.content, cells) {
        Err(doubt) if doubt.kind() == ErrorKind::Syntax => {
            let warning = format!("{}: {doubt}", text.name);
            Layer::parse(&*text.content, cells).map(|layer| (layer, vec![warning]))
        }
        outcome => outcome.map(|layer| (layer, Vec::new())),
    };
    let (layer, warnings) = progress::during("reading the code", read).about(&text.name)?;
    let code = text.content.to_string();
    let given = from_layer(layer, code.trim().into(), text);
    let code = Some(code);
    Ok(GivenLayer {
        code,
        warnings,
        ..given
    })
}

fn from_layer(layer: Layer, description: String, text: Text) -> GivenLayer {
    let cells = layer.cells();
    GivenLayer::new(Map::Layer(layer), cells, description, text.path)
}

impl GivenLayer {
    fn new(map: Map, cells: u64, description: String, path: Option<PathBuf>) -> Self {
        Self {
            map,
            cells,
            generations: 1u64.into(),
            description,
            code: None,
            path,
            is_key: false,
            warnings: Vec::new(),
        }
    }

    pub fn is_one_generation(&self) -> bool {
        self.generations.to_u64() == Some(1)
    }

    /// `128 generations`.
    pub fn generations_text(&self) -> String {
        show::counted(show::digits(&self.generations.to_string()), "generation")
    }

    /// Who may read a file that shows the layer.
    pub fn readers(&self) -> Readers<'static> {
        match self.is_key {
            true => Readers::Owner,
            false => Readers::Usual,
        }
    }

    /// The rule, its boundary and the generations, unless only [`Self::layer`] can take this input.
    /// The limits of the public calls alone decide: a layer's power has none on the generations, and
    /// a rule's step next to none on the cells. Either way the library picks the engine.
    pub fn for_a_rules_step(&self) -> Result<Option<(&Rule, revca::Boundary, u64)>> {
        let Map::Rule(rule, boundary) = &self.map else {
            return Ok(None);
        };
        let generations = self.generations.to_u64();
        let fits_a_rules_step = generations.is_some_and(|count| count <= MAX_GENERATIONS);
        if !fits_a_rules_step && self.cells <= MAX_LAYER_CELLS {
            return Ok(None);
        }
        // What fits neither goes to the rule's step, whose refusal names its limit.
        let Some(generations) = generations else {
            refuse!("--generations: on over {MAX_LAYER_CELLS} cells, past the limit of 2^64 - 1");
        };
        Ok(Some((rule, (*boundary).into(), generations)))
    }

    /// All the generations as one layer.
    pub fn layer(&self) -> Result<Layer> {
        let one = match &self.map {
            Map::Rule(rule, boundary) => Layer::from_rule(rule, (*boundary).into(), self.cells)?,
            Map::Layer(layer) => layer.try_clone()?,
        };
        if self.is_one_generation() {
            return Ok(one);
        }
        let options = arguments::watched_options();
        Ok(progress::during("generations", || {
            one.power(&self.generations, &options)
        })?)
    }
}

/// The inverse, for a job that cannot do without it.
pub fn required_inverse(layer: &Layer) -> Result<Layer> {
    let failure = "the layer is not reversible; `revca layer` shows two rows that collide";
    unless(ErrorKind::Irreversible, layer.inverse())?.ok_or(Failure::Job(failure.into()))
}
