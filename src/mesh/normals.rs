//! Normals for corners that have none: the mean of the faces around, each weighted by its angle there.
//!
//! That weight makes the result the same however the faces are cut up (Thürmer and Wüthrich, "Computing
//! Vertex Normals from Polygonal Facets", 1998).

use std::f32::consts::TAU;

use foldhash::{HashMap, HashMapExt};
use glam::{DVec3, Vec3};

use super::faces::Faces;

/// Faces that meet at a sharper angle keep their edge. It is just short of a chamfer's 45°.
const CREASE_DEGREES: f32 = 44.0;
/// Where more faces than this meet, an even sample stands for them, so that time stays linear.
const MAX_NEIGHBOURS: usize = 96;

/// With which of its neighbours a face is smooth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Smoothing {
    /// With those that it meets below the crease angle.
    ByAngle,
    Off,
    /// With those of the same group.
    Group(u32),
}

/// A face, seen from one of its corners.
#[derive(Clone, Copy)]
struct Wedge {
    corner: usize,
    position: u32,
    smoothing: Smoothing,
    normal: Vec3,
    weighted: Vec3,
}

/// A unit normal for every corner. `smoothing` has an entry for each face.
pub fn compute(faces: &Faces, smoothing: &[Smoothing]) -> Vec<Vec3> {
    let ((face_normals, angles), (starts, around)) = std::thread::scope(|scope| {
        let around = scope.spawn(|| corners_by_place(faces));
        (measure(faces), around.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    });
    let crease = CREASE_DEGREES.to_radians().cos();
    let mut normals = vec![Vec3::ZERO; faces.corner_positions.len()];
    let mut wedges = Vec::new();
    for place in starts.windows(2) {
        wedges.clear();
        wedges.extend(around[place[0] as usize..place[1] as usize].iter().map(|&[face, corner]| {
            let (normal, corner) = (face_normals[face as usize], corner as usize);
            let (position, smoothing) = (faces.corner_positions[corner], smoothing[face as usize]);
            Wedge { corner, position, smoothing, normal, weighted: normal * angles[corner] }
        }));
        if let Some(normal) = common_normal(&wedges, crease) {
            wedges.iter().for_each(|wedge| normals[wedge.corner] = normal);
            continue;
        }
        for wedge in &wedges {
            let neighbours = wedges.iter().step_by(wedges.len().div_ceil(MAX_NEIGHBOURS));
            let sum: Vec3 = neighbours.filter(|other| wedge.joins(other, crease)).map(|other| other.weighted).sum();
            // The two sides of a sheet cancel, and a face with no area has no direction.
            let normal = if sum.length_squared() > 1e-8 { sum } else { wedge.normal };
            normals[wedge.corner] = normal.normalize_or(Vec3::Y);
        }
    }
    normals
}

impl Wedge {
    fn joins(&self, other: &Self, crease: f32) -> bool {
        let is_gentle = self.normal.dot(other.normal) >= crease;
        self.smoothing == other.smoothing
            && match self.smoothing {
                Smoothing::ByAngle => is_gentle,
                Smoothing::Off => false,
                // Two vertices in one place are a texture's seam, or an edge that its author wants sharp.
                Smoothing::Group(_) => is_gentle || self.position == other.position,
            }
    }
}

/// The usual case, done in one pass: faces within half the crease angle of their mean all join each other.
fn common_normal(wedges: &[Wedge], crease: f32) -> Option<Vec3> {
    let smoothing = wedges.first().filter(|first| first.smoothing != Smoothing::Off)?.smoothing;
    let mean = wedges.iter().map(|wedge| wedge.weighted).sum::<Vec3>().try_normalize()?;
    let half_crease = ((1.0 + crease) / 2.0).sqrt();
    wedges.iter().all(|wedge| wedge.smoothing == smoothing && wedge.normal.dot(mean) >= half_crease).then_some(mean)
}

/// Each face's normal, zero if it has none, and each corner's inner angle.
fn measure(faces: &Faces) -> (Vec<Vec3>, Vec<f32>) {
    let mut normals = Vec::with_capacity(faces.count());
    let mut angles = Vec::with_capacity(faces.corner_positions.len());
    for corners in (0..faces.count()).map(|face| faces.corners(face)) {
        let spoke = |corner: usize| (faces.position(corner) - faces.position(corners.start)).as_dvec3();
        let area: DVec3 = (corners.start + 2..corners.end).map(|corner| spoke(corner - 1).cross(spoke(corner))).sum();
        let normal = area.normalize_or_zero().as_vec3();
        normals.push(normal);

        let edge_from = |corner: usize| {
            let next = if corner + 1 == corners.end { corners.start } else { corner + 1 };
            (faces.position(next) - faces.position(corner)).normalize_or_zero()
        };
        let mut arriving = edge_from(corners.end - 1);
        for corner in corners.clone() {
            let leaving = edge_from(corner);
            let angle = (-arriving.dot(leaving)).clamp(-1.0, 1.0).acos();
            let is_reflex = corners.len() > 3 && arriving.cross(leaving).dot(normal) < 0.0;
            angles.push(if is_reflex { TAU - angle } else { angle });
            arriving = leaving;
        }
    }
    (normals, angles)
}

/// Every `[face, corner]`, sorted by where it is, and where those of each place start. Positions that
/// are equal are one place, so that loose triangles, as from an STL file, are smoothed too.
fn corners_by_place(faces: &Faces) -> (Vec<u32>, Vec<[u32; 2]>) {
    let mut known = HashMap::with_capacity(faces.positions.len());
    let place_of = |position: &Vec3| {
        let next = known.len() as u32;
        // Adding zero turns −0 into 0.
        *known.entry((*position + 0.0).to_array().map(f32::to_bits)).or_insert(next) as usize
    };
    let places: Vec<usize> = faces.positions.iter().map(place_of).collect();

    // A counting sort. Each place's entry starts as its end, and is counted down to its start.
    let mut starts = vec![0; known.len() + 1];
    drop(known);
    faces.corner_positions.iter().for_each(|&position| starts[places[position as usize]] += 1);
    for place in 1..starts.len() {
        starts[place] += starts[place - 1];
    }
    let mut around = vec![[0; 2]; faces.corner_positions.len()];
    for face in 0..faces.count() {
        for corner in faces.corners(face) {
            let start = &mut starts[places[faces.corner_positions[corner] as usize]];
            *start -= 1;
            around[*start as usize] = [face as u32, corner as u32];
        }
    }
    (starts, around)
}
