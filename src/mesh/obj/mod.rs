//! Reads OBJ files.

use std::path::Path;

use glam::{Vec2, Vec3};

use super::{Mesh, Model};
use crate::error::{Error, Result};
use crate::files;

/// Reads the OBJ file at `path`. `progress` hears how much is done, from 0 to 1.
pub fn load_obj(path: &Path, progress: &(dyn Fn(f32) + Sync)) -> Result<Model> {
    let text = files::read_text(path, 4 << 30)?;
    let options = tobj::LoadOptions { triangulate: false, ..tobj::GPU_LOAD_OPTIONS };
    let (objects, _) = tobj::load_obj_buf(&mut text.as_bytes(), &options, |_| Ok(Default::default()))
        .map_err(|e| Error::input(e).in_file(path))?;
    let mut mesh = Mesh::default();
    for object in objects.into_iter().map(|object| object.mesh) {
        let (start, count) = (mesh.positions.len(), object.positions.len() / 3);
        mesh.positions.extend(object.positions.chunks(3).map(Vec3::from_slice));
        mesh.normals.extend(object.normals.chunks(3).map(|n| Vec3::from_slice(n).normalize_or_zero()));
        mesh.normals.resize(start + count, Vec3::ZERO);
        mesh.uvs.extend(object.texcoords.chunks(2).map(Vec2::from_slice));
        mesh.uvs.resize(start + count, Vec2::ZERO);
        let mut indices = object.indices.iter().map(|i| i + start as u32);
        let mut sizes = object.face_arities.iter().copied();
        while indices.len() > 0 {
            let corners: Vec<u32> = indices.by_ref().take(sizes.next().unwrap_or(3) as usize).collect();
            mesh.triangles.extend(corners[1..].windows(2).map(|edge| [corners[0], edge[0], edge[1]]));
            if object.normals.len() != object.positions.len() {
                let normal = mesh.face_normal(&corners);
                corners.iter().for_each(|&i| mesh.normals[i as usize] += normal);
            }
            mesh.polygon_sizes.push(corners.len() as u32);
            mesh.polygon_corners.extend(corners);
        }
    }
    if mesh.triangles.is_empty() {
        return Err(Error::input("there are no faces in it").in_file(path));
    }
    mesh.normals.iter_mut().for_each(|normal| *normal = normal.normalize_or(Vec3::Y));
    progress(1.0);
    Ok(Model::from_mesh(mesh))
}
