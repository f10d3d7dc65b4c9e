//! The pipeline's matrices, bounding boxes, and the intersection of a ray with a triangle.

mod bounds;
mod matrices;
mod rays;
#[cfg(test)]
mod tests;

pub use bounds::Bounds;
pub use matrices::*;
pub use rays::intersect_triangle;
