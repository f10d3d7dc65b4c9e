//! Geometry in the form that the renderer takes, whether it came from a file or from a formula.

use std::ops::Range;
use std::path::PathBuf;

use glam::{DMat4, DVec3, Vec2, Vec3, Vec4};

use super::material::FileMaterial;
use crate::error::Warning;
use crate::math::Bounds;

/// Indexed triangles that remember the polygons they were cut from.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub positions: Vec<Vec3>,
    /// One for each position, of unit length.
    pub normals: Vec<Vec3>,
    /// One for each position, or none at all. v = 0 is the bottom of a texture.
    pub uvs: Vec<Vec2>,
    /// One for each position, from 0 to 1, or none at all.
    pub colors: Vec<Vec3>,
    /// One for each position, or none at all if the file gives none. xyz is the unit direction in which u grows, and
    /// v grows along w · (normal × xyz), where w is 1 or −1.
    pub tangents: Vec<Vec4>,
    /// Counter-clockwise. A polygon with k corners has k − 2 consecutive triangles.
    pub triangles: Vec<[u32; 3]>,
    /// The corners of every polygon, in the file's order. Empty if all polygons are triangles.
    pub polygon_corners: Vec<u32>,
    /// How many corners each polygon has. Empty if all polygons are triangles.
    pub polygon_sizes: Vec<u32>,
}

/// One whole polygon of a mesh.
pub struct Polygon<'a> {
    pub corners: &'a [u32],
    /// Where its triangles are in [`Mesh::triangles`].
    pub triangles: Range<usize>,
}

impl Mesh {
    pub fn polygons(&self) -> impl Iterator<Item = Polygon<'_>> {
        let all_triangles = self.polygon_sizes.is_empty();
        let corners = if all_triangles { self.triangles.as_flattened() } else { &self.polygon_corners };
        let count = if all_triangles { self.triangles.len() } else { self.polygon_sizes.len() };
        let mut corner = 0;
        let mut triangle = 0;
        (0..count).map(move |index| {
            let size = self.polygon_sizes.get(index).map_or(3, |&size| size as usize);
            let polygon =
                Polygon { corners: &corners[corner..corner + size], triangles: triangle..triangle + size - 2 };
            corner += size;
            triangle += size - 2;
            polygon
        })
    }

    /// Adds the triangle fan from a polygon's first corner. It covers the polygon exactly if that is convex.
    #[inline]
    pub(super) fn add_fan(&mut self, corners: &[u32]) {
        self.triangles.extend(corners[1..].windows(2).map(|edge| [corners[0], edge[0], edge[1]]));
    }

    /// The mean of a polygon's corners.
    pub fn centroid(&self, corners: &[u32]) -> Vec3 {
        corners.iter().map(|&i| self.positions[i as usize]).sum::<Vec3>() / corners.len() as f32
    }

    /// A polygon's unit normal, or zero if it has no area. It is the sum of the cross products of a triangle fan, which
    /// also works for a concave or non-planar polygon.
    pub fn face_normal(&self, corners: &[u32]) -> Vec3 {
        let from_first =
            |i: u32| self.positions[i as usize].as_dvec3() - self.positions[corners[0] as usize].as_dvec3();
        let area: DVec3 = corners[1..].windows(2).map(|edge| from_first(edge[0]).cross(from_first(edge[1]))).sum();
        area.normalize_or_zero().as_vec3()
    }
}

/// The faces of a model that share a material.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub mesh: Mesh,
    pub material: Option<FileMaterial>,
    /// Whether each of its faces has another behind it that faces the other way. Their backs must be culled, or the
    /// two would fight for the same pixels. Only a repaired model has such parts.
    pub is_back_to_back: bool,
}

/// A built-in shape, or all that a model's file holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    /// None of them is empty.
    pub parts: Vec<Part>,
    /// The file's own coordinates are `origin + unit * position`. For an ordinary model, `origin` is 0 and `unit` is 1.
    /// Other values bring a distant, tiny or huge model into the range where `f32` is precise.
    pub origin: DVec3,
    pub unit: f64,
    /// The bounding box of the stored positions of all parts.
    pub bounds: Bounds,
    /// The material libraries and glTF buffers that were read or looked for, so that they can be watched for changes.
    pub libraries: Vec<PathBuf>,
    pub warnings: Vec<Warning>,
}

impl Model {
    /// A model of one mesh with no material.
    pub fn from_mesh(mesh: Mesh) -> Self {
        let empty = Bounds { min: DVec3::ZERO, max: DVec3::ZERO };
        let bounds = Bounds::around(mesh.positions.iter().map(|position| position.as_dvec3())).unwrap_or(empty);
        let parts = vec![Part { mesh, material: None, is_back_to_back: false }];
        Self { parts, origin: DVec3::ZERO, unit: 1.0, bounds, libraries: Vec::new(), warnings: Vec::new() }
    }

    /// The matrix from stored positions to the file's own coordinates.
    pub fn object_from_stored(&self) -> DMat4 {
        DMat4::from_translation(self.origin) * DMat4::from_scale(DVec3::splat(self.unit))
    }

    pub fn triangle_count(&self) -> usize {
        self.parts.iter().map(|part| part.mesh.triangles.len()).sum()
    }
}
