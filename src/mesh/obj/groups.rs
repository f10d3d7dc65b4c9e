//! Groups an OBJ file's faces by material.

use foldhash::{HashMap, HashMapExt};

use super::preprocess::ObjMetadata;
use crate::mesh::faces::Faces;
use crate::mesh::mtl::MaterialLibraries;
use crate::mesh::raw::FaceGroup;

/// One group for each material, in the order of first use. Faces whose material is not found are grouped with those
/// that have none.
pub fn by_material(faces: &Faces, metadata: &ObjMetadata, materials: &mut MaterialLibraries) -> Vec<FaceGroup> {
    let mut groups: Vec<(Option<usize>, FaceGroup)> = Vec::new();
    let mut material_by_name = HashMap::new();
    let mut group_by_material = HashMap::new();
    let changes = metadata.material_changes.iter().map(|&(face, name)| (face, Some(name)));
    let mut current = (0, None);
    for next in changes.chain([(faces.count(), None)]) {
        let (start, name) = std::mem::replace(&mut current, next);
        if start == next.0 {
            continue;
        }
        let material = name.and_then(|name| {
            *material_by_name.entry(name).or_insert_with(|| materials.find(&metadata.materials[name]))
        });
        let group = *group_by_material.entry(material).or_insert_with(|| {
            groups.push((material, FaceGroup::default()));
            groups.len() - 1
        });
        groups[group].1.add(start..next.0);
    }
    for (material, group) in &mut groups {
        if let Some(index) = *material {
            materials.apply(index, faces.has_uvs(&group.runs), group);
        }
    }
    groups.into_iter().map(|(_, group)| group).collect()
}
