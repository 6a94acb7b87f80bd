//! Tests of the polynomials and matrices below the public API. `REVCA_BACKEND` chooses the back end that
//! they run on.

use revca::backend;

#[path = "../common/backend.rs"]
mod backend;

mod matrices;
mod polynomials;
