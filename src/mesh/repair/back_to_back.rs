//! Finds pairs of coincident faces that point opposite ways. This is how exporters write a two-sided surface for
//! renderers that cull back faces.

use glam::Vec3;

use crate::mesh::adjacency::FaceAdjacency;
use crate::mesh::faces::Faces;

/// Two faces point opposite ways if their normals are within about 2.5° of that.
const MAX_COSINE_OPPOSITE: f32 = -0.999;
/// A corner is compared with this many corners before and after it at its point, so that the time stays linear.
const MAX_COMPARISONS: usize = 256;

/// For each face, whether each of its corners is covered by a face that points the other way. This also finds two
/// sides that are cut into triangles differently. The list is empty if there is no such face.
pub fn find(faces: &Faces, adjacency: &FaceAdjacency) -> Vec<bool> {
    let normals = &adjacency.face_normals;
    let mut covered_corners = vec![0_u16; faces.count()];
    let mut wedges = Vec::new();
    for point in 0..adjacency.point_count() {
        let corners = adjacency.corners_at(point);
        // A quick test that nearly all points pass: if all normals here are well within 90° of the first, no two of
        // them are opposite.
        let Some((first, _)) = corners.clone().next() else { continue };
        if corners.clone().all(|(face, _)| normals[face].dot(normals[first]) > 0.1) {
            continue;
        }
        wedges.clear();
        wedges.extend(corners.map(|(face, corner)| Wedge::new(faces, face, corner)));
        for (index, wedge) in wedges.iter().enumerate() {
            let mut others = wedges[index.saturating_sub(MAX_COMPARISONS)..].iter().take(2 * MAX_COMPARISONS);
            if others.any(|other| {
                normals[wedge.face].dot(normals[other.face]) < MAX_COSINE_OPPOSITE && wedge.overlaps(other)
            }) {
                covered_corners[wedge.face] += 1;
            }
        }
    }
    let is_covered = |(face, &count): (usize, &u16)| usize::from(count) == faces.corners(face).len();
    let found: Vec<bool> = covered_corners.iter().enumerate().map(is_covered).collect();
    if found.contains(&true) { found } else { Vec::new() }
}

/// The angle that a face fills at one of its corners.
struct Wedge {
    face: usize,
    bisector: Vec3,
    cos_half_angle: f32,
}

impl Wedge {
    fn new(faces: &Faces, face: usize, corner: usize) -> Self {
        let edge = |other| (faces.position(other) - faces.position(corner)).normalize_or_zero();
        let [before, after] = faces.adjacent_corners(face, corner).map(edge);
        let bisector = (before + after).normalize_or_zero();
        Self { face, bisector, cos_half_angle: bisector.dot(after) }
    }

    /// Whether either wedge holds the other's bisector. Faces that lie side by side in a plane do not overlap.
    fn overlaps(&self, other: &Self) -> bool {
        self.bisector.dot(other.bisector) >= self.cos_half_angle.min(other.cos_half_angle) - 1e-4
    }
}
