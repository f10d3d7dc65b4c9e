//! Reads the MTL files that hold an OBJ model's materials.
//!
//! [`library`] parses one file, and [`defaults`] fills in what a material leaves out. [`libraries`] finds a model's
//! files and looks materials up in them, and [`pictures`] finds their textures.
//!
//! Nothing here is an error: whatever is missing or wrong is a warning, and the model still shows.

mod defaults;
mod file_set;
mod libraries;
mod library;
mod pictures;
mod texture_map;

pub use libraries::MaterialLibraries;
#[cfg(feature = "viewer")]
pub use libraries::library_names;
#[cfg(feature = "viewer")]
pub use pictures::drawn_map_names;
pub use pictures::library_picture_names;
