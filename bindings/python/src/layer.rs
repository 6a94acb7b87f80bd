//! Layers, and their figures.

use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::time::Duration;

use pyo3::prelude::*;
use revca::limits::MAX_LAYER_CELLS;
use revca::{Branch, ErrorKind, Zeroizing};
use revca_display::{bits, picture};
use revca_emit::Request;

use crate::blocks::Step;
use crate::circuit::{self, Circuit, LANGUAGES};
use crate::convert::{Natural, Row, boundary_named, count, integer, named, optional_count, table};
use crate::errors::{OrRaise, argument_error, limit_error};
use crate::rule::{self, Rule};
use crate::work::{long, unlocked, with_primes};

/// A linear map on up to 4,096 cells, from code on one word, such as "x ^ rotr(x, 7)".
///
/// A row is the integer whose bit i is cell i. layer(row) is its image, a @ b is b and then a, and
/// layer**n is n generations, or their inverse if n is negative.
#[pyclass(frozen, module = "revca")]
pub struct Layer {
    inner: revca::Layer,
    /// Its statements are a start for a circuit.
    code: Option<String>,
    /// The width and the height, for its picture.
    plane: Option<[usize; 2]>,
    step: OnceLock<revca::Step>,
}

impl From<revca::Layer> for Layer {
    fn from(inner: revca::Layer) -> Self {
        Self {
            inner,
            code: None,
            plane: None,
            step: OnceLock::new(),
        }
    }
}

fn unless<T>(kind: ErrorKind, outcome: revca::Result<T>) -> revca::Result<Option<T>> {
    match outcome {
        Err(error) if error.kind() == kind => Ok(None),
        outcome => outcome.map(Some),
    }
}

impl Layer {
    fn request(&self, inverse: bool, effort: f64, depth: Option<u32>) -> Request<'_> {
        let (request, code) = (Request::new(&self.inner), self.code.as_deref());
        let request = request.code(code).comment(code.unwrap_or("a matrix"), &[]);
        request.inverse(inverse).effort(effort).max_depth(depth)
    }
}

#[pymethods]
impl Layer {
    #[new]
    fn new(py: Python, code: String, #[pyo3(from_py_with = count)] cells: u64) -> PyResult<Self> {
        let layer = unlocked(py, || revca::Layer::parse_strict(&code, cells))?;
        Ok(Self {
            code: Some(code),
            ..layer.into()
        })
    }

    /// What a function does to rows. It is held to its matrix on 384 rows, which can only refute linearity.
    ///
    /// With affine, it may add a constant, which is function(0) and is left out.
    #[staticmethod]
    #[pyo3(signature = (function, cells, *, affine = false))]
    fn from_function(
        function: &Bound<PyAny>,
        #[pyo3(from_py_with = count)] cells: u64,
        affine: bool,
    ) -> PyResult<Self> {
        let mut raised = Ok(());
        let map = |row: &[u8], image: &mut [u8]| {
            let result = function.call1((Row(row.to_vec().into()),));
            let result =
                result.and_then(|result| Row::of(&result, cells, "a result of the function"));
            raised = result.map(|result| image.copy_from_slice(&result.0));
            if raised.is_ok() {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        let layer = match affine {
            true => revca::Layer::from_affine_function(cells, map).map(|(layer, _)| layer),
            false => revca::Layer::from_function(cells, map),
        };
        raised.and_then(|()| layer.map(Self::from).or_raise())
    }

    /// A square whose row i says which cells feed cell i: lists, or an array of NumPy or galois.
    ///
    /// An entry in GF(2^m) acts on a word of m cells, with x^0 first.
    #[staticmethod]
    fn from_matrix(matrix: &Bound<PyAny>) -> PyResult<Self> {
        let (images, cells) = table("images", matrix)?;
        revca::Layer::from_matrix(&images, cells)
            .map(Self::from)
            .or_raise()
    }

    /// One generation of a rule.
    #[staticmethod]
    #[pyo3(signature = (rule, cells, boundary = "null"))]
    fn from_rule(
        rule: &Rule,
        #[pyo3(from_py_with = count)] cells: u64,
        boundary: &str,
    ) -> PyResult<Self> {
        revca::Layer::from_rule(&rule.0, boundary_named(boundary)?, cells)
            .map(Self::from)
            .or_raise()
    }

    /// One generation of an automaton with a rule for each cell.
    #[staticmethod]
    #[pyo3(signature = (rules, boundary = "null"))]
    fn from_hybrid(rules: Vec<PyRef<Rule>>, boundary: &str) -> PyResult<Self> {
        if rules.len() as u64 > MAX_LAYER_CELLS {
            return Err(limit_error(format!(
                "the rules are past the limit of {MAX_LAYER_CELLS} cells"
            )));
        }
        let [left, right] = [revca::Rule::left, revca::Rule::right]
            .map(|reach| rules.iter().map(|rule| reach(&rule.0)).max().unwrap_or(0));
        let block_size = rules.len().div_ceil(8);
        let mut masks = Zeroizing::new(vec![0; (left + right + 1) as usize * block_size]);
        for (cell, rule) in rules.iter().enumerate() {
            for k in bits::ones(&rule.0.to_bits().or_raise()?) {
                bits::or_bit(
                    &mut masks[(k + (right - rule.0.right()) as usize) * block_size..],
                    cell,
                    true,
                );
            }
        }
        revca::Layer::from_hybrid(
            &masks,
            left,
            right,
            boundary_named(boundary)?,
            rules.len() as u64,
        )
        .map(Self::from)
        .or_raise()
    }

    /// A two-dimensional rule, as rows of 0s and 1s from the top. Cell x + width * y is x across and y down.
    #[staticmethod]
    #[pyo3(signature = (stencil, width, height, boundary = "null"))]
    fn from_stencil(
        stencil: &Bound<PyAny>,
        #[pyo3(from_py_with = count)] width: u32,
        #[pyo3(from_py_with = count)] height: u32,
        boundary: &str,
    ) -> PyResult<Self> {
        let (bits, sides) = table("stencil", stencil)?;
        let layer =
            revca::Layer::from_stencil(&bits, sides, boundary_named(boundary)?, [width, height])
                .or_raise()?;
        Ok(Self {
            plane: Some([width as usize, height as usize]),
            ..layer.into()
        })
    }

    /// The number of cells.
    #[getter]
    fn cells(&self) -> u64 {
        self.inner.cells()
    }

    /// The lists that from_matrix takes.
    fn matrix(&self) -> PyResult<Vec<Vec<u32>>> {
        let images = self.inner.to_matrix().or_raise()?;
        let line = |to| {
            images
                .chunks(self.inner.block_size())
                .map(|image| bits::bit(image, to).into())
                .collect()
        };
        Ok((0..self.cells() as usize).map(line).collect())
    }

    fn __call__(&self, row: &Bound<PyAny>) -> PyResult<Row> {
        let mut row = Row::of(row, self.cells(), "the row")?;
        let step = match self.step.get() {
            Some(step) => step,
            None => self
                .inner
                .step()
                .map(|step| self.step.get_or_init(|| step))
                .or_raise()?,
        };
        step.apply_in_place(&mut row.0).or_raise()?;
        Ok(row)
    }

    /// Plans it for blocks of bytes.
    fn step(&self, py: Python) -> PyResult<Step> {
        unlocked(py, || self.inner.step()).map(Step)
    }

    fn __matmul__(&self, py: Python, first: &Self) -> PyResult<Self> {
        let product = unlocked(py, || first.inner.then(&self.inner))?;
        Ok(Self {
            plane: self.plane,
            ..product.into()
        })
    }

    fn __pow__(
        &self,
        py: Python,
        generations: &Bound<PyAny>,
        modulus: Option<&Bound<PyAny>>,
    ) -> PyResult<Self> {
        if modulus.is_some() {
            return Err(argument_error("a power of a layer takes no modulus"));
        }
        let generations = integer(generations)?;
        let (is_back, count) = (generations.lt(0)?, generations.abs()?.extract::<Natural>()?);
        let power = long(py, |options| {
            let inverse = is_back.then(|| self.inner.inverse()).transpose()?;
            inverse
                .as_ref()
                .unwrap_or(&self.inner)
                .power(&count.0, options)
        })?;
        Ok(Self {
            plane: self.plane,
            ..power.into()
        })
    }

    /// Whether it has an inverse, layer**-1.
    fn is_reversible(&self, py: Python) -> PyResult<bool> {
        Ok(unlocked(py, || self.inner.kernel())?.is_empty())
    }

    /// A basis of the rows that become 0.
    fn kernel(&self, py: Python) -> PyResult<Vec<Row>> {
        Ok(Row::each_in(
            &unlocked(py, || self.inner.kernel())?,
            self.inner.block_size(),
        ))
    }

    /// A basis of the rows that stay as they are.
    fn fixed_rows(&self, py: Python) -> PyResult<Vec<Row>> {
        Ok(Row::each_in(
            &unlocked(py, || self.inner.fixed_rows())?,
            self.inner.block_size(),
        ))
    }

    /// Some row with this image.
    fn solve(&self, py: Python, image: &Bound<PyAny>) -> PyResult<Row> {
        let image = Row::of(image, self.cells(), "the image")?;
        let mut row = Row(vec![0; image.0.len()].into());
        unlocked(py, || self.inner.solve(&image.0, &mut row.0))?;
        Ok(row)
    }

    /// The shortest recurrence that every row obeys.
    fn minimal_polynomial(&self, py: Python) -> PyResult<Rule> {
        long(py, |options| self.inner.minimal_polynomial(options)).map(Rule)
    }

    /// Those other than 1, each dividing the next.
    fn invariant_factors(&self, py: Python) -> PyResult<Vec<Rule>> {
        long(py, |options| {
            rule::all(self.inner.invariant_factors(options)?)
        })
    }

    /// The jump constants of a generator: Rule.jump of the minimal polynomial.
    fn jump(&self, py: Python, steps: Natural) -> PyResult<Row> {
        long(py, |options| {
            self.inner
                .minimal_polynomial(options)?
                .x_power(&steps.0, options)
        })
        .map(Row)
    }

    /// The fewest and the most generations that a row other than 0 takes to come back.
    #[pyo3(signature = (*, primes = None))]
    fn cycles(&self, py: Python, primes: Option<Vec<Natural>>) -> PyResult<(Natural, Natural)> {
        let cycles = with_primes(py, primes, |options| self.inner.cycles(options))?;
        Ok((Natural(cycles.shortest), Natural(cycles.longest)))
    }

    /// The generations until every cell can depend on all, or None if that never is.
    fn full_diffusion(&self, py: Python) -> PyResult<Option<u64>> {
        long(py, |options| {
            unless(ErrorKind::NotFound, self.inner.full_diffusion(options))
        })
    }

    /// The fewest words other than 0 in a row and its image. After seconds, which may be math.inf, it gives bounds.
    #[pyo3(signature = (word = 1, seconds = 2.0, *, linear = false))]
    fn branch_number(
        &self,
        py: Python,
        #[pyo3(from_py_with = count)] word: u32,
        seconds: f64,
        linear: bool,
    ) -> PyResult<BranchNumber> {
        if !(0.0..).contains(&seconds) {
            return Err(argument_error("seconds is not a number from 0 up"));
        }
        let branch = if linear {
            Branch::Linear
        } else {
            Branch::Differential
        };
        let time = Duration::try_from_secs_f64(seconds).ok();
        long(py, |options| {
            self.inner.branch_number(branch, word, time, options)
        })
        .map(BranchNumber)
    }

    /// Searches for few XOR gates. effort multiplies the work, and depth bounds the gates on a path.
    #[pyo3(signature = (*, inverse = false, effort = 1.0, depth = None))]
    fn circuit(
        &self,
        py: Python,
        inverse: bool,
        effort: f64,
        #[pyo3(from_py_with = optional_count)] depth: Option<u32>,
    ) -> PyResult<Circuit> {
        circuit::search(py, self.request(inverse, effort, depth), |request| {
            request.circuit()
        })
        .map(Circuit)
    }

    /// The source that revca emit writes. All languages but "c" are circuits.
    #[pyo3(signature = (language = "c", name = "layer", *, inverse = false, effort = 1.0, depth = None))]
    fn source(
        &self,
        py: Python,
        language: &str,
        name: &str,
        inverse: bool,
        effort: f64,
        #[pyo3(from_py_with = optional_count)] depth: Option<u32>,
    ) -> PyResult<String> {
        let language = named("language", language, &LANGUAGES)?;
        circuit::search(py, self.request(inverse, effort, depth), |request| {
            request.source(language, name)
        })
    }

    /// A picture of the matrix, its inverse and a lone 1 spreading, which a notebook shows.
    fn _repr_svg_(&self, py: Python) -> PyResult<String> {
        let title = self.code.as_deref().unwrap_or("A layer");
        let caption = picture::layer::Caption {
            title,
            generations: "1 generation",
            plane: self.plane,
        };
        unlocked(py, || {
            let inverse = unless(ErrorKind::Irreversible, self.inner.inverse())?;
            picture::layer::draw(&caption, &self.inner, inverse.as_ref())
        })
    }

    fn __eq__(&self, other: &Self) -> PyResult<bool> {
        Ok(self.inner.to_matrix().or_raise()? == other.inner.to_matrix().or_raise()?)
    }

    fn __repr__(&self) -> String {
        format!("<revca.Layer on {} cells>", self.cells())
    }
}

/// Proved bounds on a branch number. They are equal unless the time ran out.
#[pyclass(frozen, module = "revca")]
pub struct BranchNumber(revca::BranchNumber);

#[pymethods]
impl BranchNumber {
    /// No row has fewer.
    #[getter]
    fn at_least(&self) -> u32 {
        self.0.at_least
    }

    /// The witness has this many.
    #[getter]
    fn at_most(&self) -> u32 {
        self.0.at_most
    }

    /// A row that attains at_most.
    #[getter]
    fn witness(&self) -> Row {
        Row(self.0.witness.clone())
    }

    fn __repr__(&self) -> String {
        format!(
            "<revca.BranchNumber at_least={}, at_most={}>",
            self.0.at_least, self.0.at_most
        )
    }
}
