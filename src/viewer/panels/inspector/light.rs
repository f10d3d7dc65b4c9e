//! The inspector of a light.

use egui::Ui;
use glam::DVec3;

use super::fields::{ROTATION_SPEED_TOOLTIP, length, rotation_speed_field};
use crate::format::Color;
use crate::scene::{Light, LightKind, PreparedScene, Space};
use crate::viewer::look::form::RowTooltip;
use crate::viewer::look::widgets::{disabled_if, section, segmented};
use crate::viewer::look::{NumberField, form, rounded_color};
use crate::viewer::state::ViewerState;
use crate::viewer::state::rounding::round_to_scale;
use crate::viewer::state::scene_keys::SceneKeys;

pub fn ui(ui: &mut Ui, keys: &SceneKeys, index: usize, state: &mut ViewerState) {
    let (scene_radius, prepared) = (state.scene_radius(), state.preview.prepared());
    let light = &mut state.document.scene.lights[index];
    let (mut kind, mut space) = (light.kind, light.space);
    let kinds = [
        (LightKind::Directional, "Directional", "Parallel rays from infinitely far, as the sun's"),
        (LightKind::Point, "Point", "Shines every way from one point"),
        (LightKind::Spot, "Spot", "A point light inside a cone"),
        (LightKind::Area, "Area", "A grid of point lights, for soft shadows"),
    ];
    disabled_if(ui, keys.overridden("type"), |ui| segmented(ui, "Type", &mut kind, &kinds, Some(ui.available_width())));
    ui.add_space(2.0);

    let before = light.diffuse;
    let mut both = before;
    let tooltip =
        keys.tooltip("diffuse", "The light's colour and strength. Its highlight follows; Terms has each alone.");
    // This row stays enabled when the diffuse term is off, because it also changes the specular colour.
    form::color(
        ui,
        "Brightness",
        RowTooltip { disabled_reason: keys.overridden("diffuse"), ..tooltip },
        &mut both,
        2.0,
    );
    if both != before {
        light.specular = matching_specular(light.specular, before, both);
        light.diffuse = both;
    }
    if light.kind == LightKind::Directional {
        let tooltip = keys.tooltip("position", "The direction from the objects toward the light");
        form::vector(ui, "Toward", tooltip, &mut light.position, NumberField::free(0.01));
    } else {
        let tooltip = keys.tooltip("position", "Where the light stands");
        form::vector(ui, "Position", tooltip, &mut light.position, length(scene_radius));
    }
    shape(ui, keys, light, scene_radius);
    let tooltip = keys.tooltip("space", "What the light's position and direction are measured in");
    form::row(ui, "Fixed to", tooltip, |ui| {
        let spaces = [
            (Space::World, "World", "Stays with the objects"),
            (Space::Camera, "Camera", "Goes along with the camera"),
        ];
        segmented(ui, "Fixed to", &mut space, &spaces, Some(ui.available_width()));
    });
    let tooltip = keys.tooltip("casts_shadow", "Whether objects block this light");
    form::switch(ui, "Casts shadow", tooltip, &mut light.casts_shadow);
    form::number(ui, "Orbit", keys.tooltip("orbit", ROTATION_SPEED_TOOLTIP), &mut light.orbit, rotation_speed_field());
    if light.orbit != 0.0 {
        let tooltip = keys.tooltip("orbit_center", "The point that the light circles");
        form::vector(ui, "Orbit centre", tooltip, &mut light.orbit_center, length(scene_radius));
    }

    section(ui, "Terms", false, |ui| {
        let tooltip = keys.tooltip("ambient", "La: light that reaches every surface, also in shadow");
        form::color(ui, "Ambient", tooltip, &mut light.ambient, 1.0);
        let tooltip = keys.tooltip("diffuse", "Ld: light that a surface scatters, by n·l");
        form::color(ui, "Diffuse", tooltip, &mut light.diffuse, 2.0);
        let tooltip = keys.tooltip("specular", "Ls: light that makes the highlight");
        form::color(ui, "Specular", tooltip, &mut light.specular, 2.0);
    });
    if light.kind != LightKind::Directional {
        section(ui, "Attenuation", false, |ui| {
            let factors = [
                ("Constant", NumberField::within(0.0..=2.0)),
                ("Linear", NumberField::within(0.0..=4.0 / scene_radius).quadratic()),
                ("Quadratic", NumberField::within(0.0..=4.0 / (scene_radius * scene_radius)).quadratic()),
            ];
            for (at, (label, kind)) in factors.into_iter().enumerate() {
                let tooltip = keys.tooltip(&format!("attenuation.{at}"), "The light is divided by kc + kl·d + kq·d²");
                form::number(ui, label, tooltip, &mut light.attenuation[at], kind);
            }
        });
    }
    if let Some(prepared) = prepared {
        change_kind(light, kind, prepared);
        change_space(light, space, prepared);
    }
    light.kind = kind;
    light.space = space;
}

fn shape(ui: &mut Ui, keys: &SceneKeys, light: &mut Light, scene_radius: f64) {
    match light.kind {
        LightKind::Spot => {
            let tooltip = keys.tooltip("direction", "Where the spot points");
            form::vector(ui, "Direction", tooltip, &mut light.direction, NumberField::free(0.01));
            let tooltip = keys.tooltip("cutoff", "Half the angle of the cone");
            form::number(ui, "Cutoff", tooltip, &mut light.cutoff, NumberField::within(0.0..=90.0).unit("°"));
            let tooltip = keys.tooltip("exponent", "The light fades from the axis as the cosine to this power");
            form::number(ui, "Exponent", tooltip, &mut light.exponent, NumberField::within(0.0..=128.0).quadratic());
        }
        LightKind::Area => {
            let tooltip = keys.tooltip("edges.0", "One side of the parallelogram");
            form::vector(ui, "First edge", tooltip, &mut light.edges[0], length(scene_radius));
            let tooltip = keys.tooltip("edges.1", "The other side of the parallelogram");
            form::vector(ui, "Second edge", tooltip, &mut light.edges[1], length(scene_radius));
            let tooltip = keys.tooltip(
                "grid",
                "How many point lights stand for it each way. More give a smoother shadow, and take longer.",
            );
            form::counts(ui, "Grid", tooltip, &mut light.grid, ["across", "down"], NumberField::within(1.0..=8.0));
        }
        LightKind::Directional | LightKind::Point => {}
    }
}

/// Returns the light's new specular colour after its diffuse colour has changed from `before` to `after`. The ratio of
/// the two strengths is kept.
fn matching_specular(specular: Color, before: Color, after: Color) -> Color {
    let level = before.0.max_element();
    if level <= 0.0 {
        return after;
    }
    let same_hue = before.0.normalize().abs_diff_eq(after.0.normalize_or_zero(), 0.01);
    let color = if same_hue { specular.0 * after.0.max_element() } else { after.0 * specular.0.max_element() } / level;
    rounded_color(color)
}

/// Changes the light's type, so that it still shines at the objects from the same side.
fn change_kind(light: &mut Light, kind: LightKind, prepared: &PreparedScene) {
    if kind == light.kind {
        return;
    }
    let light_from_view = light.view_from_light(&prepared.scene.animation, prepared.view.view_from_world).inverse();
    let center = (light_from_view * prepared.view.view_from_world).transform_point3(prepared.subject.center());
    let radius = prepared.subject.radius().max(1e-30);
    let toward = if light.kind == LightKind::Directional { light.position } else { light.position - center }
        .normalize_or(DVec3::Y);
    if kind == LightKind::Directional {
        light.position = round_to_scale(toward, 1.0);
    } else if light.kind == LightKind::Directional {
        light.position = round_to_scale(center + toward * radius * 1.6, radius);
    }
    if kind == LightKind::Spot && light.direction == Light::default().direction {
        light.direction = round_to_scale(-toward, 1.0);
    }
    if kind == LightKind::Area && light.edges == Light::default().edges {
        light.edges =
            <[DVec3; 2]>::from(toward.any_orthonormal_pair()).map(|edge| round_to_scale(edge * radius / 2.0, radius));
    }
    light.kind = kind;
}

/// Changes the space that the light is given in, and converts its coordinates so that it stays where it is.
fn change_space(light: &mut Light, space: Space, prepared: &PreparedScene) {
    if space == light.space {
        return;
    }
    let (animation, view, scale) =
        (&prepared.scene.animation, prepared.view.view_from_world, prepared.subject.radius().max(1e-30));
    let view_from_old = light.view_from_light(animation, view);
    light.space = space;
    if light.orbit != 0.0 {
        let new_from_old = if space == Space::Camera { view } else { view.inverse() };
        light.orbit_center = round_to_scale(new_from_old.transform_point3(light.orbit_center), scale);
    }
    let new_from_old = light.view_from_light(animation, view).inverse() * view_from_old;
    let rotated = |vector: DVec3| round_to_scale(new_from_old.transform_vector3(vector), vector.length().max(1e-30));
    light.position = match light.kind {
        LightKind::Directional => rotated(light.position),
        _ => round_to_scale(new_from_old.transform_point3(light.position), scale),
    };
    match light.kind {
        LightKind::Spot => light.direction = rotated(light.direction),
        LightKind::Area => light.edges = light.edges.map(rotated),
        LightKind::Directional | LightKind::Point => {}
    }
}
