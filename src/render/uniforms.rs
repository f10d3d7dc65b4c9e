//! The structs of `shaders/bindings.wgsl` and its neighbours, byte for byte. The comments there explain each field.
//!
//! In a WGSL uniform, a `vec3` starts on a multiple of 16 bytes, and so does each column of a matrix. Rust packs a
//! `Vec3` into 12 bytes, so each is followed by a scalar or by padding.

use bytemuck::{Pod, Zeroable};
use glam::{DMat3, DMat4, Mat4, Vec3, Vec4};

use crate::scene::MAX_LIGHT_POINTS;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct LightUniform {
    pub position: Vec4,
    pub direction: Vec3,
    pub exponent: f32,
    pub ambient: Vec3,
    pub cutoff: f32,
    pub diffuse: Vec3,
    pub cos_cutoff: f32,
    pub specular: Vec3,
    pub padding: u32,
    pub attenuation: Vec3,
    pub follows_camera: u32,
}

/// The shader's `Frame` without its last member, the array of lights.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct FrameUniform {
    pub clip_from_view: Mat4,
    pub view_from_world: Mat4,
    pub world_from_view: Mat4,
    pub ambient: Vec3,
    pub light_count: u32,
    pub term_switches: Vec4,
    pub size: [f32; 2],
    pub step_switches: [u32; 2],
    pub local_viewer: u32,
    pub microfacet: u32,
    pub time: f32,
    pub padding: u32,
}

/// The size of the shader's whole `Frame`.
pub const FRAME_BYTES: usize = size_of::<FrameUniform>() + MAX_LIGHT_POINTS * size_of::<LightUniform>();

const _: () = assert!(FRAME_BYTES <= 16 << 10, "WebGL 2 promises uniform buffers of only 16 KiB");

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct MaterialUniform {
    pub ambient: Vec3,
    pub shininess: f32,
    pub diffuse: Vec3,
    pub roughness: f32,
    pub specular: Vec3,
    pub reflectance: f32,
    pub emission: Vec3,
    pub metallic: f32,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct DrawUniform {
    pub front: MaterialUniform,
    pub back: MaterialUniform,
    pub color_material: Vec4,
    pub shadow_color: Vec3,
    pub winding_reversed: u32,
    pub separate_specular: u32,
    pub first_mask_layer: u32,
    pub item_index: u32,
    pub opacity: f32,
    pub alpha_cutoff: f32,
    pub normal_strength: f32,
    pub occlusion_strength: f32,
    pub padding: u32,
}

/// The shader's `Instance`. An array of them is a vertex buffer that advances once for each instance.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct InstanceMatrices {
    /// The top three rows of V·M.
    pub model_view_rows: [Vec4; 3],
    /// Its three columns. The shader ignores their w.
    pub normal_matrix: [Vec4; 3],
}

impl InstanceMatrices {
    pub fn new(model_view: DMat4, normal_matrix: DMat3) -> Self {
        Self {
            model_view_rows: [0, 1, 2].map(|row| model_view.row(row).as_vec4()),
            normal_matrix: [0, 1, 2].map(|column| normal_matrix.col(column).extend(0.0).as_vec4()),
        }
    }
}

/// The shader's `ShadowProjection`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct ShadowUniform {
    pub shadow_matrix: Mat4,
    pub plane: Vec4,
    pub mask_bit: Vec4,
    pub world_shadow_matrix: Mat4,
    pub square_from_view: Mat4,
    pub normal: Vec3,
    pub light_index: u32,
}

/// A shadow mask has one bit for each light: 32 in an RGBA8 layer.
pub const LIGHTS_PER_MASK_LAYER: usize = 32;

/// The shader's `ShadowMapSettings` without its last member, the array of frusta.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct ShadowMapUniform {
    pub bias_factors: [f32; 2],
    pub resolution: f32,
    pub shown_light: u32,
}

/// The shader's `LightFrustum`. It is all zeros for a light point that has no map.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct FrustumUniform {
    pub light_from_view: [Vec4; 3],
    pub center: [f32; 2],
    pub width: f32,
    pub projection: u32,
    pub near: f32,
    pub far: f32,
    pub first_layer: u32,
    pub padding: u32,
}

/// The size of the shader's whole `ShadowMapSettings`.
pub const SHADOW_MAP_BYTES: usize = size_of::<ShadowMapUniform>() + MAX_LIGHT_POINTS * size_of::<FrustumUniform>();

const _: () = assert!(SHADOW_MAP_BYTES <= 16 << 10, "WebGL 2 promises uniform buffers of only 16 KiB");

/// The shader's `MeshLineStyle`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct MeshLineUniform {
    pub rows: [Vec4; 3],
    pub normal_matrix: [Vec4; 3],
    pub color: Vec4,
    pub width: f32,
    pub normal_length: f32,
    pub padding: [u32; 2],
}

/// The uniforms of all draw calls in a frame, one after another. They go into one buffer, and each draw call picks
/// its own with a dynamic offset.
#[derive(Default)]
pub struct DynamicUniforms(Vec<u8>);

impl DynamicUniforms {
    /// A dynamic offset must be a multiple of this, so each uniform takes this many bytes.
    pub const STRIDE: usize = 256;

    /// Appends a uniform, and returns its offset.
    pub fn push<T: Pod>(&mut self, uniform: &T) -> u32 {
        const { assert!(size_of::<T>() <= Self::STRIDE) };
        let offset = self.0.len();
        self.0.extend_from_slice(bytemuck::bytes_of(uniform));
        self.0.resize(offset + Self::STRIDE, 0);
        offset as u32
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0
    }
}
