//! Plans a frame: sorts the scene's items into instanced batches, and chooses a pipeline for each batch.

use std::sync::Arc;

use super::blending::{add_blended_surfaces, blends_in_linear_light, move_to_linear_light};
use super::culling::Solids;
use super::data::{FramePlan, Geometry, InstancedBatch};
use super::lit_surfaces::add_lit_surface;
use super::optimizations::Optimizations;
use super::overlays::add_overlays;
use super::shadow_maps::add_shadow_maps;
use super::shadows::add_planar_shadows;
use crate::render::pipeline_kinds::PipelineKind;
use crate::render::shader_constants::ShaderConstants;
use crate::render::unlit::UnlitShapes;
use crate::render::vertex_arrays::Arrangement;
use crate::render::view_space::ViewSpace;
use crate::scene::{AlphaMode, DrawItem, ItemOwner, Shading, ShadowTechnique};

/// How large the adapter lets the shadows' textures be.
#[derive(Clone, Copy)]
pub struct ShadowSizes {
    /// The number of shadow mask texels along the side of a pixel.
    pub mask_scale: u32,
    pub max_map_resolution: u32,
}

/// Lists a frame's draw calls, without using the GPU. Items that differ only in their matrices form a batch, and
/// `add_lit_surface` adds the draw call for each batch.
pub fn plan_frame<'a>(
    space: &'a ViewSpace<'a>,
    shapes: &UnlitShapes,
    sizes: ShadowSizes,
    mut optimizations: Optimizations,
) -> FramePlan<'a> {
    let mut plan = FramePlan::empty(space);
    let groups = group_for_instancing(space);
    let batches: Vec<_> = groups.into_iter().map(|items| add_batch(&mut plan, items, optimizations)).collect();

    let casters: Vec<_> = batches.iter().filter(|batch| batch.items[0].casts_shadow).collect();
    match space.prepared.scene.lighting.shadows {
        ShadowTechnique::Planar => add_planar_shadows(&mut plan, &casters, sizes.mask_scale),
        ShadowTechnique::Map => add_shadow_maps(&mut plan, &casters, sizes.max_map_resolution),
    }

    // Deferred shading first draws positions and normals into textures, the G-buffer, and then lights each pixel.
    // The G-buffer stores no material, so deferred shading can serve only one batch of objects.
    let object_batches = batches.iter().filter(|batch| matches!(batch.items[0].owner, ItemOwner::Object(_))).count();
    let is_linear = blends_in_linear_light(space.prepared);
    optimizations.deferred &= object_batches == 1 && !is_linear;
    let (blended, unblended): (Vec<_>, Vec<_>) =
        batches.iter().partition(|batch| batch.items[0].front.alpha == AlphaMode::Blend);
    for batch in unblended {
        add_lit_surface(&mut plan, batch, optimizations);
    }
    add_blended_surfaces(&mut plan, &blended);
    if is_linear {
        move_to_linear_light(&mut plan);
    }

    add_overlays(&mut plan, shapes);
    plan
}

fn group_for_instancing<'a>(space: &ViewSpace<'a>) -> Vec<Vec<&'a DrawItem>> {
    let mut groups: Vec<Vec<&DrawItem>> = Vec::new();
    let mut group_indices = foldhash::HashMap::default();
    for item in &space.prepared.items {
        let mesh = (Arc::as_ptr(&item.model), item.part);
        let textures = item.all_maps().map(|map| map.map(|map| map.identity()));
        let uniform = bytemuck::bytes_of(&space.draw_uniform(item)).to_vec();
        let settings = (item.front.alpha, item.sides, item.casts_shadow, item.receives_shadow);
        // Each plane has shadow masks of its own, and each blended item has its own place in the order.
        let is_alone = matches!(item.owner, ItemOwner::Plane(_)) || item.front.alpha == AlphaMode::Blend;
        let key = (mesh, textures, uniform, settings, is_alone.then_some(groups.len()));
        let index = *group_indices.entry(key).or_insert(groups.len());
        if index == groups.len() {
            groups.push(Vec::new());
        }
        groups[index].push(item);
    }
    groups
}

/// Adds the items' matrices and their common mesh to the plan.
fn add_batch<'a>(
    plan: &mut FramePlan<'a>,
    items: Vec<&'a DrawItem>,
    optimizations: Optimizations,
) -> InstancedBatch<'a> {
    let space = plan.space;
    let item = items[0];
    let first_instance = plan.instances.len() as u32;
    plan.instances.extend(items.iter().map(|item| space.instance(item)));
    let instances = first_instance..plan.instances.len() as u32;
    let (kind, arrangement) = choose_pipeline(space, item);
    let geometry = plan.add_geometry(Geometry::Mesh { item, arrangement, instances });
    let solids = if optimizations.back_face_culling { Solids::of(space, &items) } else { None };
    InstancedBatch { items, kind, arrangement, geometry, solids }
}

/// The kind of pipeline that lights an item, and how that pipeline needs the item's vertices.
fn choose_pipeline(space: &ViewSpace, item: &DrawItem) -> (PipelineKind, Arrangement) {
    if matches!(item.owner, ItemOwner::Plane(_)) {
        return (PipelineKind::Triangle, Arrangement::WithCorners);
    }
    let lighting = &space.prepared.scene.lighting;
    let constants = ShaderConstants::of(space.prepared, item);
    match lighting.shading {
        Shading::Phong if space.options.triangle_corners => (PipelineKind::Triangle, Arrangement::WithCorners),
        Shading::Phong if constants.has_normal_map => (PipelineKind::NormalMapped, Arrangement::Indexed),
        Shading::Phong => (PipelineKind::Phong, Arrangement::Indexed),
        // Blending puts the triangles into an order of its own.
        Shading::Gouraud if item.front.alpha == AlphaMode::Blend => (PipelineKind::VertexLit, Arrangement::Indexed),
        Shading::Gouraud => {
            let is_simplest = !constants.two_sided && constants.has_plain_material();
            let kind = if is_simplest { PipelineKind::Gouraud } else { PipelineKind::VertexLit };
            (kind, Arrangement::for_vertex_lighting(item.mesh()))
        }
        Shading::Flat => (PipelineKind::VertexLit, Arrangement::Flat(lighting.flat_at)),
    }
}
