//! The render pass that puts the views' pictures side by side, and draws flat shapes over them.

use super::canvas::{FlatShape, Rgba, ShapeCanvas};
use crate::render::{FIGURE_SHADER, FORMAT, Gpu, buffer_of, create_bind_group};

/// What is drawn in one part of the figure.
pub struct FigureLayer {
    /// The view whose picture the shapes read.
    pub view: usize,
    /// The shape that copies that picture.
    pub picture: Option<FlatShape>,
    pub canvas: ShapeCanvas,
}

pub struct FigureCompositor {
    gpu: Gpu,
    layout: wgpu::BindGroupLayout,
    pictures: wgpu::RenderPipeline,
    shapes: wgpu::RenderPipeline,
    figure_size: wgpu::Buffer,
    atlas: wgpu::TextureView,
    sampler: wgpu::Sampler,
    /// A texture for each view to be drawn into, kept while the views keep their sizes.
    views: Vec<(wgpu::TextureView, wgpu::BindGroup)>,
    sizes: Vec<[u32; 2]>,
}

impl FigureCompositor {
    pub fn new(gpu: &Gpu, atlas: &wgpu::Texture) -> Self {
        let device = &gpu.device;
        let picture = wgpu::BindingType::Texture {
            sample_type: wgpu::TextureSampleType::Float { filterable: true },
            view_dimension: wgpu::TextureViewDimension::D2,
            multisampled: false,
        };
        let uniform = wgpu::BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset: false,
            min_binding_size: None,
        };
        let types =
            [uniform, picture, wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering), picture, picture];
        let entry = |(binding, ty)| wgpu::BindGroupLayoutEntry {
            binding,
            visibility: wgpu::ShaderStages::VERTEX_FRAGMENT,
            ty,
            count: None,
        };
        let entries: Vec<_> = (0..).zip(types).map(entry).collect();
        let layout = device
            .create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: Some("figure"), entries: &entries });
        let shader = device.create_shader_module(wgpu::ShaderModuleDescriptor {
            label: Some("figure"),
            source: wgpu::ShaderSource::Wgsl(FIGURE_SHADER.into()),
        });
        let linear = wgpu::FilterMode::Linear;
        Self {
            gpu: gpu.clone(),
            pictures: pipeline(device, &layout, &shader, "fs_picture", None),
            shapes: pipeline(
                device,
                &layout,
                &shader,
                "fs_shape",
                Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
            ),
            layout,
            figure_size: device.create_buffer(&wgpu::BufferDescriptor {
                label: Some("figure size"),
                size: size_of::<[f32; 4]>() as u64,
                usage: wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST,
                mapped_at_creation: false,
            }),
            atlas: atlas.create_view(&Default::default()),
            sampler: device.create_sampler(&wgpu::SamplerDescriptor {
                mag_filter: linear,
                min_filter: linear,
                ..Default::default()
            }),
            views: Vec::new(),
            sizes: Vec::new(),
        }
    }

    /// Makes a texture of each of these sizes, unless the present ones have them.
    pub fn create_view_textures(&mut self, sizes: Vec<[u32; 2]>) {
        if sizes == self.sizes {
            return;
        }
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::TEXTURE_BINDING;
        let views: Vec<_> = sizes
            .iter()
            .map(|&size| self.gpu.texture("view", size, FORMAT, usage).create_view(&Default::default()))
            .collect();
        let bind = |view| {
            use wgpu::BindingResource::{Sampler, TextureView};
            let size = self.figure_size.as_entire_binding();
            let resources =
                [size, TextureView(&self.atlas), Sampler(&self.sampler), TextureView(view), TextureView(&views[0])];
            create_bind_group(&self.gpu.device, &self.layout, (0..).zip(resources))
        };
        self.views = views.iter().map(|view| (view.clone(), bind(view))).collect();
        self.sizes = sizes;
    }

    pub fn view_texture(&self, index: usize) -> &wgpu::TextureView {
        &self.views[index].0
    }

    /// Draws the layers in order into `target`, whose size is `size`. The colour `border` shows between them.
    pub fn compose(&self, layers: &[FigureLayer], border: Rgba, size: [u32; 2], target: &wgpu::TextureView) {
        let Gpu { device, queue, .. } = &self.gpu;
        queue.write_buffer(&self.figure_size, 0, bytemuck::bytes_of(&[size[0] as f32, size[1] as f32, 0.0, 0.0]));
        let shapes: Vec<FlatShape> =
            layers.iter().flat_map(|layer| layer.picture.iter().chain(&layer.canvas.shapes)).copied().collect();
        let instances = buffer_of(device, &shapes, wgpu::BufferUsages::VERTEX);
        let [r, g, b, a] = border.map(f64::from);
        let mut encoder = device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            label: Some("figure"),
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: target,
                depth_slice: None,
                resolve_target: None,
                ops: wgpu::Operations {
                    load: wgpu::LoadOp::Clear(wgpu::Color { r, g, b, a }),
                    store: wgpu::StoreOp::Store,
                },
            })],
            ..Default::default()
        });
        let mut drawn = 0;
        for FigureLayer { view, picture, canvas: ShapeCanvas { area, shapes } } in layers {
            pass.set_scissor_rect(area.x, area.y, area.width, area.height);
            pass.set_bind_group(0, &self.views[*view].1, &[]);
            for (pipeline, count) in [(&self.pictures, picture.iter().len()), (&self.shapes, shapes.len())] {
                if count > 0 {
                    pass.set_pipeline(pipeline);
                    // Old OpenGL can only start at the first instance, so the buffer is bound from a later offset.
                    pass.set_vertex_buffer(0, instances.slice((drawn * size_of::<FlatShape>()) as u64..));
                    pass.draw(0..4, 0..count as u32);
                }
                drawn += count;
            }
        }
        drop(pass);
        queue.submit([encoder.finish()]);
    }
}

fn pipeline(
    device: &wgpu::Device,
    layout: &wgpu::BindGroupLayout,
    module: &wgpu::ShaderModule,
    fragment: &str,
    blend: Option<wgpu::BlendState>,
) -> wgpu::RenderPipeline {
    let layout = wgpu::PipelineLayoutDescriptor { bind_group_layouts: &[Some(layout)], ..Default::default() };
    let shapes = wgpu::VertexBufferLayout {
        array_stride: size_of::<FlatShape>() as u64,
        step_mode: wgpu::VertexStepMode::Instance,
        attributes: &wgpu::vertex_attr_array![0 => Float32x4, 1 => Float32x4, 2 => Float32x4, 3 => Float32, 4 => Uint32],
    };
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some(fragment),
        layout: Some(&device.create_pipeline_layout(&layout)),
        vertex: wgpu::VertexState {
            module,
            entry_point: Some("vs_shape"),
            compilation_options: Default::default(),
            buffers: &[Some(shapes)],
        },
        primitive: wgpu::PrimitiveState { topology: wgpu::PrimitiveTopology::TriangleStrip, ..Default::default() },
        depth_stencil: None,
        multisample: Default::default(),
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: Some(fragment),
            compilation_options: Default::default(),
            targets: &[Some(wgpu::ColorTargetState { format: FORMAT, blend, write_mask: wgpu::ColorWrites::ALL })],
        }),
        multiview_mask: None,
        cache: None,
    })
}
