//! Plans the planar shadows: for each plane and each light, the draw calls of all casters.

use super::casters::Casters;
use super::culling::Solids;
use super::data::{DrawCall, FramePlan, InstancedBatch, Phase, TextureBinding};
use super::lighting_inputs::lighting_inputs;
use crate::render::options::{PaintedShadows, ShadowMethod};
use crate::render::pipeline_kinds::{PipelineKey, PipelineKind};
use crate::render::uniforms::{LIGHTS_PER_MASK_LAYER, ShadowUniform};
use crate::scene::{DrawItem, ShadowStyle};

pub fn add_planar_shadows<'a>(plan: &mut FramePlan<'a>, batches: &[&InstancedBatch<'a>], mask_scale: u32) {
    if batches.is_empty() {
        return;
    }
    let mut casters = Casters::default();
    for batch in batches {
        casters.add(plan, batch, batch.geometry);
    }
    let space = plan.space;
    plan.masks.scale = mask_scale;
    for item in &space.prepared.items {
        let Some(plane) = space.prepared.plane_of(item).filter(|plane| plane.shadow != ShadowStyle::None) else {
            continue;
        };
        let shadows: Vec<_> = (0..plan.lights.len()).filter_map(|light| space.shadow_uniform(plane, light)).collect();
        if shadows.is_empty() {
            continue;
        }
        match space.options.shadows {
            ShadowMethod::Mask => add_masks(plan, item, &shadows, &casters, PipelineKind::ShadowMask),
            ShadowMethod::MaskDividedByW => {
                add_masks(plan, item, &shadows, &casters, PipelineKind::ShadowMaskDividedByW)
            }
            ShadowMethod::Painted(painted) => {
                add_painted_shadows(plan, item, &shadows, &casters.all_geometry(), painted)
            }
        }
    }
}

fn add_masks<'a>(
    plan: &mut FramePlan<'a>,
    plane: &DrawItem,
    shadows: &[ShadowUniform],
    casters: &Casters<'a>,
    kind: PipelineKind,
) {
    let first_layer = plan.masks.layer_count;
    plan.masks.first_layers.insert(plane.owner, first_layer);
    plan.masks.layer_count += plan.lights.len().div_ceil(LIGHTS_PER_MASK_LAYER) as u32;
    for shadow in shadows {
        let layer = first_layer + shadow.light_index / LIGHTS_PER_MASK_LAYER as u32;
        let extra_offset = plan.uniforms.push(shadow);
        // The stencil buffer starts at 0, so no light may have that value.
        let stencil_reference = Some(shadow.light_index + 1);
        let space = plan.space;
        let cull_mode = |solids: Solids| solids.cull_mode_for_shadow(space, shadow);
        for call in casters.draw_calls(Phase::ShadowMask { layer }, kind, PipelineKind::ShadowMaskCutOut, cull_mode) {
            plan.draw_calls.push(DrawCall { extra_offset, stencil_reference, ..call });
        }
    }
}

fn add_painted_shadows<'a>(
    plan: &mut FramePlan<'a>,
    plane: &'a DrawItem,
    shadows: &[ShadowUniform],
    casters: &[usize],
    painted: PaintedShadows,
) {
    let (uniform, mut constants) = lighting_inputs(plan, plane);
    constants.painted_shadow = Some(painted);
    let draw_offset = plan.uniforms.push(&uniform);
    for shadow in shadows {
        plan.draw_calls.push(DrawCall {
            draw_offset,
            extra_offset: plan.uniforms.push(shadow),
            texture: TextureBinding::Material(plane),
            ..DrawCall::new(
                Phase::PaintedShadows,
                PipelineKey::new(PipelineKind::PaintedShadow, constants),
                casters.to_vec(),
            )
        });
    }
}
