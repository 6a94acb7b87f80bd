//! What a caller asks for.

use std::num::NonZero;
use std::thread;

use revca::Layer;

use crate::circuit::{self, Circuit, Settings, Watcher};
use crate::comment::{self, Comment};
use crate::feed_matrix::FeedMatrix;
use crate::program::Program;
use crate::stage::Stage;
use crate::target::Target;
use crate::{Error, Language, c, check_name, gates, search};

/// The most that [`Request::effort`] takes.
pub const MAX_EFFORT: f64 = 1e6;

const WRONG: &str = "what was found does not compute the layer; please report this fault in revca";

/// A layer, and how to search for its routine. One request always gives the same answer.
#[derive(Clone, Copy)]
#[must_use]
pub struct Request<'a> {
    layer: &'a Layer,
    code: Option<&'a str>,
    inverse: bool,
    description: &'a str,
    warnings: &'a [String],
    settings: Settings<'a>,
}

impl<'a> Request<'a> {
    /// The forward layer, at the effort 1 and any depth, on every core.
    pub fn new(layer: &'a Layer) -> Self {
        let threads = thread::available_parallelism().map_or(1, NonZero::get);
        Self {
            layer,
            code: None,
            inverse: false,
            description: "",
            warnings: &[],
            settings: Settings {
                effort: 1.0,
                max_depth: None,
                threads,
                watcher: None,
            },
        }
    }

    /// The layer's text, whose statements hint at its factors. A wrong one does no harm.
    pub fn code(self, code: Option<&'a str>) -> Self {
        Self { code, ..self }
    }

    /// Whether the routine undoes the layer.
    pub fn inverse(self, inverse: bool) -> Self {
        Self { inverse, ..self }
    }

    /// What the source's comment says of the layer, and its doubts about that. Any text is safe.
    pub fn comment(self, description: &'a str, warnings: &'a [String]) -> Self {
        Self {
            description,
            warnings,
            ..self
        }
    }

    /// Multiplies the moves of the search for a circuit. It is from 0 to [`MAX_EFFORT`].
    pub fn effort(mut self, effort: f64) -> Self {
        self.settings.effort = effort;
        self
    }

    /// Bounds the gates on any path of a circuit.
    pub fn max_depth(mut self, max_depth: Option<u32>) -> Self {
        self.settings.max_depth = max_depth;
        self
    }

    /// Bounds the threads, which changes only the time.
    pub fn threads(mut self, threads: NonZero<usize>) -> Self {
        self.settings.threads = threads.get();
        self
    }

    /// It is first called when there is a circuit. If it breaks, the answer is the best so far.
    pub fn watcher(mut self, watcher: Watcher<'a>) -> Self {
        self.settings.watcher = Some(watcher);
        self
    }

    /// The circuit with the fewest gates that the search meets, checked against the matrix.
    ///
    /// # Errors
    /// `Layer`; `Depth`; `Argument`.
    pub fn circuit(&self) -> Result<Circuit, Error> {
        Ok(self.search()?.0)
    }

    /// The whole source file of the routine `name`, checked against the matrix.
    ///
    /// # Errors
    /// `Layer`; `Depth`; `Argument`.
    pub fn source(&self, language: Language, name: &str) -> Result<String, Error> {
        check_name(name, language)?;
        let cells = self.layer.cells() as usize;
        let comment =
            |cost| Comment::new(cells, self.inverse, self.description, self.warnings, cost);
        let print = match language {
            Language::C => {
                let wanted = self.matrix()?;
                let (program, _) = self.program(&wanted, Target::c(cells))?;
                assert!(program.matrix()? == wanted, "{WRONG}");
                return Ok(c::source(
                    &program,
                    name,
                    &comment(comment::program_cost(&program)),
                ));
            }
            Language::BitslicedC => gates::bitsliced_c,
            Language::Verilog => gates::verilog,
            Language::Vhdl => gates::vhdl,
        };
        let (circuit, is_cut_short) = self.search()?;
        Ok(print(
            &circuit,
            name,
            &comment(comment::circuit_cost(&circuit, is_cut_short)),
        ))
    }

    /// What the routine must compute.
    fn matrix(&self) -> revca::Result<FeedMatrix> {
        match self.inverse {
            true => FeedMatrix::of(&self.layer.inverse()?),
            false => FeedMatrix::of(self.layer),
        }
    }

    /// With the factors that the text gives of `wanted`, if any.
    fn program(
        &self,
        wanted: &FeedMatrix,
        target: Target,
    ) -> revca::Result<(Program, Vec<FeedMatrix>)> {
        let hints = |forward: &FeedMatrix| match self.code {
            Some(code) => search::factors_of_text(code, forward),
            None => Ok(Vec::new()),
        };
        if self.inverse {
            let forward = FeedMatrix::of(self.layer)?;
            let program = search::backward(&forward, wanted, &hints(&forward)?, target)?;
            return Ok((program, Vec::new()));
        }
        let hinted = hints(wanted)?;
        Ok((search::forward(wanted, &hinted, target)?, hinted))
    }

    fn search(&self) -> Result<(Circuit, bool), Error> {
        if !(0.0..=MAX_EFFORT).contains(&self.settings.effort) {
            return Err(Error::Argument(format!(
                "the effort must be from 0 to {MAX_EFFORT}"
            )));
        }
        let wanted = self.matrix()?;
        let least = circuit::least_depth(&wanted);
        if self.settings.max_depth.is_some_and(|depth| depth < least) {
            return Err(Error::Depth { least });
        }
        let (program, hinted) = self.program(&wanted, Target::Gates)?;
        let stages = program.stages().iter().map(Stage::matrix).collect();
        let (circuit, is_cut_short) = circuit::search(&wanted, &[stages, hinted], self.settings)?;
        assert!(circuit.matrix() == wanted, "{WRONG}");
        Ok((circuit, is_cut_short))
    }
}
