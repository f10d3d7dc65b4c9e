//! Compiles each render pipeline when it is first needed, and keeps it.

use std::collections::HashMap;

use super::bind_groups::BindGroupLayouts;
use crate::error::Result;
use crate::render::gpu::Gpu;
use crate::render::pipeline_kinds::{PipelineDescription, PipelineKey, TextureGroup};
use crate::render::shader_constants::ShaderConstants;
use crate::render::shader_source::ShaderVariant;

/// The cache is emptied when it holds this many shader modules. Each save of a user's shader adds one.
const MAX_MODULES: usize = 64;

pub struct PipelineCache {
    gpu: Gpu,
    modules: HashMap<ShaderVariant, CompiledShader>,
    pub compile_count: usize,
}

struct CompiledShader {
    module: wgpu::ShaderModule,
    /// By their key and their number of samples.
    pipelines: HashMap<(PipelineKey, u32), wgpu::RenderPipeline>,
}

impl PipelineCache {
    pub fn new(gpu: &Gpu) -> Self {
        Self { gpu: gpu.clone(), modules: HashMap::new(), compile_count: 0 }
    }

    /// The pipeline for a draw call, in a picture that has this shader and this many samples.
    pub fn get(
        &mut self,
        layouts: &BindGroupLayouts,
        key: PipelineKey,
        shader: &ShaderVariant,
        samples: u32,
    ) -> Result<wgpu::RenderPipeline> {
        let description = key.describe();
        let shader = if description.always_standard_shader { &ShaderVariant::default() } else { shader };
        let samples = if description.multisampled { samples } else { 1 };
        self.compile_if_new(shader)?;
        let CompiledShader { module, pipelines } = self.modules.get_mut(shader).expect("it has just been compiled");
        if let Some(pipeline) = pipelines.get(&(key, samples)) {
            return Ok(pipeline.clone());
        }
        let mut constants = key.constants;
        constants.standard_steps = shader.is_standard();
        // wgpu returns a pipeline even if compiling failed. It is checked here, so that such a one is not kept.
        let create = || Ok(create_pipeline(&self.gpu.device, layouts, module, description, constants, samples));
        let pipeline = self.gpu.checked(create)?;
        self.compile_count += 1;
        pipelines.insert((key, samples), pipeline.clone());
        Ok(pipeline)
    }

    fn compile_if_new(&mut self, shader: &ShaderVariant) -> Result<()> {
        if self.modules.contains_key(shader) {
            return Ok(());
        }
        if self.modules.len() >= MAX_MODULES {
            self.modules.clear();
        }
        let descriptor =
            wgpu::ShaderModuleDescriptor { label: None, source: wgpu::ShaderSource::Wgsl(shader.source()?.into()) };
        let module = self.gpu.checked(|| Ok(self.gpu.device.create_shader_module(descriptor)))?;
        self.modules.insert(shader.clone(), CompiledShader { module, pipelines: HashMap::new() });
        Ok(())
    }
}

fn create_pipeline(
    device: &wgpu::Device,
    layouts: &BindGroupLayouts,
    module: &wgpu::ShaderModule,
    description: PipelineDescription,
    constants: ShaderConstants,
    samples: u32,
) -> wgpu::RenderPipeline {
    let mut bind_group_layouts = vec![Some(&layouts.frame), Some(&layouts.draw)];
    if let Some(textures) = description.textures {
        bind_group_layouts.push(Some(match textures {
            TextureGroup::Material => &layouts.material,
            TextureGroup::GBuffer => &layouts.g_buffer,
            TextureGroup::LinearPicture => &layouts.linear_picture,
            TextureGroup::ProbeInputs => &layouts.probe_inputs,
        }));
        if description.reads_shadows {
            bind_group_layouts.push(Some(&layouts.shadows));
        }
    }
    let layout = wgpu::PipelineLayoutDescriptor { bind_group_layouts: &bind_group_layouts, ..Default::default() };
    let constants = constants.by_name();
    let compilation_options = wgpu::PipelineCompilationOptions { constants: &constants, ..Default::default() };
    let targets: Vec<_> = description.color_targets.into_iter().map(Some).collect();
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some(description.fragment_shader),
        layout: Some(&device.create_pipeline_layout(&layout)),
        vertex: wgpu::VertexState {
            module,
            entry_point: Some(description.vertex_shader),
            compilation_options: compilation_options.clone(),
            buffers: description.vertex_buffers,
        },
        primitive: wgpu::PrimitiveState {
            topology: description.topology,
            cull_mode: description.cull_mode,
            ..Default::default()
        },
        depth_stencil: description.depth_stencil,
        multisample: wgpu::MultisampleState { count: samples, ..Default::default() },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: Some(description.fragment_shader),
            compilation_options,
            targets: &targets,
        }),
        multiview_mask: None,
        cache: None,
    })
}
