//! Lays a mesh out as the vertex arrays that each way of drawing it needs.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use glam::{Vec2, Vec3};

use super::cache_order::cache_order;
use crate::mesh::Mesh;
use crate::scene::FlatAt;

/// A mesh of so many triangles is drawn in cache order. A smaller one gains little, and keeps the file's
/// order, which decides between faces that lie in one plane as it does in OpenGL.
const REORDER_FROM: usize = 40_000;

/// How a mesh's vertices are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layout {
    /// Shared between triangles, by index.
    Indexed,
    /// Three for each triangle. All those of a polygon carry the point, normal and colour that it is lit with.
    Flat(FlatAt),
    /// Three for each triangle, and each carries the positions of all three.
    Corners,
}

/// As much of a mesh as fits one buffer for each attribute. An array that does not apply is empty.
#[derive(Default)]
pub struct Arrays<'a> {
    pub positions: Cow<'a, [Vec3]>,
    pub normals: Cow<'a, [Vec3]>,
    pub uvs: Cow<'a, [Vec2]>,
    pub colors: Cow<'a, [Vec3]>,
    /// Anchors under [`Layout::Flat`], and three corners a vertex under [`Layout::Corners`].
    pub extra: Vec<Vec3>,
    pub triangles: Cow<'a, [[u32; 3]]>,
}

/// The point at which flat shading lights a polygon.
#[derive(Clone, Copy, Debug)]
pub struct Anchor {
    pub position: Vec3,
    pub normal: Vec3,
    pub color: Vec3,
}

impl Anchor {
    pub fn of_vertex(mesh: &Mesh, vertex: u32) -> Self {
        let at = vertex as usize;
        Self {
            position: mesh.positions[at],
            normal: mesh.normals[at],
            color: mesh.colors.get(at).copied().unwrap_or(Vec3::ONE),
        }
    }

    pub fn of_polygon(mesh: &Mesh, corners: &[u32], at: FlatAt) -> Self {
        match at {
            FlatAt::Vertex => Self::of_vertex(mesh, corners[corners.len() - 1]),
            FlatAt::Centroid => Self {
                position: mesh.centroid(corners),
                normal: mesh.face_normal(corners),
                color: corners.iter().map(|&i| Self::of_vertex(mesh, i).color).sum::<Vec3>() / corners.len() as f32,
            },
        }
    }
}

impl Arrays<'_> {
    /// Adds a vertex of the mesh, with the normal and colour that it is to be lit with.
    fn push(&mut self, mesh: &Mesh, vertex: u32, lit: Anchor) {
        self.positions.to_mut().push(mesh.positions[vertex as usize]);
        self.normals.to_mut().push(lit.normal);
        self.uvs.to_mut().extend(mesh.uvs.get(vertex as usize));
        self.colors.to_mut().extend((!mesh.colors.is_empty()).then_some(lit.color));
    }

    /// Some triangles of a mesh in [`Layout::Corners`].
    pub fn with_corners(mesh: &Mesh, triangles: impl IntoIterator<Item = [u32; 3]>) -> Self {
        let mut arrays = Self::default();
        for triangle in triangles {
            for vertex in triangle {
                arrays.push(mesh, vertex, Anchor::of_vertex(mesh, vertex));
                arrays.extra.extend(triangle.map(|corner| mesh.positions[corner as usize]));
            }
        }
        arrays
    }
}

/// Hands the mesh to `take` in pieces, none of whose arrays is larger than `most_bytes`.
pub fn lay_out(mesh: &Mesh, layout: Layout, most_bytes: usize, mut take: impl FnMut(Arrays)) {
    let most_vectors = most_bytes / size_of::<Vec3>();
    match layout {
        Layout::Indexed if mesh.positions.len().max(mesh.triangles.len()) <= most_vectors => take(Arrays {
            positions: Cow::Borrowed(&mesh.positions),
            normals: Cow::Borrowed(&mesh.normals),
            uvs: Cow::Borrowed(&mesh.uvs),
            colors: Cow::Borrowed(&mesh.colors),
            extra: Vec::new(),
            triangles: match mesh.triangles.len() {
                ..REORDER_FROM => Cow::Borrowed(&mesh.triangles),
                _ => Cow::Owned(cache_order(&mesh.triangles, mesh.positions.len())),
            },
        }),
        Layout::Indexed => mesh.triangles.chunks(most_vectors / 3).for_each(|piece| take(reindexed(mesh, piece))),
        Layout::Corners => {
            mesh.triangles
                .chunks(most_vectors / 9)
                .for_each(|piece| take(Arrays::with_corners(mesh, piece.iter().copied())));
        }
        Layout::Flat(at) => {
            let mut arrays = Arrays::default();
            for polygon in mesh.polygons() {
                let anchor = Anchor::of_polygon(mesh, polygon.corners, at);
                for triangle in &mesh.triangles[polygon.triangles] {
                    if arrays.positions.len() + 3 > most_vectors {
                        take(std::mem::take(&mut arrays));
                    }
                    triangle.iter().for_each(|&vertex| arrays.push(mesh, vertex, anchor));
                    arrays.extra.extend([anchor.position; 3]);
                }
            }
            take(arrays);
        }
    }
}

/// Some triangles of a mesh, with only the vertices that they use.
fn reindexed(mesh: &Mesh, triangles: &[[u32; 3]]) -> Arrays<'static> {
    let mut arrays = Arrays::default();
    let mut new_index = HashMap::default();
    let mut renumber = |vertex: u32| {
        *new_index.entry(vertex).or_insert_with(|| {
            arrays.push(mesh, vertex, Anchor::of_vertex(mesh, vertex));
            arrays.positions.len() as u32 - 1
        })
    };
    let triangles: Vec<_> = triangles.iter().map(|triangle| triangle.map(&mut renumber)).collect();
    Arrays { triangles: triangles.into(), ..arrays }
}

/// The mistake of giving all vertices in one place the mean of their normals, across hard edges too.
pub fn with_averaged_normals(mesh: &Mesh) -> Mesh {
    // Adding zero turns −0 into 0.
    let bits = |v: Vec3| (v + 0.0).to_array().map(f32::to_bits);
    let mut counted = HashSet::default();
    let mut sums: HashMap<_, Vec3> = HashMap::default();
    for (&position, &normal) in mesh.positions.iter().zip(&mesh.normals) {
        if counted.insert((bits(position), bits(normal))) {
            *sums.entry(bits(position)).or_default() += normal;
        }
    }
    let normals =
        mesh.positions.iter().zip(&mesh.normals).map(|(&position, &normal)| sums[&bits(position)].normalize_or(normal));
    Mesh { normals: normals.collect(), ..mesh.clone() }
}
