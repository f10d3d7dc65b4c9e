//! Picks the vertices and faces out of a PLY file's rows, under the names that different programs give them.

use glam::{DVec2, DVec3, Vec2, Vec3};

use super::header::{PlyElement, PlyHeader, PlyType};
use super::row::{PlyRow, RowPlace};
use crate::error::{Error, Result};
use crate::mesh::faces::Faces;
use crate::mesh::limits::{MAX_VERTICES, check_corners, check_count, check_triangles};
use crate::mesh::numbers::{vertex_index, white_level};
use crate::mesh::storage::is_drawable;

const POSITION: [&[&str]; 3] = [&["x"], &["y"], &["z"]];
const NORMAL: [&[&str]; 3] = [&["nx", "normal_x"], &["ny", "normal_y"], &["nz", "normal_z"]];
const COLOR: [&[&str]; 3] =
    [&["red", "r", "diffuse_red"], &["green", "g", "diffuse_green"], &["blue", "b", "diffuse_blue"]];
const UV: [&[&str]; 2] = [&["s", "u", "texture_u", "texture_s"], &["t", "v", "texture_v", "texture_t"]];
const INDICES: &[&str] = &["vertex_indices", "vertex_index"];

/// The indices of several properties of an element, if it has them all.
fn scalars<const N: usize>(element: &PlyElement, names: [&[&str]; N]) -> Option<[usize; N]> {
    names.iter().map(|names| element.scalar(names)).collect::<Option<Vec<_>>>()?.try_into().ok()
}

fn vector(row: &PlyRow, properties: [usize; 3]) -> DVec3 {
    DVec3::from_array(properties.map(|property| row.scalar(property)))
}

/// Which element holds the vertices, and where their values are in its rows.
struct PlyVertexLayout {
    element: usize,
    count: usize,
    position: [usize; 3],
    normal: Option<[usize; 3]>,
    color: Option<[usize; 3]>,
    uv: Option<[usize; 2]>,
}

/// The same for the faces.
struct PlyFaceLayout {
    element: usize,
    /// Whether each list holds triangle strips, with −1 between them, as in Stanford's large scans.
    has_strips: bool,
    indices: usize,
    color: Option<[usize; 3]>,
    /// A list with u and v for each corner, and the number of the face's texture, as MeshLab writes them.
    corner_uvs: Option<usize>,
    texture: Option<usize>,
}

/// Collects the geometry, row by row.
pub struct PlyGeometry {
    vertex_layout: PlyVertexLayout,
    face_layout: PlyFaceLayout,
    pub faces: Faces,
    pub positions: Vec<DVec3>,
    corner_uvs: Vec<Vec2>,
    /// For each face, the number of its texture, which is out of range if it has none. The list is empty if the file
    /// does not say.
    pub face_textures: Vec<usize>,
    triangles: usize,
    /// The first vertex that is not finite, and the first face with under three corners.
    pub bad_vertex: Option<RowPlace>,
    pub short_face: Option<RowPlace>,
}

impl PlyGeometry {
    /// Fails if the header alone shows that there is nothing to draw, or too much.
    pub fn new(header: &PlyHeader) -> Result<Self> {
        let find = |names: &[&str]| {
            header.elements.iter().enumerate().find(|(_, element)| element.count > 0 && names.contains(&&*element.name))
        };
        let (element, vertices) =
            find(&["vertex"]).ok_or_else(|| Error::input("there are no faces in it, and no vertices"))?;
        let at = |element: &PlyElement| {
            let line = element.line;
            move |error: Error| error.at_line(line)
        };
        let Some((face_element, faces)) = find(&["face", "tristrips"]) else {
            // `f_dc_0` is the first spherical harmonic coefficient of a splat's colour.
            let what = if vertices.scalar(&["f_dc_0"]).is_some() { "Gaussian splats" } else { "points" };
            return Err(Error::input(format!(
                "there are no faces in it, only a cloud of {} {what}, and shadelab draws surfaces; \
                 make a mesh of it first, as with MeshLab's Poisson surface reconstruction",
                vertices.count
            )));
        };
        check_count(vertices.count, MAX_VERTICES, "vertices").map_err(at(vertices))?;
        check_triangles(faces.count).map_err(at(faces))?;
        let lacks = |what| Error::input(format!("this element has no {what}"));
        let vertex_layout = PlyVertexLayout {
            element,
            count: vertices.count,
            position: scalars(vertices, POSITION)
                .ok_or_else(|| lacks("properties x, y and z"))
                .map_err(at(vertices))?,
            normal: scalars(vertices, NORMAL),
            color: scalars(vertices, COLOR),
            uv: scalars(vertices, UV),
        };
        let has_strips = faces.name == "tristrips";
        let face_layout = PlyFaceLayout {
            element: face_element,
            has_strips,
            indices: faces.list(INDICES).ok_or_else(|| lacks("list `vertex_indices`")).map_err(at(faces))?,
            color: scalars(faces, COLOR),
            corner_uvs: faces.list(&["texcoord"]).filter(|_| !has_strips),
            texture: faces.scalar(&["texnumber"]),
        };
        Ok(Self {
            vertex_layout,
            face_layout,
            faces: Faces::default(),
            positions: Vec::new(),
            corner_uvs: Vec::new(),
            face_textures: Vec::new(),
            triangles: 0,
            bad_vertex: None,
            short_face: None,
        })
    }

    /// How many of the file's elements must be read to have all vertices and faces.
    pub fn elements_needed(&self) -> usize {
        self.vertex_layout.element.max(self.face_layout.element) + 1
    }

    pub fn add_row(&mut self, element: usize, row: &PlyRow) -> Result<()> {
        if element == self.vertex_layout.element {
            self.add_vertex(row);
        } else if element == self.face_layout.element {
            let indices = row.list(self.face_layout.indices);
            if !self.face_layout.has_strips {
                return self.add_face(indices, row);
            }
            for strip in indices.split(|&index| index == -1.0) {
                for (number, corners) in strip.windows(3).enumerate() {
                    // Every other triangle of a strip runs backward.
                    let order = if number % 2 == 0 { [0, 1, 2] } else { [1, 0, 2] };
                    self.add_face(&order.map(|corner| corners[corner]), row)?;
                }
            }
        }
        Ok(())
    }

    fn add_vertex(&mut self, row: &PlyRow) {
        let PlyVertexLayout { position, normal, color, uv, .. } = self.vertex_layout;
        let position = vector(row, position);
        if !is_drawable(position) {
            self.bad_vertex.get_or_insert(row.place);
        }
        self.positions.push(position);
        self.faces.normals.extend(
            normal.map(|normal| vector(row, normal).try_normalize().unwrap_or_default().as_vec3().normalize_or_zero()),
        );
        self.faces.colors.extend(color.map(|color| vector(row, color).as_vec3()));
        self.faces.uvs.extend(uv.map(|[u, v]| DVec2::new(row.scalar(u), row.scalar(v)).as_vec2()));
    }

    fn add_face(&mut self, indices: &[f64], row: &PlyRow) -> Result<()> {
        if indices.len() < 3 {
            self.short_face.get_or_insert(row.place);
            return Ok(());
        }
        check_corners(indices.len())?;
        self.triangles += indices.len() - 2;
        check_triangles(self.triangles)?;
        let count = self.vertex_layout.count;
        for &index in indices {
            let out_of_range = || {
                Error::input(format!(
                    "vertex index {index} is out of range: the file has {count} vertices, counted from 0"
                ))
            };
            self.faces.corner_positions.push(vertex_index(index, count).ok_or_else(out_of_range)?);
        }
        self.faces.end_face();

        let PlyFaceLayout { color, corner_uvs, texture, .. } = self.face_layout;
        self.faces.face_colors.extend(color.map(|color| vector(row, color).as_vec3()));
        if let Some(property) = texture {
            // A face without a texture has the number −1.
            let number = row.scalar(property);
            self.face_textures.push(if number < 0.0 { usize::MAX } else { number as usize });
        }
        if let Some(list) = corner_uvs {
            self.corner_uvs.extend(row.list(list).as_chunks().0.iter().map(|&uv| DVec2::from_array(uv).as_vec2()));
            self.corner_uvs.resize(self.faces.corner_positions.len(), Vec2::NAN);
        }
        Ok(())
    }

    /// Does what needs all rows: it scales the colours, and gives each corner its own uv if the faces have them.
    pub fn finish(&mut self, header: &PlyHeader) {
        let color_type =
            |element: usize, color: Option<[usize; 3]>| Some(header.elements[element].properties[color?[0]].value_type);
        scale_colors(&mut self.faces.colors, color_type(self.vertex_layout.element, self.vertex_layout.color));
        scale_colors(&mut self.faces.face_colors, color_type(self.face_layout.element, self.face_layout.color));
        let faces = &mut self.faces;
        if self.corner_uvs.iter().any(|uv| uv.is_finite()) {
            faces.uvs = std::mem::take(&mut self.corner_uvs);
            faces.normals =
                faces.corner_positions.iter().filter_map(|&index| faces.normals.get(index as usize)).copied().collect();
            faces.corner_attributes = (0..faces.corner_positions.len() as u32).collect();
        }
    }
}

/// Brings colours into the range from 0 to 1. In a type other than `uchar`, only the values tell what white is.
fn scale_colors(colors: &mut [Vec3], value_type: Option<PlyType>) {
    let largest = colors.iter().filter(|color| color.is_finite()).map(|color| color.max_element()).fold(0.0, f32::max);
    let white = if value_type == Some(PlyType::U8) { 255.0 } else { white_level(largest.into()) as f32 };
    for color in colors {
        *color = if color.is_finite() { (*color / white).saturate() } else { Vec3::NAN };
    }
}
