//! The inspector of the scene as a whole.

use egui::Ui;

use super::fields::{ROTATION_SPEED_TOOLTIP, rotation_speed_field};
use super::{camera, lighting};
use crate::scene::TestSettings;
use crate::viewer::look::widgets::section;
use crate::viewer::look::{NumberField, form};
use crate::viewer::state::ViewerState;
use crate::viewer::state::scene_keys::SceneKeys;

pub fn ui(ui: &mut Ui, keys: &SceneKeys, state: &mut ViewerState) {
    let scene = &mut state.document.scene;
    let tooltip = keys.tooltip("lighting.ambient", "Light that reaches every surface alike, from no direction");
    form::color(ui, "Ambient light", tooltip, &mut scene.lighting.ambient, 1.0);
    let tooltip = keys.tooltip("image.background", "The colour where nothing is drawn");
    form::color(ui, "Background", tooltip, &mut scene.image.background, 1.0);
    brightness(ui, state);
    section(ui, "Camera", true, |ui| camera::ui(ui, &keys.under("camera"), state));
    section(ui, "Lighting model", false, |ui| lighting::model(ui, &keys.under("lighting"), state));
    section(ui, "Shadows", false, |ui| lighting::shadows(ui, keys, state));
    section(ui, "Image", false, |ui| image(ui, &keys.under("image"), state));
    section(ui, "Motion", false, |ui| motion(ui, &keys.under("animation"), state));
    section(ui, "Screenshot test", false, |ui| test(ui, &keys.under("test"), &mut state.document.scene.test));
}

/// Scales all lights together. The bar shows the strongest of them.
fn brightness(ui: &mut Ui, state: &mut ViewerState) {
    let before = state.document.scene.lights.iter().map(|light| light.diffuse.0.max_element()).fold(0.0, f64::max);
    if before > 0.0 {
        let mut level = before;
        form::number(
            ui,
            "All lights",
            "Makes every light brighter or dimmer, and keeps their balance",
            &mut level,
            NumberField::within(0.05..=2.0),
        );
        if level != before && level > 0.0 {
            state.brighten(level / before);
        }
    }
}

fn image(ui: &mut Ui, keys: &SceneKeys, state: &mut ViewerState) {
    let shown = state.displayed_size();
    let mut size = shown;
    let tooltip = keys.tooltip("size", "The width and height of a screenshot, and of `shadelab render`");
    form::counts(ui, "Size", tooltip, &mut size, ["width", "height"], NumberField::free(2.0));
    let image = &mut state.document.scene.image;
    if size != shown {
        image.size = size;
        state.fills_window = false;
    }
    form::switch(
        ui,
        "Fill window",
        "The picture takes the window's size, and is saved with it",
        &mut state.fills_window,
    );
    let mut smooth = image.samples == 4;
    let tooltip = keys.tooltip("samples", "Four samples a pixel, in place of one");
    if form::switch(ui, "Smooth edges", tooltip, &mut smooth).changed() {
        image.samples = if smooth { 4 } else { 1 };
    }
    let tooltip = keys.tooltip("encoding", "Raw stores 255·c, as classic OpenGL does. sRGB encodes it for the screen.");
    form::choice(ui, "Encoding", tooltip, &mut image.encoding);
    let tooltip = keys.tooltip("transparent", "Leaves the background out of the picture");
    form::switch(ui, "Transparent", tooltip, &mut image.transparent);
}

fn motion(ui: &mut Ui, keys: &SceneKeys, state: &mut ViewerState) {
    let animation = &mut state.document.scene.animation;
    form::number(
        ui,
        "Turntable",
        keys.tooltip("turntable", ROTATION_SPEED_TOOLTIP),
        &mut animation.turntable,
        rotation_speed_field(),
    );
    let tooltip = keys.tooltip("duration", "Time starts again after so many seconds");
    form::number(ui, "Loop", tooltip, &mut animation.duration, NumberField::within(1.0..=60.0).unit(" s"));
    let tooltip = keys.tooltip("axis", "Turntables, orbits and spins all turn about this direction");
    form::vector(ui, "Axis", tooltip, &mut animation.axis, NumberField::free(0.01));
    let mut time = animation.time;
    let tooltip = keys.tooltip("time", "The moment that is drawn");
    form::number(ui, "Time", tooltip, &mut time, NumberField::within(0.0..=animation.duration.max(1e-3)).unit(" s"));
    if time != animation.time {
        animation.time = time;
        state.playing = false;
    }
}

fn test(ui: &mut Ui, keys: &SceneKeys, test: &mut TestSettings) {
    let up_to = |most| NumberField::within(0.0..=most).quadratic();
    let tooltip = keys.tooltip("tolerance", "By how many levels a pixel may differ from the baseline's");
    form::optional_count(ui, "Tolerance", tooltip, &mut test.tolerance, 2, up_to(255.0));
    let tooltip = keys.tooltip("max_pixels", "How many pixels may differ by more");
    form::optional_count(ui, "Max pixels", tooltip, &mut test.max_pixels, 2, up_to(10_000.0));
    let options =
        [(None, "Automatic"), (Some(true), "Yes"), (Some(false), "No")].map(|(value, name)| (value, name.to_owned()));
    let mut switch =
        |label, tooltip, value| form::row(ui, label, tooltip, |ui| form::drop_down(ui, label, value, &options));
    let tooltip = keys.tooltip("forgive_edges", "Lets an outline lie one pixel off");
    switch("Forgive edges", tooltip, &mut test.forgive_edges);
    let tooltip = keys.tooltip("any_adapter", "Forgives what sound rasterisers differ in, and nothing else");
    switch("Any adapter", tooltip, &mut test.any_adapter);
}
