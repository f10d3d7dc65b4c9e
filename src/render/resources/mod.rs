//! What lives on the GPU from one frame to the next: meshes, textures, pipelines, buffers and render targets.

mod bind_groups;
mod buffers;
mod meshes;
mod mipmap;
mod pipelines;
mod prepare;
mod shadow_textures;
mod targets;
mod textures;

pub use bind_groups::create_bind_group;
#[cfg(test)]
pub use meshes::GpuGeometry;
pub use prepare::{GpuFrame, GpuResources};
pub use targets::{MainAttachments, RecentlyUsed};
