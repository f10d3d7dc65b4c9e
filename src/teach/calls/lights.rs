//! The calls that set up the lights.

use super::line::{Quantity, array, constant, derived, list, number, numbers, text};
use super::writer::CallWriter;
use crate::format::Choice;
use crate::scene::{Light, LightKind, LightPoint, PreparedScene, Space, Term};
use crate::teach::names::light_name;
use crate::teach::opengl::{self, OpenGlCone};

/// A light of the scene, and the lights of OpenGL that represent it.
struct NumberedLight<'a> {
    /// Its index in the scene's `lights`.
    index: usize,
    /// The n of its first `GL_LIGHTn`.
    first_number: usize,
    /// Empty if the light is switched off.
    points: Vec<&'a LightPoint>,
}

/// Assigns OpenGL's eight lights to the scene's lights. A light that is off keeps a number if there is one to spare, so
/// that switching it on or off does not renumber the others.
fn numbered_lights(prepared: &PreparedScene) -> Vec<NumberedLight<'_>> {
    let all_points = opengl::light_points(prepared);
    let mut unused_count = opengl::MAX_LIGHTS - all_points.len();
    let mut next_number = 0;
    let mut lights = Vec::new();
    for index in 0..prepared.scene.lights.len() {
        let points: Vec<_> = all_points.iter().filter(|point| point.light == index).collect();
        if points.is_empty() {
            if unused_count == 0 {
                continue;
            }
            unused_count -= 1;
        }
        let first_number = next_number;
        next_number += points.len().max(1);
        lights.push(NumberedLight { index, first_number, points });
    }
    lights
}

/// Sets up the lights whose positions are given in `space`.
pub fn lights(writer: &mut CallWriter, space: Space) {
    let prepared = writer.prepared;
    for NumberedLight { index, first_number, points } in numbered_lights(prepared) {
        let light = &prepared.scene.lights[index];
        if light.space != space {
            continue;
        }
        let suffix = if space == Space::Camera { ", fixed to the camera" } else { "" };
        writer.comment(light_name(&prepared.scene, index) + suffix);
        if points.is_empty() {
            writer.call(format!("glDisable(GL_LIGHT{first_number}"), []);
            continue;
        }
        let key = format!("lights.{index}");
        let has_own_matrix = light.orbit != 0.0 || light.kind == LightKind::Area;
        if has_own_matrix {
            writer.call("glPushMatrix(", []);
        }
        writer.animated_rotation(light.orbit, light.orbit_center);
        if light.kind == LightKind::Area {
            writer.call("glTranslatef(", list(numbers(&format!("{key}.position"), light.position, Quantity::Length)));
        }
        for (number, point) in (first_number..).zip(points) {
            let id = format!("GL_LIGHT{number}");
            writer.call(format!("glEnable({id}"), []);
            position(writer, &id, &key, light, point);
            colors_and_attenuation(writer, &id, &key, light, point.share);
            if light.kind == LightKind::Spot {
                spot(writer, &id, &key, light);
            }
        }
        if has_own_matrix {
            writer.call("glPopMatrix(", []);
        }
    }
}

fn position(writer: &mut CallWriter, id: &str, key: &str, light: &Light, point: &LightPoint) {
    let xyz = if light.kind == LightKind::Area {
        let PreparedScene { scene, view, .. } = writer.prepared;
        let light_from_view = light.view_from_light(&scene.animation, view.view_from_world).inverse();
        let offset = (light_from_view * point.position).truncate() - light.position;
        // The central cell's offset should be zero, and differs from it only by rounding error.
        let is_center = offset.length() < 1e-9 * (light.edges[0].length() + light.edges[1].length());
        derived(if is_center { glam::DVec3::ZERO } else { offset })
    } else {
        numbers(&format!("{key}.position"), light.position, Quantity::Length)
    };
    let w = match light.kind {
        LightKind::Spot | LightKind::Area => text("1"),
        kind => {
            let w_of = |kind| if kind == LightKind::Directional { "0" } else { "1" };
            constant(&format!("{key}.type"), kind, &[LightKind::Directional, LightKind::Point], w_of)
        }
    };
    writer.call(format!("glLightfv({id}, GL_POSITION, "), array(xyz.into_iter().chain([w])));
}

fn colors_and_attenuation(writer: &mut CallWriter, id: &str, key: &str, light: &Light, share: f64) {
    for (term, color) in
        [(Term::Ambient, light.ambient), (Term::Diffuse, light.diffuse), (Term::Specular, light.specular)]
    {
        let color = writer.term_color(term, &format!("{key}.{}", term.name()), color, share);
        writer.call(format!("glLightfv({id}, GL_{}, ", term.name().to_uppercase()), color);
    }
    if light.kind != LightKind::Directional {
        let factors = numbers(&format!("{key}.attenuation"), light.attenuation, Quantity::Strength);
        for (name, factor) in ["CONSTANT", "LINEAR", "QUADRATIC"].into_iter().zip(factors) {
            writer.call(format!("glLightf({id}, GL_{name}_ATTENUATION, "), [factor]);
        }
    }
}

fn spot(writer: &mut CallWriter, id: &str, key: &str, light: &Light) {
    let OpenGlCone { cutoff, exponent } =
        OpenGlCone::of(light).unwrap_or(OpenGlCone { cutoff: opengl::NO_CONE_CUTOFF, exponent: 0.0 });
    let direction = numbers(&format!("{key}.direction"), light.direction, Quantity::Length);
    let cutoff = number(&format!("{key}.cutoff"), cutoff, Quantity::Cutoff);
    let exponent = number(&format!("{key}.exponent"), exponent, Quantity::Exponent);
    writer.call(format!("glLightfv({id}, GL_SPOT_DIRECTION, "), array(direction));
    writer.call(format!("glLightf({id}, GL_SPOT_CUTOFF, "), [cutoff]);
    writer.call(format!("glLightf({id}, GL_SPOT_EXPONENT, "), [exponent]);
}
