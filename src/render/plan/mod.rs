//! The plan of a frame: its draw calls and its uniforms, as plain data. Making one uploads and compiles nothing.

mod axes;
mod blending;
mod build;
mod casters;
mod culling;
mod data;
mod lighting_inputs;
mod lit_surfaces;
mod map_content;
mod optimizations;
mod overlays;
mod shadow_maps;
mod shadows;

pub use build::{ShadowSizes, plan_frame};
pub use data::{DrawCall, FramePlan, Geometry, MapPlan, Phase, TextureBinding};
pub use lighting_inputs::{lighting_inputs, surface_pipeline};
pub use map_content::ShadowMapContent;
pub use optimizations::{Destination, Optimizations};
