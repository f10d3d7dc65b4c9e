//! The scene inspector's section for the camera.

use egui::Ui;

use super::fields::length;
use crate::scene::{Camera, DEFAULT_FOV, View};
use crate::viewer::commands::Command;
use crate::viewer::look::form::RowTooltip;
use crate::viewer::look::widgets::segmented;
use crate::viewer::look::{NumberField, form};
use crate::viewer::state::ViewerState;
use crate::viewer::state::rounding::round_to_scale;
use crate::viewer::state::scene_keys::SceneKeys;
use crate::viewer::viewport::is_z_up;

pub fn ui(ui: &mut Ui, keys: &SceneKeys, state: &mut ViewerState) {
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

#[derive(Clone, Copy, PartialEq)]
enum ProjectionKind {
    Perspective,
    Parallel,
    /// A perspective with an explicit frustum, as `glFrustum` sets it.
    OffCenter,
}

fn projection(ui: &mut Ui, camera: &mut Camera, view: Option<View>, commands: &mut Vec<Command>) {
    use ProjectionKind::{OffCenter, Parallel, Perspective};
    let before = match (camera.ortho_height, camera.frustum) {
        (Some(_), _) => Parallel,
        (None, Some(_)) => OffCenter,
        (None, None) => Perspective,
    };
    let options = [(Perspective, "Perspective"), (Parallel, "Parallel"), (OffCenter, "Off-centre")];
    let mut chosen = before;
    form::drop_down(ui, "Projection", &mut chosen, &options.map(|(kind, name)| (kind, name.to_owned())));
    match (before, chosen) {
        _ if before == chosen => {}
        (Parallel, Perspective) | (_, Parallel) => commands.push(Command::ToggleParallel),
        (_, Perspective) => camera.frustum = None,
        (_, OffCenter) => {
            let aspect = view
                .map_or(1.0, |view| (view.volume.right - view.volume.left) / (view.volume.top - view.volume.bottom));
            let top = camera.tan_half_fov();
            let sides = [-top * aspect, top * aspect, -top, top].map(|side| (side * 1e4).round() / 1e4);
            *camera = Camera { frustum: Some(sides), fov: None, ortho_height: None, near: None, ..camera.clone() };
        }
    }
}
