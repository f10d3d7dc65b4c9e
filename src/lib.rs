//! A real-time lighting laboratory.

mod error;
mod files;
mod fonts;
mod math;
mod mesh;

pub use error::{Error, ErrorKind, Result};
