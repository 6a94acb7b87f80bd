//! Mixers, which own their memory.

use pyo3::prelude::*;
use revca::{Boundary, Mixer as Borrowed, MixerError, RuleShape};
use self_cell::{MutBorrow, self_cell};

use crate::blocks;
use crate::convert::{boundary_named, count, secret_bytes};
use crate::errors::{OrRaise, argument_error};
use crate::rule::Rule;

self_cell!(
    struct Owned {
        owner: MutBorrow<Vec<u8>>,
        #[covariant]
        dependent: Borrowed,
    }
);

/// A keyed layer and its inverse, on blocks of bytes, in constant time.
#[pyclass(frozen, module = "revca")]
pub struct Mixer(Owned);

impl Mixer {
    fn new(
        size: usize,
        set_up: impl FnOnce(&mut [u8]) -> Result<Borrowed, MixerError>,
    ) -> PyResult<Self> {
        let owned = Owned::try_new(MutBorrow::new(vec![0; size]), |memory| {
            set_up(memory.borrow_mut())
        });
        owned.map(Self).or_raise()
    }
}

fn shape(left: u32, right: u32, cells: u64, boundary: &str) -> PyResult<RuleShape> {
    match boundary_named(boundary)? {
        Boundary::Null => Ok(RuleShape::null(left, right, cells)),
        Boundary::Periodic => Ok(RuleShape::periodic(left, right, cells)),
        _ => Err(argument_error(
            "a mixer's boundary is null or periodic; for another, plan a step",
        )),
    }
}

#[pymethods]
impl Mixer {
    /// The MDS mixer of a seed of at least 16 bytes, on blocks of a * b * c bytes.
    #[staticmethod]
    #[pyo3(signature = (seed, a, b = 1, c = 1))]
    fn mds(
        seed: &Bound<PyAny>,
        #[pyo3(from_py_with = count)] a: u32,
        #[pyo3(from_py_with = count)] b: u32,
        #[pyo3(from_py_with = count)] c: u32,
    ) -> PyResult<Self> {
        let (seed, sides) = (secret_bytes(seed)?, [a, b, c]);
        Self::new(Borrowed::mds_size(sides), |memory| {
            Borrowed::derive_mds(memory, &seed, sides)
        })
    }

    /// One generation of the rule that Rule.derive gives.
    #[staticmethod]
    #[pyo3(signature = (seed, left, right, cells, boundary = "null"))]
    fn derive_rule(
        seed: &Bound<PyAny>,
        #[pyo3(from_py_with = count)] left: u32,
        #[pyo3(from_py_with = count)] right: u32,
        #[pyo3(from_py_with = count)] cells: u64,
        boundary: &str,
    ) -> PyResult<Self> {
        let (seed, shape) = (secret_bytes(seed)?, shape(left, right, cells, boundary)?);
        Self::new(Borrowed::rule_size(left.saturating_add(right)), |memory| {
            Borrowed::derive_rule(memory, &seed, shape)
        })
    }

    /// One generation of a rule whose two outer coefficients are 1.
    #[staticmethod]
    #[pyo3(signature = (rule, cells, boundary = "null"))]
    fn from_rule(
        rule: &Rule,
        #[pyo3(from_py_with = count)] cells: u64,
        boundary: &str,
    ) -> PyResult<Self> {
        let (bits, shape) = (
            rule.0.to_bits().or_raise()?,
            shape(rule.0.left(), rule.0.right(), cells, boundary)?,
        );
        Self::new(Borrowed::rule_size(rule.0.degree()), |memory| {
            Borrowed::from_rule(memory, &bits, shape)
        })
    }

    /// Mixes each block, into new bytes or into out.
    #[pyo3(signature = (blocks, *, out = None))]
    fn forward<'py>(
        &self,
        blocks: &Bound<'py, PyAny>,
        out: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        blocks::apply(blocks, out, |blocks| {
            self.0.borrow_dependent().forward_in_place(blocks)
        })
    }

    /// Undoes forward.
    #[pyo3(signature = (blocks, *, out = None))]
    fn inverse<'py>(
        &self,
        blocks: &Bound<'py, PyAny>,
        out: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        blocks::apply(blocks, out, |blocks| {
            self.0.borrow_dependent().inverse_in_place(blocks)
        })
    }

    /// The bytes in a block.
    #[getter]
    fn block_size(&self) -> usize {
        self.0.borrow_dependent().block_size()
    }

    /// In bytes, and the same for every seed. A rule promises none.
    #[getter]
    fn branch_number(&self) -> Option<u32> {
        self.0.borrow_dependent().branch_number()
    }

    fn __repr__(&self) -> String {
        format!("<revca.Mixer on blocks of {} bytes>", self.block_size())
    }
}
