//! Runs the repairs that concern which way faces point.

use std::path::Path;

use super::{back_to_back, winding};
use crate::mesh::adjacency::FaceAdjacency;
use crate::mesh::raw::RawModel;
use crate::platform::tasks;

/// Reverses the faces that are wound against their normals or their neighbours. Returns the adjacency if it still
/// holds, and for each face whether it stands back to back with another. That list is empty if none does.
pub fn orient_faces(path: &Path, raw: &mut RawModel) -> (Option<FaceAdjacency>, Vec<bool>) {
    let RawModel { faces, groups, warnings, .. } = raw;
    // Where back faces are culled, the author has seen the winding and means it.
    let mut may_reverse = vec![false; faces.count()];
    for group in groups.iter().filter(|group| group.material.as_ref().is_none_or(|material| material.double_sided)) {
        for run in &group.runs {
            may_reverse[run.clone()].fill(true);
        }
    }
    if !may_reverse.contains(&true) {
        return (None, Vec::new());
    }
    let mut adjacency = FaceAdjacency::new(faces);
    let against_normals = winding::against_normals(faces, &adjacency.face_normals, &may_reverse);
    if !against_normals.is_empty() {
        drop(adjacency);
        for &face in &against_normals {
            faces.reverse(face);
        }
        adjacency = FaceAdjacency::new(faces);
    }

    let (back_to_back, has_conflict) = tasks::join(
        || back_to_back::find(faces, &adjacency),
        || faces.lacks_normals() && winding::has_conflict(faces, &adjacency),
    );
    let mut against_neighbors = Vec::new();
    if has_conflict {
        for (face, may_reverse) in may_reverse.iter_mut().enumerate() {
            let has_normals = faces.corners(face).any(|corner| faces.normal(corner).is_some());
            *may_reverse &= !has_normals && back_to_back.get(face) != Some(&true);
        }
        against_neighbors = winding::against_neighbors(faces, &adjacency, &may_reverse);
    }
    for &face in &against_neighbors {
        faces.reverse(face);
    }

    for (reversed, what) in [(&against_normals, "normals"), (&against_neighbors, "neighbours")] {
        match reversed.len() {
            0 => {}
            1 => warnings.add_about(what, path, || format!("a face is wound against its {what}, and is reversed")),
            count => warnings
                .add_about(what, path, || format!("{count} faces are wound against their {what}, and are reversed")),
        }
    }
    (against_neighbors.is_empty().then_some(adjacency), back_to_back)
}
