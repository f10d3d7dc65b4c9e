//! Reads glTF 2.0, as JSON or as a binary GLB file.
//!
//! The crate gltf declares the JSON's objects. Its own accessors trust a file's indices and offsets, and panic where
//! those are wrong, so they are followed here. An error names its place in the JSON, such as `accessors[3]`.
//!
//! 1. [`container`] finds the JSON, and [`parse`] makes a [`document`] of it.
//! 2. [`nodes`] walks the scene, and lists each instance of a mesh with its transform.
//! 3. [`primitives`] reads triangles through [`accessors`] from the [`buffers`], and [`pose`] transforms them.
//! 4. [`materials`] and [`textures`] fill in what the triangles are drawn with.
//!
//! [`reader`] runs the last two steps for each instance, so each becomes triangles of its own.

mod accessors;
mod buffers;
mod container;
mod document;
mod load;
mod materials;
mod nodes;
mod parse;
mod pose;
mod primitives;
mod reader;
mod textures;
mod uri;

pub use load::{file_names, read};
