//! Meshes: OBJ and MTL files in, built-in shapes, normals and triangulation.

mod model;
mod obj;
mod shapes;
mod texture;

pub use model::{FileMaterial, Mesh, Model, Part};
pub use obj::load_obj;
pub use shapes::Shape;
pub use texture::{Texture, load_texture};
