//! Polygons as a model's file has them.

use std::ops::Range;

use glam::{DVec3, Vec2, Vec3, Vec4};

/// Polygons whose corners have one index for the position, and a separate one for the normal and the uv.
pub struct Faces {
    /// In the file's order. A face with a position that is not finite is left out.
    pub positions: Vec<Vec3>,
    /// One for each position, or none at all. NaN where a position has none.
    pub colors: Vec<Vec3>,
    /// One for each face, or none at all. NaN where a face has none. A position's own colour comes first.
    pub face_colors: Vec<Vec3>,
    /// One for each position, or none at all. Zero where a position has none.
    pub tangents: Vec<Vec4>,
    /// The index of each face's first corner, followed by the total number of corners.
    pub starts: Vec<u32>,
    /// For each corner, its index in `positions`.
    pub corner_positions: Vec<u32>,
    /// For each corner, its index in `normals` and `uvs`. Those two lists end early if all further entries are missing.
    /// If this list is empty, the index is that of the position.
    pub corner_attributes: Vec<u32>,
    /// Of unit length, or zero where one is missing.
    pub normals: Vec<Vec3>,
    /// NaN where one is missing.
    pub uvs: Vec<Vec2>,
}

impl Default for Faces {
    fn default() -> Self {
        Self {
            positions: Vec::new(),
            colors: Vec::new(),
            face_colors: Vec::new(),
            tangents: Vec::new(),
            starts: vec![0],
            corner_positions: Vec::new(),
            corner_attributes: Vec::new(),
            normals: Vec::new(),
            uvs: Vec::new(),
        }
    }
}

impl Faces {
    /// Makes a face of the corners that were added since the last one.
    pub fn end_face(&mut self) {
        self.starts.push(self.corner_positions.len() as u32);
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn corners(&self, face: usize) -> Range<usize> {
        self.starts[face] as usize..self.starts[face + 1] as usize
    }

    /// The corners before and after `corner`, around its face.
    pub fn adjacent_corners(&self, face: usize, corner: usize) -> [usize; 2] {
        let Range { start, end } = self.corners(face);
        [if corner == start { end - 1 } else { corner - 1 }, if corner + 1 == end { start } else { corner + 1 }]
    }

    pub fn position(&self, corner: usize) -> Vec3 {
        self.positions[self.corner_positions[corner] as usize]
    }

    /// For each of `count` positions, whether a face uses it.
    pub fn used_positions(&self, count: usize) -> Vec<bool> {
        let mut is_used = vec![false; count];
        for &position in &self.corner_positions {
            is_used[position as usize] = true;
        }
        is_used
    }

    /// The unit normal that follows from the order of a face's corners, or zero if it has no area.
    pub fn face_normal(&self, face: usize) -> Vec3 {
        let Range { start, end } = self.corners(face);
        let from_first = |corner: usize| (self.position(corner) - self.position(start)).as_dvec3();
        let area: DVec3 = (start + 2..end).map(|corner| from_first(corner - 1).cross(from_first(corner))).sum();
        area.normalize_or_zero().as_vec3()
    }

    /// Reverses a face's winding. Its first corner stays the first, so it is cut into the same triangles.
    pub fn reverse(&mut self, face: usize) {
        let Range { start, end } = self.corners(face);
        self.corner_positions[start + 1..end].reverse();
        if let Some(attributes) = self.corner_attributes.get_mut(start + 1..end) {
            attributes.reverse();
        }
    }

    fn attribute_indices(&self) -> &[u32] {
        if self.corner_attributes.is_empty() { &self.corner_positions } else { &self.corner_attributes }
    }

    /// The normal that the file gives, if it is usable.
    pub fn normal(&self, corner: usize) -> Option<Vec3> {
        self.normals.get(self.attribute_indices()[corner] as usize).copied().filter(|&normal| normal != Vec3::ZERO)
    }

    /// Whether any corner has no usable normal. Corners share normals, so it is faster to check the normals than the
    /// corners.
    pub fn lacks_normals(&self) -> bool {
        let last = self.attribute_indices().iter().copied().max();
        last.is_some_and(|last| last as usize >= self.normals.len()) || self.normals.contains(&Vec3::ZERO)
    }

    pub fn uv(&self, corner: usize) -> Option<Vec2> {
        self.uvs.get(self.attribute_indices()[corner] as usize).copied().filter(|uv| uv.is_finite())
    }

    /// Whether any face in `runs` has texture coordinates.
    pub fn has_uvs(&self, runs: &[Range<usize>]) -> bool {
        let mut corners = runs.iter().cloned().flatten().flat_map(|face| self.corners(face));
        !self.uvs.is_empty() && corners.any(|corner| self.uv(corner).is_some())
    }

    pub fn has_colors(&self) -> bool {
        !(self.colors.is_empty() && self.face_colors.is_empty())
    }

    pub fn color(&self, face: usize, corner: usize) -> Option<Vec3> {
        let given = |color: &&Vec3| color.is_finite();
        let own = self.colors.get(self.corner_positions[corner] as usize).filter(given);
        own.or_else(|| self.face_colors.get(face).filter(given)).copied()
    }

    pub fn tangent(&self, corner: usize) -> Option<Vec4> {
        self.tangents.get(self.corner_positions[corner] as usize).copied().filter(|&tangent| tangent != Vec4::ZERO)
    }
}
