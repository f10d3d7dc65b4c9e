//! Lights as they are drawn in the picture: an arrow, a bulb, a cone, a rectangle.

use egui::{Color32, Painter, Pos2, Shape, Stroke, vec2};
use glam::{DMat4, DVec3};

use super::handle::{BADGE_RADIUS, Constraint, DragHandle, DragMode, HandleShape};
use super::lines::{self, circle, world_line};
use super::projection::ScreenProjection;
use crate::format::Color;
use crate::scene::{Light, LightKind, PreparedScene, Space};
use crate::viewer::look::color32;
use crate::viewer::state::selection::{Selection, light_icon};

/// A badge is the round icon that marks a light. Badges stay this far inside the picture, clear of the buttons that
/// float at its edges.
const MARGIN: egui::Vec2 = vec2(64.0, 34.0);

/// How far down the tools at the upper corners reach.
const TOOLS_HEIGHT: f32 = 150.0;

/// A light where it stands in the world at the scene's time.
#[derive(Clone, Copy, Debug)]
pub struct WorldLight {
    pub world_from_light: DMat4,
    /// For a directional light, the unit direction toward it.
    pub position: DVec3,
    /// The point that a spot shines at. It is on the spot's axis, at the distance of the objects.
    pub aim: DVec3,
}

impl WorldLight {
    pub fn new(light: &Light, prepared: &PreparedScene) -> Self {
        let view_from_world = prepared.view.view_from_world;
        let world_from_light =
            view_from_world.inverse() * light.view_from_light(&prepared.scene.animation, view_from_world);
        let position = match light.kind {
            LightKind::Directional => world_from_light.transform_vector3(light.position).normalize_or(DVec3::Y),
            _ => world_from_light.transform_point3(light.position),
        };
        let direction = world_from_light.transform_vector3(light.direction).normalize_or(DVec3::NEG_Y);
        let distance = position.distance(prepared.subject.center()).max(prepared.subject.radius() / 2.0);
        Self { world_from_light, position, aim: position + direction * distance }
    }
}

/// The light's hue, bright enough to read on a dark badge.
pub fn badge_color(light: &Light) -> Color32 {
    let level = light.diffuse.0.max_element();
    if level <= 0.0 { Color32::GRAY } else { color32(Color((light.diffuse.0 / level).lerp(DVec3::ONE, 0.25))) }
}

/// Directional lights are shown on a hemisphere around the middle of the picture. This returns its horizontal and
/// vertical radii, in points.
pub fn hemisphere_radius(projection: &ScreenProjection) -> egui::Vec2 {
    let room = (projection.rect.size() / 2.0 - MARGIN).max(vec2(20.0, 20.0));
    room.min(egui::Vec2::splat(1.5 * room.min_elem()))
}

/// Returns the world position of a light's badge, and how far that is from the objects toward the light, from 0 to 1. A
/// light outside the picture gets its badge where the line to it leaves the picture, so that every light can be seen
/// and dragged.
fn badge_position(position: DVec3, prepared: &PreparedScene, projection: &ScreenProjection) -> Option<(DVec3, f64)> {
    let inner = projection.rect.shrink2(MARGIN.min(projection.rect.size() / 4.0));
    let is_inside = |point: DVec3| projection.project(point).is_some_and(|at| inner.contains(at));
    let under_tools = |at: Pos2| at.y < projection.rect.top() + TOOLS_HEIGHT && !inner.x_range().contains(at.x);
    if projection
        .project(position)
        .is_some_and(|at| projection.rect.shrink(BADGE_RADIUS).contains(at) && !under_tools(at))
    {
        return Some((position, 1.0));
    }
    let anchor = [prepared.subject.center(), projection.view.target].into_iter().find(|&anchor| is_inside(anchor))?;
    // Bisection finds the last point of the line that is inside the picture.
    let (mut inside, mut outside) = (0.0, 1.0);
    for _ in 0..32 {
        let fraction = f64::midpoint(inside, outside);
        if is_inside(anchor.lerp(position, fraction)) {
            inside = fraction;
        } else {
            outside = fraction;
        }
    }
    (inside > 1e-6).then(|| (anchor.lerp(position, inside), inside))
}

/// Draws the light's shape, and returns its handles. `held` is the pointer's position while it drags the badge.
pub fn show(
    painter: &Painter,
    index: usize,
    prepared: &PreparedScene,
    projection: &ScreenProjection,
    selected: bool,
    held: Option<Pos2>,
) -> Vec<DragHandle> {
    let (light, owner) = (&prepared.scene.lights[index], Selection::Light(index));
    let (world_light, color) =
        (WorldLight::new(light, prepared), if light.enabled { badge_color(light) } else { Color32::GRAY });
    let stroke = Stroke::new(1.2, color.gamma_multiply(if selected { 0.9 } else { 0.55 }));
    let badge = |at, faint, mode| DragHandle {
        owner,
        mode,
        shape: HandleShape::Badge { at, icon: light_icon(light.kind), faint },
        color,
    };

    if light.kind == LightKind::Directional {
        let toward = projection.view.view_from_world.transform_vector3(world_light.position);
        let (middle, radius) = (projection.rect.center(), hemisphere_radius(projection));
        let out = vec2(toward.x as f32, -toward.y as f32);
        let at = middle + out * radius;
        if selected {
            painter.add(Shape::ellipse_stroke(middle, radius, Stroke::new(1.0, color.gamma_multiply(0.25))));
        }
        if out.length() > 0.1 {
            let inward = (middle - at).normalized();
            let from = at + inward * (BADGE_RADIUS + 3.0);
            lines::arrow(painter, from, from + inward * (14.0 + 28.0 * out.length()), Stroke { width: 1.8, ..stroke });
        }
        return vec![badge(at, toward.z < 0.0, DragMode::OrbitDirectional)];
    }

    let Some((shown, fraction)) = badge_position(world_light.position, prepared, projection) else { return Vec::new() };
    let Some(at) = projection.project(shown) else { return Vec::new() };
    let at = held.filter(|_| fraction < 1.0).unwrap_or(at);
    let slide =
        |origin, gain| DragMode::Translate { origin, constraint: Constraint::Plane(projection.axes()[2]), gain };
    let mut handles = vec![badge(at, fraction < 1.0, slide(shown, fraction.recip()))];
    match light.kind {
        LightKind::Spot => {
            let axis = (world_light.aim - world_light.position).normalize_or(DVec3::NEG_Y);
            if let Some((ahead, here)) = projection
                .project(shown + axis * projection.world_units_per_point(shown) * 20.0)
                .zip(projection.project(shown))
            {
                cone(painter, at, egui::Vec2::angled((ahead - here).angle()), light.cutoff, stroke);
            }
            if let Some(aim) = projection.project(world_light.aim).filter(|_| selected) {
                dashes(painter, at, aim, stroke);
                handles.push(DragHandle { owner, mode: DragMode::Aim, shape: HandleShape::Dot(aim), color });
            }
        }
        LightKind::Area => {
            let [u, v] = light.edges.map(|edge| world_light.world_from_light.transform_vector3(edge) * fraction / 2.0);
            world_line(painter, projection, [u + v, u - v, -u - v, v - u, u + v].map(|corner| shown + corner), stroke);
        }
        _ => {}
    }
    if selected && light.orbit != 0.0 && light.space == Space::World {
        let axis = prepared.scene.animation.axis.normalize();
        let center = light.orbit_center + (world_light.position - light.orbit_center).project_onto(axis);
        world_line(
            painter,
            projection,
            circle(center, axis, center.distance(world_light.position)),
            Stroke::new(1.0, color.gamma_multiply(0.4)),
        );
    }
    handles
}

/// A small cone of the spot's angle. It is always seen from the side, since one seen along its axis is just a ring.
fn cone(painter: &Painter, tip: Pos2, axis: egui::Vec2, cutoff: f64, stroke: Stroke) {
    /// The length of the cone's side, in points.
    const SLANT: f32 = 52.0;
    /// A wider one would no longer look like a cone.
    const WIDEST: f64 = 36.0;
    let (sin, cos) = (cutoff.min(WIDEST) as f32).to_radians().sin_cos();
    let rim = |step: u8| {
        let (along, across) = (f32::from(step) / 32.0 * std::f32::consts::TAU).sin_cos();
        tip + (axis * (cos + 0.25 * sin * cos * along) + axis.rot90() * sin * across) * SLANT
    };
    let outline: Vec<Pos2> = [tip].into_iter().chain((0..=16).map(rim)).collect();
    painter.add(Shape::convex_polygon(outline, stroke.color.gamma_multiply(0.16), Stroke::NONE));
    lines::line(painter, (0..=32).map(rim).collect(), stroke);
    for step in [0, 16] {
        lines::line(painter, vec![tip, rim(step)], stroke);
    }
}

fn dashes(painter: &Painter, from: Pos2, to: Pos2, stroke: Stroke) {
    // The length is limited, because a distant end would make thousands of dashes outside the window.
    let to = from + (to - from).normalized() * from.distance(to).min(3000.0);
    painter.extend(Shape::dashed_line(&[from, to], stroke, 4.0, 5.0));
}
