//! A layer as it was given.

use std::path::PathBuf;

use revca::limits::{MAX_GENERATIONS, MAX_LAYER_CELLS};
use revca::{ErrorKind, Layer, Nat, Rule, Zeroizing};

use crate::arguments::{self, Boundary};
use crate::bits::{bit, or_bit};
use crate::failure::{Failure, Result, refuse, unless};
use crate::output::Readers;
use crate::report::Report;
use crate::{progress, show};

/// One generation.
pub enum Map {
    /// Kept as a rule, which can step far more cells than a layer has.
    Rule(Rule, Boundary),
    Layer(Layer),
}

pub struct GivenLayer {
    pub map: Map,
    pub cells: u64,
    /// The width and the height, if the cells are a plane.
    pub plane: Option<[usize; 2]>,
    pub generations: Nat,
    /// The user's text, or the name of a key or matrix file. No key's bits.
    pub description: String,
    pub code: Option<String>,
    /// The file that it came from.
    pub path: Option<PathBuf>,
    pub is_key: bool,
    pub warnings: Vec<String>,
}

impl GivenLayer {
    pub(super) fn new(map: Map, cells: u64, description: String, path: Option<PathBuf>) -> Self {
        Self {
            map,
            cells,
            plane: None,
            generations: 1u64.into(),
            description,
            code: None,
            path,
            is_key: false,
            warnings: Vec::new(),
        }
    }

    pub(super) fn of_layer(layer: Layer, description: String, path: Option<PathBuf>) -> Self {
        let cells = layer.cells();
        Self::new(Map::Layer(layer), cells, description, path)
    }

    /// In constant time.
    pub(super) fn transpose(&mut self) -> Result {
        let layer = self.one_generation()?;
        let (images, size) = (layer.to_matrix()?, layer.block_size());
        let mut transposed = Zeroizing::new(vec![0; images.len()]);
        for (cell, readers) in transposed.chunks_mut(size).enumerate() {
            for (source, image) in images.chunks(size).enumerate() {
                or_bit(readers, source, bit(image, cell));
            }
        }
        self.map = Map::Layer(Layer::from_matrix(&transposed, self.cells)?);
        self.description.insert_str(0, "the transpose of ");
        self.code = None;
        Ok(())
    }

    /// Starts a report on the layer.
    pub fn echo(&self, report: &mut Report) {
        report.value("layer", self.description.as_str());
        report.value("cells", self.cells);
        report.value("generations", self.generations.to_string());
        report.queue_line("layer", show::one_line(&self.description, 100));
        report.queue_line("cells", self.cells);
        if !self.is_one_generation() {
            let generations = show::digits(&self.generations.to_string());
            report.queue_line(
                "generations",
                format!("{generations}, measured as one layer"),
            );
        }
        report.warn(&self.warnings);
        report.warn(self.is_key.then_some(
            "this report tells much about the key, and its time does too; measure a sample, not a key \
             in use",
        ));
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

    fn one_generation(&self) -> revca::Result<Layer> {
        match &self.map {
            Map::Rule(rule, boundary) => Layer::from_rule(rule, (*boundary).into(), self.cells),
            Map::Layer(layer) => layer.try_clone(),
        }
    }

    /// All the generations as one layer.
    pub fn layer(&self) -> Result<Layer> {
        let one = self.one_generation()?;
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
