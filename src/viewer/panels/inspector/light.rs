//! The inspector of a light.

use egui::Ui;
use glam::DVec3;

use super::{TURNING_TIP, length, turning_speed};
use crate::scene::{Color, Light, LightKind, Space, Stage};
use crate::viewer::lab::Lab;
use crate::viewer::look::widgets::{section, segmented};
use crate::viewer::look::{Number, form};
use crate::viewer::viewport::tidy;

pub fn ui(ui: &mut Ui, index: usize, lab: &mut Lab) {
    let (reach, stage) = (lab.reach(), lab.preview.stage());
    let light = &mut lab.document.scene.lights[index];
    let (mut kind, mut space) = (light.kind, light.space);
    let kinds = [
        (LightKind::Directional, "Directional", "Parallel rays from infinitely far, as the sun's"),
        (LightKind::Point, "Point", "Shines every way from one point"),
        (LightKind::Spot, "Spot", "A point light inside a cone"),
        (LightKind::Area, "Area", "A grid of point lights, for soft shadows"),
    ];
    segmented(ui, "Type", &mut kind, &kinds, Some(ui.available_width()));
    ui.add_space(2.0);

    let before = light.diffuse;
    let mut both = before;
    form::color(
        ui,
        "Brightness",
        "The light's colour and strength. Its highlight follows; Terms has each alone.",
        &mut both,
        2.0,
    );
    if both != before {
        light.specular = following(light.specular, before, both);
        light.diffuse = both;
    }
    if light.kind == LightKind::Directional {
        form::vector(
            ui,
            "Toward",
            "The direction from the objects toward the light",
            &mut light.position,
            Number::free(0.01),
        );
    } else {
        form::vector(ui, "Position", "Where the light stands", &mut light.position, length(reach));
    }
    shape(ui, light, reach);
    form::row(ui, "Fixed to", "What the light's position and direction are measured in", |ui| {
        let spaces = [
            (Space::World, "World", "Stays with the objects"),
            (Space::Camera, "Camera", "Goes along with the camera"),
        ];
        segmented(ui, "Fixed to", &mut space, &spaces, Some(ui.available_width()));
    });
    form::switch(ui, "Casts shadow", "Whether objects block this light on the planes", &mut light.casts_shadow);
    form::number(ui, "Orbit", TURNING_TIP, &mut light.orbit, turning_speed());
    if light.orbit != 0.0 {
        form::vector(ui, "Orbit centre", "The point that the light circles", &mut light.orbit_center, length(reach));
    }

    section(ui, "Terms", false, |ui| {
        form::color(ui, "Ambient", "La: light that reaches every surface, also in shadow", &mut light.ambient, 1.0);
        form::color(ui, "Diffuse", "Ld: light that a surface scatters, by n·l", &mut light.diffuse, 2.0);
        form::color(ui, "Specular", "Ls: light that makes the highlight", &mut light.specular, 2.0);
    });
    if light.kind != LightKind::Directional {
        section(ui, "Attenuation", false, |ui| {
            let tip = "The light is divided by kc + kl·d + kq·d², at the distance d";
            form::number(ui, "Constant", tip, &mut light.attenuation.x, Number::within(0.0..=2.0));
            form::number(ui, "Linear", tip, &mut light.attenuation.y, Number::within(0.0..=4.0 / reach).curved());
            form::number(
                ui,
                "Quadratic",
                tip,
                &mut light.attenuation.z,
                Number::within(0.0..=4.0 / (reach * reach)).curved(),
            );
        });
    }
    if let Some(stage) = stage {
        change_kind(light, kind, stage);
        change_space(light, space, stage);
    }
    (light.kind, light.space) = (kind, space);
}

fn shape(ui: &mut Ui, light: &mut Light, reach: f64) {
    match light.kind {
        LightKind::Spot => {
            form::vector(ui, "Direction", "Where the spot points", &mut light.direction, Number::free(0.01));
            form::number(
                ui,
                "Cutoff",
                "Half the angle of the cone",
                &mut light.cutoff,
                Number::within(0.0..=90.0).unit("°"),
            );
            let tip = "The light fades from the axis as the cosine to this power";
            form::number(ui, "Exponent", tip, &mut light.exponent, Number::within(0.0..=128.0).curved());
        }
        LightKind::Area => {
            form::vector(ui, "First edge", "One side of the parallelogram", &mut light.edges[0], length(reach));
            form::vector(ui, "Second edge", "The other side of the parallelogram", &mut light.edges[1], length(reach));
            let tip = "How many point lights stand for it each way. More give a smoother shadow, and take longer.";
            form::counts(ui, "Grid", tip, &mut light.grid, ["across", "down"], Number::within(1.0..=8.0));
        }
        LightKind::Directional | LightKind::Point => {}
    }
}

/// The highlight's colour once the light's has gone from `before` to `after`. It keeps its share of the strength.
fn following(specular: Color, before: Color, after: Color) -> Color {
    let level = before.0.max_element();
    if level <= 0.0 {
        return after;
    }
    let same_hue = before.0.normalize().abs_diff_eq(after.0.normalize_or_zero(), 0.01);
    let color = if same_hue { specular.0 * after.0.max_element() } else { after.0 * specular.0.max_element() } / level;
    Color((color * 1e4).round().clamp_length_max(1e12) / 1e4)
}

/// A light that changes its type goes on shining at the objects from the same side.
fn change_kind(light: &mut Light, kind: LightKind, stage: &Stage) {
    if kind == light.kind {
        return;
    }
    let light_from_view = light.view_from_light(&stage.scene.animation, stage.view.view_from_world).inverse();
    let center = (light_from_view * stage.view.view_from_world).transform_point3(stage.subject.center());
    let radius = stage.subject.radius().max(1e-30);
    let toward = if light.kind == LightKind::Directional { light.position } else { light.position - center }
        .normalize_or(DVec3::Y);
    if kind == LightKind::Directional {
        light.position = tidy(toward, 1.0);
    } else if light.kind == LightKind::Directional {
        light.position = tidy(center + toward * radius * 1.6, radius);
    }
    if kind == LightKind::Spot && light.direction == Light::default().direction {
        light.direction = tidy(-toward, 1.0);
    }
    if kind == LightKind::Area && light.edges == Light::default().edges {
        light.edges = <[DVec3; 2]>::from(toward.any_orthonormal_pair()).map(|edge| tidy(edge * radius / 2.0, radius));
    }
    light.kind = kind;
}

/// A light that changes its space stays where it is.
fn change_space(light: &mut Light, space: Space, stage: &Stage) {
    if space == light.space {
        return;
    }
    let (animation, view, scale) =
        (&stage.scene.animation, stage.view.view_from_world, stage.subject.radius().max(1e-30));
    let view_from_old = light.view_from_light(animation, view);
    light.space = space;
    if light.orbit != 0.0 {
        let new_from_old = if space == Space::Camera { view } else { view.inverse() };
        light.orbit_center = tidy(new_from_old.transform_point3(light.orbit_center), scale);
    }
    let new_from_old = light.view_from_light(animation, view).inverse() * view_from_old;
    let turned = |vector: DVec3| tidy(new_from_old.transform_vector3(vector), vector.length().max(1e-30));
    light.position = match light.kind {
        LightKind::Directional => turned(light.position),
        _ => tidy(new_from_old.transform_point3(light.position), scale),
    };
    match light.kind {
        LightKind::Spot => light.direction = turned(light.direction),
        LightKind::Area => light.edges = light.edges.map(turned),
        LightKind::Directional | LightKind::Point => {}
    }
}
