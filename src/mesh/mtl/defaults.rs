//! Fills in the values that a material leaves out, and interprets exporters' conventions as they were meant.

use std::path::PathBuf;

use glam::DVec3;

use super::library::{MapKind, MtlMaterial};
use crate::mesh::material::{DEFAULT_DIFFUSE, FileAlpha, FileMaterial, FileTexture, FileWrap, PictureSource};
use crate::mesh::numbers::{as_written, white_level};

/// The largest exponent that OpenGL allows.
const MAX_OPENGL_SHININESS: f64 = 128.0;
/// The exponent for a specular colour that comes without one.
const DEFAULT_SHININESS: f64 = 32.0;

/// Completes a material. `picture` gives the file of each map that will be drawn.
pub fn complete(entry: &MtlMaterial, picture: impl Fn(MapKind) -> Option<PathBuf>) -> FileMaterial {
    let values = &entry.values;
    let raw = |color: Option<[f32; 3]>| color.map(|color| DVec3::from_array(color.map(as_written)).max(DVec3::ZERO));
    let white = |color: DVec3| white_level(color.max_element()).min(255.0);
    let scaled = |color| raw(color).map(|color| color / white(color));

    // A texture is multiplied by this colour, so black together with a map can only mean "use the map".
    let diffuse = scaled(values.diffuse).filter(|&color| color != DVec3::ZERO || entry.map(MapKind::Diffuse).is_none());
    let diffuse = diffuse.unwrap_or(if picture(MapKind::Diffuse).is_some() { DVec3::ONE } else { DEFAULT_DIFFUSE });
    // Blender writes `Ka 1 1 1` to mean "the same as the diffuse colour". Taken as white, it would wash out the colour.
    let ambient = scaled(values.ambient).filter(|&color| color != DVec3::ONE).unwrap_or(diffuse);

    let shininess = match values.shininess.map(as_written) {
        None => DEFAULT_SHININESS,
        // A value below 1 is a fraction of OpenGL's range, as in VRML.
        Some(fraction @ ..1.0) => fraction.max(0.0) * MAX_OPENGL_SHININESS,
        Some(exponent) => exponent,
    };
    // To an exporter, an exponent of 0 means "rough". In the equation it would spread a highlight over the whole lit
    // side.
    let is_matt = shininess == 0.0 || matches!(values.illumination_model, Some(0 | 1));
    let specular = scaled(values.specular).filter(|_| !is_matt).unwrap_or_default();

    // Emission may be brighter than 1, so its scale is taken from the diffuse colour.
    let emission = raw(values.emissive).unwrap_or_default() / raw(values.diffuse).map_or(1.0, white);
    let has_emission_map = entry.map(MapKind::Emission).is_some();

    // `kinds` are the maps that the texture is made of. The first that the material has gives the options.
    let texture = |source: Option<PictureSource>, kinds: &[MapKind]| {
        let clamps = kinds.iter().find_map(|&kind| entry.map(kind))?.clamp;
        Some(FileTexture {
            wrap: [if clamps { FileWrap::Clamp } else { FileWrap::Repeat }; 2],
            ..FileTexture::new(source?)
        })
    };
    let color_source = match (picture(MapKind::Diffuse), picture(MapKind::Opacity)) {
        (color, Some(opacity)) => Some(PictureSource::WithOpacity { color, opacity }),
        (color, None) => color.map(PictureSource::File),
    };
    let (normal_source, normal_kind) = match picture(MapKind::Normal) {
        Some(path) => (Some(PictureSource::File(path)), MapKind::Normal),
        None => (picture(MapKind::Bump).map(PictureSource::Bump), MapKind::Bump),
    };
    let (roughness, metallic) = (picture(MapKind::Roughness), picture(MapKind::Metallic));
    // A map takes the place of its number.
    let factor =
        |map: &Option<PathBuf>, number: Option<f64>| map.as_ref().map(|_| 1.0).or(number).map(|x| x.clamp(0.0, 1.0));
    let opacity = opacity(entry);
    FileMaterial {
        name: entry.name.clone(),
        ambient,
        diffuse,
        specular,
        emission: if has_emission_map { DVec3::ZERO } else { emission },
        shininess,
        metallic: factor(&metallic, entry.metallic).unwrap_or(0.0),
        roughness: factor(&roughness, entry.roughness),
        opacity,
        alpha: if opacity < 1.0 { FileAlpha::Blend } else { FileAlpha::FromTexture },
        texture: texture(color_source, &[MapKind::Diffuse, MapKind::Opacity]),
        metallic_roughness_texture: texture(
            (roughness.is_some() || metallic.is_some())
                .then_some(PictureSource::MetallicRoughness { roughness, metallic }),
            &[MapKind::Roughness, MapKind::Metallic],
        ),
        emission_texture: texture(picture(MapKind::Emission).map(PictureSource::File), &[MapKind::Emission]),
        emission_texture_factor: if emission == DVec3::ZERO { DVec3::ONE } else { emission },
        normal_texture: texture(normal_source, &[normal_kind]),
        normal_strength: entry.map(normal_kind).map_or(1.0, |map| as_written(map.strength)),
        ..FileMaterial::default()
    }
}

/// Programs disagree on whether `Tr 1` is opaque or transparent, so `d` takes precedence. Nobody exports a material
/// that cannot be seen at all, so `d 0` and `Tr 1` come from a program that counts the other way.
fn opacity(entry: &MtlMaterial) -> f64 {
    let opacity = entry.dissolve.or(entry.transparency.map(|transparency| 1.0 - transparency));
    opacity.filter(|&opacity| opacity > 0.0).map_or(1.0, |opacity| opacity.min(1.0))
}
