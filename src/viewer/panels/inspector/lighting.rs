//! The scene inspector's sections for the lighting model and for shadows.

use egui::Ui;

use super::fields::{file_row, removable_button};
use crate::format::Choice;
use crate::scene::{MAX_SHADOW_FILTER, SHADOW_RESOLUTIONS, Scene, Shading, ShadowTechnique, SpecularModel, Term};
use crate::viewer::commands::{Command, FilePurpose, Pane};
use crate::viewer::look::{NumberField, form};
use crate::viewer::panels::lighting_controls::{HIGHLIGHT_TOOLTIP, SHADING_TOOLTIP, term_chip};
use crate::viewer::state::ViewerState;
use crate::viewer::state::scene_keys::SceneKeys;

pub fn model(ui: &mut Ui, keys: &SceneKeys, state: &mut ViewerState) {
    let uses_flat_shading = state.any_lighting(|lighting| lighting.shading == Shading::Flat);
    let uses_microfacets =
        state.any_lighting(|lighting| matches!(lighting.specular, SpecularModel::CookTorrance | SpecularModel::Ggx));
    let lighting = &mut state.document.scene.lighting;
    form::choice(ui, "Shading", keys.tooltip("shading", SHADING_TOOLTIP), &mut lighting.shading);
    if uses_flat_shading {
        let tooltip =
            keys.tooltip("flat_at", "The point at which a polygon is lit: its middle, or its last corner as in OpenGL");
        form::choice(ui, "Flat at", tooltip, &mut lighting.flat_at);
    }
    form::choice(ui, "Highlight", keys.tooltip("specular", HIGHLIGHT_TOOLTIP), &mut lighting.specular);
    if uses_microfacets {
        let tooltip = keys.tooltip("microfacet", "Shows one factor of the microfacets' highlight alone");
        form::choice(ui, "Factor", tooltip, &mut lighting.microfacet);
    }
    let tooltip = keys.tooltip("diffuse", "Lambert's smooth matte surface, or Oren and Nayar's rough one");
    form::choice(ui, "Diffuse", tooltip, &mut lighting.diffuse);
    for (pair, label) in Term::ALL.chunks(2).zip(["Terms", ""]) {
        form::row(ui, label, keys.tooltip("terms", "The summands of the lighting equation that are drawn"), |ui| {
            for &term in pair {
                term_chip(ui, term, &format!("Draw {}", term.name()), &mut lighting.terms);
            }
        });
    }
    let tooltip = keys.tooltip("local_viewer", "Off, the direction to the eye is the same at every point");
    form::switch(ui, "Local viewer", tooltip, &mut lighting.local_viewer);
    let tooltip = keys.tooltip("two_sided", "Lights back faces too, with their normals turned round");
    form::switch(ui, "Two-sided", tooltip, &mut lighting.two_sided);
    let tooltip = keys.tooltip("mistake", "Draws the scene with one well-known mistake");
    form::optional_choice(ui, "Mistake", tooltip, &mut lighting.mistake, "None");
    let tooltip =
        keys.tooltip("shader", "A WGSL file that replaces steps of the equation. It reloads when it is saved.");
    file_row(ui, "Own shader", tooltip, &mut lighting.shader, FilePurpose::Shader, &mut state.commands);
    let tooltip = keys.tooltip("shader_code", "WGSL that is kept in the scene. The button shows or hides its editor.");
    let text = if lighting.shader_code.is_some() { "Edit…" } else { "Write…" };
    form::row(ui, "Shader code", tooltip, |ui| {
        if removable_button(ui, "Edit", "Shader code", text, &mut lighting.shader_code) {
            state.commands.push(Command::TogglePane(Pane::Wgsl));
        }
    });
}

pub fn shadows(ui: &mut Ui, keys: &SceneKeys, state: &mut ViewerState) {
    let uses_shadow_maps = state.any_lighting(|lighting| lighting.shadows == ShadowTechnique::Map);
    let Scene { lighting, overlays, .. } = &mut state.document.scene;
    let tooltip =
        keys.tooltip("lighting.shadows", "Planar shadows are exact, but fall only on planes. Maps shade objects too.");
    form::choice(ui, "Technique", tooltip, &mut lighting.shadows);
    if !uses_shadow_maps {
        return;
    }
    let tooltip = keys.tooltip("lighting.shadow_resolution", "The number of texels along the side of a map");
    let sides = f64::from(*SHADOW_RESOLUTIONS.start())..=f64::from(*SHADOW_RESOLUTIONS.end());
    form::count(ui, "Resolution", tooltip, &mut lighting.shadow_resolution, NumberField::within(sides).quadratic());
    let tooltip =
        keys.tooltip("lighting.shadow_filter", "The width, in texels, over which a shadow's edge is smoothed");
    form::count(
        ui,
        "Filter",
        tooltip,
        &mut lighting.shadow_filter,
        NumberField::within(0.0..=MAX_SHADOW_FILTER.into()),
    );
    let tooltip = keys.tooltip(
        "lighting.shadow_bias",
        "In widths of a texel. Too little gives acne, and too much a floating shadow.",
    );
    form::number(ui, "Bias", tooltip, &mut lighting.shadow_bias, NumberField::within(0.0..=100.0).quadratic());
    let tooltip = keys.tooltip(
        "lighting.shadow_slope_bias",
        "More bias for a surface that is tilted away from the light. 1 is just enough.",
    );
    form::number(ui, "Slope bias", tooltip, &mut lighting.shadow_slope_bias, NumberField::within(0.0..=8.0));
    let tooltip =
        keys.tooltip("overlays.shadow_map", "Paints the first map's depths on the scene: black is near the light");
    form::switch(ui, "Show the map", tooltip, &mut overlays.shadow_map);
}
