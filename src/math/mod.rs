//! Matrices and boxes with names.

mod bounds;
mod matrices;

pub use bounds::Bounds;
pub use matrices::*;
