//! The inspector of the scene as a whole.

use egui::{Button, Ui};

use super::fields::{ROTATION_SPEED_TOOLTIP, file_row, length, rotation_speed_field};
use crate::format::Choice;
use crate::scene::{
    Camera, DEFAULT_FOV, MAX_SHADOW_FILTER, SHADOW_RESOLUTIONS, Scene, Shading, ShadowTechnique, SpecularModel, Term,
    TestSettings, View,
};
use crate::viewer::commands::{Command, FilePurpose, Pane};
use crate::viewer::look::form::RowTooltip;
use crate::viewer::look::theme::ROW_HEIGHT;
use crate::viewer::look::widgets::{section, segmented};
use crate::viewer::look::{NumberField, form, icon, widgets};
use crate::viewer::panels::toolbar::{HIGHLIGHT_TOOLTIP, SHADING_TOOLTIP, term_chip};
use crate::viewer::state::ViewerState;
use crate::viewer::state::rounding::round_to_scale;
use crate::viewer::state::scene_keys::SceneKeys;
use crate::viewer::viewport::is_z_up;

pub fn ui(ui: &mut Ui, keys: &SceneKeys, state: &mut ViewerState) {
    let scene = &mut state.document.scene;
    let tooltip = keys.tooltip("lighting.ambient", "Light that reaches every surface alike, from no direction");
    form::color(ui, "Ambient light", tooltip, &mut scene.lighting.ambient, 1.0);
    let tooltip = keys.tooltip("image.background", "The colour where nothing is drawn");
    form::color(ui, "Background", tooltip, &mut scene.image.background, 1.0);
    brightness(ui, state);
    section(ui, "Camera", true, |ui| camera(ui, &keys.under("camera"), state));
    section(ui, "Lighting model", false, |ui| lighting(ui, &keys.under("lighting"), state));
    section(ui, "Shadows", false, |ui| shadows(ui, keys, state));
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

fn lighting(ui: &mut Ui, keys: &SceneKeys, state: &mut ViewerState) {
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
    form::row(ui, "Shader code", tooltip, |ui| shader_code(ui, &mut lighting.shader_code, &mut state.commands));
}

fn shadows(ui: &mut Ui, keys: &SceneKeys, state: &mut ViewerState) {
    let uses_shadow_maps = state.any_lighting(|lighting| lighting.shadows == ShadowTechnique::Map);
    let Scene { lighting, overlays, .. } = &mut state.document.scene;
    let tooltip =
        keys.tooltip("lighting.shadows", "Planar shadows are exact, but fall only on planes. Maps shade objects too.");
    form::choice(ui, "Technique", tooltip, &mut lighting.shadows);
    if !uses_shadow_maps {
        return;
    }
    let mut count = |label, tooltip, value: &mut u32, field: NumberField| {
        let mut number = f64::from(*value);
        form::number(ui, label, tooltip, &mut number, field.whole());
        *value = number as u32;
    };
    let tooltip = keys.tooltip("lighting.shadow_resolution", "The number of texels along the side of a map");
    let sides = f64::from(*SHADOW_RESOLUTIONS.start())..=f64::from(*SHADOW_RESOLUTIONS.end());
    count("Resolution", tooltip, &mut lighting.shadow_resolution, NumberField::within(sides).quadratic());
    let tooltip =
        keys.tooltip("lighting.shadow_filter", "The width, in texels, over which a shadow's edge is smoothed");
    count("Filter", tooltip, &mut lighting.shadow_filter, NumberField::within(0.0..=MAX_SHADOW_FILTER.into()));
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

fn shader_code(ui: &mut Ui, code: &mut Option<String>, commands: &mut Vec<Command>) {
    let text = if code.is_some() { "Edit…" } else { "Write…" };
    let width = ui.available_width() - if code.is_some() { ROW_HEIGHT + 3.0 } else { 0.0 };
    let button = ui.add_sized([width, ROW_HEIGHT], Button::new(text)).accessible_name("Edit Shader code");
    widgets::scroll_to_focus(&button);
    if button.clicked() {
        commands.push(Command::TogglePane(Pane::Wgsl));
    }
    if code.is_some() && widgets::icon_button(ui, icon::CLOSE, "Remove Shader code", false).clicked() {
        *code = None;
    }
}

fn camera(ui: &mut Ui, keys: &SceneKeys, state: &mut ViewerState) {
    let (scene_radius, view) = (state.scene_radius(), state.preview.prepared().map(|prepared| prepared.view));
    let camera = &mut state.document.scene.camera;
    // A view of a comparison that sets any of these three keys overrides the projection.
    let disabled_reason = ["fov", "ortho_height", "frustum"].into_iter().find_map(|name| keys.overridden(name));
    form::row(
        ui,
        "Projection",
        RowTooltip { disabled_reason, .."How the scene is flattened into the picture".into() },
        |ui| projection(ui, camera, view, &mut state.commands),
    );
    match (&mut camera.ortho_height, &mut camera.frustum) {
        (Some(height), _) => {
            let tooltip = keys.tooltip("ortho_height", "How much of the world the picture's height spans");
            form::number(ui, "View height", tooltip, height, length(*height));
        }
        (_, Some(sides)) => {
            let step = NumberField::free((sides[3] - sides[2]).abs().max(1e-9) / 200.0);
            let tooltip = keys.tooltip("frustum", "Left, right, bottom and top at the near plane");
            form::numbers(ui, "Frustum", tooltip, sides, ["left", "right", "bottom", "top"], step);
        }
        _ => {
            let mut fov = camera.fov.unwrap_or(DEFAULT_FOV);
            let tooltip = keys.tooltip("fov", "The angle that the picture's height spans");
            form::number(ui, "Field of view", tooltip, &mut fov, NumberField::within(5.0..=120.0).unit("°"));
            camera.fov = Some(fov).filter(|&fov| fov != DEFAULT_FOV || camera.fov.is_some());
        }
    }
    let tooltip = keys.tooltip("up", "The axis that points up. Models from CAD often have Z.");
    form::row(ui, "Up axis", tooltip, |ui| {
        let mut z_up = is_z_up(camera);
        segmented(
            ui,
            "Up axis",
            &mut z_up,
            &[(false, "Y", "Y is up"), (true, "Z", "Z is up")],
            Some(ui.available_width()),
        );
        state.commands.extend((z_up != is_z_up(camera)).then_some(Command::ToggleUp));
    });
    let drawn = view.map_or_else(Default::default, |view| (view.eye, view.target));
    let shown = camera.eye.map_or(drawn, |eye| (eye, camera.target.unwrap_or_default()));
    let (mut eye, mut target) = shown;
    let tooltip = keys.tooltip("eye", "Where the camera stands");
    form::vector(ui, "Eye", tooltip, &mut eye, length(scene_radius));
    let tooltip = keys.tooltip("target", "The point that the camera looks at, and orbits");
    form::vector(ui, "Target", tooltip, &mut target, length(scene_radius));
    if (eye, target) != shown {
        camera.eye = Some(eye);
        camera.target = Some(target);
    }
    let tooltip = keys.tooltip("up", "The direction that points up in the picture");
    form::vector(ui, "Up", tooltip, &mut camera.up, NumberField::free(0.01));
    let [near, far] = view.map_or([0.1, 100.0], |view| {
        [view.volume.near, view.volume.far].map(|depth| round_to_scale(glam::DVec3::splat(depth), scene_radius).x)
    });
    let had_near = camera.near;
    let tooltip = keys.tooltip("near", "Nothing nearer is drawn. Left automatic, it follows the model.");
    form::optional(ui, "Near", tooltip, &mut camera.near, near, length(scene_radius));
    let tooltip = keys.tooltip("far", "Nothing farther is drawn. Left automatic, it follows the model.");
    form::optional(ui, "Far", tooltip, &mut camera.far, far, length(scene_radius));
    if had_near.is_some() != camera.near.is_some() {
        // A frustum's sides are measured on the near plane, or at distance 1 if `near` is unset. So they are scaled to
        // keep the same view.
        camera.frustum =
            camera.frustum.map(|sides| sides.map(|side| side * camera.near.unwrap_or(1.0) / had_near.unwrap_or(1.0)));
    }
}

fn projection(ui: &mut Ui, camera: &mut Camera, view: Option<View>, commands: &mut Vec<Command>) {
    let options = ["Perspective", "Parallel", "Off-centre"].map(|name| (name, name.to_owned()));
    let before = options[if camera.ortho_height.is_some() { 1 } else { 2 * usize::from(camera.frustum.is_some()) }].0;
    let mut chosen = before;
    form::drop_down(ui, "Projection", &mut chosen, &options);
    match (before, chosen) {
        _ if before == chosen => {}
        ("Parallel", "Perspective") | (_, "Parallel") => commands.push(Command::ToggleParallel),
        (_, "Perspective") => camera.frustum = None,
        _ => {
            let aspect = view
                .map_or(1.0, |view| (view.volume.right - view.volume.left) / (view.volume.top - view.volume.bottom));
            let top = (camera.fov.unwrap_or(DEFAULT_FOV) / 2.0).to_radians().tan();
            let sides = [-top * aspect, top * aspect, -top, top].map(|side| (side * 1e4).round() / 1e4);
            *camera = Camera { frustum: Some(sides), fov: None, ortho_height: None, near: None, ..camera.clone() };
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
    let mut count = |label, tooltip, value: &mut Option<u32>, most| {
        let mut real = value.map(f64::from);
        form::optional(ui, label, tooltip, &mut real, 2.0, NumberField::within(0.0..=most).quadratic().whole());
        *value = real.map(|real| real as u32);
    };
    let tooltip = keys.tooltip("tolerance", "By how many levels a pixel may differ from the baseline's");
    count("Tolerance", tooltip, &mut test.tolerance, 255.0);
    let tooltip = keys.tooltip("max_pixels", "How many pixels may differ by more");
    count("Max pixels", tooltip, &mut test.max_pixels, 10_000.0);
    let options =
        [(None, "Automatic"), (Some(true), "Yes"), (Some(false), "No")].map(|(value, name)| (value, name.to_owned()));
    let mut switch =
        |label, tooltip, value| form::row(ui, label, tooltip, |ui| form::drop_down(ui, label, value, &options));
    let tooltip = keys.tooltip("forgive_edges", "Lets an outline lie one pixel off");
    switch("Forgive edges", tooltip, &mut test.forgive_edges);
    let tooltip = keys.tooltip("any_adapter", "Forgives what sound rasterisers differ in, and nothing else");
    switch("Any adapter", tooltip, &mut test.any_adapter);
}
