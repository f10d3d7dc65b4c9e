//! Plans the transparent surfaces. Blending depends on the order, so they are drawn last, and from back to front.

use glam::Vec3;

use super::data::{DrawCall, FramePlan, Geometry, InstancedBatch, Phase, TextureBinding};
use super::lighting_inputs::{lighting_inputs, surface_pipeline};
use crate::math::Bounds;
use crate::render::pipeline_kinds::{PipelineKey, PipelineKind};
use crate::render::uniforms::DrawUniform;
use crate::render::vertex_arrays::Arrangement;
use crate::render::view_space::ViewSpace;
use crate::scene::{AlphaMode, DrawItem, Encoding, PreparedScene};

/// With more blended items or triangles than this, sorting each mesh in every frame would take too long, and only whole
/// items are sorted.
const MAX_SORTED_MESHES: usize = 1000;
const MAX_SORTED_TRIANGLES: usize = 500_000;

/// An alpha above this is stored as 255.
const FULLY_OPAQUE: f32 = 254.5 / 255.0;

/// Each batch holds one item.
pub fn add_blended_surfaces<'a>(plan: &mut FramePlan<'a>, batches: &[&InstancedBatch<'a>]) {
    let space = plan.space;
    let triangle_count: usize = batches.iter().map(|batch| batch.items[0].mesh().triangles.len()).sum();
    let sorts_triangles = batches.len() <= MAX_SORTED_MESHES && triangle_count <= MAX_SORTED_TRIANGLES;
    // The eye looks down −Z, so the farthest has the lowest z.
    let mut by_z: Vec<_> = batches.iter().map(|&batch| (center_z(space, batch.items[0]), batch)).collect();
    by_z.sort_by(|a, b| a.0.total_cmp(&b.0));

    for (_, &InstancedBatch { ref items, kind, arrangement, mut geometry, .. }) in by_z {
        let item = items[0];
        let (uniform, constants) = lighting_inputs(plan, item);
        let key = surface_pipeline(space, item, kind, constants);
        let texture = TextureBinding::Material(item);
        // Where alpha is 1, the depth test finds the right order, even where sorting cannot.
        if uniform.opacity >= FULLY_OPAQUE {
            let constants = constants.with_alpha_mode(AlphaMode::Mask);
            plan.draw_calls.push(DrawCall {
                draw_offset: plan.uniforms.push(&DrawUniform { alpha_cutoff: FULLY_OPAQUE, ..uniform }),
                texture,
                ..DrawCall::new(Phase::Opaque, PipelineKey { constants, ..key }, vec![geometry])
            });
        }
        if sorts_triangles {
            let instance = plan.instances.len() as u32;
            plan.instances.push(space.instance(item));
            let triangles = back_to_front(space, item, arrangement);
            geometry = plan.add_geometry(Geometry::SortedMesh { item, arrangement, instance, triangles });
        }
        plan.draw_calls.push(DrawCall {
            draw_offset: plan.uniforms.push(&uniform),
            texture,
            ..DrawCall::new(Phase::Blended, PipelineKey { blends: true, ..key }, vec![geometry])
        });
    }
}

/// The z, in view space, of the middle of an item's own triangles.
fn center_z(space: &ViewSpace, item: &DrawItem) -> f64 {
    let bounds = match item.model.parts.len() {
        1 => None,
        _ => Bounds::around(item.mesh().positions.iter().map(|position| position.as_dvec3())),
    };
    space.model_view(item).transform_point3(bounds.unwrap_or(item.model.bounds).center()).z
}

/// The index buffer that draws the back faces first, which is exact for a convex mesh. Within the back faces, and within
/// the front faces, it goes by the depth of each triangle's centroid.
fn back_to_front(space: &ViewSpace, item: &DrawItem, arrangement: Arrangement) -> Vec<[u32; 3]> {
    let mesh = item.mesh();
    let model_view = space.model_view(item).as_mat4();
    let in_view: Vec<Vec3> = mesh.positions.iter().map(|&position| model_view.transform_point3(position)).collect();
    let is_parallel = space.prepared.view.volume.parallel;
    let is_mirrored = item.is_mirrored();
    let mut sorted = Vec::with_capacity(mesh.triangles.len());
    for (index, &triangle) in (0..).zip(&mesh.triangles) {
        let [a, b, c] = triangle.map(|vertex| in_view[vertex as usize]);
        let to_eye = if is_parallel { Vec3::Z } else { -a };
        let is_front = ((b - a).cross(c - a).dot(to_eye) > 0.0) != is_mirrored;
        let vertices = if arrangement == Arrangement::Indexed { triangle } else { [0, 1, 2].map(|k| 3 * index + k) };
        sorted.push((is_front, a.z + b.z + c.z, vertices));
    }
    sorted.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    sorted.into_iter().map(|(.., vertices)| vertices).collect()
}

/// Whether the picture is encoded as sRGB and has blended surfaces. See `shaders/alpha.wgsl`.
pub fn blends_in_linear_light(prepared: &PreparedScene) -> bool {
    let overlays = &prepared.scene.overlays;
    // The colours of these two overlays are not light, and are never encoded.
    prepared.scene.image.encoding == Encoding::Srgb
        && !(overlays.normal_colors || overlays.shadow_map)
        && prepared.items.iter().any(|item| item.front.alpha == AlphaMode::Blend)
}

/// Sends all lit surfaces into a texture that the GPU encodes, and adds the call that copies it into the picture.
pub fn move_to_linear_light(plan: &mut FramePlan) {
    for call in plan.draw_calls.iter_mut().filter(|call| Phase::LIT.contains(&call.phase)) {
        call.pipeline.has_srgb_target = true;
        call.pipeline.constants.encode_srgb = false;
    }
    let screen = plan.add_geometry(Geometry::FullScreenTriangle);
    plan.draw_calls.push(DrawCall {
        texture: TextureBinding::LinearPicture,
        ..DrawCall::new(Phase::Encode, PipelineKind::Encode, vec![screen])
    });
}
