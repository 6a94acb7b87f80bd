//! Values and pictures as people read them, for the command and the Python package. Nothing is wiped.

pub mod bits;
pub mod picture;
pub mod show;
