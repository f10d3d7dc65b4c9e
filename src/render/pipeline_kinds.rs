//! The kinds of render pipeline, each described in one place: its match arm in [`PipelineKind::describe`].

use wgpu::{BlendState, ColorTargetState, CompareFunction, DepthBiasState, DepthStencilState, PrimitiveTopology};

use super::formats::{DEPTH_FORMAT, FLOAT_BITS_FORMAT, FORMAT, SRGB_FORMAT, STENCIL_FORMAT};
use super::shader_constants::ShaderConstants;
use super::vertex_layouts::{self, VertexBuffers};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PipelineKind {
    Phong,
    /// The same picture, drawn faster by llvmpipe. See `shaders/forwarding.wgsl`.
    Forwarding,
    /// Phong shading with a normal map.
    NormalMapped,
    /// Gouraud shading of one side, with no texture, vertex colours or transparency.
    Gouraud,
    /// All other Gouraud shading, and flat shading.
    VertexLit,
    /// Any shading, where each pixel knows its triangle's corners. Planes are drawn with it.
    Triangle,
    DepthPrepass,
    GBuffer,
    DeferredLighting,
    ShadowMask,
    ShadowMaskCutOut,
    ShadowMaskDividedByW,
    PaintedShadow,
    ShadowMap,
    ShadowMapCutOut,
    /// Copies a picture that was blended in linear light.
    Encode,
    Edges,
    Normals,
    UnlitLines,
    UnlitTriangles,
    /// The probe's two steps.
    Pick,
    PickMaps,
    Evaluate,
}

/// Draw calls with equal keys share a pipeline, if their shader and their number of samples are the same too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PipelineKey {
    pub kind: PipelineKind,
    pub constants: ShaderConstants,
    /// The faces that are not drawn.
    pub cull_mode: Option<wgpu::Face>,
    /// Whether every fragment passes the depth test.
    pub skips_depth_test: bool,
    /// Whether it blends with the picture, and leaves the depth buffer as it is.
    pub blends: bool,
    /// Whether it draws into a texture of [`SRGB_FORMAT`].
    pub has_srgb_target: bool,
}

impl PipelineKey {
    /// The pipeline as its kind describes it.
    pub fn new(kind: PipelineKind, constants: ShaderConstants) -> Self {
        Self { kind, constants, cull_mode: None, skips_depth_test: false, blends: false, has_srgb_target: false }
    }

    pub fn describe(&self) -> PipelineDescription {
        let mut description = PipelineDescription { cull_mode: self.cull_mode, ..self.kind.describe() };
        if self.blends {
            description.color_targets[0].blend = Some(BlendState::PREMULTIPLIED_ALPHA_BLENDING);
            description.depth_stencil = Some(depth_test(CompareFunction::Less));
        }
        if let Some(depth) = description.depth_stencil.as_mut().filter(|_| self.skips_depth_test) {
            depth.depth_compare = Some(CompareFunction::Always);
        }
        if self.has_srgb_target {
            description.color_targets[0].format = SRGB_FORMAT;
        }
        description
    }
}

impl From<PipelineKind> for PipelineKey {
    /// For a kind of pipeline that reads no override constants.
    fn from(kind: PipelineKind) -> Self {
        Self::new(kind, ShaderConstants::default())
    }
}

/// What a pipeline reads through bind group 2.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TextureGroup {
    Material,
    GBuffer,
    LinearPicture,
    ProbeInputs,
}

pub struct PipelineDescription {
    pub vertex_shader: &'static str,
    pub fragment_shader: &'static str,
    pub vertex_buffers: VertexBuffers,
    pub topology: PrimitiveTopology,
    pub cull_mode: Option<wgpu::Face>,
    /// All pipelines have bind groups 0 and 1, the uniforms. This is group 2.
    pub textures: Option<TextureGroup>,
    /// Whether a pipeline with a group 2 also has group 3: the shadow masks and the shadow maps.
    pub reads_shadows: bool,
    pub color_targets: Vec<ColorTargetState>,
    pub depth_stencil: Option<DepthStencilState>,
    /// Whether it has as many samples as the picture. Otherwise it has one.
    pub multisampled: bool,
    /// Whether it is compiled from the standard shader whatever steps a scene replaces, so that all scenes share it.
    pub always_standard_shader: bool,
}

impl PipelineKind {
    /// The names of this pipeline's two shader functions, the vertex buffers that it reads, and its settings.
    pub fn describe(self) -> PipelineDescription {
        use vertex_layouts::*;
        match self {
            Self::Phong => opaque("vs_phong", "fs_phong", ALL_ATTRIBUTES),
            Self::Forwarding => opaque("vs_forwarding", "fs_forwarding", ALL_ATTRIBUTES),
            Self::NormalMapped => opaque("vs_normal_mapped", "fs_normal_mapped", WITH_TANGENTS),
            Self::Gouraud => opaque("vs_gouraud", "fs_gouraud", POSITIONS_AND_NORMALS),
            Self::VertexLit => opaque("vs_vertex_lit", "fs_vertex_lit", WITH_FLAT_POINTS),
            Self::Triangle => opaque("vs_triangle", "fs_triangle", WITH_CORNERS),
            Self::DepthPrepass => PipelineDescription {
                textures: None,
                color_targets: vec![ColorTargetState { write_mask: wgpu::ColorWrites::empty(), ..FORMAT.into() }],
                // Slightly too far away, so that the same surface passes the depth test when it is drawn again.
                depth_stencil: Some(DepthStencilState { bias: depth_bias(64, 1.0), ..depth_test_and_write() }),
                ..opaque("vs_depth_prepass", "fs_depth_prepass", POSITIONS_ONLY)
            },
            Self::GBuffer => PipelineDescription {
                color_targets: vec![FLOAT_BITS_FORMAT.into(); 2],
                ..opaque("vs_g_buffer", "fs_g_buffer", POSITIONS_AND_NORMALS)
            },
            Self::DeferredLighting => PipelineDescription {
                textures: Some(TextureGroup::GBuffer),
                // The triangle lies on the far plane, so it passes wherever the first pass drew something nearer.
                depth_stencil: Some(depth_test(CompareFunction::Greater)),
                ..opaque("vs_full_screen", "fs_deferred_lighting", &[])
            },
            Self::ShadowMask => shadow_mask("vs_shadow_mask"),
            Self::ShadowMaskCutOut => cut_out(shadow_mask("vs_shadow_mask_cut_out"), "fs_shadow_mask_cut_out"),
            Self::ShadowMaskDividedByW => shadow_mask("vs_shadow_mask_divided_by_w"),
            Self::PaintedShadow => PipelineDescription {
                depth_stencil: Some(DepthStencilState {
                    bias: depth_bias(-256, -1.0),
                    ..depth_test(CompareFunction::Less)
                }),
                ..blended("vs_painted_shadow", "fs_painted_shadow", POSITIONS_ONLY)
            },
            Self::ShadowMap => shadow_map("vs_shadow_map"),
            Self::ShadowMapCutOut => cut_out(shadow_map("vs_shadow_map_cut_out"), "fs_shadow_map_cut_out"),
            Self::Encode => PipelineDescription {
                textures: Some(TextureGroup::LinearPicture),
                depth_stencil: Some(depth_test(CompareFunction::Always)),
                always_standard_shader: true,
                ..opaque("vs_full_screen", "fs_encode", &[])
            },
            Self::Edges => unlit("vs_edge", MESH_LINES, PrimitiveTopology::TriangleStrip),
            Self::Normals => unlit("vs_normal", MESH_LINES, PrimitiveTopology::TriangleStrip),
            Self::UnlitLines => unlit("vs_unlit_line", UNLIT_LINES, PrimitiveTopology::TriangleStrip),
            Self::UnlitTriangles => unlit("vs_unlit_triangle", UNLIT_TRIANGLES, PrimitiveTopology::TriangleList),
            Self::Pick => PipelineDescription {
                color_targets: vec![FLOAT_BITS_FORMAT.into(); 2],
                multisampled: false,
                ..opaque("vs_triangle", "fs_pick", WITH_CORNERS)
            },
            Self::PickMaps => PipelineDescription { fragment_shader: "fs_pick_maps", ..Self::Pick.describe() },
            Self::Evaluate => PipelineDescription {
                textures: Some(TextureGroup::ProbeInputs),
                color_targets: vec![FLOAT_BITS_FORMAT.into()],
                depth_stencil: None,
                multisampled: false,
                ..opaque("vs_full_screen", "fs_evaluate", &[])
            },
        }
    }
}

/// A pipeline that draws triangles with the depth test on and no blending. No face is culled.
fn opaque(
    vertex_shader: &'static str,
    fragment_shader: &'static str,
    vertex_buffers: VertexBuffers,
) -> PipelineDescription {
    PipelineDescription {
        vertex_shader,
        fragment_shader,
        vertex_buffers,
        topology: PrimitiveTopology::TriangleList,
        cull_mode: None,
        textures: Some(TextureGroup::Material),
        reads_shadows: true,
        color_targets: vec![FORMAT.into()],
        depth_stencil: Some(depth_test_and_write()),
        multisampled: true,
        always_standard_shader: false,
    }
}

/// Blended over the picture. Nearer surfaces hide it, but it hides nothing that is drawn later.
fn blended(
    vertex_shader: &'static str,
    fragment_shader: &'static str,
    vertex_buffers: VertexBuffers,
) -> PipelineDescription {
    let blend = Some(BlendState::PREMULTIPLIED_ALPHA_BLENDING);
    PipelineDescription {
        color_targets: vec![ColorTargetState { blend, ..FORMAT.into() }],
        depth_stencil: Some(depth_test(CompareFunction::Less)),
        ..opaque(vertex_shader, fragment_shader, vertex_buffers)
    }
}

fn unlit(
    vertex_shader: &'static str,
    vertex_buffers: VertexBuffers,
    topology: PrimitiveTopology,
) -> PipelineDescription {
    PipelineDescription { topology, textures: None, ..blended(vertex_shader, "fs_unlit", vertex_buffers) }
}

/// Adds a light's bit to the mask, once for each texel.
fn shadow_mask(vertex_shader: &'static str) -> PipelineDescription {
    let one = wgpu::BlendFactor::One;
    let add = wgpu::BlendComponent { src_factor: one, dst_factor: one, operation: wgpu::BlendOperation::Add };
    // Each light has its own stencil reference. A fragment passes only where that is not stored yet, and stores it.
    let once = wgpu::StencilFaceState {
        compare: CompareFunction::NotEqual,
        pass_op: wgpu::StencilOperation::Replace,
        ..wgpu::StencilFaceState::IGNORE
    };
    let stencil = wgpu::StencilState { front: once, back: once, read_mask: 0xff, write_mask: 0xff };
    PipelineDescription {
        textures: None,
        color_targets: vec![ColorTargetState { blend: Some(BlendState { color: add, alpha: add }), ..FORMAT.into() }],
        depth_stencil: Some(DepthStencilState::stencil(STENCIL_FORMAT, stencil)),
        multisampled: false,
        always_standard_shader: true,
        ..opaque(vertex_shader, "fs_shadow_mask", vertex_layouts::POSITIONS_ONLY)
    }
}

/// Draws into a depth buffer alone.
fn shadow_map(vertex_shader: &'static str) -> PipelineDescription {
    PipelineDescription {
        textures: None,
        color_targets: Vec::new(),
        multisampled: false,
        always_standard_shader: true,
        ..opaque(vertex_shader, "fs_shadow_map", vertex_layouts::POSITIONS_ONLY)
    }
}

/// A shadow's pipeline for a caster with holes, which reads its texture.
fn cut_out(solid: PipelineDescription, fragment_shader: &'static str) -> PipelineDescription {
    PipelineDescription {
        fragment_shader,
        vertex_buffers: vertex_layouts::POSITIONS_AND_UVS,
        textures: Some(TextureGroup::Material),
        // A mask or a map cannot be bound as a texture while it is being drawn.
        reads_shadows: false,
        ..solid
    }
}

fn depth_test(compare: CompareFunction) -> DepthStencilState {
    DepthStencilState {
        format: DEPTH_FORMAT,
        depth_write_enabled: Some(false),
        depth_compare: Some(compare),
        stencil: wgpu::StencilState::default(),
        bias: DepthBiasState::default(),
    }
}

fn depth_test_and_write() -> DepthStencilState {
    DepthStencilState { depth_write_enabled: Some(true), ..depth_test(CompareFunction::Less) }
}

/// As `glPolygonOffset`: `constant` counts the smallest steps of depth, and `slope_scale` the change across a pixel.
fn depth_bias(constant: i32, slope_scale: f32) -> DepthBiasState {
    DepthBiasState { constant, slope_scale, clamp: 0.0 }
}
