//! Circuits, and source code.

use pyo3::prelude::*;
use revca_emit::{Error, Language, Request, Signal};

use crate::work::watched;

pub const LANGUAGES: [(&str, Language); 4] = [
    ("c", Language::C),
    ("bitsliced", Language::BitslicedC),
    ("verilog", Language::Verilog),
    ("vhdl", Language::Vhdl),
];

/// Runs `work` on the request, and lets a signal end its search.
pub fn search<T: Send>(
    py: Python,
    request: Request,
    work: impl FnOnce(Request) -> Result<T, Error> + Send,
) -> PyResult<T> {
    watched(py, |signals| work(request.watcher(&|_, _| signals.check())))
}

/// XOR gates of two inputs. The signals below the cell count are the inputs, and gate k drives signal cells + k.
#[pyclass(frozen, module = "revca")]
pub struct Circuit(pub revca_emit::Circuit);

#[pymethods]
impl Circuit {
    /// The two operands of each gate.
    #[getter]
    fn gates(&self) -> Vec<(Signal, Signal)> {
        self.0.gates().iter().map(|&gate| gate.into()).collect()
    }

    /// The signal of each cell of the image, or None if it is always 0.
    #[getter]
    fn outputs(&self) -> Vec<Option<Signal>> {
        self.0.outputs().to_vec()
    }

    /// The number of gates.
    #[getter]
    fn gate_count(&self) -> usize {
        self.0.gate_count()
    }

    /// The most gates on a path.
    #[getter]
    fn depth(&self) -> u32 {
        self.0.depth()
    }

    fn __repr__(&self) -> String {
        format!(
            "<revca.Circuit of {} gates, at depth {}>",
            self.0.gate_count(),
            self.0.depth()
        )
    }
}
