//! Handles: the shapes in the picture that can be dragged, and how they are drawn.

use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Shape, Stroke, Vec2};
use glam::DVec3;

use super::lines::{OUTLINE_COLOR, arrow, line};
use crate::scene::{ItemOwner, LightKind, Scene};
use crate::viewer::state::selection::Selection;

/// The radius of a light's badge, in points.
pub const BADGE_RADIUS: f32 = 13.0;

pub enum HandleShape {
    /// A disc with an icon, which marks a light. It is `faint` if the light is outside the picture or behind the
    /// objects.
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
    ScaleBar {
        from: Pos2,
        to: Pos2,
    },
    Curve(Vec<Pos2>),
    Patch([Pos2; 4]),
    Dot(Pos2),
    Ring(Pos2),
}

pub struct DragHandle {
    pub owner: Selection,
    pub mode: DragMode,
    pub shape: HandleShape,
    pub color: Color32,
}

impl DragHandle {
    /// Returns the pointer's distance from the handle, if it is at most `reach` points.
    pub fn grab_distance(&self, pointer: Pos2, reach: f32) -> Option<f32> {
        let distance = match &self.shape {
            HandleShape::Badge { at, .. } => at.distance(pointer) - BADGE_RADIUS + 3.0,
            HandleShape::Dot(at) | HandleShape::Ring(at) => at.distance(pointer) - 4.0,
            HandleShape::Arrow { from, to } | HandleShape::ScaleBar { from, to } => {
                distance_to_segment(pointer, *from, *to)
            }
            HandleShape::Curve(points) => {
                points.windows(2).map(|ends| distance_to_segment(pointer, ends[0], ends[1])).fold(f32::MAX, f32::min)
            }
            HandleShape::Patch(corners) => corners[0].lerp(corners[2], 0.5).distance(pointer) - 3.0,
        };
        (distance <= reach).then_some(distance)
    }

    pub fn paint(&self, painter: &Painter, hovered: bool, selected: bool) {
        let color = if hovered { self.color.lerp_to_gamma(Color32::WHITE, 0.55) } else { self.color };
        let (width, edge) = (if hovered { 3.0 } else { 2.0 }, Stroke::new(1.0, OUTLINE_COLOR));
        match &self.shape {
            &HandleShape::Badge { at, icon, faint } => {
                let rim = if hovered || selected {
                    Color32::WHITE
                } else {
                    color.gamma_multiply(if faint { 0.35 } else { 0.8 })
                };
                let rim = Stroke::new(if selected { 2.0 } else { 1.0 }, rim);
                painter.circle(at, BADGE_RADIUS, Color32::from_rgba_unmultiplied(18, 19, 24, 215), rim);
                painter.text(at, Align2::CENTER_CENTER, icon, FontId::proportional(16.0), color);
            }
            &HandleShape::Arrow { from, to } => arrow(painter, from, to, Stroke::new(width, color)),
            &HandleShape::ScaleBar { from, to } => {
                line(painter, vec![from, to], Stroke::new(width, color));
                painter.rect(Rect::from_center_size(to, Vec2::splat(9.0)), 2, color, edge, egui::StrokeKind::Outside);
            }
            HandleShape::Curve(points) => line(painter, points.clone(), Stroke::new(width, color)),
            HandleShape::Patch(corners) => {
                painter.add(Shape::convex_polygon(
                    corners.to_vec(),
                    color.gamma_multiply(0.45),
                    Stroke::new(1.0, color),
                ));
            }
            &HandleShape::Dot(at) => drop(painter.circle(at, if hovered { 6.5 } else { 5.0 }, color, edge)),
            &HandleShape::Ring(at) => {
                painter.circle_stroke(at, 11.0, Stroke::new(3.5, OUTLINE_COLOR));
                painter.circle_stroke(at, 11.0, Stroke::new(1.5, color));
            }
        }
    }
}

fn distance_to_segment(point: Pos2, from: Pos2, to: Pos2) -> f32 {
    let along = to - from;
    point.distance(from + along * ((point - from).dot(along) / along.length_sq().max(1e-6)).clamp(0.0, 1.0))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constraint {
    Line(DVec3),
    /// The plane with this normal.
    Plane(DVec3),
}

/// How the pointer's movement changes the handle's owner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DragMode {
    /// The handle moves from `origin`, and its owner moves `gain` times as far.
    Translate {
        origin: DVec3,
        constraint: Constraint,
        gain: f64,
    },
    Rotate {
        pivot: DVec3,
        axis: DVec3,
    },
    /// Scales along one of the object's own axes, or uniformly if `axis` is `None`. A drag by `along` doubles the size.
    Scale {
        pivot: DVec3,
        axis: Option<usize>,
        along: Vec2,
    },
    /// Changes a directional light's direction, by moving its badge over a hemisphere.
    OrbitDirectional,
    /// Moves the point that a spot shines at.
    Aim,
    /// A highlight slides over a surface, and its light keeps its distance.
    Highlight {
        on: ItemOwner,
        distance: f64,
    },
}

impl DragMode {
    /// The key of the value that this drag changes in its owner's table.
    pub fn changed_key(self, owner: Selection, scene: &Scene) -> &'static str {
        let is_area = |index: usize| scene.lights[index].kind == LightKind::Area;
        match (owner, self) {
            (Selection::Light(index), Self::Rotate { .. } | Self::Scale { .. }) if is_area(index) => "edges",
            (Selection::Light(_), Self::Rotate { .. } | Self::Aim) => "direction",
            (Selection::Light(_), Self::Scale { .. }) => "cutoff",
            (Selection::Light(_), _) => "position",
            (Selection::Object(index), _) if scene.objects[index].matrix.is_some() => "matrix",
            (Selection::Object(_), Self::Rotate { .. }) => "rotate",
            (Selection::Object(_), Self::Scale { .. }) => "scale",
            (Selection::Object(_), _) => "translate",
            (_, Self::Rotate { .. }) => "normal",
            (_, Self::Scale { .. }) => "size",
            _ => "center",
        }
    }
}
