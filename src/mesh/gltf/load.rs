//! Runs the steps that read a glTF file.

use std::path::Path;

use super::buffers::GltfBuffers;
use super::container::GltfContainer;
use super::document::{GltfDocument, within};
use super::primitives::triangle_count;
use super::reader::GltfReader;
use super::{nodes, parse, uri};
use crate::error::{Error, Result};
use crate::mesh::raw::RawModel;

pub fn read(path: &Path, progress: &dyn Fn(f32)) -> Result<RawModel> {
    let container = GltfContainer::read(path)?;
    let document = parse::parse(&container)?;
    drop(container.json);
    parse::check_extensions(&document)?;
    let buffers = GltfBuffers::new(path, &document, container.buffer);

    let world_from_nodes = nodes::world_transforms(&document.nodes)?;
    // For each mesh: which of its primitives have triangles, and how many triangles they have together.
    let mut drawn_primitives = Vec::new();
    let mut triangle_counts = Vec::new();
    for (index, mesh) in document.meshes.iter().enumerate() {
        let counts = mesh.primitives.iter().map(|primitive| triangle_count(&document, primitive));
        let counts = counts.collect::<Result<Vec<_>>>().map_err(within("meshes", index))?;
        drawn_primitives.push((0..counts.len()).filter(|&primitive| counts[primitive] > 0).collect::<Vec<_>>());
        triangle_counts.push(counts.into_iter().fold(0, usize::saturating_add));
    }
    let instances = nodes::mesh_instances(&buffers, &triangle_counts)?;

    let mut reader = GltfReader::new(&buffers, world_from_nodes);
    for (done, instance) in instances.iter().enumerate() {
        reader.add_instance(instance, &drawn_primitives[instance.mesh]).map_err(within("meshes", instance.mesh))?;
        if done.is_multiple_of(instances.len() / 100 + 1) {
            progress(done as f32 / instances.len() as f32);
        }
    }
    let raw = reader.finish();
    if raw.faces.count() == 0 {
        let reason = if instances.is_empty() {
            ": its scene shows no mesh"
        } else if instances.iter().any(|instance| triangle_counts[instance.mesh] > 0) {
            ": each mesh of triangles has a scale of zero"
        } else {
            ", only lines or points, which are not drawn"
        };
        return Err(Error::input(format!("there are no faces in it{reason}")));
    }
    Ok(raw)
}

/// The files of the buffers and the images, as the model names them.
pub fn file_names(path: &Path) -> Vec<String> {
    let document = GltfContainer::read(path).and_then(|container| parse::parse(&container));
    let GltfDocument { buffers, images, .. } = document.unwrap_or_default();
    let uris =
        buffers.into_iter().filter_map(|buffer| buffer.uri).chain(images.into_iter().filter_map(|image| image.uri));
    uris.filter(|uri| !uri::holds_data(uri)).map(|uri| uri::path_text(&uri)).collect()
}
