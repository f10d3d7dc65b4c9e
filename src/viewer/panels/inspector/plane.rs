//! The inspector of a plane.

use egui::Ui;

use super::fields::length;
use super::material::{self, MaterialSide};
use super::spheres::PresetSpheres;
use crate::scene::ShadowStyle;
use crate::viewer::look::widgets::section;
use crate::viewer::look::{NumberField, form};
use crate::viewer::state::ViewerState;
use crate::viewer::state::scene_keys::SceneKeys;

pub fn ui(ui: &mut Ui, keys: &SceneKeys, index: usize, state: &mut ViewerState, spheres: &mut PresetSpheres) {
    let (mut plane, scene_radius) = (state.document.scene.planes[index].clone(), state.scene_radius());
    let tooltip = keys.tooltip("center", "The middle of the square");
    form::vector(ui, "Centre", tooltip, &mut plane.center, length(scene_radius));
    let tooltip = keys.tooltip("normal", "The direction that the square faces");
    form::vector(ui, "Normal", tooltip, &mut plane.normal, NumberField::free(0.01));
    let tooltip = keys.tooltip("size", "The side of the square");
    form::number(
        ui,
        "Size",
        tooltip,
        &mut plane.size,
        NumberField::within(scene_radius / 10.0..=scene_radius * 30.0).quadratic(),
    );
    let text = "Ambient: a point loses each light that it cannot see. Color: one that misses any light has one colour.";
    form::choice(ui, "Shadow", keys.tooltip("shadow", text), &mut plane.shadow);
    if plane.shadow == ShadowStyle::Color {
        let tooltip = keys.tooltip("shadow_color", "The colour of every point in shadow");
        form::color(ui, "Shadow colour", tooltip, &mut plane.shadow_color, 1.0);
    }
    section(ui, "Material", true, |ui| {
        material::ui(ui, &keys.under("material"), &mut plane.material, MaterialSide::Front, state, spheres)
    });
    section(ui, "Texture", false, |ui| {
        material::texture(ui, &keys.under("material"), &mut plane.material, &mut state.commands)
    });
    section(ui, "Transparency", false, |ui| material::transparency(ui, &keys.under("material"), &mut plane.material));
    state.document.scene.planes[index] = plane;
}
