//! The teaching tools.

#[cfg(feature = "viewer")]
pub mod calls;
pub mod diagnose;
pub mod exercise;
pub mod export;
pub mod gallery;
pub mod lessons;
#[cfg(feature = "viewer")]
pub mod plots;
pub mod probe;
mod starters;

/// All the lights that classic OpenGL promises.
const OPENGL_LIGHTS: usize = 8;
