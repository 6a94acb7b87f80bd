//! Rules, which are also polynomials.

use pyo3::prelude::*;
use pyo3::types::PyString;
use revca::limits::MAX_DEGREE;
use revca::{Format, KeyFile, RuleIter, RuleSpec};
use revca_display::bits;

use crate::blocks::Step;
use crate::convert::{
    BOUNDARIES, Natural, Row, boundary_named, count, named, optional_count, secret_bytes, table,
};
use crate::errors::{OrRaise, limit_error};
use crate::work::{long, unlocked, with_primes};

const FORMATS: [(&str, Format); 3] = [
    ("polynomial", Format::Polynomial),
    ("coefficients", Format::Coefficients),
    ("hex", Format::Hex),
];
/// The list takes tens of bytes for each.
const MAX_SCANNED_COUNTS: u64 = 1 << 28;

/// A linear rule, from any rule text, such as "11001", "x^4+x^3+1" or "rule 150".
///
/// The coefficient of x^k weighs the cell at offset right - k. With no right, the centre is the middle,
/// so an odd degree needs one; for a polynomial, give right=0.
#[pyclass(frozen, module = "revca")]
pub struct Rule(pub revca::Rule);

pub fn all(rules: RuleIter) -> revca::Result<Vec<Rule>> {
    rules.map(|rule| rule.map(Rule)).collect()
}

fn spec(
    left: u32,
    right: u32,
    cells: u64,
    boundary: &str,
    maximal_period: bool,
    long_cycles: bool,
) -> PyResult<RuleSpec> {
    let spec = RuleSpec::new(left, right, boundary_named(boundary)?, cells);
    Ok(spec.maximal_period(maximal_period).long_cycles(long_cycles))
}

#[pymethods]
impl Rule {
    #[new]
    #[pyo3(signature = (text, right = None))]
    fn new(
        py: Python,
        text: &str,
        #[pyo3(from_py_with = optional_count)] right: Option<u32>,
    ) -> PyResult<Self> {
        unlocked(py, || revca::Rule::parse(text, right)).map(Self)
    }

    /// Bit k of the integer is the coefficient of x^k.
    #[staticmethod]
    fn from_bits(
        bits: &Bound<PyAny>,
        #[pyo3(from_py_with = count)] left: u32,
        #[pyo3(from_py_with = count)] right: u32,
    ) -> PyResult<Self> {
        let degree = left.saturating_add(right);
        if degree > MAX_DEGREE {
            return Err(limit_error(format!(
                "left + right is past the limit of {MAX_DEGREE}"
            )));
        }
        let bits = Row::of(bits, u64::from(degree) + 1, "the polynomial")?;
        revca::Rule::from_bits(&bits.0, left, right)
            .map(Self)
            .or_raise()
    }

    /// The shortest recurrence of some 0s and 1s. It is the only one if they are twice its degree.
    #[staticmethod]
    fn from_sequence(bits: &Bound<PyAny>) -> PyResult<Self> {
        let (block, count) = table("sequence", bits)?;
        long(bits.py(), |options| {
            revca::Rule::from_sequence(&block, count, options)
        })
        .map(Self)
    }

    /// The reversible rule that a seed of at least 16 bytes stands for.
    #[staticmethod]
    #[pyo3(signature = (seed, left, right, cells, boundary = "null", *, maximal_period = false, long_cycles = false, primes = None))]
    #[expect(clippy::too_many_arguments, reason = "Python names them")]
    fn derive(
        seed: &Bound<PyAny>,
        #[pyo3(from_py_with = count)] left: u32,
        #[pyo3(from_py_with = count)] right: u32,
        #[pyo3(from_py_with = count)] cells: u64,
        boundary: &str,
        maximal_period: bool,
        long_cycles: bool,
        primes: Option<Vec<Natural>>,
    ) -> PyResult<Self> {
        let spec = spec(left, right, cells, boundary, maximal_period, long_cycles)?;
        let (py, seed) = (seed.py(), secret_bytes(seed)?);
        with_primes(py, primes, |options| {
            revca::Rule::derive(&seed, &spec, options)
        })
        .map(Self)
    }

    /// As derive, from the system's entropy.
    #[staticmethod]
    #[pyo3(signature = (left, right, cells, boundary = "null", *, maximal_period = false, long_cycles = false, primes = None))]
    #[expect(clippy::too_many_arguments, reason = "Python names them")]
    fn random(
        py: Python,
        #[pyo3(from_py_with = count)] left: u32,
        #[pyo3(from_py_with = count)] right: u32,
        #[pyo3(from_py_with = count)] cells: u64,
        boundary: &str,
        maximal_period: bool,
        long_cycles: bool,
        primes: Option<Vec<Natural>>,
    ) -> PyResult<Self> {
        let spec = spec(left, right, cells, boundary, maximal_period, long_cycles)?;
        with_primes(py, primes, |options| revca::Rule::random(&spec, options)).map(Self)
    }

    /// A rule of least degree with this period.
    #[staticmethod]
    #[pyo3(signature = (period, *, primes = None))]
    fn with_period(py: Python, period: Natural, primes: Option<Vec<Natural>>) -> PyResult<Self> {
        with_primes(py, primes, |options| {
            revca::Rule::with_period(&period.0, options)
        })
        .map(Self)
    }

    /// How far it reaches toward cell 0.
    #[getter]
    fn left(&self) -> u32 {
        self.0.left()
    }

    /// How far it reaches away from cell 0.
    #[getter]
    fn right(&self) -> u32 {
        self.0.right()
    }

    /// left + right.
    #[getter]
    fn degree(&self) -> u32 {
        self.0.degree()
    }

    /// Its polynomial, as from_bits takes it. Zeros at the borders have gone, up to the centre.
    fn bits(&self) -> PyResult<Row> {
        self.0.to_bits().map(Row).or_raise()
    }

    /// The text does not mark the centre, so store right with it.
    #[pyo3(signature = (format = "polynomial"))]
    fn text<'py>(&self, py: Python<'py>, format: &str) -> PyResult<Bound<'py, PyString>> {
        Ok(PyString::new(
            py,
            &self
                .0
                .to_text(named("format", format, &FORMATS)?)
                .or_raise()?,
        ))
    }

    /// The key file that parse_key and the command read.
    #[pyo3(signature = (cells, boundary = "null"))]
    fn key_text<'py>(
        &self,
        py: Python<'py>,
        #[pyo3(from_py_with = count)] cells: u64,
        boundary: &str,
    ) -> PyResult<Bound<'py, PyString>> {
        let key = KeyFile::new(
            self.0.try_clone().or_raise()?,
            boundary_named(boundary)?,
            cells,
        );
        Ok(PyString::new(py, &key.to_text().or_raise()?))
    }

    /// After how many cells the verdicts repeat: the order of x. primes are factors of 2**d - 1 that revca lacks.
    #[pyo3(signature = (*, primes = None))]
    fn period(&self, py: Python, primes: Option<Vec<Natural>>) -> PyResult<Natural> {
        with_primes(py, primes, |options| self.0.period(options)).map(Natural)
    }

    /// A divisor and a multiple of the period. They are equal unless primes are lacking.
    #[pyo3(signature = (*, primes = None))]
    fn period_bounds(
        &self,
        py: Python,
        primes: Option<Vec<Natural>>,
    ) -> PyResult<(Natural, Natural)> {
        let bounds = with_primes(py, primes, |options| self.0.period_bounds(options))?;
        Ok((Natural(bounds.divisor), Natural(bounds.multiple)))
    }

    /// Whether a step on this many cells can be undone.
    #[pyo3(signature = (cells, boundary = "null"))]
    fn is_reversible(&self, py: Python, cells: Natural, boundary: &str) -> PyResult<bool> {
        let boundary = boundary_named(boundary)?;
        unlocked(py, || self.0.is_reversible_nat(boundary, &cells.0))
    }

    /// The least reversible cell count from start on.
    #[pyo3(signature = (start, boundary = "null"))]
    fn next_reversible(
        &self,
        py: Python,
        #[pyo3(from_py_with = count)] start: u64,
        boundary: &str,
    ) -> PyResult<u64> {
        let boundary = boundary_named(boundary)?;
        long(py, |options| {
            self.0.next_reversible_with(boundary, start, options)
        })
    }

    /// The reversible cell counts in range(start, stop).
    #[pyo3(signature = (start, stop, boundary = "null"))]
    fn scan(
        &self,
        py: Python,
        #[pyo3(from_py_with = count)] start: u64,
        #[pyo3(from_py_with = count)] stop: u64,
        boundary: &str,
    ) -> PyResult<Vec<u64>> {
        let (boundary, count) = (boundary_named(boundary)?, stop.saturating_sub(start));
        if count > MAX_SCANNED_COUNTS {
            return Err(limit_error(format!(
                "the range is past the limit of {MAX_SCANNED_COUNTS} counts; scan it in parts"
            )));
        }
        let mut bitmap = vec![0; count.div_ceil(8) as usize];
        long(py, |options| {
            self.0.scan(boundary, start, count, &mut bitmap, options)
        })?;
        Ok(bits::ones(&bitmap)
            .map(|place| start + place as u64)
            .collect())
    }

    /// Plans some generations on blocks of this many cells.
    #[pyo3(signature = (cells, boundary = "null", generations = 1))]
    fn forward(
        &self,
        py: Python,
        #[pyo3(from_py_with = count)] cells: u64,
        boundary: &str,
        #[pyo3(from_py_with = count)] generations: u64,
    ) -> PyResult<Step> {
        let boundary = boundary_named(boundary)?;
        unlocked(py, || self.0.forward(boundary, cells, generations)).map(Step)
    }

    /// Plans the step that undoes forward.
    #[pyo3(signature = (cells, boundary = "null", generations = 1))]
    fn inverse(
        &self,
        py: Python,
        #[pyo3(from_py_with = count)] cells: u64,
        boundary: &str,
        #[pyo3(from_py_with = count)] generations: u64,
    ) -> PyResult<Step> {
        let boundary = boundary_named(boundary)?;
        unlocked(py, || self.0.inverse(boundary, cells, generations)).map(Step)
    }

    /// Whether the polynomial has no factor but 1 and itself.
    fn is_irreducible(&self, py: Python) -> PyResult<bool> {
        long(py, |options| self.0.is_irreducible(options))
    }

    /// The irreducible factors, each as often as it divides, in rising order.
    fn factors(&self, py: Python) -> PyResult<Vec<Self>> {
        long(py, |options| all(self.0.factors(options)?))
    }

    /// x**steps modulo the polynomial. A state that many steps on is the XOR of those k on, for each bit k.
    fn jump(&self, py: Python, steps: Natural) -> PyResult<Row> {
        long(py, |options| self.0.x_power(&steps.0, options)).map(Row)
    }

    /// The rule of each cell, 90 or 150, in a hybrid with this irreducible characteristic polynomial.
    fn to_90_150(&self, py: Python) -> PyResult<Vec<u32>> {
        let block = long(py, |options| self.0.to_90_150(options))?;
        Ok((0..self.0.degree() as usize)
            .map(|cell| if bits::bit(&block, cell) { 150 } else { 90 })
            .collect())
    }

    fn __eq__(&self, other: &Self) -> PyResult<bool> {
        Ok(self.right() == other.right()
            && self.left() == other.left()
            && self.bits()?.0 == other.bits()?.0)
    }

    fn __repr__(&self) -> String {
        format!(
            "<revca.Rule with left={}, right={}>",
            self.0.left(),
            self.0.right()
        )
    }
}

/// What rules_with_period returns.
#[pyclass(frozen, module = "revca")]
pub struct RuleIterator(std::sync::Mutex<RuleIter>);

#[pymethods]
impl RuleIterator {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&self, py: Python) -> PyResult<Option<Rule>> {
        Ok(unlocked(py, || self.0.lock().expect("it does not panic").try_next())?.map(Rule))
    }
}

/// Every rule with this period, up to a degree.
#[pyfunction]
#[pyo3(signature = (period, max_degree, *, primes = None))]
pub fn rules_with_period(
    py: Python,
    period: Natural,
    #[pyo3(from_py_with = count)] max_degree: u32,
    primes: Option<Vec<Natural>>,
) -> PyResult<RuleIterator> {
    let rules = with_primes(py, primes, |options| {
        RuleIter::new(&period.0, max_degree, options.clone().clear_progress())
    })?;
    Ok(RuleIterator(rules.into()))
}

/// How many rules have this period. With at_least, the paper's lower bound on that.
#[pyfunction]
#[pyo3(signature = (period, *, at_least = false, primes = None))]
pub fn count_rules(
    py: Python,
    period: Natural,
    at_least: bool,
    primes: Option<Vec<Natural>>,
) -> PyResult<Natural> {
    let count = if at_least {
        revca::count_rules_at_least
    } else {
        revca::count_rules
    };
    with_primes(py, primes, |options| count(&period.0, options)).map(Natural)
}

/// The rule, the cells and the boundary in the text of a key file.
#[pyfunction]
pub fn parse_key(text: &str) -> PyResult<(Rule, u64, &'static str)> {
    let key = KeyFile::parse(text).or_raise()?;
    let (name, _) = BOUNDARIES
        .into_iter()
        .find(|&(_, it)| it == key.boundary)
        .expect("each has a name");
    Ok((Rule(key.rule), key.cells, name))
}
