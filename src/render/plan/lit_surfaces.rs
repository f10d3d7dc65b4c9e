//! The draw calls that light a batch of objects or a plane, unless it is blended.

use super::data::{DrawCall, FramePlan, Geometry, InstancedBatch, Phase, TextureBinding};
use super::lighting_inputs::{lighting_inputs, surface_pipeline};
use super::optimizations::Optimizations;
use crate::render::pipeline_kinds::{PipelineKey, PipelineKind};
use crate::render::shader_constants::ShaderConstants;
use crate::scene::{AlphaMode, ItemOwner, Shading};

/// With no optimization, this adds one draw call: the batch's own kind of pipeline, in `Phase::Opaque`.
pub fn add_lit_surface<'a>(plan: &mut FramePlan<'a>, batch: &InstancedBatch<'a>, optimizations: Optimizations) {
    let InstancedBatch { mut kind, geometry, .. } = *batch;
    let (space, item) = (plan.space, batch.items[0]);
    let (uniform, mut constants) = lighting_inputs(plan, item);
    if optimizations.known_defaults {
        constants = constants.with_known_defaults(&plan.frame, &plan.lights, &uniform);
    }
    if kind == PipelineKind::Gouraud && optimizations.fixed_light_count {
        constants = constants.with_fixed_count(&plan.lights);
    }
    let draw_offset = plan.uniforms.push(&uniform);
    let back_faces = batch.solids.and_then(|solids| solids.cull_mode_for_camera(space));
    let call = |phase, kind, constants| {
        let mut key = surface_pipeline(space, item, kind, constants);
        key.cull_mode = key.cull_mode.or(back_faces);
        DrawCall { draw_offset, texture: TextureBinding::Material(item), ..DrawCall::new(phase, key, vec![geometry]) }
    };

    if kind == PipelineKind::Phong && optimizations.deferred && constants.has_plain_material() {
        let screen = plan.add_geometry(Geometry::FullScreenTriangle);
        let lighting = PipelineKey::new(PipelineKind::DeferredLighting, constants);
        plan.draw_calls.push(call(Phase::GBuffer, PipelineKind::GBuffer, constants));
        plan.draw_calls.push(DrawCall {
            draw_offset,
            texture: TextureBinding::GBuffer,
            ..DrawCall::new(Phase::DeferredLighting, lighting, vec![screen])
        });
        return;
    }
    // The pre-pass reads no texture, so it would fill a cut-out's holes.
    let is_lit_per_pixel = matches!(kind, PipelineKind::Phong | PipelineKind::NormalMapped);
    if is_lit_per_pixel && optimizations.depth_prepass && item.front.alpha == AlphaMode::Opaque {
        let prepass = call(Phase::DepthPrepass, PipelineKind::DepthPrepass, ShaderConstants::default());
        plan.draw_calls.push(DrawCall { texture: TextureBinding::None, ..prepass });
    }
    let forwards = match item.owner {
        ItemOwner::Object(_) => optimizations.forwarding_for_objects,
        ItemOwner::Plane(_) => optimizations.forwarding_for_planes,
    };
    if forwards && space.prepared.scene.lighting.shading == Shading::Phong && !constants.has_normal_map {
        kind = PipelineKind::Forwarding;
        constants = constants.with_forwarded(&plan.lights);
    }
    plan.draw_calls.push(call(Phase::Opaque, kind, constants));
}
