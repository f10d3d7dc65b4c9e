//! Paints outlined lines and arrows over the picture.

use egui::{Color32, Painter, Pos2, Shape, Stroke, vec2};
use glam::DVec3;

use super::projection::ScreenProjection;

/// A dark outline under every line makes it visible on any picture.
pub const OUTLINE_COLOR: Color32 = Color32::from_black_alpha(110);

pub fn line(painter: &Painter, points: Vec<Pos2>, stroke: Stroke) {
    let shade = OUTLINE_COLOR.gamma_multiply(0.6 * f32::from(stroke.color.a()) / 255.0);
    painter.line(points.clone(), Stroke::new(stroke.width + 1.5, shade));
    painter.line(points, stroke);
}

pub fn arrow(painter: &Painter, from: Pos2, to: Pos2, stroke: Stroke) {
    let along = (to - from).normalized();
    let (neck, side) = (to - along * 11.0, vec2(-along.y, along.x) * 4.5);
    line(painter, vec![from, neck], stroke);
    painter.add(Shape::convex_polygon(vec![to, neck + side, neck - side], stroke.color, Stroke::NONE));
}

/// Draws a line through points in world space. Parts behind the eye are left out.
pub fn world_line(
    painter: &Painter,
    projection: &ScreenProjection,
    points: impl IntoIterator<Item = DVec3>,
    stroke: Stroke,
) {
    let points: Vec<Option<Pos2>> = points.into_iter().map(|point| projection.project(point)).collect();
    for run in points.split(Option::is_none).filter(|run| run.len() > 1) {
        line(painter, run.iter().flatten().copied().collect(), stroke);
    }
}

/// The points of a circle about `axis`. The first point is repeated at the end, to close the line.
pub fn circle(center: DVec3, axis: DVec3, radius: f64) -> impl Iterator<Item = DVec3> {
    const STEPS: u32 = 64;
    let (u, v) = axis.any_orthonormal_pair();
    (0..=STEPS).map(move |step| {
        let (sin, cos) = (f64::from(step) / f64::from(STEPS) * std::f64::consts::TAU).sin_cos();
        center + (u * cos + v * sin) * radius
    })
}
