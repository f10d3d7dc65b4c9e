//! The gizmo: the handles that move, rotate and scale the selected item.

use egui::{Color32, Painter, Stroke};
use glam::{DMat4, DVec3};

use super::handle::{Constraint, DragHandle, DragMode, HandleShape};
use super::lights::WorldLight;
use super::lines::{circle, world_line};
use super::projection::ScreenProjection;
use crate::scene::{LightKind, PreparedScene};
use crate::viewer::commands::PointerTool;
use crate::viewer::look::theme::AXIS_COLORS;
use crate::viewer::state::selection::Selection;

/// The length of a handle, in points.
pub const SIZE: f64 = 74.0;

/// An axis's handle starts this far along it, as a fraction of [`SIZE`], so that the middle stays free.
const HANDLE_START: f64 = 0.22;

/// The corners of the square that moves an item in a plane, as fractions of [`SIZE`] along that plane's two axes.
const PATCH_CORNERS: [(f64, f64); 4] = [(0.32, 0.32), (0.52, 0.32), (0.52, 0.52), (0.32, 0.52)];

/// Limits on the cosine between an axis and the direction to the eye. Beyond them, an arrow is seen end-on or a
/// square edge-on, and neither can be dragged.
const MAX_ARROW_COSINE: f64 = 0.97;
const MIN_PATCH_COSINE: f64 = 0.25;

/// The fraction of each edge of a bounding box that is drawn at its corners.
const CORNER_MARK_LENGTH: f64 = 0.14;

/// Marks the corners of the selected item's bounding box.
pub fn outline(painter: &Painter, selection: Selection, prepared: &PreparedScene, projection: &ScreenProjection) {
    let Some(item) = selection.first_item(prepared) else { return };
    let corners = item.model.bounds.corners().map(|corner| item.world_from_mesh().transform_point3(corner));
    for (index, &corner) in corners.iter().enumerate() {
        // Each bit of a corner's index stands for one axis, so flipping a bit gives the other end of an edge.
        for neighbour in [1, 2, 4].map(|axis| corners[index ^ axis]).into_iter().filter(|&other| other != corner) {
            world_line(
                painter,
                projection,
                [corner, corner.lerp(neighbour, CORNER_MARK_LENGTH)],
                Stroke::new(1.2, Color32::from_white_alpha(150)),
            );
        }
    }
}

pub fn handles(
    tool: PointerTool,
    owner: Selection,
    prepared: &PreparedScene,
    projection: &ScreenProjection,
) -> Vec<DragHandle> {
    let Some((pivot, own_axes, tool)) = pivot_axes_and_tool(tool, owner, prepared) else { return Vec::new() };
    let Some(middle) = projection.project(pivot).filter(|&at| projection.rect.contains(at)) else { return Vec::new() };
    let (length, toward_eye) = (projection.world_units_per_point(pivot) * SIZE, projection.toward_eye(pivot));
    let mut handles = Vec::new();
    let mut add = |mode, shape: Option<HandleShape>, color| {
        handles.extend(shape.map(|shape| DragHandle { owner, mode, shape, color }))
    };
    let ends = |axis: DVec3| {
        let ends =
            projection.project(pivot + axis * length * HANDLE_START).zip(projection.project(pivot + axis * length));
        ends.filter(|_| axis.dot(toward_eye).abs() < MAX_ARROW_COSINE)
    };
    let translate = |constraint| DragMode::Translate { origin: pivot, constraint, gain: 1.0 };

    for (index, (axis, color)) in DVec3::AXES.into_iter().zip(AXIS_COLORS).enumerate() {
        match tool {
            PointerTool::Move => {
                add(
                    translate(Constraint::Line(axis)),
                    ends(axis).map(|(from, to)| HandleShape::Arrow { from, to }),
                    color,
                );
                let (u, v) = (DVec3::AXES[(index + 1) % 3], DVec3::AXES[(index + 2) % 3]);
                let corners: Vec<_> = PATCH_CORNERS
                    .iter()
                    .filter_map(|(a, b)| projection.project(pivot + (u * *a + v * *b) * length))
                    .collect();
                let patch = corners.try_into().ok().filter(|_| axis.dot(toward_eye).abs() > MIN_PATCH_COSINE);
                add(translate(Constraint::Plane(axis)), patch.map(HandleShape::Patch), color);
            }
            PointerTool::Rotate => {
                let ring: Option<Vec<_>> = circle(pivot, axis, length).map(|point| projection.project(point)).collect();
                add(DragMode::Rotate { pivot, axis }, ring.map(HandleShape::Curve), color);
            }
            PointerTool::Scale => {
                let scale_bar = own_axes.and_then(|axes| ends(axes.col(index).truncate().normalize_or_zero()));
                if let Some((from, to)) = scale_bar {
                    add(
                        DragMode::Scale { pivot, axis: Some(index), along: to - middle },
                        Some(HandleShape::ScaleBar { from, to }),
                        color,
                    );
                }
            }
            PointerTool::Highlight => {}
        }
    }
    let white = Color32::from_gray(235);
    match (tool, owner) {
        // A light's badge is its own handle.
        (PointerTool::Move, Selection::Object(_) | Selection::Plane(_)) => {
            add(translate(Constraint::Plane(projection.axes()[2])), Some(HandleShape::Dot(middle)), white);
        }
        (PointerTool::Scale, _) => {
            let along = egui::vec2(0.7, -0.7) * SIZE as f32;
            let shape = match owner {
                Selection::Object(_) => HandleShape::Dot(middle),
                _ => HandleShape::ScaleBar { from: middle + along * HANDLE_START as f32, to: middle + along },
            };
            add(DragMode::Scale { pivot, axis: None, along }, Some(shape), white);
        }
        _ => {}
    }
    handles
}

/// Returns the pivot for rotating and scaling the item, its local axes if it can be scaled along them, and the tool
/// that applies. A point light can only be moved.
fn pivot_axes_and_tool(
    tool: PointerTool,
    owner: Selection,
    prepared: &PreparedScene,
) -> Option<(DVec3, Option<DMat4>, PointerTool)> {
    match owner {
        Selection::Scene => None,
        Selection::Light(index) => {
            let light = prepared.scene.lights.get(index).filter(|light| light.kind != LightKind::Directional)?;
            let tool =
                if light.kind == LightKind::Point && tool != PointerTool::Highlight { PointerTool::Move } else { tool };
            Some((WorldLight::new(light, prepared).position, None, tool))
        }
        Selection::Object(_) | Selection::Plane(_) => {
            let item = owner.first_item(prepared)?;
            let axes = matches!(owner, Selection::Object(_)).then_some(item.world_from_object);
            Some((item.bounds().center(), axes, tool))
        }
    }
}
