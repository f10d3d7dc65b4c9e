//! Makes a model of what a reader found: precise positions, a normal at every corner, and a mesh for each material.

use std::path::Path;

use glam::{Affine2, DVec3, Vec2, Vec3};

use super::adjacency::FaceAdjacency;
use super::faces::Faces;
use super::mesh_builder::MeshBuilder;
use super::model::{Model, Part};
use super::normals::{self, ComputedNormals, Smoothing};
use super::raw::{FaceGroup, RawModel};
use super::repair;
use super::storage::{StorageFrame, is_drawable};
use crate::error::{Error, Result};
use crate::math::Bounds;

pub fn assemble(path: &Path, mut raw: RawModel, repair: bool) -> Result<Model> {
    let frame = match raw.exact_positions.take() {
        Some(exact) => store_positions(path, &mut raw, exact, repair),
        None => StorageFrame::IDENTITY,
    };
    let repairs_colors = repair && !raw.defines_vertex_colors;
    if repairs_colors {
        repair::drop_placeholder_colors(path, &mut raw);
    }
    let (adjacency, back_to_back) = if repair { repair::orient_faces(path, &mut raw) } else { (None, Vec::new()) };

    let RawModel { faces, smoothing_changes, groups, libraries, warnings, .. } = raw;
    let computed_normals = if faces.lacks_normals() {
        let adjacency = adjacency.unwrap_or_else(|| FaceAdjacency::new(&faces));
        normals::compute(&faces, &adjacency, &smoothing(&faces, &smoothing_changes, &back_to_back))
    } else {
        drop(adjacency);
        ComputedNormals::default()
    };

    let mut builder = MeshBuilder::new(&faces, &computed_normals);
    let mut parts = Vec::new();
    for (group, is_back_to_back) in groups.into_iter().flat_map(|group| split_group(group, &back_to_back)) {
        let FaceGroup { runs, material, uv_transform } = group;
        let missing_color = repair::missing_color(&faces, material.as_ref()).filter(|_| repairs_colors);
        let mut mesh = builder.build(&runs, missing_color);
        if uv_transform != Affine2::IDENTITY {
            for uv in &mut mesh.uvs {
                *uv = uv_transform.transform_point2(*uv).max(Vec2::MIN).min(Vec2::MAX);
            }
        }
        if repairs_colors {
            repair::drop_colors_under_texture(&mut mesh, material.as_ref());
        }
        if !mesh.triangles.is_empty() {
            parts.push(Part { mesh, material, is_back_to_back });
        }
    }

    let positions = parts.iter().flat_map(|part| &part.mesh.positions).map(|position| position.as_dvec3());
    let Some(bounds) = Bounds::around(positions) else {
        return Err(Error::input("there are no faces to draw: each has a vertex that is NaN or infinite"));
    };
    let mut warnings = warnings.into_list();
    let has_area =
        |Part { mesh, .. }: &Part| mesh.triangles.iter().any(|corners| mesh.face_normal(corners) != Vec3::ZERO);
    if !parts.iter().any(has_area) {
        warnings.push(Error::input("no face has any area, so there is nothing to see").in_file(path));
    }
    Ok(Model { parts, origin: frame.origin, unit: frame.unit, bounds, libraries, warnings })
}

/// Gives the faces their positions in `f32`. A position that is not to be drawn becomes NaN.
fn store_positions(path: &Path, raw: &mut RawModel, mut exact: Vec<DVec3>, repair: bool) -> StorageFrame {
    // Positions that no face uses are ignored: they are often far away, or not numbers at all.
    let is_used = raw.faces.used_positions(exact.len());
    for (position, is_used) in exact.iter_mut().zip(is_used) {
        if !is_used || !is_drawable(*position) {
            *position = DVec3::NAN;
        }
    }
    if repair {
        repair::leave_out_outliers(path, raw, &mut exact);
    }
    let frame = StorageFrame::around(&exact);
    raw.faces.positions = exact.iter().map(|&position| frame.store(position)).collect();
    frame
}

/// The smoothing of each face.
fn smoothing(faces: &Faces, changes: &[(usize, Smoothing)], back_to_back: &[bool]) -> Vec<Smoothing> {
    let mut smoothing = Vec::with_capacity(faces.count());
    let mut current = Smoothing::ByAngle;
    for &(face, next) in changes {
        smoothing.resize(face, current);
        current = next;
    }
    smoothing.resize(faces.count(), current);
    // In one smoothing group, the normals of a face's two sides would cancel.
    for (smoothing, &is_back_to_back) in smoothing.iter_mut().zip(back_to_back) {
        if is_back_to_back && *smoothing != Smoothing::Off {
            *smoothing = Smoothing::ByAngle;
        }
    }
    smoothing
}

/// Separates the back-to-back faces from the others, since they are always drawn with back-face culling.
fn split_group(group: FaceGroup, back_to_back: &[bool]) -> Vec<(FaceGroup, bool)> {
    if back_to_back.is_empty() {
        return vec![(group, false)];
    }
    let mut halves = [false, true].map(|is_back_to_back| {
        (FaceGroup { runs: Vec::new(), material: group.material.clone(), ..group }, is_back_to_back)
    });
    for face in group.faces() {
        halves[usize::from(back_to_back[face])].0.add(face..face + 1);
    }
    halves.into()
}
