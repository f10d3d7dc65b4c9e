//! Reads a primitive, which is a list, a strip or a fan of triangles with one material.

use glam::{DVec2, DVec3, DVec4, Vec2, Vec3, Vec4};
use gltf::json::mesh::{Mode, Primitive, Semantic};
use gltf::json::validation::Checked::{Invalid, Valid};

use super::accessors::GltfAccessor;
use super::buffers::GltfBuffers;
use super::document::{GltfDocument, item};
use super::pose::{RestPose, VertexSource};
use crate::error::{Error, Result};
use crate::mesh::faces::Faces;
use crate::mesh::numbers::vertex_index;

/// The number of triangles according to the JSON alone. It is 0 for points and lines, and without positions.
pub fn triangle_count(document: &GltfDocument, primitive: &Primitive) -> Result<usize> {
    let Some(&positions) = primitive.attributes.get(&Valid(Semantic::Positions)) else { return Ok(0) };
    let count = item(&document.accessors, "accessors", primitive.indices.unwrap_or(positions).value())?.count.0;
    let corners = count.try_into().unwrap_or(usize::MAX);
    match primitive.mode {
        Valid(Mode::Triangles) => Ok(corners / 3),
        Valid(Mode::TriangleStrip | Mode::TriangleFan) => Ok(corners.saturating_sub(2)),
        Valid(_) => Ok(0),
        Invalid => Err(Error::input("its `mode` is not one that glTF has")),
    }
}

/// The triangles of a primitive that has some.
pub struct GltfTriangles<'a> {
    pub source: VertexSource<'a>,
    /// The vertices to read, as indices into the accessors.
    vertices: Vec<u32>,
    /// Indices into `vertices`, in the order of the primitive's mode.
    corners: Vec<u32>,
}

/// Which attributes a primitive turned out to have. Only primitives that agree in them can share a mesh.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct GltfAttributes {
    pub uvs: bool,
    colors: bool,
    tangents: bool,
}

impl<'a> GltfTriangles<'a> {
    pub fn read(buffers: &'a GltfBuffers<'a>, primitive: &'a Primitive) -> Result<Self> {
        let positions = GltfAccessor::new(buffers, primitive.attributes[&Valid(Semantic::Positions)].value(), &[3])?;
        positions.check_is_stored()?;
        let count = positions.count;
        let mut corners = Vec::new();
        match primitive.indices {
            Some(index) => {
                let indices = GltfAccessor::new(buffers, index.value(), &[1])?;
                indices.check_is_stored()?;
                corners.reserve(indices.count);
                for [vertex] in (0..indices.count).map(|element| indices.get(element)) {
                    let out_of_range = || {
                        Error::input(format!(
                            "vertex index {vertex} in accessors[{index}] is out of range: there are {count} positions"
                        ))
                    };
                    corners.push(vertex_index(vertex, count).ok_or_else(out_of_range)?);
                }
            }
            None => corners.extend(0..count as u32),
        }
        // Many primitives may share one long array of vertices. Each then reads only those that it uses.
        let mut vertices;
        if count > corners.len() {
            vertices = corners.clone();
            vertices.sort_unstable();
            vertices.dedup();
            for corner in &mut corners {
                *corner = vertices.partition_point(|vertex| vertex < corner) as u32;
            }
        } else {
            vertices = (0..count as u32).collect();
        }
        Ok(Self { source: VertexSource { buffers, primitive, count }, vertices, corners })
    }

    /// Whether a list of triangles ends with one or two corners too many.
    pub fn has_leftover_corners(&self) -> bool {
        self.source.primitive.mode == Valid(Mode::Triangles) && !self.corners.len().is_multiple_of(3)
    }

    /// Adds the triangles to `faces`, and their positions to `positions`. A vertex colour multiplies the material's
    /// `base_color` in glTF and replaces it here, so the product is stored.
    pub fn add_to(
        &self,
        faces: &mut Faces,
        positions: &mut Vec<DVec3>,
        pose: &RestPose,
        uv_set: u32,
        base_color: DVec3,
    ) -> Result<GltfAttributes> {
        let first = positions.len();
        let vertices = || self.vertices.iter().map(|&vertex| vertex as usize);
        let has = |semantic| self.source.primitive.attributes.contains_key(&Valid(semantic));
        // Tangents belong to the file's normals, and are of no use without them.
        let has_tangents = has(Semantic::Normals) && has(Semantic::Tangents);
        let mut is_mirrored = false;
        positions.reserve(self.vertices.len());
        faces.normals.reserve(self.vertices.len());
        if has_tangents {
            faces.tangents.resize(first, Vec4::ZERO);
        }
        for vertex in vertices() {
            let posed = pose.vertex(vertex)?;
            positions.push(posed.position);
            faces.normals.push(posed.normal);
            faces.tangents.extend(has_tangents.then_some(posed.tangent));
            is_mirrored = posed.is_mirrored;
        }
        let uvs = self.source.attribute(Semantic::TexCoords(uv_set), &[2, 3])?;
        if let Some(uvs) = &uvs {
            faces.uvs.resize(first, Vec2::NAN);
            faces.uvs.extend(vertices().map(|vertex| DVec2::from(uvs.get(vertex)).as_vec2()));
        }
        let colors = self.colors()?;
        if let Some(colors) = &colors {
            faces.colors.resize(first, Vec3::NAN);
            let product = |vertex| (DVec3::from(colors.get(vertex)) * base_color).as_vec3();
            faces
                .colors
                .extend(vertices().map(product).map(|color| if color.is_nan() { color } else { color.saturate() }));
        }
        self.add_faces(faces, first as u32, is_mirrored);
        Ok(GltfAttributes { uvs: uvs.is_some(), colors: colors.is_some(), tangents: has_tangents })
    }

    fn colors(&self) -> Result<Option<GltfAccessor<'a>>> {
        Ok(self.source.attribute(Semantic::Colors(0), &[3, 4])?.map(GltfAccessor::normalized))
    }

    /// Whether any vertex colour has an alpha that is clearly below 1.
    pub fn has_vertex_alpha(&self) -> Result<bool> {
        const MIN_OPAQUE_ALPHA: f64 = 0.99;
        let Some(colors) = self.colors()? else { return Ok(false) };
        Ok(self.vertices.iter().any(|&vertex| DVec4::from(colors.get(vertex as usize)).w < MIN_OPAQUE_ALPHA))
    }

    /// A mirror turns counter-clockwise corners clockwise, so their order is reversed under one.
    fn add_faces(&self, faces: &mut Faces, first_vertex: u32, is_mirrored: bool) {
        let mode = self.source.primitive.mode;
        let count = if mode == Valid(Mode::Triangles) { self.corners.len() / 3 } else { self.corners.len() - 2 };
        faces.corner_positions.reserve(3 * count);
        faces.starts.reserve(count);
        for i in 0..count {
            let [a, b, c] = match mode {
                Valid(Mode::TriangleStrip) => [i, i + 1 + i % 2, i + 2 - i % 2],
                Valid(Mode::TriangleFan) => [i + 1, i + 2, 0],
                _ => [3 * i, 3 * i + 1, 3 * i + 2],
            };
            let order = if is_mirrored { [a, c, b] } else { [a, b, c] };
            faces.corner_positions.extend(order.map(|corner| first_vertex + self.corners[corner]));
            faces.end_face();
        }
    }
}
