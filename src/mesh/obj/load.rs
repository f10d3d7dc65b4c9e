//! Runs the steps that read an OBJ file.

use std::path::Path;

use super::{groups, limits, parse, precision};
use crate::error::{Result, Warnings};
use crate::mesh::mtl::MaterialLibraries;
use crate::mesh::normals::Smoothing;
use crate::mesh::raw::RawModel;

/// `repair` says whether the model will be repaired.
pub fn read(path: &Path, repair: bool, progress: &(dyn Fn(f32) + Sync)) -> Result<RawModel> {
    let mut warnings = Warnings::default();
    limits::precheck(path)?;
    let (mut faces, mut metadata) = parse::parse(path, &mut warnings, progress)?;
    let exact_positions = precision::exact_positions(path, &faces, repair, &mut warnings)?;
    match metadata.polypaint.first_line() {
        Some(_) if repair => metadata.polypaint.apply(&mut faces),
        Some(line) => {
            warnings.note("colours in #MRGB comments are read only if the object has `repair = true`", path, line)
        }
        None => {}
    }

    let mut materials = MaterialLibraries::new(path, &mut warnings);
    materials.read_libraries(&metadata.libraries, &metadata.materials);
    let groups = groups::by_material(&faces, &metadata, &mut materials);
    let libraries = materials.into_paths();

    // The format says that smoothing starts off. But a file without any `s` does not mean to be faceted, so it is
    // smoothed by angle.
    if !metadata.smoothing_changes.is_empty() {
        metadata.smoothing_changes.insert(0, (0, Smoothing::Off));
    }
    let smoothing_changes = metadata.smoothing_changes;
    Ok(RawModel { faces, exact_positions, smoothing_changes, groups, libraries, warnings, ..RawModel::default() })
}
