//! Rust's errors as the exceptions of `revca/_errors.py`.

use std::fmt::Display;

use pyo3::prelude::*;
use revca::{ErrorKind, MixerError};

fn exception(class: &str, message: impl Display) -> PyErr {
    Python::attach(|py| {
        let module = py.import("revca._errors");
        let value = module.and_then(|module| module.call_method1(class, (message.to_string(),)));
        value.map_or_else(|failure| failure, PyErr::from_value)
    })
}

pub fn argument_error(message: impl Display) -> PyErr {
    exception("ArgumentError", message)
}

pub fn limit_error(message: impl Display) -> PyErr {
    exception("LimitError", message)
}

pub trait Fault: Display + Send {
    fn class(&self) -> &'static str;
}

impl Fault for revca::Error {
    fn class(&self) -> &'static str {
        match self.kind() {
            ErrorKind::Argument => "ArgumentError",
            ErrorKind::Syntax => "ParseError",
            ErrorKind::Limit => "LimitError",
            ErrorKind::Irreversible => "IrreversibleError",
            ErrorKind::Unfactored => "UnfactoredError",
            ErrorKind::NotFound => "NotFoundError",
            ErrorKind::Memory => "OutOfMemoryError",
            _ => "Error",
        }
    }
}

impl Fault for MixerError {
    fn class(&self) -> &'static str {
        match self {
            Self::Limit => "LimitError",
            Self::Irreversible => "IrreversibleError",
            Self::NotFound => "NotFoundError",
            _ => "ArgumentError",
        }
    }
}

impl Fault for revca_emit::Error {
    fn class(&self) -> &'static str {
        match self {
            Self::Layer(error) => error.class(),
            Self::Depth { .. } => "NotFoundError",
            _ => "ArgumentError",
        }
    }
}

pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T, E: Fault> OrRaise<T> for Result<T, E> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|error| exception(error.class(), error))
    }
}
