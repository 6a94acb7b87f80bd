//! Maps on the blocks of a buffer.

use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::convert::buffer;
use crate::errors::{Fault, OrRaise, argument_error};

/// Fewer take less time than it does to release the interpreter's lock.
const MIN_UNLOCKED_BYTES: usize = 4096;

/// `map` works on a copy, since another thread may write to a buffer. So a failure leaves `out` as it was.
pub fn apply<'py, E: Fault>(
    blocks: &Bound<'py, PyAny>,
    out: Option<Bound<'py, PyAny>>,
    map: impl FnOnce(&mut [u8]) -> Result<(), E> + Send,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, input) = (blocks.py(), buffer(blocks)?);
    let fill = |image: &mut [u8]| {
        input.copy_to_slice(py, image)?;
        match image.len() {
            ..MIN_UNLOCKED_BYTES => map(image).or_raise(),
            _ => py.detach(|| map(image)).or_raise(),
        }
    };
    let Some(out) = out else {
        return Ok(PyBytes::new_with(py, input.len_bytes(), fill)?.into_any());
    };
    let output = buffer(&out)?;
    if output.readonly() && output.len_bytes() > 0 || output.len_bytes() != input.len_bytes() {
        return Err(argument_error(
            "out must be writable, contiguous, and of as many bytes as the blocks",
        ));
    }
    let mut image = vec![0; input.len_bytes()];
    fill(&mut image)?;
    output.copy_from_slice(py, &image)?;
    Ok(out)
}

/// A rule or a layer, planned for blocks of bytes. Cell i is bit i % 8 of byte i // 8.
///
/// step(blocks) returns the images as bytes. step(blocks, out=buffer) writes them there, and returns it.
#[pyclass(frozen, module = "revca")]
pub struct Step(pub revca::Step);

#[pymethods]
impl Step {
    #[pyo3(signature = (blocks, *, out = None))]
    fn __call__<'py>(
        &self,
        blocks: &Bound<'py, PyAny>,
        out: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        apply(blocks, out, |blocks| self.0.apply_in_place(blocks))
    }

    /// The bytes in a block.
    #[getter]
    fn block_size(&self) -> usize {
        self.0.block_size()
    }

    fn __repr__(&self) -> String {
        format!("<revca.Step on blocks of {} bytes>", self.0.block_size())
    }
}
