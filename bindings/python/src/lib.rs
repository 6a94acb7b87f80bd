//! The native module of the Python package. `revca/_native.pyi` has its types.

mod blocks;
mod circuit;
mod convert;
mod errors;
mod layer;
mod mixer;
mod rule;
mod work;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        blocks::Step,
        circuit::Circuit,
        layer::{BranchNumber, Layer},
        mixer::Mixer,
        rule::{Rule, RuleIterator, count_rules, parse_key, rules_with_period},
    };

    #[pymodule_export]
    const VERSION: &str = revca::VERSION;

    /// The name of the back end in use, such as "avx2".
    #[pyfunction]
    fn backend() -> &'static str {
        revca::backend()
    }
}
