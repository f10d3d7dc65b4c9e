//! The structs of `shaders/bindings.wgsl` and its neighbours, byte for byte.
//!
//! In a uniform, a `vec3` starts on a multiple of 16 bytes, and so does each column of a matrix.

use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec3, Vec4};

use crate::scene::MOST_LIGHT_POINTS;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Light {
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

/// The shader's `Frame`, up to its array of lights.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Frame {
    pub clip_from_view: Mat4,
    pub view_from_world: Mat4,
    pub world_from_view: Mat4,
    pub ambient: Vec3,
    pub light_count: u32,
    pub terms: Vec4,
    pub size: [f32; 2],
    pub mistakes: [u32; 2],
    pub local_viewer: u32,
    pub microfacet: u32,
    pub time: f32,
    pub padding: u32,
}

/// The size of the shader's whole `Frame`.
pub const FRAME_BYTES: usize = size_of::<Frame>() + MOST_LIGHT_POINTS * size_of::<Light>();

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Material {
    pub ambient: Vec3,
    pub shininess: f32,
    pub diffuse: Vec3,
    pub roughness: f32,
    pub specular: Vec3,
    pub reflectance: f32,
    pub emission: Vec3,
    pub padding: u32,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Draw {
    pub front: Material,
    pub back: Material,
    pub painted: Vec4,
    pub shadow_color: Vec3,
    pub mirrored: u32,
    pub separate_specular: u32,
    pub mask_layer: u32,
    pub item: u32,
    pub padding: u32,
}

/// Serves as a vertex buffer, where the shader reads three numbers of each column of the normal matrix.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Instance {
    pub rows: [Vec4; 3],
    pub normal_matrix: [Vec4; 3],
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Projection {
    pub shadow_matrix: Mat4,
    pub world_shadow_matrix: Mat4,
    pub square_from_view: Mat4,
    pub plane: Vec4,
    pub bit: Vec4,
    pub normal: Vec3,
    pub light: u32,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Pen {
    pub instance: Instance,
    pub color: Vec4,
    pub width: f32,
    pub reach: f32,
    pub padding: [u32; 2],
}

/// Small uniforms share one buffer, and each starts on a multiple of this many bytes.
pub const SLOT_BYTES: usize = 256;

const _: () = assert!(FRAME_BYTES <= 16 << 10, "the smallest uniform buffer that wgpu promises");
const _: () =
    assert!(size_of::<Draw>() <= SLOT_BYTES && size_of::<Projection>() <= SLOT_BYTES && size_of::<Pen>() <= SLOT_BYTES);

/// The contents of that shared buffer.
#[derive(Default)]
pub struct Slots(Vec<u8>);

impl Slots {
    /// Returns the value's offset.
    pub fn push(&mut self, value: &impl Pod) -> u32 {
        let offset = self.0.len();
        self.0.extend_from_slice(bytemuck::bytes_of(value));
        self.0.resize(offset + SLOT_BYTES, 0);
        offset as u32
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0
    }
}
