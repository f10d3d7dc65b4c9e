//! Computes normals for corners that have none: the mean of the adjacent faces' normals, each weighted by the face's
//! angle at that corner.
//!
//! With this weight, the result does not depend on how the faces are triangulated (Thürmer and Wüthrich, "Computing
//! Vertex Normals from Polygonal Facets", 1998).

use std::f32::consts::TAU;
use std::ops::Range;

use glam::Vec3;

use super::adjacency::FaceAdjacency;
use super::faces::Faces;
use crate::platform::tasks;

/// The edge between two faces stays sharp if their normals differ by more than this. It is just under a chamfer's 45°.
const CREASE_DEGREES: f32 = 44.0;
/// Where more faces than this meet, only an evenly spaced sample of them is averaged, so that the time stays linear.
const MAX_NEIGHBORS: usize = 96;

/// Which of a face's neighbours its normals are averaged with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Smoothing {
    /// The neighbours whose normals differ by less than the crease angle.
    ByAngle,
    Off,
    /// The neighbours in the same smoothing group.
    Group(u32),
}

/// The normals for corners that the file gives none.
#[derive(Default)]
pub struct ComputedNormals {
    /// For each position, the normal that all its corners share, or zero if they differ.
    at_positions: Vec<Vec3>,
    /// For each corner at those other positions. The other entries are never written, so the operating system
    /// gives them no memory.
    at_corners: Vec<[f32; 3]>,
}

impl ComputedNormals {
    pub fn get(&self, position: usize, corner: usize) -> Vec3 {
        let shared = self.at_positions[position];
        if shared == Vec3::ZERO { self.at_corners[corner].into() } else { shared }
    }
}

/// One corner of a face, with what the face contributes to the normal there.
#[derive(Clone, Copy)]
struct FaceCorner {
    corner: usize,
    position: u32,
    smoothing: Smoothing,
    normal: Vec3,
    /// The face's normal times its angle at this corner.
    weighted_normal: Vec3,
}

/// A unit normal for every corner. `smoothing` has an entry for each face.
pub fn compute(faces: &Faces, adjacency: &FaceAdjacency, smoothing: &[Smoothing]) -> ComputedNormals {
    let mut angles = vec![0.0; faces.corner_positions.len()];
    let middle = faces.count() / 2;
    let (first, second) = angles.split_at_mut(faces.starts[middle] as usize);
    tasks::join(
        || fill_angles(faces, &adjacency.face_normals, 0..middle, first),
        || fill_angles(faces, &adjacency.face_normals, middle..faces.count(), second),
    );
    let cos_crease = CREASE_DEGREES.to_radians().cos();
    let mut normals = ComputedNormals {
        at_positions: vec![Vec3::ZERO; faces.positions.len()],
        at_corners: vec![[0.0; 3]; faces.corner_positions.len()],
    };
    let mut face_corners = Vec::new();
    for point in 0..adjacency.point_count() {
        face_corners.clear();
        face_corners.extend(adjacency.corners_at(point).map(|(face, corner)| {
            let normal = adjacency.face_normals[face];
            let position = faces.corner_positions[corner];
            FaceCorner {
                corner,
                position,
                smoothing: smoothing[face],
                normal,
                weighted_normal: normal * angles[corner],
            }
        }));
        if let Some(normal) = common_normal(&face_corners, cos_crease) {
            for face_corner in &face_corners {
                normals.at_positions[face_corner.position as usize] = normal;
            }
            continue;
        }
        for face_corner in &face_corners {
            let neighbors = face_corners.iter().step_by(face_corners.len().div_ceil(MAX_NEIGHBORS));
            let sum: Vec3 = neighbors
                .filter(|other| face_corner.is_smooth_with(other, cos_crease))
                .map(|other| other.weighted_normal)
                .sum();
            // The sum is zero where two faces lie back to back, and for a face with no area.
            let normal = if sum.length_squared() > 1e-8 { sum } else { face_corner.normal };
            normals.at_corners[face_corner.corner] = normal.normalize_or(Vec3::Y).into();
        }
    }
    normals
}

impl FaceCorner {
    fn is_smooth_with(&self, other: &Self, cos_crease: f32) -> bool {
        let is_below_crease = self.normal.dot(other.normal) >= cos_crease;
        self.smoothing == other.smoothing
            && match self.smoothing {
                Smoothing::ByAngle => is_below_crease,
                Smoothing::Off => false,
                // Two vertices at one point are either a texture seam, or an edge that the author wants sharp. The
                // angle tells which.
                Smoothing::Group(_) => is_below_crease || self.position == other.position,
            }
    }
}

/// The fast path for the usual case. If all faces are within half the crease angle of their mean, each is smooth with
/// every other, and the mean is the normal of all.
fn common_normal(face_corners: &[FaceCorner], cos_crease: f32) -> Option<Vec3> {
    let smoothing = face_corners.first().filter(|first| first.smoothing != Smoothing::Off)?.smoothing;
    let mean = face_corners.iter().map(|face_corner| face_corner.weighted_normal).sum::<Vec3>().try_normalize()?;
    let cos_half_crease = ((1.0 + cos_crease) / 2.0).sqrt();
    face_corners
        .iter()
        .all(|face_corner| face_corner.smoothing == smoothing && face_corner.normal.dot(mean) >= cos_half_crease)
        .then_some(mean)
}

/// Writes the interior angle at each corner of the faces in `range`.
fn fill_angles(faces: &Faces, face_normals: &[Vec3], range: Range<usize>, angles: &mut [f32]) {
    let mut angles = angles.iter_mut();
    for face in range {
        let corners = faces.corners(face);
        let edge_from = |corner: usize| {
            let next = if corner + 1 == corners.end { corners.start } else { corner + 1 };
            (faces.position(next) - faces.position(corner)).normalize_or_zero()
        };
        let mut incoming = edge_from(corners.end - 1);
        for (corner, interior) in corners.clone().zip(&mut angles) {
            let outgoing = edge_from(corner);
            let angle = (-incoming.dot(outgoing)).clamp(-1.0, 1.0).acos();
            let is_reflex = corners.len() > 3 && incoming.cross(outgoing).dot(face_normals[face]) < 0.0;
            *interior = if is_reflex { TAU - angle } else { angle };
            incoming = outgoing;
        }
    }
}
