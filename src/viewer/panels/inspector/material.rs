//! The inspector of a material.

use std::path::PathBuf;

use egui::Ui;

use super::file_row;
use super::spheres::Spheres;
use crate::scene::{BUILTIN_PREFIX, DiffuseModel, Material, PATTERNS, SpecularModel};
use crate::viewer::commands::Command;
use crate::viewer::files::Purpose;
use crate::viewer::lab::Lab;
use crate::viewer::look::widgets::{title, unless};
use crate::viewer::look::{Number, form};
use crate::viewer::overruled::Keys;

#[derive(Clone, Copy, PartialEq)]
pub enum Face {
    Front,
    Back,
}

/// The presets, the colours and the shininess.
pub fn ui(ui: &mut Ui, keys: &Keys, material: &mut Material, face: Face, lab: &mut Lab, spheres: &mut Spheres) {
    let side = if face == Face::Back { "Back " } else { "" };
    let label = |name: &str| title(&format!("{side}{name}"));
    let mut chosen = None;
    unless(ui, keys.why_not("preset"), |ui| {
        chosen = spheres.ui(ui, &mut lab.preview, side, material.preset.as_deref())
    });
    if let Some(preset) = chosen {
        let Material { texture, texture_mode, texture_wrap, .. } = material.clone();
        *material = Material { texture, texture_mode, texture_wrap, ..preset.clone() };
    }
    let tip = keys.tip("diffuse", "kd: the colour that the surface scatters");
    form::color(ui, &label("diffuse"), tip, &mut material.diffuse, 1.0);
    let tip = keys.tip("specular", "ks: the colour of the highlight");
    form::color(ui, &label("specular"), tip, &mut material.specular, 1.0);
    let tip = keys.tip("shininess", "The highlight's exponent: higher is smaller and sharper");
    form::number(ui, &label("shininess"), tip, &mut material.shininess, Number::within(0.0..=256.0).curved());
    let lighting = &lab.document.scene.lighting;
    if lighting.specular == SpecularModel::CookTorrance || lighting.diffuse == DiffuseModel::OrenNayar {
        let tip = keys.tip("roughness", "How steep the microfacets are: Cook and Torrance's m, and Oren and Nayar's σ");
        form::number(ui, &label("roughness"), tip, &mut material.roughness, Number::within(0.0..=1.0));
    }
    if lighting.specular == SpecularModel::CookTorrance {
        let tip = keys.tip("reflectance", "F₀: the part of the light that a facet mirrors head-on");
        form::number(ui, &label("reflectance"), tip, &mut material.reflectance, Number::within(0.0..=1.0));
    }
    let tip = keys.tip("ambient", "ka: how much of the ambient light the surface gives back");
    form::color(ui, &label("ambient"), tip, &mut material.ambient, 1.0);
    let tip = keys.tip("emission", "The surface's own glow. It lights nothing else.");
    form::color(ui, &label("emission"), tip, &mut material.emission, 1.0);
}

/// As in OpenGL, the front material's texture shows on both sides.
pub fn texture(ui: &mut Ui, keys: &Keys, material: &mut Material, commands: &mut Vec<Command>) {
    let pattern = |name: &str| Some(PathBuf::from(format!("{BUILTIN_PREFIX}{name}")));
    let mut options = vec![(None, "None".to_owned())];
    options.extend(PATTERNS.iter().map(|(name, _)| (pattern(name), title(name))));
    let mut file = material.texture.clone().filter(|_| options.iter().all(|(known, _)| *known != material.texture));
    let had_file = file.is_some();
    let tip = keys.tip("texture", "A PNG or JPEG file that multiplies the lit colour");
    file_row(ui, "Picture file", tip, &mut file, Purpose::Texture, commands);
    if had_file {
        material.texture = file;
    } else {
        let tip = keys.tip("texture", "A texture that needs no file");
        form::row(ui, "Pattern", tip, |ui| form::drop_down(ui, "Pattern", &mut material.texture, &options));
    }
    if material.texture.is_some() {
        let tip = keys.tip(
            "texture_mode",
            "Separate specular adds the highlight after the texture. Modulate tints the highlight too.",
        );
        form::choice(ui, "Texture mode", tip, &mut material.texture_mode);
        let tip = keys.tip("texture_wrap", "What the texture shows outside 0 to 1");
        form::choice(ui, "Texture wrap", tip, &mut material.texture_wrap);
    }
}
