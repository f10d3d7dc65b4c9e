//! Plans the shadow maps: for each map, the draw calls of all casters.

use bytemuck::Zeroable;
use glam::DMat3;

use super::casters::Casters;
use super::data::{DrawCall, FramePlan, Geometry, InstancedBatch, MapPlan, Phase};
use super::map_content::ShadowMapContent;
use crate::render::pipeline_kinds::PipelineKind;
use crate::render::uniforms::{FrustumUniform, InstanceMatrices, ShadowMapUniform};
use crate::scene::{DrawItem, LightFrustum, ShadowMaps};

/// `max_resolution` is the longest side that the adapter allows for a texture.
pub fn add_shadow_maps<'a>(plan: &mut FramePlan<'a>, batches: &[&InstancedBatch<'a>], max_resolution: u32) {
    let space = plan.space;
    let Some(maps) = ShadowMaps::fit(space.prepared, max_resolution) else { return };
    let mut content = ShadowMapContent::default();
    content.add(&[maps.resolution]);

    // The casters get a second set of matrices, without V, so that the maps do not depend on the camera.
    let casters_from_world = maps.casters_from_world();
    let instance =
        |item: &&DrawItem| InstanceMatrices::new(casters_from_world * item.world_from_mesh(), DMat3::IDENTITY);
    let mut casters = Casters::default();
    for &batch in batches {
        let InstancedBatch { items, arrangement, .. } = batch;
        let first = plan.instances.len();
        plan.instances.extend(items.iter().map(instance));
        content.add_shape_of(items[0]);
        content.add(&plan.instances[first..]);
        let instances = first as u32..plan.instances.len() as u32;
        let geometry = plan.add_geometry(Geometry::Mesh { item: items[0], arrangement: *arrangement, instances });
        casters.add(plan, batch, geometry);
    }

    for (layer, matrix) in (0..).zip(maps.frusta.iter().flatten().flat_map(LightFrustum::map_matrices)) {
        let map_from_casters = matrix.as_mat4();
        content.add(&[map_from_casters]);
        let extra_offset = plan.uniforms.push(&map_from_casters);
        let phase = Phase::ShadowMap { layer };
        for call in casters.draw_calls(phase, PipelineKind::ShadowMap, PipelineKind::ShadowMapCutOut, |_| None) {
            plan.draw_calls.push(DrawCall { extra_offset, ..call });
        }
    }

    let lighting = &space.prepared.scene.lighting;
    let uniform = |frustum: &Option<LightFrustum>| match frustum {
        Some(frustum) => space.frustum_uniform(&maps, frustum),
        None => FrustumUniform::zeroed(),
    };
    plan.maps = Some(MapPlan {
        resolution: maps.resolution,
        layer_count: maps.layer_count,
        settings: ShadowMapUniform {
            bias_factors: [lighting.shadow_bias, lighting.shadow_slope_bias].map(|factor| factor.min(1e9) as f32),
            resolution: maps.resolution as f32,
            shown_light: maps.frusta.iter().position(Option::is_some).unwrap_or(0) as u32,
        },
        frusta: maps.frusta.iter().map(uniform).collect(),
        content,
    });
}
