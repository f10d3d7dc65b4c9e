//! Runs the steps that read a PLY file, and finds its textures.

use std::path::Path;

use glam::DVec3;

use super::geometry::PlyGeometry;
use super::header::{PlyEncoding, PlyHeader};
use super::row::{PlyRow, declared_rows};
use super::{binary, text};
use crate::error::{Error, Result, Warnings};
use crate::files::{Finder, folder_of};
use crate::mesh::faces::Faces;
use crate::mesh::material::{FileAlpha, FileMaterial, FileTexture, PictureSource};
use crate::mesh::quote::quoted;
use crate::mesh::raw::{FaceGroup, RawModel};

pub fn read(path: &Path, progress: &dyn Fn(f32)) -> Result<RawModel> {
    let header = PlyHeader::read(path)?;
    let mut geometry = PlyGeometry::new(&header)?;
    let mut warnings = Warnings::default();
    let (needed, skipped) = header.elements.split_at(geometry.elements_needed());
    let add_row = |element, row: &PlyRow| geometry.add_row(element, row);
    let remainder = match header.encoding {
        PlyEncoding::Text => text::for_each_row(path, needed, &mut warnings, progress, add_row),
        PlyEncoding::LittleEndian | PlyEncoding::BigEndian => {
            binary::for_each_row(path, &header, needed, progress, add_row)
        }
    }?;
    let undeclared_data = remainder.filter(|_| declared_rows(skipped).next().is_none());
    geometry.finish(&header);

    let PlyGeometry { faces, positions, face_textures, bad_vertex, short_face, .. } = geometry;
    if faces.count() == 0 {
        return Err(Error::input("there are no faces in it with three corners or more"));
    }
    for (place, cause) in [
        (bad_vertex, "this vertex is NaN or infinite, so its faces are not drawn"),
        (short_face, "a face with fewer than three corners is not drawn"),
        (undeclared_data, "the file goes on after the rows that its header counts; the rest is skipped"),
    ] {
        if let Some(place) = place {
            warnings.add_located(cause, || place.locate(Error::input(cause)).in_file(path));
        }
    }

    let groups = groups_by_texture(path, &header, &faces, &face_textures, &mut warnings);
    Ok(RawModel { faces, exact_positions: Some(positions), groups, warnings, ..RawModel::default() })
}

/// A group for each of the header's textures, and a last one for the faces that have none.
fn groups_by_texture(
    path: &Path,
    header: &PlyHeader,
    faces: &Faces,
    face_textures: &[usize],
    warnings: &mut Warnings,
) -> Vec<FaceGroup> {
    let untextured = header.textures.len();
    let mut groups: Vec<_> = (0..=untextured).map(|_| FaceGroup::default()).collect();
    for face in 0..faces.count() {
        let group = face_textures.get(face).map_or(0, |&number| number.min(untextured));
        groups[group].add(face..face + 1);
    }
    let mut finder = Finder::default();
    for (group, (name, line)) in groups.iter_mut().zip(&header.textures) {
        if !faces.has_uvs(&group.runs) {
            continue;
        }
        match finder.search(folder_of(path), name) {
            Some(picture) => group.material = Some(textured(name, PictureSource::File(picture))),
            None => {
                warnings.add("missing texture", path, *line, || format!("the texture {} is not found", quoted(name)))
            }
        }
    }
    groups
}

fn textured(name: &str, source: PictureSource) -> FileMaterial {
    FileMaterial {
        name: name.to_owned(),
        ambient: DVec3::ONE,
        diffuse: DVec3::ONE,
        alpha: FileAlpha::FromTexture,
        texture: Some(FileTexture::new(source)),
        ..FileMaterial::default()
    }
}

/// The textures that the file names, as they are written there.
pub fn texture_names(path: &Path) -> Vec<String> {
    PlyHeader::read(path).into_iter().flat_map(|header| header.textures).map(|(name, _)| name).collect()
}
