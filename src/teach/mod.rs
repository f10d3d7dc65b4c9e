//! The teaching tools. They are built on the renderer, and both the command line and the window use them.

#[cfg(feature = "viewer")]
pub mod calls;
pub mod diagnose;
pub mod exercise;
pub mod export;
pub mod gallery;
pub mod lessons;
pub mod names;
mod opengl;
pub mod pictures;
#[cfg(feature = "viewer")]
pub mod plots;
pub mod probe;
#[cfg(feature = "viewer")]
pub mod quiz;
mod starter_files;
