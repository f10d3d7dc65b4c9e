//! Draws egui's triangles on a software adapter.
//!
//! egui-wgpu's shader has branches for features that we leave off. A GPU skips them, but Mesa's software drivers run
//! every branch for every pixel, and that took longer than drawing the scene. This shader has none.

use std::collections::HashMap;

use egui::epaint::{Primitive, Vertex};
use egui::{ClippedPrimitive, Rect, TextureId, Vec2, pos2};
use egui_wgpu::ScreenDescriptor;
use wgpu::BindingResource::{Sampler, TextureView};
use wgpu::{BufferUsages, FilterMode};

use crate::render::{buffer_of, create_bind_group};

pub struct PlainRenderer {
    device: wgpu::Device,
    pipeline: wgpu::RenderPipeline,
    nearest: wgpu::Sampler,
    linear: wgpu::Sampler,
}

impl PlainRenderer {
    pub fn new(device: &wgpu::Device, format: wgpu::TextureFormat) -> Self {
        let sampler = |filter| {
            let descriptor = wgpu::SamplerDescriptor { mag_filter: filter, min_filter: filter, ..Default::default() };
            device.create_sampler(&descriptor)
        };
        Self {
            device: device.clone(),
            pipeline: create_pipeline(device, format),
            nearest: sampler(FilterMode::Nearest),
            linear: sampler(FilterMode::Linear),
        }
    }

    /// Records one draw call for each mesh. `texture_of` gives the texture that a mesh names, and how to filter it.
    pub fn render(
        &self,
        pass: &mut wgpu::RenderPass,
        primitives: &[ClippedPrimitive],
        screen: &ScreenDescriptor,
        texture_of: impl Fn(TextureId) -> Option<(wgpu::TextureView, FilterMode)>,
    ) {
        let [width, height] = screen.size_in_pixels.map(|side| side as f32);
        let points = Vec2::new(width, height) / screen.pixels_per_point;
        let in_device_coordinates = |vertex: &Vertex| Vertex {
            pos: pos2(2.0 * vertex.pos.x / points.x - 1.0, 1.0 - 2.0 * vertex.pos.y / points.y),
            ..*vertex
        };

        // All meshes share two buffers. Old OpenGL cannot add an offset to the indices, so that is done here.
        let (mut vertices, mut indices, mut draws) = (Vec::new(), Vec::new(), Vec::new());
        for ClippedPrimitive { clip_rect, primitive } in primitives {
            let (Primitive::Mesh(mesh), Some(scissor)) = (primitive, scissor_rect(*clip_rect, screen)) else {
                continue;
            };
            let (first_vertex, first_index) = (vertices.len() as u32, indices.len() as u32);
            vertices.extend(mesh.vertices.iter().map(in_device_coordinates));
            indices.extend(mesh.indices.iter().map(|index| first_vertex + index));
            draws.push((scissor, mesh.texture_id, first_index..indices.len() as u32));
        }
        if indices.is_empty() {
            return;
        }
        pass.set_pipeline(&self.pipeline);
        pass.set_vertex_buffer(0, buffer_of(&self.device, &vertices, BufferUsages::VERTEX).slice(..));
        let index_buffer = buffer_of(&self.device, &indices, BufferUsages::INDEX);
        pass.set_index_buffer(index_buffer.slice(..), wgpu::IndexFormat::Uint32);

        let mut bind_groups = HashMap::new();
        for ([x, y, width, height], texture, range) in draws {
            let create = || texture_of(texture).map(|(view, filter)| self.bind_group(&view, filter));
            let Some(bind_group) = bind_groups.entry(texture).or_insert_with(create) else { continue };
            pass.set_bind_group(0, &*bind_group, &[]);
            pass.set_scissor_rect(x, y, width, height);
            pass.draw_indexed(range, 0, 0..1);
        }
    }

    fn bind_group(&self, view: &wgpu::TextureView, filter: FilterMode) -> wgpu::BindGroup {
        let sampler = if filter == FilterMode::Nearest { &self.nearest } else { &self.linear };
        let layout = self.pipeline.get_bind_group_layout(0);
        create_bind_group(&self.device, &layout, [(0, TextureView(view)), (1, Sampler(sampler))])
    }
}

/// The left, top, width and height of the screen's pixels inside `clip`, which is in points. `None` if there are none.
fn scissor_rect(clip: Rect, screen: &ScreenDescriptor) -> Option<[u32; 4]> {
    let to_pixels = |corner: egui::Pos2| {
        [0, 1].map(|axis| ((corner[axis] * screen.pixels_per_point).round() as u32).min(screen.size_in_pixels[axis]))
    };
    let [[left, top], [right, bottom]] = [clip.min, clip.max].map(to_pixels);
    (left < right && top < bottom).then(|| [left, top, right - left, bottom - top])
}

fn create_pipeline(device: &wgpu::Device, format: wgpu::TextureFormat) -> wgpu::RenderPipeline {
    let module = &device.create_shader_module(wgpu::include_wgsl!("../../../shaders/interface.wgsl"));
    let vertices = wgpu::VertexBufferLayout {
        array_stride: size_of::<Vertex>() as u64,
        step_mode: wgpu::VertexStepMode::Vertex,
        attributes: &wgpu::vertex_attr_array![0 => Float32x2, 1 => Float32x2, 2 => Unorm8x4],
    };
    let blend = Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING);
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some("interface"),
        // wgpu works the layout out from the shader's bindings.
        layout: None,
        vertex: wgpu::VertexState {
            module,
            entry_point: Some("vs_interface"),
            compilation_options: Default::default(),
            buffers: &[Some(vertices)],
        },
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: Some("fs_interface"),
            compilation_options: Default::default(),
            targets: &[Some(wgpu::ColorTargetState { blend, ..format.into() })],
        }),
        multiview_mask: None,
        cache: None,
    })
}
