//! The flags that give a layer.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use revca::Nat;

use super::given_layer::GivenLayer;
use super::matrix::{self, Entries};
use super::text::Text;
use super::{hybrid, mds, ways};
use crate::arguments::{self, Boundary};
use crate::failure::{Result, refuse};

#[derive(Args)]
#[command(group(ArgGroup::new("layer").required(true)))]
#[command(next_help_heading = "The layer (TEXT may be @FILE, and - is standard input)")]
pub struct LayerArguments {
    /// C statements that change the --state, such as 'next()'. They are compiled with $CC and RUN
    #[arg(long, value_name = "TEXT", group = "layer", requires = "state")]
    call: Option<String>,
    /// With --call: a variable of the --source, or a new one such as 'uint64_t A[25]'; may be repeated
    #[arg(long, value_name = "VARIABLE")]
    state: Vec<String>,
    /// With --call: a file of C or C++ that it needs
    #[arg(long, value_name = "FILE")]
    source: Option<PathBuf>,
    /// Code on one unsigned word, such as 'x ^= x << 13'; needs --cells
    #[arg(long, value_name = "TEXT", group = "layer", requires = "cells")]
    code: Option<String>,
    /// A square of 0s and 1s, whose row i says which cells feed cell i
    #[arg(long, value_name = "FILE", group = "layer")]
    matrix: Option<PathBuf>,
    /// With --matrix: its entries are in the field of this polynomial, such as 0x11b
    #[arg(long, value_name = "POLYNOMIAL")]
    field: Option<String>,
    /// With --matrix: each row is a hex number, whose bit j is column j; with --field, each entry is
    #[arg(long)]
    hex: bool,
    /// With --field: the source multiplies a row of words by the matrix, not the matrix by a column
    #[arg(long, requires = "field")]
    row_vectors: bool,
    /// A table whose entry i is the cell to which cell i moves, such as 1,2,3,0
    #[arg(long, value_name = "TEXT", group = "layer")]
    permutation: Option<String>,
    /// A rule for all cells, such as 11111 or 'x^4+x^3+1'; needs --cells
    #[arg(long, value_name = "TEXT", group = "layer", requires = "cells")]
    rule: Option<String>,
    /// With --rule: the exponent of the centre cell's term [default: the middle]
    #[arg(long, value_name = "RADIUS")]
    right: Option<u32>,
    /// A Wolfram number for each cell, from cell 0, such as 90,150,150,90; or 0110, with 1 for rule 150
    #[arg(long, value_name = "TEXT", group = "layer")]
    hybrid: Option<String>,
    /// A two-dimensional rule, as its rows from the top, such as '010 111 010'
    #[arg(long, value_name = "TEXT", group = "layer", requires_all = ["width", "height"])]
    stencil: Option<String>,
    /// With --stencil: the columns of the plane, whose cell (x, y) is cell x + width * y
    #[arg(long, value_name = "COUNT")]
    width: Option<u32>,
    /// With --stencil: the rows of the plane
    #[arg(long, value_name = "COUNT")]
    height: Option<u32>,
    /// With --rule, --hybrid or --stencil: what lies past the ends [default: null]
    #[arg(long)]
    boundary: Option<Boundary>,
    /// A key file, from `revca derive`
    #[arg(long, value_name = "FILE", group = "layer")]
    key: Option<PathBuf>,
    /// The MDS mixer with these sides in bytes, such as 16 or 8,8,8; needs --seed-file
    #[arg(long, value_name = "SIDES", group = "layer", requires = "seed_file", value_parser = mds::sides)]
    mds: Option<[u32; 3]>,
    /// With --mds: the seed, which is every byte of FILE, 16 or more
    #[arg(long, value_name = "FILE")]
    seed_file: Option<PathBuf>,
    /// The number of cells (bits); with --call, the lowest so many of the state
    #[arg(long, value_name = "COUNT", value_parser = arguments::count)]
    cells: Option<u64>,
    /// Take its transpose: for a source that prints images as rows, or where each cell comes from
    #[arg(long)]
    transpose: bool,
    /// Apply it this many times over, such as 3 or 2^64
    #[arg(long, value_name = "COUNT", default_value = "1")]
    generations: Nat,
}

/// What becomes of code that adds a constant.
#[derive(Clone, Copy)]
pub enum Constant {
    Refused,
    /// With a warning.
    Dropped,
}

impl LayerArguments {
    pub fn read(&self, constant: Constant) -> Result<GivenLayer> {
        self.refuse_stray_flags()?;
        if self.generations.bits() == 0 {
            refuse!("--generations: give 1 or more");
        }
        let mut given = self.read_its_way(constant)?;
        if let Some(cells) = self.cells.filter(|&cells| cells != given.cells) {
            refuse!(
                "--cells is {cells}, but the layer has {}; leave it out",
                given.cells
            );
        }
        if self.transpose {
            given.transpose()?;
        }
        given.generations = self.generations.clone();
        Ok(given)
    }

    /// Clap lets a flag go without the one that it needs, if another of that one's group is there.
    pub fn refuse_stray_flags(&self) -> Result {
        let call = ("--call", self.call.is_some());
        let matrix = ("--matrix", self.matrix.is_some());
        let stencil = ("--stencil", self.stencil.is_some());
        let has_ends = self.rule.is_some() || self.hybrid.is_some() || stencil.1;
        for (flag, is_given, (way, has_way)) in [
            ("--state", !self.state.is_empty(), call),
            ("--source", self.source.is_some(), call),
            ("--field", self.field.is_some(), matrix),
            ("--hex", self.hex, matrix),
            (
                "--right",
                self.right.is_some(),
                ("--rule", self.rule.is_some()),
            ),
            ("--width", self.width.is_some(), stencil),
            ("--height", self.height.is_some(), stencil),
            (
                "--boundary",
                self.boundary.is_some(),
                ("--rule, --hybrid or --stencil", has_ends),
            ),
            (
                "--seed-file",
                self.seed_file.is_some(),
                ("--mds", self.mds.is_some()),
            ),
        ] {
            if is_given && !has_way {
                refuse!("{flag} cannot be used with this layer; it goes with {way}");
            }
        }
        Ok(())
    }

    fn read_its_way(&self, constant: Constant) -> Result<GivenLayer> {
        let (cells, boundary) = (self.cells.unwrap_or(0), self.boundary.unwrap_or_default());
        if let Some(code) = &self.call {
            self.run(Text::from_argument(code, "--call")?, constant)
        } else if let Some(code) = &self.code {
            ways::from_code(Text::from_argument(code, "--code")?, cells)
        } else if let Some(path) = &self.matrix {
            let entries = Entries {
                field: self.field.as_deref(),
                is_hex: self.hex,
                takes_row_vectors: self.row_vectors,
            };
            matrix::read(path, entries, self.transpose)
        } else if let Some(table) = &self.permutation {
            ways::from_permutation(Text::from_argument(table, "--permutation")?)
        } else if let Some(rule) = &self.rule {
            ways::from_rule(
                Text::from_argument(rule, "--rule")?,
                self.right,
                boundary,
                cells,
            )
        } else if let Some(rules) = &self.hybrid {
            hybrid::read(Text::from_argument(rules, "--hybrid")?, boundary)
        } else if let (Some(stencil), Some(width), Some(height)) =
            (&self.stencil, self.width, self.height)
        {
            ways::from_stencil(
                Text::from_argument(stencil, "--stencil")?,
                boundary,
                [width, height],
            )
        } else if let (Some(sides), Some(path)) = (self.mds, &self.seed_file) {
            ways::from_mds(sides, path)
        } else {
            ways::from_key(self.key.as_ref().expect("one way is required"))
        }
    }

    #[cfg(unix)]
    fn run(&self, code: Text, constant: Constant) -> Result<GivenLayer> {
        let may_add = matches!(constant, Constant::Dropped);
        super::call::read(
            code,
            &self.state,
            self.source.as_deref(),
            self.cells,
            may_add,
        )
    }

    #[cfg(not(unix))]
    fn run(&self, _: Text, _: Constant) -> Result<GivenLayer> {
        refuse!(
            "--call needs a Unix system; here, hand your function to revca_layer_from_function"
        );
    }
}
