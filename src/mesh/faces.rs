//! Polygons as an OBJ file has them, and how they become a [`Mesh`].

use std::ops::Range;

use glam::{Vec2, Vec3};

use super::Mesh;
use super::triangulate::Triangulator;

/// What a vertex with no colour gets, among others that have one: the default diffuse colour.
const NO_COLOR: Vec3 = Vec3::splat(0.8);
/// How many of the vertices at a position a corner is compared with. A cone's tip may have thousands.
const MAX_TRIES: usize = 12;
const NONE: u32 = u32::MAX;

/// Polygons whose corners name a position, and apart from it a normal and a uv.
#[derive(Default)]
pub struct Faces {
    /// In the file's order. A face with a position that is not finite is left out.
    pub positions: Vec<Vec3>,
    /// One for each position, or none at all. NaN where a position has none.
    pub colors: Vec<Vec3>,
    /// Where each face's corners start, and last of all where they end.
    pub starts: Vec<u32>,
    /// For each corner, its place in `positions`.
    pub corner_positions: Vec<u32>,
    /// For each corner, its place in `normals` and `uvs`. These end early if the rest would be missing.
    pub corner_attributes: Vec<u32>,
    /// Of unit length, or zero where one is missing.
    pub normals: Vec<Vec3>,
    /// NaN where one is missing.
    pub uvs: Vec<Vec2>,
}

impl Faces {
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn corners(&self, face: usize) -> Range<usize> {
        self.starts[face] as usize..self.starts[face + 1] as usize
    }

    pub fn position(&self, corner: usize) -> Vec3 {
        self.positions[self.corner_positions[corner] as usize]
    }

    /// The normal that the file gives, if it is usable.
    pub fn normal(&self, corner: usize) -> Option<Vec3> {
        self.normals.get(self.corner_attributes[corner] as usize).copied().filter(|&normal| normal != Vec3::ZERO)
    }

    /// Whether any corner has no usable normal. Corners share normals, so this looks at each only once.
    pub fn lacks_normals(&self) -> bool {
        let last = self.corner_attributes.iter().copied().max();
        last.is_some_and(|last| last as usize >= self.normals.len()) || self.normals.contains(&Vec3::ZERO)
    }

    fn uv(&self, corner: usize) -> Option<Vec2> {
        self.uvs.get(self.corner_attributes[corner] as usize).copied().filter(|uv| uv.is_finite())
    }

    fn color(&self, corner: usize) -> Option<Vec3> {
        self.colors.get(self.corner_positions[corner] as usize).copied().filter(|color| color.is_finite())
    }
}

/// Makes meshes in which corners that agree in everything share a vertex.
pub struct MeshBuilder<'a> {
    faces: &'a Faces,
    /// For each corner, the normal to use if the file gives none.
    computed_normals: &'a [Vec3],
    /// Whether any position is not finite, so that each face must be checked.
    has_holes: bool,
    /// For each position, the latest vertex there, counted through all the meshes.
    latest: Vec<u32>,
    /// How many vertices the meshes before the one in hand have.
    built: u32,
    /// For each vertex of the mesh in hand, the one before it at the same position.
    earlier: Vec<u32>,
    triangulator: Triangulator,
}

impl<'a> MeshBuilder<'a> {
    pub fn new(faces: &'a Faces, computed_normals: &'a [Vec3]) -> Self {
        let latest = vec![NONE; faces.positions.len()];
        let has_holes = !faces.positions.iter().all(|position| position.is_finite());
        let (built, earlier, triangulator) = Default::default();
        Self { faces, computed_normals, has_holes, latest, built, earlier, triangulator }
    }

    /// A mesh of the faces in `runs`, with its vertices in the order of their first use.
    pub fn build(&mut self, runs: &[Range<usize>]) -> Mesh {
        let faces = self.faces;
        let all_faces = || runs.iter().cloned().flatten().map(|face| faces.corners(face));
        let has_uvs = !faces.uvs.is_empty() && all_faces().flatten().any(|corner| faces.uv(corner).is_some());
        let has_colors = !faces.colors.is_empty() && all_faces().flatten().any(|corner| faces.color(corner).is_some());
        let has_polygons = all_faces().any(|corners| corners.len() > 3);

        let mut mesh = Mesh::default();
        mesh.triangles.reserve(all_faces().map(|corners| corners.len() - 2).sum());
        // A guess that is right for the largest meshes, which are smooth or all loose triangles.
        let vertices = faces.positions.len().min(3 * mesh.triangles.capacity());
        mesh.positions.reserve(vertices);
        mesh.normals.reserve(vertices);
        mesh.uvs.reserve(if has_uvs { vertices } else { 0 });
        let mut polygon = Vec::new();
        for corners in all_faces() {
            if self.has_holes && corners.clone().any(|corner| !faces.position(corner).is_finite()) {
                continue;
            }
            polygon.clear();
            polygon.extend(corners.map(|corner| self.vertex(&mut mesh, corner, has_uvs, has_colors)));
            self.triangulator.add(&mut mesh, &polygon);
            if has_polygons {
                mesh.polygon_corners.extend(&polygon);
                mesh.polygon_sizes.push(polygon.len() as u32);
            }
        }

        self.earlier.clear();
        self.built += mesh.positions.len() as u32;
        mesh
    }

    fn vertex(&mut self, mesh: &mut Mesh, corner: usize, has_uvs: bool, has_colors: bool) -> u32 {
        let faces = self.faces;
        let normal = faces.normal(corner).unwrap_or_else(|| self.computed_normals[corner]);
        let uv = has_uvs.then(|| faces.uv(corner).unwrap_or_default());
        let latest = &mut self.latest[faces.corner_positions[corner] as usize];
        let before = latest.checked_sub(self.built).unwrap_or(NONE);
        let mut vertex = before;
        for _ in 0..MAX_TRIES {
            let Some(&known) = mesh.normals.get(vertex as usize) else { break };
            if known == normal && mesh.uvs.get(vertex as usize) == uv.as_ref() {
                return vertex;
            }
            vertex = self.earlier[vertex as usize];
        }
        let new = mesh.positions.len() as u32;
        self.earlier.push(before);
        *latest = self.built + new;
        mesh.positions.push(faces.position(corner));
        mesh.normals.push(normal);
        mesh.uvs.extend(uv);
        mesh.colors.extend(has_colors.then(|| faces.color(corner).unwrap_or(NO_COLOR)));
        new
    }
}
