//! What a plan consists of.

use std::collections::HashMap;
use std::ops::Range;

use glam::Vec4;

use super::culling::Solids;
use super::map_content::ShadowMapContent;
use crate::render::mesh_lines::MeshLines;
use crate::render::pipeline_kinds::{PipelineKey, PipelineKind};
use crate::render::uniforms::{
    DynamicUniforms, FrameUniform, FrustumUniform, InstanceMatrices, LightUniform, ShadowMapUniform,
};
use crate::render::vertex_arrays::{Arrangement, VertexArrays};
use crate::render::view_space::ViewSpace;
use crate::scene::{DrawItem, ItemOwner};

/// The part of a frame that a draw call belongs to. `passes.rs` decides in which pass, and in which order, each is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// The flattened casters, into one layer of the shadow masks.
    ShadowMask {
        layer: u32,
    },
    /// The casters as a light sees them, into one layer of the shadow maps.
    ShadowMap {
        layer: u32,
    },
    /// The first half of deferred shading: positions and normals.
    GBuffer,
    /// Its second half.
    DeferredLighting,
    DepthPrepass,
    /// The lit objects and planes.
    Opaque,
    PaintedShadows,
    /// The transparent ones, from back to front.
    Blended,
    /// The copy of all that into the picture, if it was blended in linear light.
    Encode,
    /// Wireframes, normals, axes and the caller's shapes.
    Unlit,
    /// Into the probe's own targets.
    Probe,
}

impl Phase {
    /// The phases that draw the lit surfaces, in their order. Ordinary objects are in `Opaque`.
    pub const LIT: [Self; 5] =
        [Self::DeferredLighting, Self::DepthPrepass, Self::Opaque, Self::PaintedShadows, Self::Blended];
}

pub struct DrawCall<'a> {
    pub phase: Phase,
    pub pipeline: PipelineKey,
    /// Indices into [`FramePlan::geometry`]. A shadow draws all casters with the same pipeline and uniforms.
    pub geometry: Vec<usize>,
    /// Where its `DrawUniform` is in [`FramePlan::uniforms`].
    pub draw_offset: u32,
    /// Where its `ShadowUniform`, its `MeshLineUniform` or its shadow map's matrix is.
    pub extra_offset: u32,
    pub texture: TextureBinding<'a>,
    pub stencil_reference: Option<u32>,
}

impl DrawCall<'_> {
    /// A draw call that reads no uniform of its own and no texture.
    pub fn new(phase: Phase, pipeline: impl Into<PipelineKey>, geometry: Vec<usize>) -> Self {
        Self {
            phase,
            pipeline: pipeline.into(),
            geometry,
            draw_offset: 0,
            extra_offset: 0,
            texture: TextureBinding::None,
            stencil_reference: None,
        }
    }
}

/// What a draw call binds as group 2.
#[derive(Clone, Copy)]
pub enum TextureBinding<'a> {
    None,
    /// The item's textures, with a white one for each that it lacks.
    Material(&'a DrawItem),
    GBuffer,
    LinearPicture,
    /// Rows of floats, each `columns` texels long.
    ProbeInputs {
        texels: &'a [Vec4],
        columns: u32,
    },
}

/// What a draw call draws.
pub enum Geometry<'a> {
    /// An item's mesh, once for each of these [`FramePlan::instances`].
    Mesh {
        item: &'a DrawItem,
        arrangement: Arrangement,
        instances: Range<u32>,
    },
    /// One instance of an item's mesh, with another index buffer, which holds its triangles in another order.
    SortedMesh {
        item: &'a DrawItem,
        arrangement: Arrangement,
        instance: u32,
        triangles: Vec<[u32; 3]>,
    },
    /// An item's wireframe or normals.
    MeshLines {
        item: &'a DrawItem,
        lines: MeshLines,
    },
    /// Some triangles of a mesh, for this frame only.
    Triangles {
        arrays: VertexArrays<'a>,
        instance: u32,
    },
    /// For each line, its two ends and its colour.
    UnlitLines(Vec<[Vec4; 3]>),
    /// For each vertex, its position and its colour.
    UnlitTriangles(Vec<[Vec4; 2]>),
    FullScreenTriangle,
}

pub struct FramePlan<'a> {
    pub space: &'a ViewSpace<'a>,
    pub frame: FrameUniform,
    pub lights: Vec<LightUniform>,
    pub uniforms: DynamicUniforms,
    pub instances: Vec<InstanceMatrices>,
    pub geometry: Vec<Geometry<'a>>,
    /// Within one phase, they are drawn in this order.
    pub draw_calls: Vec<DrawCall<'a>>,
    pub masks: MaskPlan,
    /// `None` unless the frame has shadow maps.
    pub maps: Option<MapPlan>,
}

/// Which shadow maps a frame needs, and how the shader finds a point in them.
pub struct MapPlan {
    pub resolution: u32,
    pub layer_count: u32,
    pub settings: ShadowMapUniform,
    /// One for each light point.
    pub frusta: Vec<FrustumUniform>,
    pub content: ShadowMapContent,
}

/// Items that differ only in their matrices, and so are drawn by one instanced draw call.
pub struct InstancedBatch<'a> {
    /// The first of them stands for all.
    pub items: Vec<&'a DrawItem>,
    pub kind: PipelineKind,
    pub arrangement: Arrangement,
    /// An index into [`FramePlan::geometry`].
    pub geometry: usize,
    /// `None` unless their back faces may be culled.
    pub solids: Option<Solids>,
}

/// Which shadow masks a frame needs.
#[derive(Default)]
pub struct MaskPlan {
    pub layer_count: u32,
    /// The number of mask texels along the side of a pixel.
    pub scale: u32,
    /// The first layer of each plane that has masks.
    pub first_layers: HashMap<ItemOwner, u32>,
}

impl<'a> FramePlan<'a> {
    /// A plan with the scene's camera and lights, and nothing to draw yet.
    pub fn empty(space: &'a ViewSpace<'a>) -> Self {
        Self {
            space,
            frame: space.frame_uniform(),
            lights: space.prepared.lights.iter().map(|point| space.light_uniform(point)).collect(),
            uniforms: DynamicUniforms::default(),
            instances: Vec::new(),
            geometry: Vec::new(),
            draw_calls: Vec::new(),
            masks: MaskPlan::default(),
            maps: None,
        }
    }

    /// Returns its index, for [`DrawCall::geometry`].
    pub fn add_geometry(&mut self, geometry: Geometry<'a>) -> usize {
        self.geometry.push(geometry);
        self.geometry.len() - 1
    }

    pub fn has_phase(&self, phase: Phase) -> bool {
        self.draw_calls.iter().any(|call| call.phase == phase)
    }
}
