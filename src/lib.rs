//! A real-time lighting laboratory.

mod cli;
mod error;
mod figure;
mod files;
mod fonts;
#[cfg(fuzzing)]
pub mod fuzzing;
mod math;
mod mesh;
mod picture;
mod render;
mod scene;

#[doc(hidden)]
pub use cli::main as run_command_line;
pub use error::{Error, ErrorKind, Result};
pub use figure::Renderer;
pub use picture::Picture;
pub use scene::Scene;
