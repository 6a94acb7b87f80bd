//! Pictures, as SVG.

pub mod layer;
pub mod scan;
mod svg;
