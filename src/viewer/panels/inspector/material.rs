//! The inspector of a material.

use std::path::PathBuf;

use egui::Ui;

use super::fields::file_row;
use super::spheres::PresetSpheres;
use crate::scene::{AlphaMode, BUILTIN_PREFIX, DiffuseModel, Material, NORMAL_PATTERNS, PATTERNS, SpecularModel};
use crate::viewer::commands::{Command, FilePurpose};
use crate::viewer::look::form::RowTooltip;
use crate::viewer::look::widgets::disabled_if;
use crate::viewer::look::{NumberField, form, title};
use crate::viewer::state::ViewerState;
use crate::viewer::state::scene_keys::SceneKeys;

#[derive(Clone, Copy, PartialEq)]
pub enum MaterialSide {
    Front,
    Back,
}

/// The presets, the colours and the shininess.
pub fn ui(
    ui: &mut Ui,
    keys: &SceneKeys,
    material: &mut Material,
    face: MaterialSide,
    state: &mut ViewerState,
    spheres: &mut PresetSpheres,
) {
    let side = if face == MaterialSide::Back { "Back " } else { "" };
    let label = |name: &str| title(&format!("{side}{name}"));
    let mut chosen = None;
    disabled_if(ui, keys.disabled_reason("preset"), |ui| {
        chosen = spheres.ui(ui, &state.preview, side, material.preset.as_deref())
    });
    if let Some(preset) = chosen {
        // The textures and the transparency stay.
        let Material {
            preset, ambient, diffuse, specular, emission, shininess, roughness, reflectance, metallic, ..
        } = preset.clone();
        *material = Material {
            preset,
            ambient,
            diffuse,
            specular,
            emission,
            shininess,
            roughness,
            reflectance,
            metallic,
            ..material.clone()
        };
    }
    let tooltip = keys.tooltip("diffuse", "kd: the colour that the surface scatters");
    form::color(ui, &label("diffuse"), tooltip, &mut material.diffuse, 1.0);
    let tooltip = keys.tooltip("specular", "ks: the colour of the highlight");
    form::color(ui, &label("specular"), tooltip, &mut material.specular, 1.0);
    let tooltip = keys.tooltip("shininess", "The highlight's exponent: higher is smaller and sharper");
    form::number(
        ui,
        &label("shininess"),
        tooltip,
        &mut material.shininess,
        NumberField::within(0.0..=256.0).quadratic(),
    );
    let uses_ggx = state.any_lighting(|lighting| lighting.specular == SpecularModel::Ggx);
    let uses_cook_torrance = state.any_lighting(|lighting| lighting.specular == SpecularModel::CookTorrance);
    let uses_oren_nayar = state.any_lighting(|lighting| lighting.diffuse == DiffuseModel::OrenNayar);
    if uses_ggx {
        let tooltip = keys.tooltip("metallic", "A metal scatters no light, and its highlight has the diffuse colour");
        form::number(ui, &label("metallic"), tooltip, &mut material.metallic, NumberField::within(0.0..=1.0));
    }
    if uses_ggx || uses_cook_torrance || uses_oren_nayar {
        let tooltip = keys
            .tooltip("roughness", "How steep the microfacets are: Cook and Torrance's m, Oren and Nayar's σ, GGX's √α");
        form::number(ui, &label("roughness"), tooltip, &mut material.roughness, NumberField::within(0.0..=1.0));
    }
    if uses_cook_torrance {
        let tooltip = keys.tooltip("reflectance", "F₀: the part of the light that a facet mirrors head-on");
        form::number(ui, &label("reflectance"), tooltip, &mut material.reflectance, NumberField::within(0.0..=1.0));
    }
    let tooltip = keys.tooltip("ambient", "ka: how much of the ambient light the surface gives back");
    form::color(ui, &label("ambient"), tooltip, &mut material.ambient, 1.0);
    let tooltip = keys.tooltip("emission", "The surface's own glow. It lights nothing else.");
    form::color(ui, &label("emission"), tooltip, &mut material.emission, 1.0);
}

/// As in OpenGL, the front material's texture shows on both sides.
pub fn texture(ui: &mut Ui, keys: &SceneKeys, material: &mut Material, commands: &mut Vec<Command>) {
    let tooltips = ["A picture file that multiplies the lit colour", "A texture that needs no file"];
    let rows =
        [("Picture file", keys.tooltip("texture", tooltips[0])), ("Pattern", keys.tooltip("texture", tooltips[1]))];
    picture_rows(ui, rows, &PATTERNS.map(|(name, _)| name), &mut material.texture, FilePurpose::Texture, commands);
    if material.texture.is_some() {
        let tooltip = keys.tooltip(
            "texture_mode",
            "Separate specular adds the highlight after the texture. Modulate tints the highlight too.",
        );
        form::choice(ui, "Texture mode", tooltip, &mut material.texture_mode);
        let tooltip = keys.tooltip("texture_encoding", "sRGB decodes the picture into amounts of light");
        form::choice(ui, "Encoding", tooltip, &mut material.texture_encoding);
    }
    let tooltips =
        ["A picture file whose colours are normals. It needs Phong shading.", "A normal map that needs no file"];
    let rows = [
        ("Normal map", keys.tooltip("normal_map", tooltips[0])),
        ("Normal pattern", keys.tooltip("normal_map", tooltips[1])),
    ];
    picture_rows(
        ui,
        rows,
        &NORMAL_PATTERNS.map(|(name, _)| name),
        &mut material.normal_map,
        FilePurpose::NormalMap,
        commands,
    );
    if material.normal_map.is_some() {
        let tooltip = keys.tooltip("normal_strength", "How far the normal map tilts the normals");
        form::number(ui, "Normal strength", tooltip, &mut material.normal_strength, NumberField::within(0.0..=4.0));
    }
    if material.texture.is_some() || material.normal_map.is_some() {
        let tooltip = keys.tooltip("texture_wrap", "What the texture shows outside 0 to 1");
        form::choice(ui, "Texture wrap", tooltip, &mut material.texture_wrap);
        let tooltip = keys.tooltip("texture_filter", "Nearest keeps the texels of pixel art sharp");
        form::choice(ui, "Texture filter", tooltip, &mut material.texture_filter);
    }
}

/// A row that chooses a file and, while there is none, a row that chooses one of the built-in `patterns`.
fn picture_rows(
    ui: &mut Ui,
    [(file_label, file_tooltip), (pattern_label, pattern_tooltip)]: [(&str, RowTooltip); 2],
    patterns: &[&str],
    picture: &mut Option<PathBuf>,
    purpose: FilePurpose,
    commands: &mut Vec<Command>,
) {
    let mut options = vec![(None, "None".to_owned())];
    options.extend(patterns.iter().map(|name| (Some(PathBuf::from(format!("{BUILTIN_PREFIX}{name}"))), title(name))));
    let mut file = picture.clone().filter(|_| options.iter().all(|(known, _)| known != picture));
    let had_file = file.is_some();
    file_row(ui, file_label, file_tooltip, &mut file, purpose, commands);
    if had_file {
        *picture = file;
    } else {
        form::row(ui, pattern_label, pattern_tooltip, |ui| form::drop_down(ui, pattern_label, picture, &options));
    }
}

pub fn transparency(ui: &mut Ui, keys: &SceneKeys, material: &mut Material) {
    let tooltip =
        keys.tooltip("alpha", "Mask cuts holes where alpha is low. Blend lets what lies behind show through.");
    form::choice(ui, "Alpha", tooltip, &mut material.alpha);
    if material.alpha != AlphaMode::Opaque {
        let tooltip = keys.tooltip("opacity", "Alpha is this, times the texture's alpha");
        form::number(ui, "Opacity", tooltip, &mut material.opacity, NumberField::within(0.0..=1.0));
    }
    if material.alpha == AlphaMode::Mask {
        let tooltip = keys.tooltip("alpha_cutoff", "Where alpha is below this, there is no surface and no shadow");
        form::number(ui, "Alpha cutoff", tooltip, &mut material.alpha_cutoff, NumberField::within(0.0..=1.0));
    }
}
