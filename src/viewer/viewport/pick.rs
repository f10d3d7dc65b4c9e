//! Finds the surface under the pointer by casting a ray on the CPU.

use glam::{DVec3, Vec3};

use crate::math::{Bounds, intersect_triangle, normal_matrix};
use crate::scene::{DrawItem, PreparedScene};

/// A point of a surface, in the world.
#[derive(Clone, Copy, Debug)]
pub struct RayHit {
    /// An index into the prepared scene's items.
    pub item: usize,
    pub point: DVec3,
    /// Interpolated from the corners, and turned toward the viewer.
    pub normal: DVec3,
}

/// The nearest surface along a ray, among the items that are `wanted`.
pub fn pick(
    prepared: &PreparedScene,
    (start, direction): (DVec3, DVec3),
    wanted: impl Fn(&DrawItem) -> bool,
) -> Option<RayHit> {
    let items = prepared.items.iter().enumerate().filter(|(_, item)| wanted(item));
    let hits = items.filter_map(|(index, item)| Some((index, intersect_item(item, start, direction)?)));
    let (item, (distance, normal)) = hits.min_by(|(_, a), (_, b)| a.0.total_cmp(&b.0))?;
    let normal = if normal.dot(direction) > 0.0 { -normal } else { normal };
    Some(RayHit { item, point: start + direction * distance, normal })
}

/// Returns the distance along the ray to the item's nearest triangle, and the normal there.
fn intersect_item(item: &DrawItem, start: DVec3, direction: DVec3) -> Option<(f64, DVec3)> {
    let mesh_from_world = item.world_from_mesh().inverse();
    let (start, direction) = (mesh_from_world.transform_point3(start), mesh_from_world.transform_vector3(direction));
    // The ray is restarted just before the bounding box, with a unit direction. Then `f32` is precise enough, however
    // far away the camera is.
    let entry =
        intersect_box(item.model.bounds, start, direction)? - item.model.bounds.radius() * 1e-3 / direction.length();
    let (origin, unit) = ((start + direction * entry.max(0.0)).as_vec3(), direction.normalize().as_vec3());

    let mesh = item.mesh();
    let hits = mesh.triangles.iter().filter_map(|triangle| {
        let [a, b, c] = *triangle;
        let corners = [mesh.positions[a as usize], mesh.positions[b as usize], mesh.positions[c as usize]];
        Some((triangle, intersect_triangle(origin, unit, corners)?))
    });
    let (triangle, (distance, weights)) = hits.min_by(|(_, a), (_, b)| a.0.total_cmp(&b.0))?;
    let normal: Vec3 =
        triangle.iter().zip(weights).map(|(&corner, weight)| mesh.normals[corner as usize] * weight).sum();
    let normal = (normal_matrix(item.world_from_object) * normal.as_dvec3()).normalize_or(DVec3::Y);
    Some((entry.max(0.0) + f64::from(distance) / direction.length(), normal))
}

/// Returns the distance at which a ray enters a box, if it does. This is the slab method.
fn intersect_box(bounds: Bounds, start: DVec3, direction: DVec3) -> Option<f64> {
    // A flat box gets a little thickness.
    let margin = bounds.radius() * 1e-6;
    let (low, high) = ((bounds.min - margin - start) / direction, (bounds.max + margin - start) / direction);
    let (entry, exit) = (low.min(high).max_element(), low.max(high).min_element());
    (exit >= entry.max(0.0)).then_some(entry)
}
