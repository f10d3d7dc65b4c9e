//! Makes a model of the parsed faces: one part for each material, with a normal at every corner.

use std::ops::Range;
use std::path::Path;

use foldhash::{HashMap, HashMapExt};
use glam::Vec3;

use super::normalise::Notes;
use super::precision::Frame;
use crate::error::{Error, Result, Warnings};
use crate::math::Bounds;
use crate::mesh::faces::{Faces, MeshBuilder};
use crate::mesh::mtl::Materials;
use crate::mesh::normals::{self, Smoothing};
use crate::mesh::{Model, Part};

pub fn assemble(path: &Path, faces: &Faces, notes: &Notes, frame: Frame, mut warnings: Warnings) -> Result<Model> {
    let computed = if faces.lacks_normals() { normals::compute(faces, &smoothing(faces, notes)) } else { Vec::new() };

    let mut materials = Materials::new(path, &mut warnings);
    materials.read_libraries(&notes.libraries, &notes.materials);
    let mut builder = MeshBuilder::new(faces, &computed);
    let mut parts = Vec::new();
    for (material, runs) in runs_by_material(faces, notes, &mut materials) {
        let mut mesh = builder.build(&runs);
        if !mesh.triangles.is_empty() {
            let material = material.map(|index| materials.apply(index, &mut mesh));
            parts.push(Part { mesh, material });
        }
    }
    let libraries = materials.into_paths();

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

/// The runs of faces between `changes`, each with its value. `first` holds until the first change.
fn runs<T: Copy>(
    faces: &Faces,
    first: T,
    changes: impl Iterator<Item = (usize, T)>,
) -> impl Iterator<Item = (Range<usize>, T)> {
    let mut current = (0, first);
    changes.chain([(faces.count(), first)]).filter_map(move |next| {
        let (start, value) = std::mem::replace(&mut current, next);
        (start < next.0).then_some((start..next.0, value))
    })
}

fn smoothing(faces: &Faces, notes: &Notes) -> Vec<Smoothing> {
    // The format says that smoothing starts off, but a file that never speaks of it has just not thought of it.
    let first = if notes.smoothing_changes.is_empty() { Smoothing::ByAngle } else { Smoothing::Off };
    let mut smoothing = Vec::with_capacity(faces.count());
    runs(faces, first, notes.smoothing_changes.iter().copied())
        .for_each(|(run, value)| smoothing.resize(run.end, value));
    smoothing
}

/// In the order of first use. Faces whose material is not found go with those that have none.
fn runs_by_material(
    faces: &Faces,
    notes: &Notes,
    materials: &mut Materials,
) -> Vec<(Option<usize>, Vec<Range<usize>>)> {
    let mut groups = Vec::new();
    let (mut found, mut places) = (HashMap::new(), HashMap::new());
    for (run, name) in runs(faces, None, notes.material_changes.iter().map(|&(face, name)| (face, Some(name)))) {
        let material =
            name.and_then(|name| *found.entry(name).or_insert_with(|| materials.find(&notes.materials[name])));
        let place = *places.entry(material).or_insert_with(|| {
            groups.push((material, Vec::new()));
            groups.len() - 1
        });
        groups[place].1.push(run);
    }
    groups
}
