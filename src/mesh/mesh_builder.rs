//! Turns a file's polygons into a [`Mesh`]: indexed triangles, with one index for all the attributes of a vertex.

use std::ops::Range;

use glam::{Vec2, Vec3, Vec4};

use super::faces::Faces;
use super::material::DEFAULT_DIFFUSE;
use super::model::Mesh;
use super::normals::ComputedNormals;
use super::triangulate::Triangulator;

/// A corner is compared with at most this many of the vertices at its position. A cone's tip may have thousands.
const MAX_COMPARISONS: usize = 12;
const NO_VERTEX: u32 = u32::MAX;

/// What a corner has besides its position and its normal. Each is `None` if the whole mesh goes without it.
struct CornerAttributes {
    uv: Option<Vec2>,
    color: Option<Vec3>,
    tangent: Option<Vec4>,
}

/// Builds meshes in which corners with the same position, normal, uv and colour share a vertex.
///
/// The vertices at each position form a linked list: `latest_at_position` holds its head, and `previous_at_position`
/// its links.
pub struct MeshBuilder<'a> {
    faces: &'a Faces,
    computed_normals: &'a ComputedNormals,
    /// Whether any position is not finite, so that each face must be checked.
    has_invalid_positions: bool,
    /// For each position, the latest vertex there. Vertices are numbered through all the meshes built so far.
    latest_at_position: Vec<u32>,
    /// The number of vertices in the meshes before the current one.
    finished_vertices: u32,
    /// For each vertex of the current mesh, the previous vertex at the same position.
    previous_at_position: Vec<u32>,
    triangulator: Triangulator,
}

impl<'a> MeshBuilder<'a> {
    pub fn new(faces: &'a Faces, computed_normals: &'a ComputedNormals) -> Self {
        let latest_at_position = vec![NO_VERTEX; faces.positions.len()];
        let has_invalid_positions = !faces.positions.iter().all(|position| position.is_finite());
        Self {
            faces,
            computed_normals,
            has_invalid_positions,
            latest_at_position,
            finished_vertices: 0,
            previous_at_position: Vec::new(),
            triangulator: Triangulator::default(),
        }
    }

    /// A mesh of the faces in `runs`, with its vertices in the order of their first use. If `missing_color` is
    /// given, the mesh has colours in any case, and that is the colour of a corner that has none.
    pub fn build(&mut self, runs: &[Range<usize>], missing_color: Option<Vec3>) -> Mesh {
        let faces = self.faces;
        let face_indices = || runs.iter().cloned().flatten();
        let all_faces = || face_indices().map(|face| faces.corners(face));
        let has_uvs = faces.has_uvs(runs);
        let is_colored = |face| faces.corners(face).any(|corner| faces.color(face, corner).is_some());
        let has_colors = missing_color.is_some() || (faces.has_colors() && face_indices().any(is_colored));
        let fallback_color = missing_color.unwrap_or(DEFAULT_DIFFUSE.as_vec3());
        let has_tangents =
            !faces.tangents.is_empty() && all_faces().flatten().all(|corner| faces.tangent(corner).is_some());
        let has_polygons = all_faces().any(|corners| corners.len() > 3);

        let mut mesh = Mesh::default();
        mesh.triangles.reserve(all_faces().map(|corners| corners.len() - 2).sum());
        // This estimate is right for the largest meshes, which are either smooth or made of unconnected triangles.
        let vertices = faces.positions.len().min(3 * mesh.triangles.capacity());
        mesh.positions.reserve(vertices);
        mesh.normals.reserve(vertices);
        mesh.uvs.reserve(if has_uvs { vertices } else { 0 });
        let mut polygon = Vec::new();
        for face in face_indices() {
            let corners = faces.corners(face);
            if self.has_invalid_positions && corners.clone().any(|corner| !faces.position(corner).is_finite()) {
                continue;
            }
            polygon.clear();
            for corner in corners {
                let attributes = CornerAttributes {
                    uv: has_uvs.then(|| faces.uv(corner).unwrap_or_default()),
                    color: has_colors.then(|| faces.color(face, corner).unwrap_or(fallback_color)),
                    tangent: if has_tangents { faces.tangent(corner) } else { None },
                };
                polygon.push(self.vertex(&mut mesh, corner, attributes));
            }
            self.triangulator.add(&mut mesh, &polygon);
            if has_polygons {
                mesh.polygon_corners.extend(&polygon);
                mesh.polygon_sizes.push(polygon.len() as u32);
            }
        }

        self.previous_at_position.clear();
        self.finished_vertices += mesh.positions.len() as u32;
        mesh
    }

    /// The index of the corner's vertex. It is added to `mesh` unless an equal one is found.
    fn vertex(
        &mut self,
        mesh: &mut Mesh,
        corner: usize,
        CornerAttributes { uv, color, tangent }: CornerAttributes,
    ) -> u32 {
        let faces = self.faces;
        let position = faces.corner_positions[corner] as usize;
        let normal = faces.normal(corner).unwrap_or_else(|| self.computed_normals.get(position, corner));
        let head = &mut self.latest_at_position[position];
        let before = head.checked_sub(self.finished_vertices).unwrap_or(NO_VERTEX);
        let mut vertex = before;
        for _ in 0..MAX_COMPARISONS {
            let Some(&known) = mesh.normals.get(vertex as usize) else { break };
            if known == normal
                && mesh.uvs.get(vertex as usize) == uv.as_ref()
                && mesh.colors.get(vertex as usize) == color.as_ref()
            {
                return vertex;
            }
            vertex = self.previous_at_position[vertex as usize];
        }
        let new = mesh.positions.len() as u32;
        self.previous_at_position.push(before);
        *head = self.finished_vertices + new;
        mesh.positions.push(faces.position(corner));
        mesh.normals.push(normal);
        mesh.uvs.extend(uv);
        mesh.colors.extend(color);
        mesh.tangents.extend(tangent);
        new
    }
}
