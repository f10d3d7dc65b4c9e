//! Meshes: model files in, built-in shapes, normals and triangulation.
//!
//! `format` lists the formats. Each has a reader (`obj`, `stl`, `ply`, `gltf`) that turns a file into a `RawModel`: the
//! polygons unchanged. `assemble` makes a [`Model`] of that, in the same way for all, and calls `repair` if asked.

mod adjacency;
mod assemble;
mod dependencies;
mod faces;
mod format;
mod gltf;
mod limits;
mod load;
mod material;
mod mesh_builder;
mod model;
mod mtl;
mod normals;
mod numbers;
mod obj;
mod ply;
mod quote;
mod raw;
mod repair;
mod shapes;
mod stl;
mod storage;
mod syntax;
#[cfg(test)]
mod tests;
mod texture;
#[cfg(any(test, target_family = "wasm"))]
pub mod transfer;
mod triangulate;
mod weld;

#[cfg(feature = "viewer")]
pub use dependencies::files_named_by;
pub use dependencies::picture_names;
pub use format::{ModelFormat, refuse_other_format};
pub use limits::{MAX_CORNERS, MAX_MODEL_BYTES, MAX_TRIANGLES};
pub use load::load_model;
pub use material::{FileAlpha, FileMaterial, FileTexture, FileWrap, PictureSource};
pub use model::{Mesh, Model};
pub use shapes::Shape;
pub use texture::{MAX_TEXTURE_PIXELS, MAX_TEXTURE_SIDE, Texture};
