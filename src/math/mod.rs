//! Matrices and boxes with names.

mod bounds;
mod matrices;
#[cfg(test)]
mod tests;

pub use bounds::Bounds;
pub use matrices::*;
