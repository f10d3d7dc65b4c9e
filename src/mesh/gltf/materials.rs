//! A glTF material, for GGX as its specification defines it, and with an equivalent for the classic equation.

use std::path::Path;

use glam::{DVec3, DVec4};
use gltf::json::material::AlphaMode as GltfAlphaMode;
use gltf::json::validation::Checked::Valid;
use gltf::json::{self, texture::Info};
use serde_json::Value;

use super::document::numbers;
use super::textures::{GltfTextures, TextureUse, UvMapping};
use crate::error::Warnings;
use crate::mesh::material::{FileAlpha, FileMaterial};
use crate::mesh::numbers::as_written;
use crate::mesh::quote::quoted;

/// F₀ of a dielectric: the fraction that a surface other than a metal reflects at normal incidence.
const DIELECTRIC_REFLECTANCE: f64 = 0.04;
/// Clear glass would have no surface to see, so it keeps this opacity.
const GLASS_OPACITY: f64 = 0.25;
/// Factors that have no upper limit in glTF are clamped to this, so that their products stay finite in `f32`.
const MAX_FACTOR: f64 = 1e6;
/// A smoother surface gets the classic highlight of this roughness, whose exponent is already over 1000.
const MIN_CLASSIC_ROUGHNESS: f64 = 0.2;
/// In the specular-glossiness model, a material counts as a metal if it is this dark and this specular.
const MAX_METAL_DIFFUSE: f64 = 0.05;
const MIN_METAL_SPECULAR: f64 = 0.3;
/// The extensions of a material that are drawn, or that say nothing without refraction.
const USED_EXTENSIONS: [&str; 5] = [
    "KHR_materials_emissive_strength",
    "KHR_materials_ior",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
];

/// The values of the metallic-roughness model.
struct MetallicRoughnessValues {
    base_color: DVec4,
    metallic: f64,
    roughness: f64,
    base_color_texture: Option<TextureUse>,
    metallic_roughness_texture: Option<TextureUse>,
}

fn extension<'a>(json: &'a json::Material, name: &str) -> &'a Value {
    json.extensions.as_ref().and_then(|all| all.others.get(name)).unwrap_or(&Value::Null)
}

fn texture_use(info: &Option<Info>) -> Option<TextureUse> {
    info.as_ref().map(|info| {
        TextureUse::new(info.index.value(), info.tex_coord, info.extensions.as_ref().map(|all| &all.others))
    })
}

/// The material, and the texture coordinates that its mesh needs. A texture that cannot be drawn is only a warning.
pub fn convert(
    path: &Path,
    index: usize,
    json: &json::Material,
    textures: &mut GltfTextures,
    warnings: &mut Warnings,
) -> (FileMaterial, UvMapping) {
    let values = metallic_roughness(json);
    let normal = json.normal_texture.as_ref().map(|info| {
        TextureUse::new(info.index.value(), info.tex_coord, info.extensions.as_ref().map(|all| &all.others))
    });
    let occlusion = json.occlusion_texture.as_ref().map(|info| {
        TextureUse::new(info.index.value(), info.tex_coord, info.extensions.as_ref().map(|all| &all.others))
    });
    let emissive = texture_use(&json.emissive_texture);

    // A mesh has one set of texture coordinates, and the texture that matters most chooses it.
    let uses = [values.base_color_texture, emissive, normal, values.metallic_roughness_texture, occlusion];
    let mapping = uses.into_iter().flatten().next().map(|first| first.mapping).unwrap_or_default();
    let mut load = |name: &str, used: Option<TextureUse>, srgb: bool| {
        let used = used?;
        let mut warn = |kind, cause: &str| {
            warnings.add_about(kind, path, || format!("materials[{index}]: its {name} texture is not drawn: {cause}"));
        };
        if used.mapping != mapping {
            warn("second mapping", "it has other texture coordinates than the material's first texture");
            return None;
        }
        textures.texture(used.texture, srgb).map_err(|error| warn("missing texture", error.cause())).ok()
    };

    let base_color = values.base_color.truncate();
    let strength = extension(json, "KHR_materials_emissive_strength")["emissiveStrength"].as_f64().unwrap_or(1.0);
    let emission = DVec3::from(json.emissive_factor.0.map(|value| as_written(value).clamp(0.0, MAX_FACTOR)))
        * strength.clamp(0.0, MAX_FACTOR);
    let (specular, shininess) = classic_highlight(&values);
    let (alpha, opacity) = alpha(json, values.base_color.w);
    let material = FileMaterial {
        name: json.name.clone().unwrap_or_default(),
        // Ambient light stands in for the surroundings, which a metal mirrors in its own colour too.
        ambient: base_color,
        diffuse: base_color,
        specular,
        emission: if emissive.is_some() { DVec3::ZERO } else { emission },
        shininess,
        has_linear_colors: true,
        metallic: values.metallic,
        roughness: Some(values.roughness),
        opacity,
        alpha,
        double_sided: json.double_sided,
        texture: load("base colour", values.base_color_texture, true),
        metallic_roughness_texture: load("metallic-roughness", values.metallic_roughness_texture, false),
        emission_texture: load("emissive", emissive, true),
        emission_texture_factor: emission,
        occlusion_texture: load("occlusion", occlusion, false),
        occlusion_strength: json.occlusion_texture.as_ref().map_or(1.0, |info| fraction(info.strength.0)),
        normal_texture: load("normal", normal, false),
        normal_strength: json
            .normal_texture
            .as_ref()
            .map_or(1.0, |info| as_written(info.scale).clamp(-MAX_FACTOR, MAX_FACTOR)),
    };
    let names = json.extensions.iter().flat_map(|all| all.others.keys());
    for name in names.filter(|name| !USED_EXTENSIONS.contains(&name.as_str())) {
        warnings.add_about("material extension", path, || {
            format!("materials[{index}]: the extension {} is not drawn", quoted(name))
        });
    }
    (material, mapping)
}

fn fraction(value: f32) -> f64 {
    as_written(value).clamp(0.0, 1.0)
}

fn metallic_roughness(json: &json::Material) -> MetallicRoughnessValues {
    let pbr = &json.pbr_metallic_roughness;
    let values = MetallicRoughnessValues {
        base_color: pbr.base_color_factor.0.map(fraction).into(),
        metallic: fraction(pbr.metallic_factor.0),
        roughness: fraction(pbr.roughness_factor.0),
        base_color_texture: texture_use(&pbr.base_color_texture),
        metallic_roughness_texture: texture_use(&pbr.metallic_roughness_texture),
    };
    match extension(json, "KHR_materials_pbrSpecularGlossiness") {
        // This program exists to show lighting, so an unlit material is drawn as a lit, matt one.
        _ if !extension(json, "KHR_materials_unlit").is_null() => {
            MetallicRoughnessValues { metallic: 0.0, roughness: 1.0, metallic_roughness_texture: None, ..values }
        }
        Value::Null => values,
        given => from_specular_glossiness(given),
    }
}

/// Approximates glTF's older specular-glossiness model, in which a metal has a black diffuse colour and takes its
/// colour from the specular one.
fn from_specular_glossiness(given: &Value) -> MetallicRoughnessValues {
    let diffuse = numbers(&given["diffuseFactor"]).map_or(DVec4::ONE, DVec4::from).saturate();
    let specular = numbers(&given["specularFactor"]).map_or(DVec3::ONE, DVec3::from).saturate();
    let glossiness = given["glossinessFactor"].as_f64().unwrap_or(1.0).clamp(0.0, 1.0);
    // With a texture, which is not read, the factors are only upper bounds.
    let has_texture = !given["specularGlossinessTexture"].is_null();
    let is_metal = !has_texture
        && diffuse.truncate().max_element() < MAX_METAL_DIFFUSE
        && specular.max_element() > MIN_METAL_SPECULAR;
    MetallicRoughnessValues {
        base_color: if is_metal { specular.extend(diffuse.w) } else { diffuse },
        metallic: if is_metal { 1.0 } else { 0.0 },
        roughness: 1.0 - if has_texture { glossiness / 2.0 } else { glossiness },
        base_color_texture: TextureUse::from_json(&given["diffuseTexture"]).filter(|_| !is_metal),
        metallic_roughness_texture: None,
    }
}

/// The specular colour and the exponent of a Blinn highlight that resembles GGX's.
///
/// Lobes of about the same width have the exponent 2/α² − 2, where α is the roughness squared (Walter et al.,
/// "Microfacet Models for Refraction through Rough Surfaces", 2007). Seen head-on, GGX peaks at F₀ / 4α².
fn classic_highlight(values: &MetallicRoughnessValues) -> (DVec3, f64) {
    // A texture lowers both factors by amounts that are not known here.
    let (metallic, roughness) = match values.metallic_roughness_texture {
        Some(_) => (0.0, values.roughness / 2.0),
        None => (values.metallic, values.roughness),
    };
    let alpha_squared = roughness.max(MIN_CLASSIC_ROUGHNESS).powi(4);
    let reflectance = DVec3::splat(DIELECTRIC_REFLECTANCE).lerp(values.base_color.truncate(), metallic);
    let peak = reflectance / (4.0 * alpha_squared);
    // The classic diffuse term stays whole, so the highlight of a rough surface fades out to leave room for it.
    (peak / peak.max_element().max(1.0) * (1.0 - alpha_squared), (2.0 / alpha_squared - 2.0).max(1.0))
}

/// Transmission needs refraction, and is drawn as blending.
fn alpha(json: &json::Material, opacity: f64) -> (FileAlpha, f64) {
    let given = extension(json, "KHR_materials_transmission");
    let transmission =
        given["transmissionFactor"].as_f64().filter(|_| given["transmissionTexture"].is_null()).unwrap_or(0.0);
    let transmission_opacity = 1.0 - transmission.clamp(0.0, 1.0) * (1.0 - GLASS_OPACITY);
    match json.alpha_mode {
        Valid(GltfAlphaMode::Mask) => {
            (FileAlpha::Mask { cutoff: json.alpha_cutoff.map_or(0.5, |cutoff| fraction(cutoff.0)) }, opacity)
        }
        Valid(GltfAlphaMode::Blend) => (FileAlpha::Blend, opacity * transmission_opacity),
        _ if transmission_opacity < 1.0 => (FileAlpha::Blend, transmission_opacity),
        _ => (FileAlpha::Opaque, 1.0),
    }
}
