//! A normal's way from the mesh to the lighting equation.

use glam::{Mat3, Vec2, Vec3};

use super::frame::{PlacedItem, SimulatedFrame};
use super::inputs::Fragment;
use super::spaces::CoordinateSpace;
use super::texture::filtered_texel;
use crate::scene::Encoding;

impl SimulatedFrame<'_> {
    /// The normal `n`, tilted by the item's normal map as `shaders/normal_maps.wgsl` does it.
    pub(super) fn mapped_normal(&self, fragment: &Fragment, n: Vec3, uv: Vec2) -> Vec3 {
        let (placed, steps) = (&self.items[fragment.item], &self.program.shading);
        let (draw, mesh) = (&placed.item.draw, placed.item.draw.mesh());
        let Some(map) = &draw.maps.normal else { return n };
        let to_world = |direction: Vec3| placed.world_from_mesh.transform_vector3(direction).normalize_or_zero();
        let (mut t, mut b) = (Vec3::ZERO, Vec3::ZERO);
        for (vertex, weight) in placed.triangles[fragment.triangle].into_iter().zip(fragment.weights.to_array()) {
            let (tangent, normal) = (mesh.tangents[vertex as usize], mesh.normals[vertex as usize]);
            t += weight * to_world(tangent.truncate());
            b += weight * to_world(tangent.w * normal.cross(tangent.truncate()));
        }
        let strength = draw.front.normal_strength as f32;
        let m =
            (steps.tangent_space_normal)(filtered_texel(map, Encoding::Raw, uv)) * Vec3::new(strength, strength, 1.0);
        (steps.mapped_normal)(Mat3::from_cols(t.normalize_or_zero(), b.normalize_or_zero(), n), m)
    }

    pub(super) fn mesh_normal(&self, placed: &PlacedItem, vertex: u32) -> Vec3 {
        match self.program.shading.averages_normals {
            true => placed.item.averaged_normals()[vertex as usize],
            false => placed.item.draw.mesh().normals[vertex as usize],
        }
    }

    /// A vertex's normal as it leaves the vertex shader, in world space.
    pub(super) fn vertex_normal(&self, placed: &PlacedItem, normal: Vec3, position: Vec3) -> Vec3 {
        let steps = &self.program.shading;
        if steps.keeps_plane_normals && placed.item.is_plane() {
            return (placed.normal_matrices.inverse_transpose * normal).normalize_or_zero();
        }
        if steps.spaces.normal == CoordinateSpace::Object {
            return placed.normal_space_error * normal;
        }
        let position = placed.object_from_mesh.transform_point3(position);
        placed.normal_space_error * (steps.vertex_normal)(&placed.normal_matrices, normal, position)
    }
}
