//! Python's integers, strings and buffers.

use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyMemoryView};
use revca::{Boundary, Nat, Zeroizing};

use crate::errors::{OrRaise, argument_error, limit_error};

pub const BOUNDARIES: [(&str, Boundary); 4] = [
    ("null", Boundary::Null),
    ("periodic", Boundary::Periodic),
    ("reflect", Boundary::Reflect),
    ("mirror", Boundary::Mirror),
];

pub fn named<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let found = choices.iter().find(|(known, _)| *known == name);
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let names = Vec::from_iter(choices.iter().map(|&(known, _)| known));
        argument_error(format!(
            "no {what} is named {name:?}; give one of {}",
            names.join(", ")
        ))
    })
}

pub fn boundary_named(name: &str) -> PyResult<Boundary> {
    named("boundary", name, &BOUNDARIES)
}

/// NumPy's and Sage's integers too.
pub fn integer<'py>(value: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyInt>> {
    match value.cast_exact::<PyInt>() {
        Ok(integer) => Ok(integer.clone()),
        Err(_) => Ok(value
            .py()
            .import("operator")?
            .call_method1("index", (value,))?
            .cast_into()?),
    }
}

/// With its count of bits.
fn natural<'py>(value: &Bound<'py, PyAny>) -> PyResult<(Bound<'py, PyInt>, u64)> {
    let value = integer(value)?;
    if value.lt(0)? {
        return Err(argument_error("the number is negative; give one from 0 up"));
    }
    let bits = value.call_method0("bit_length")?.extract()?;
    Ok((value, bits))
}

fn bytes_of(value: &Bound<PyInt>, bits: u64, order: &str) -> PyResult<Vec<u8>> {
    let bytes = value.call_method1("to_bytes", (bits.div_ceil(8), order))?;
    Ok(bytes.cast::<PyBytes>()?.as_bytes().to_vec())
}

fn from_bytes<'py>(py: Python<'py>, bytes: &[u8], order: &str) -> PyResult<Bound<'py, PyAny>> {
    py.get_type::<PyInt>()
        .call_method1("from_bytes", (PyBytes::new(py, bytes), order))
}

/// Unlike PyO3's own, its refusals are errors of revca.
pub fn count<T: TryFrom<u64>>(value: &Bound<PyAny>) -> PyResult<T> {
    let fitting = natural(value)?
        .0
        .extract::<u64>()
        .ok()
        .and_then(|count| count.try_into().ok());
    fitting.ok_or_else(|| {
        limit_error(format!(
            "the number is past the limit of {} bits",
            8 * size_of::<T>()
        ))
    })
}

pub fn optional_count(value: &Bound<PyAny>) -> PyResult<Option<u32>> {
    (!value.is_none()).then(|| count(value)).transpose()
}

/// An integer of any size, from 0 up.
pub struct Natural(pub Nat);

impl FromPyObject<'_, '_> for Natural {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let (value, bits) = natural(&value)?;
        Nat::from_be_bytes(&bytes_of(&value, bits, "big")?)
            .map(Self)
            .or_raise()
    }
}

impl<'py> IntoPyObject<'py> for Natural {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        from_bytes(py, &self.0.to_be_bytes(), "big")
    }
}

/// A block, which to Python is the integer whose bit `i` is cell `i`.
pub struct Row(pub Zeroizing<Vec<u8>>);

impl Row {
    /// `what` starts the message if it has more bits than `cells`, or a sign.
    pub fn of(value: &Bound<PyAny>, cells: u64, what: &str) -> PyResult<Self> {
        let value = integer(value)?;
        if value.lt(0)? || natural(&value)?.1 > cells {
            return Err(argument_error(format!(
                "{what} is not from 0 to 2**{cells} - 1; mask it to {cells} bits"
            )));
        }
        Ok(Self(bytes_of(&value, cells, "little")?.into()))
    }

    pub fn each_in(blocks: &[u8], block_size: usize) -> Vec<Self> {
        blocks
            .chunks(block_size)
            .map(|block| Self(block.to_vec().into()))
            .collect()
    }
}

impl<'py> IntoPyObject<'py> for Row {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        from_bytes(py, &self.0, "little")
    }
}

/// The bytes of any buffer, unless its items would not survive a step. One with gaps comes as a read-only copy.
pub fn buffer(value: &Bound<PyAny>) -> PyResult<PyBuffer<u8>> {
    if value.is_exact_instance_of::<PyBytes>() {
        return PyBuffer::get(value);
    }
    let view = PyMemoryView::from(value)?;
    if view
        .getattr("format")?
        .extract::<String>()?
        .contains(['O', '?'])
    {
        return Err(argument_error(
            "the items are objects or booleans; give bytes, as from int.to_bytes or numpy.packbits",
        ));
    }
    // A galois array of another field than GF(2^8) may have bits to spare in each item, which a step would fill.
    if let Ok(order) = value.get_type().getattr("order")
        && value.get_type().hasattr("characteristic")?
        && !order.eq(256)?
    {
        return Err(argument_error(
            "the entries of this field are no bytes; pack them, as by numpy.packbits",
        ));
    }
    PyBuffer::get(
        &view
            .call_method1("cast", ("B",))
            .or_else(|_| view.call_method0("tobytes"))?,
    )
}

pub fn secret_bytes(value: &Bound<PyAny>) -> PyResult<Zeroizing<Vec<u8>>> {
    Ok(buffer(value)?.to_vec(value.py())?.into())
}

/// Calls a reader of `revca/_tables.py`, which gives a block and its shape.
pub fn table<'py, Shape: FromPyObjectOwned<'py>>(
    reader: &str,
    value: &Bound<'py, PyAny>,
) -> PyResult<(Zeroizing<Vec<u8>>, Shape)> {
    let read = value
        .py()
        .import("revca._tables")?
        .call_method1(reader, (value,))?;
    Ok((
        secret_bytes(&read.get_item(0)?)?,
        read.get_item(1)?.extract().map_err(Into::into)?,
    ))
}
