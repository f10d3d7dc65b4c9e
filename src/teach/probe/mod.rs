//! Explains one pixel of a figure, in tables for people and in JSON for programs.
//!
//! No lighting is computed here. Every value was read back from the shader, by `SceneRenderer::probe`.

mod explanation;
mod json;
mod tables;
#[cfg(test)]
mod tests;
mod text;

pub use explanation::{PixelExplanation, check_pixel};
#[cfg(feature = "viewer")]
pub use tables::{ProbeRow, ProbeTable};
