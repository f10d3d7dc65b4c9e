//! What a draw call needs to light one item, once the plan has its shadows.

use wgpu::Face;

use super::culling::cull_mode_for;
use super::data::FramePlan;
use crate::render::pipeline_kinds::{PipelineKey, PipelineKind};
use crate::render::shader_constants::ShaderConstants;
use crate::render::uniforms::{DrawUniform, LIGHTS_PER_MASK_LAYER};
use crate::render::view_space::ViewSpace;
use crate::scene::{DrawItem, Sides};

/// The uniform and the shader constants. They refer to the plan's shadow masks or maps, if the item reads any.
pub fn lighting_inputs(plan: &FramePlan, item: &DrawItem) -> (DrawUniform, ShaderConstants) {
    let scene = &plan.space.prepared.scene;
    let mut uniform = plan.space.draw_uniform(item);
    let mut constants = ShaderConstants::of(plan.space.prepared, item);
    if let Some(&first_layer) = plan.masks.first_layers.get(&item.owner) {
        uniform.first_mask_layer = first_layer;
        constants.reads_shadow_masks = true;
        constants.supersampled_masks = plan.masks.scale > 1;
        constants.several_mask_layers = plan.lights.len() > LIGHTS_PER_MASK_LAYER;
    }
    if plan.maps.is_some() && (item.receives_shadow || scene.overlays.shadow_map) {
        constants = constants.with_shadow_maps(scene);
    }
    (uniform, constants)
}

/// The pipeline that draws an item's surface, with its culling and its depth test.
pub fn surface_pipeline(
    space: &ViewSpace,
    item: &DrawItem,
    kind: PipelineKind,
    constants: ShaderConstants,
) -> PipelineKey {
    let culled_side = space.options.culled_side.or((item.sides == Sides::FrontOnly).then_some(Face::Back));
    let cull_mode = culled_side.map(|side| cull_mode_for(space, item, side));
    PipelineKey { cull_mode, skips_depth_test: space.options.skips_depth_test, ..PipelineKey::new(kind, constants) }
}
