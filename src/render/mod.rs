//! The renderer: it draws a prepared scene into a texture view.
//!
//! [`scene_renderer`] makes a frame in three steps:
//!
//! 1. [`plan`] lists the draw calls and works out the uniforms. That is plain data, and needs no GPU.
//! 2. [`resources`] uploads the meshes and textures, and compiles the pipelines, that the plan names.
//! 3. [`passes`] records the draw calls in named render passes.
//!
//! [`mistakes`] is the only module that knows the catalogue of mistakes. The others see neutral [`options`].

pub mod adapters;
mod averaged_normals;
mod cache_order;
mod formats;
mod gpu;
mod limits;
mod mesh_lines;
mod mistakes;
mod options;
mod passes;
mod pipeline_kinds;
mod plan;
mod probe;
mod readback;
mod resources;
mod scene_renderer;
mod shader_constants;
mod shader_source;
#[cfg(test)]
mod tests;
mod uniforms;
mod unlit;
mod vertex_arrays;
mod vertex_layouts;
mod view_space;

pub use averaged_normals::with_averaged_normals;
pub use formats::FORMAT;
pub use gpu::{Gpu, buffer_of};
pub use limits::check_size;
pub use mistakes::render_options;
pub use options::ShadowMethod;
pub use plan::Destination;
pub use probe::{Evaluation, LightValues, PixelProbe, ProbedLayer, ProbedSurface, SurfacePoint};
pub use readback::read_picture;
pub use resources::create_bind_group;
#[cfg(test)]
pub use scene_renderer::Counters;
pub use scene_renderer::SceneRenderer;
pub use shader_source::FIGURE_SHADER;
#[cfg(any(test, feature = "viewer"))]
pub use shader_source::ShaderVariant;
#[cfg(feature = "viewer")]
pub use shader_source::editing as shader_editing;
pub use unlit::{UnlitLine, UnlitShapes, UnlitTriangle};
