//! Meshes: OBJ and MTL files in, built-in shapes, normals and triangulation.

mod model;

pub use model::{FileMaterial, Mesh, Model, Part};
