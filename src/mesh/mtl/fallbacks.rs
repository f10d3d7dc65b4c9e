//! Fills in what a material leaves out, and reads the habits of exporters as they were meant.

use std::path::PathBuf;

use glam::DVec3;

use super::library::Entry;
use crate::mesh::FileMaterial;
use crate::mesh::syntax::white_level;

/// OpenGL's default.
const DIFFUSE: DVec3 = DVec3::splat(0.8);
/// For a specular colour that comes with no exponent.
const SHININESS: f64 = 32.0;

/// `texture` is the diffuse map, if it will be drawn.
pub fn complete(entry: &Entry, texture: Option<PathBuf>) -> FileMaterial {
    let values = &entry.values;
    let raw = |color: Option<[f32; 3]>| color.map(|color| DVec3::from_array(color.map(as_written)).max(DVec3::ZERO));
    let white = |color: DVec3| white_level(color.max_element()).min(255.0);
    let scaled = |color| raw(color).map(|color| color / white(color));

    // A texture is multiplied by the colour, so beside a map, black can only mean "see the map".
    let diffuse = scaled(values.diffuse).filter(|&color| color != DVec3::ZERO || entry.map.is_none());
    let diffuse = diffuse.unwrap_or(if texture.is_some() { DVec3::ONE } else { DIFFUSE });
    // Blender writes `Ka 1 1 1` for "all of the diffuse colour". Taken as white, it would wash that out.
    let ambient = scaled(values.ambient).filter(|&color| color != DVec3::ONE).unwrap_or(diffuse);

    let shininess = match values.shininess.map(as_written) {
        None => SHININESS,
        // A share of OpenGL's range, as in VRML.
        Some(share @ ..1.0) => share.max(0.0) * 128.0,
        Some(exponent) => exponent,
    };
    // An exponent of 0 means "rough" to an exporter. To the equation it is a highlight over the whole lit side.
    let is_matt = shininess == 0.0 || matches!(values.illumination_model, Some(0 | 1));
    let specular = scaled(values.specular).filter(|_| !is_matt).unwrap_or_default();

    // A lamp may be brighter than 1, so only the diffuse colour tells the scale. With its map undrawn, all would glow.
    let emission = raw(values.emissive).filter(|_| !entry.has_emission_map).unwrap_or_default();
    let emission = emission / raw(values.diffuse).map_or(1.0, white);

    let clamp_texture = entry.map.as_ref().is_some_and(|map| map.clamp);
    FileMaterial { name: entry.name.clone(), ambient, diffuse, specular, emission, shininess, texture, clamp_texture }
}

/// 0.8 and not 0.800000012, for whoever sees the value in a panel.
fn as_written(value: f32) -> f64 {
    value.to_string().parse().unwrap_or(value.into())
}
