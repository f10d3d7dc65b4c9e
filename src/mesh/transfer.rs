//! Serialises a model to bytes, so that a Web Worker can send it to the page. The two share no memory.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bytemuck::Pod;
use glam::DVec3;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::material::{EmbeddedPicture, FileMaterial, PictureSource};
use super::model::{Mesh, Model, Part};
use crate::error::{Error, Result};
use crate::math::Bounds;

/// All of a [`Model`] but its meshes and the bytes of its pictures.
#[derive(Serialize, Deserialize)]
struct SentModel {
    /// Each part's material, and whether it is back to back.
    parts: Vec<(Option<FileMaterial>, bool)>,
    origin: DVec3,
    unit: f64,
    bounds: [DVec3; 2],
    libraries: Vec<PathBuf>,
    warnings: Vec<SentError>,
}

/// The file, the line and the cause.
type SentError = (Option<PathBuf>, Option<usize>, String);

/// Writes a sequence of arrays, each after its length. The first is JSON. Each part's mesh follows, and then those
/// of its pictures that no earlier part had.
pub fn pack(model: Result<Model>) -> Vec<u8> {
    let send_error = |error: &Error| (error.file().map(Path::to_owned), error.line(), error.cause().to_owned());
    let header = model.as_ref().map_err(send_error).map(|model| SentModel {
        parts: model.parts.iter().map(|part| (part.material.clone(), part.is_back_to_back)).collect(),
        origin: model.origin,
        unit: model.unit,
        bounds: [model.bounds.min, model.bounds.max],
        libraries: model.libraries.clone(),
        warnings: model.warnings.iter().map(send_error).collect(),
    });
    let mut bytes = Vec::new();
    put(&mut bytes, &serde_json::to_vec(&header).unwrap_or_default());
    let mut sent = HashMap::new();
    for Part { mesh, mut material, .. } in model.into_iter().flat_map(|model| model.parts) {
        let Mesh { positions, normals, uvs, colors, tangents, triangles, polygon_corners, polygon_sizes } = mesh;
        put(&mut bytes, &positions);
        put(&mut bytes, &normals);
        put(&mut bytes, &uvs);
        put(&mut bytes, &colors);
        put(&mut bytes, &tangents);
        put(&mut bytes, &triangles);
        put(&mut bytes, &polygon_corners);
        put(&mut bytes, &polygon_sizes);
        for picture in embedded_pictures(&mut material) {
            sent.entry(picture.hash).or_insert_with(|| put(&mut bytes, &picture.bytes));
        }
    }
    bytes
}

pub fn unpack(mut bytes: &[u8]) -> Result<Model> {
    let bytes = &mut bytes;
    let model = take_json::<Result<SentModel, SentError>>(bytes)?.map_err(received_error)?;
    let mut received = HashMap::<u64, Arc<[u8]>>::new();
    let part = |(mut material, is_back_to_back)| {
        let mesh = Mesh {
            positions: take(bytes),
            normals: take(bytes),
            uvs: take(bytes),
            colors: take(bytes),
            tangents: take(bytes),
            triangles: take(bytes),
            polygon_corners: take(bytes),
            polygon_sizes: take(bytes),
        };
        for picture in embedded_pictures(&mut material) {
            picture.bytes = received.entry(picture.hash).or_insert_with(|| take(bytes).into()).clone();
        }
        Part { mesh, material, is_back_to_back }
    };
    Ok(Model {
        parts: model.parts.into_iter().map(part).collect(),
        origin: model.origin,
        unit: model.unit,
        bounds: Bounds { min: model.bounds[0], max: model.bounds[1] },
        libraries: model.libraries,
        warnings: model.warnings.into_iter().map(received_error).collect(),
    })
}

fn embedded_pictures(material: &mut Option<FileMaterial>) -> impl Iterator<Item = &mut EmbeddedPicture> {
    material.iter_mut().flat_map(FileMaterial::textures_mut).filter_map(|texture| match &mut texture.source {
        PictureSource::Embedded(picture) => Some(picture),
        _ => None,
    })
}

fn received_error((file, line, cause): SentError) -> Error {
    let mut error = Error::input(cause);
    if let Some(line) = line {
        error = error.at_line(line);
    }
    if let Some(file) = file {
        error = error.in_file(&file);
    }
    error
}

fn put<T: Pod>(bytes: &mut Vec<u8>, array: &[T]) {
    bytes.extend(size_of_val(array).to_ne_bytes());
    bytes.extend_from_slice(bytemuck::cast_slice(array));
}

fn take<T: Pod>(bytes: &mut &[u8]) -> Vec<T> {
    let (length, rest) = bytes.split_first_chunk().expect("`pack` wrote the array");
    let (array, rest) = rest.split_at(usize::from_ne_bytes(*length));
    *bytes = rest;
    array.chunks_exact(size_of::<T>()).map(bytemuck::pod_read_unaligned).collect()
}

fn take_json<T: DeserializeOwned>(bytes: &mut &[u8]) -> Result<T> {
    serde_json::from_slice(&take::<u8>(bytes)).map_err(Error::input)
}
