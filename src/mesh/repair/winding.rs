//! Finds the faces that are wound the wrong way round.

use glam::Vec3;

use crate::mesh::adjacency::FaceAdjacency;
use crate::mesh::faces::Faces;

/// Normals that lie almost in their face's plane, as on blades of grass, say nothing about its front.
const MAX_COSINE_AGAINST: f32 = -0.1;
/// An edge is not followed if more corners than this meet at both its ends, so that the time stays linear.
const MAX_CORNERS_AT_POINT: usize = 64;

/// The faces whose winding contradicts the normals that the file gives them.
pub fn against_normals(faces: &Faces, face_normals: &[Vec3], may_reverse: &[bool]) -> Vec<usize> {
    let is_against = |&face: &usize| {
        let sum: Vec3 = faces.corners(face).filter_map(|corner| faces.normal(corner)).sum();
        sum.dot(face_normals[face]) < MAX_COSINE_AGAINST * sum.length()
    };
    if faces.normals.is_empty() {
        return Vec::new();
    }
    (0..faces.count()).filter(|&face| may_reverse[face]).filter(is_against).collect()
}

/// Whether two faces run along any edge in the same direction. Neighbours that are wound alike never do.
pub fn has_conflict(faces: &Faces, adjacency: &FaceAdjacency) -> bool {
    // For each point, the latest point from which an edge led to it.
    let mut reached_from = vec![u32::MAX; adjacency.point_count()];
    for point in 0..adjacency.point_count() {
        for (face, corner) in adjacency.corners_at(point) {
            let next = adjacency.point_of(faces, faces.adjacent_corners(face, corner)[1]);
            if std::mem::replace(&mut reached_from[next], point as u32) == point as u32
                && adjacency.face_normals[face] != Vec3::ZERO
            {
                return true;
            }
        }
    }
    false
}

/// The faces to reverse so that each connected surface is wound one way. A closed surface then faces outward, and an
/// open one as most of its faces did. A surface that is wound one way already is left as it is.
pub fn against_neighbors(faces: &Faces, adjacency: &FaceAdjacency, may_reverse: &[bool]) -> Vec<usize> {
    let takes_part = |face: usize| may_reverse[face] && adjacency.face_normals[face] != Vec3::ZERO;
    // For each face that has been reached, whether it is wound against the first face of its surface.
    let mut is_against_first: Vec<Option<bool>> = vec![None; faces.count()];
    let mut to_reverse = Vec::new();
    let mut surface = Vec::new();
    for first in (0..faces.count()).filter(|&face| takes_part(face)) {
        if is_against_first[first].is_some() {
            continue;
        }
        // A breadth-first search, with `surface` as its queue.
        is_against_first[first] = Some(false);
        surface.clear();
        surface.push((first, false));
        let mut is_closed = true;
        let mut done = 0;
        while let Some(&(face, is_against)) = surface.get(done) {
            done += 1;
            for corner in faces.corners(face) {
                match neighbor(faces, adjacency, face, corner, takes_part) {
                    Some((other, same_direction)) if is_against_first[other].is_none() => {
                        is_against_first[other] = Some(is_against != same_direction);
                        surface.push((other, is_against != same_direction));
                    }
                    Some(_) => {}
                    None => is_closed = false,
                }
            }
        }
        let against = surface.iter().filter(|(_, is_against)| *is_against).count();
        if against > 0 {
            let is_first_right =
                if is_closed { signed_volume(faces, &surface) >= 0.0 } else { 2 * against <= surface.len() };
            to_reverse
                .extend(surface.iter().filter(|(_, is_against)| *is_against == is_first_right).map(|(face, _)| face));
        }
    }
    to_reverse
}

/// The one other face along the edge that starts at `corner`, and whether it runs along it in the same direction.
/// There is none at a border, or where three faces or more share the edge.
fn neighbor(
    faces: &Faces,
    adjacency: &FaceAdjacency,
    face: usize,
    corner: usize,
    takes_part: impl Fn(usize) -> bool,
) -> Option<(usize, bool)> {
    let point = |corner| adjacency.point_of(faces, corner);
    let (from, to) = (point(corner), point(faces.adjacent_corners(face, corner)[1]));
    let searches_at_start = adjacency.corners_at(from).len() <= adjacency.corners_at(to).len();
    let (here, there) = if searches_at_start { (from, to) } else { (to, from) };
    if from == to || adjacency.corners_at(here).len() > MAX_CORNERS_AT_POINT {
        return None;
    }
    let others = adjacency.corners_at(here).filter(|&(other, _)| other != face && takes_part(other));
    let mut along_edge = others.filter_map(|(other, corner)| {
        let [before, after] = faces.adjacent_corners(other, corner).map(point);
        (before == there || after == there).then_some((other, (after == there) == searches_at_start))
    });
    along_edge.next().filter(|_| along_edge.next().is_none())
}

/// Six times the volume inside a closed surface, with the marked faces reversed. It is negative if they face inward.
fn signed_volume(faces: &Faces, surface: &[(usize, bool)]) -> f64 {
    let origin = faces.position(faces.corners(surface[0].0).start);
    let from_origin = |corner| (faces.position(corner) - origin).as_dvec3();
    let mut volume = 0.0;
    for &(face, is_reversed) in surface {
        let corners = faces.corners(face);
        for corner in corners.start + 2..corners.end {
            let tetrahedron = from_origin(corners.start).dot(from_origin(corner - 1).cross(from_origin(corner)));
            volume += if is_reversed { -tetrahedron } else { tetrahedron };
        }
    }
    volume
}
