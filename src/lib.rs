//! A real-time lighting laboratory.

mod error;
mod files;
mod fonts;
mod math;
mod mesh;
mod picture;

pub use error::{Error, ErrorKind, Result};
pub use picture::Picture;
