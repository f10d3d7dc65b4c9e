//! What can be taken hold of in the picture, and how it is drawn.

use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};
use glam::DVec3;

use super::drag::Grip;
use super::lens::Lens;
use crate::viewer::selection::Selection;

/// The radius of a light's badge, in points.
pub const BADGE: f32 = 13.0;

/// How far off a line or a dot the pointer may be.
const SLACK: f32 = 7.0;

/// Under every line, so that it shows on any picture.
const SHADE: Color32 = Color32::from_black_alpha(110);

pub enum Look {
    /// A light: a disc with an icon. One that is `faint` stands for a light that is out of sight.
    Badge {
        at: Pos2,
        icon: &'static str,
        faint: bool,
    },
    Arrow {
        from: Pos2,
        to: Pos2,
    },
    /// A line that ends in a square.
    Lever {
        from: Pos2,
        to: Pos2,
    },
    Curve(Vec<Pos2>),
    Patch([Pos2; 4]),
    Dot(Pos2),
    Ring(Pos2),
}

pub struct Handle {
    pub owner: Selection,
    pub grip: Grip,
    pub look: Look,
    pub color: Color32,
}

impl Handle {
    /// How far the pointer is from it, if that is near enough to take hold.
    pub fn reach(&self, pointer: Pos2) -> Option<f32> {
        let distance = match &self.look {
            Look::Badge { at, .. } => at.distance(pointer) - BADGE + 3.0,
            Look::Dot(at) | Look::Ring(at) => at.distance(pointer) - 4.0,
            Look::Arrow { from, to } | Look::Lever { from, to } => to_segment(pointer, *from, *to),
            Look::Curve(points) => {
                points.windows(2).map(|ends| to_segment(pointer, ends[0], ends[1])).fold(f32::MAX, f32::min)
            }
            Look::Patch(corners) => corners[0].lerp(corners[2], 0.5).distance(pointer) - 3.0,
        };
        (distance <= SLACK).then_some(distance)
    }

    pub fn paint(&self, painter: &Painter, hot: bool, selected: bool) {
        let color = if hot { self.color.lerp_to_gamma(Color32::WHITE, 0.55) } else { self.color };
        let (width, edge) = (if hot { 3.0 } else { 2.0 }, Stroke::new(1.0, SHADE));
        match &self.look {
            &Look::Badge { at, icon, faint } => {
                let rim =
                    if hot || selected { Color32::WHITE } else { color.gamma_multiply(if faint { 0.35 } else { 0.8 }) };
                let rim = Stroke::new(if selected { 2.0 } else { 1.0 }, rim);
                painter.circle(at, BADGE, Color32::from_rgba_unmultiplied(18, 19, 24, 215), rim);
                painter.text(at, Align2::CENTER_CENTER, icon, FontId::proportional(16.0), color);
            }
            &Look::Arrow { from, to } => arrow(painter, from, to, Stroke::new(width, color)),
            &Look::Lever { from, to } => {
                line(painter, vec![from, to], Stroke::new(width, color));
                painter.rect(Rect::from_center_size(to, Vec2::splat(9.0)), 2, color, edge, egui::StrokeKind::Outside);
            }
            Look::Curve(points) => line(painter, points.clone(), Stroke::new(width, color)),
            Look::Patch(corners) => {
                painter.add(Shape::convex_polygon(
                    corners.to_vec(),
                    color.gamma_multiply(0.45),
                    Stroke::new(1.0, color),
                ));
            }
            &Look::Dot(at) => drop(painter.circle(at, if hot { 6.5 } else { 5.0 }, color, edge)),
            &Look::Ring(at) => {
                painter.circle_stroke(at, 11.0, Stroke::new(3.5, SHADE));
                painter.circle_stroke(at, 11.0, Stroke::new(1.5, color));
            }
        }
    }
}

fn to_segment(point: Pos2, from: Pos2, to: Pos2) -> f32 {
    let along = to - from;
    point.distance(from + along * ((point - from).dot(along) / along.length_sq().max(1e-6)).clamp(0.0, 1.0))
}

pub fn line(painter: &Painter, points: Vec<Pos2>, stroke: Stroke) {
    let shade = SHADE.gamma_multiply(0.6 * f32::from(stroke.color.a()) / 255.0);
    painter.line(points.clone(), Stroke::new(stroke.width + 1.5, shade));
    painter.line(points, stroke);
}

pub fn arrow(painter: &Painter, from: Pos2, to: Pos2, stroke: Stroke) {
    let along = (to - from).normalized();
    let (neck, side) = (to - along * 11.0, vec2(-along.y, along.x) * 4.5);
    line(painter, vec![from, neck], stroke);
    painter.add(Shape::convex_polygon(vec![to, neck + side, neck - side], stroke.color, Stroke::NONE));
}

/// Draws a line through points of the world, but for its parts behind the eye.
pub fn world_line(painter: &Painter, lens: &Lens, points: impl IntoIterator<Item = DVec3>, stroke: Stroke) {
    let points: Vec<Option<Pos2>> = points.into_iter().map(|point| lens.project(point)).collect();
    for run in points.split(Option::is_none).filter(|run| run.len() > 1) {
        line(painter, run.iter().flatten().copied().collect(), stroke);
    }
}

/// The points of a circle about `axis`, the first of them twice.
pub fn circle(center: DVec3, axis: DVec3, radius: f64) -> impl Iterator<Item = DVec3> {
    const STEPS: u32 = 64;
    let (u, v) = axis.any_orthonormal_pair();
    (0..=STEPS).map(move |step| {
        let (sin, cos) = (f64::from(step) / f64::from(STEPS) * std::f64::consts::TAU).sin_cos();
        center + (u * cos + v * sin) * radius
    })
}
