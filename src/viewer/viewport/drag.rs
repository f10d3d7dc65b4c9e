//! What dragging a handle does to the scene. Each frame applies the whole drag to the scene as it was when the drag
//! began, so that rounding errors do not accumulate.

use std::f64::consts::FRAC_PI_2;

use egui::Pos2;
use glam::{DMat4, DQuat, DVec2, DVec3, EulerRot};

use super::handle::{Constraint, DragMode};
use super::lights::{WorldLight, hemisphere_radius};
use super::pick::pick;
use super::projection::ScreenProjection;
use super::{gizmo, highlight};
use crate::math::model_matrix;
use crate::scene::{Light, LightKind, Object, Plane, PreparedScene, Scene};
use crate::viewer::state::rounding::{round_changed, round_to_scale};
use crate::viewer::state::selection::Selection;

/// With snapping, a rotation is a multiple of this many degrees.
const ROTATION_SNAP_DEGREES: f64 = 15.0;

/// With snapping, a factor of scale is a multiple of this.
const SCALE_SNAP_STEP: f64 = 0.25;

/// One drag doubles or halves a size at most this many times.
const MAX_DOUBLINGS: f64 = 8.0;

/// A ring counts as seen edge-on if the cosine between its axis and the direction to the eye is below this.
const EDGE_ON_COSINE: f64 = 0.3;

/// The change that a drag asks for, in world space. `Rotate` and `Scale` hold their pivot first.
#[derive(Clone, Copy)]
enum DragChange {
    Translate(DVec3),
    Rotate(DVec3, DQuat),
    Scale(DVec3, DVec3),
    /// The new direction toward a directional light.
    ShineFrom(DVec3),
    ShineAt(DVec3),
}

pub struct Drag {
    pub owner: Selection,
    pub mode: DragMode,
    start: Pos2,
    /// The drawn scene and the document's scene when the drag began. They differ where a comparison overrides a value.
    prepared: PreparedScene,
    scene: Scene,
    projection: ScreenProjection,
}

impl Drag {
    pub fn new(
        owner: Selection,
        mode: DragMode,
        start: Pos2,
        prepared: &PreparedScene,
        scene: &Scene,
        projection: ScreenProjection,
    ) -> Self {
        Self { owner, mode, start, prepared: prepared.clone(), scene: scene.clone(), projection }
    }

    /// Changes the dragged item in `scene`, for a pointer that is now at `at`. `snap` rounds the change to whole steps.
    pub fn apply(&self, scene: &mut Scene, at: Pos2, snap: bool) {
        let present =
            self.owner.exists(scene) && self.owner.exists(&self.scene) && self.owner.exists(&self.prepared.scene);
        let Some(change) = present.then(|| self.change(at, snap)).flatten() else { return };
        // Values are rounded to a fraction of what one point of the window spans.
        let scale = self.projection.world_units_per_point(self.projection.view.target) * 500.0;
        match self.owner {
            Selection::Scene => {}
            Selection::Light(index) => {
                scene.lights[index] = changed_light(&self.scene.lights[index], change, &self.prepared, scale)
            }
            Selection::Object(index) => {
                scene.objects[index] = changed_object(&self.scene.objects[index], change, &self.prepared, scale)
            }
            Selection::Plane(index) => scene.planes[index] = changed_plane(&self.scene.planes[index], change, scale),
        }
    }

    fn change(&self, at: Pos2, snap: bool) -> Option<DragChange> {
        let projection = &self.projection;
        let stepped = |value: f64, step: f64| if snap { (value / step).round() * step } else { value };
        let displacement = |origin, normal| {
            Some(
                projection.intersect_plane(at, origin, normal)?
                    - projection.intersect_plane(self.start, origin, normal)?,
            )
        };
        let light = || match self.owner {
            Selection::Light(index) => Some((
                &self.prepared.scene.lights[index],
                WorldLight::new(&self.prepared.scene.lights[index], &self.prepared),
            )),
            _ => None,
        };
        Some(match self.mode {
            DragMode::Translate { origin, constraint, gain } => {
                let translation = match constraint {
                    Constraint::Plane(normal) => displacement(origin, normal)?,
                    Constraint::Line(axis) => {
                        displacement(origin, projection.toward_eye(origin).reject_from(axis).try_normalize()?)?
                            .project_onto(axis)
                    }
                };
                // The grid for snapping is a power of ten that spans between 10 and 100 points of the window.
                let step = 10f64.powf((projection.world_units_per_point(origin) * 100.0).log10().floor());
                DragChange::Translate((translation * gain).map(|distance| stepped(distance, step)))
            }
            DragMode::Rotate { pivot, axis } => {
                let degrees = stepped(self.angle(at, pivot, axis)?.to_degrees(), ROTATION_SNAP_DEGREES);
                DragChange::Rotate(pivot, DQuat::from_axis_angle(axis, ((degrees * 10.0).round() / 10.0).to_radians()))
            }
            DragMode::Scale { pivot, axis, along } => {
                let factor = f64::from((at - self.start).dot(along) / along.length_sq())
                    .clamp(-MAX_DOUBLINGS, MAX_DOUBLINGS)
                    .exp2();
                let factor = stepped(factor, SCALE_SNAP_STEP).max(if snap { SCALE_SNAP_STEP } else { 0.0 });
                DragChange::Scale(
                    pivot,
                    axis.map_or(DVec3::splat(factor), |axis| 1.0 + DVec3::AXES[axis] * (factor - 1.0)),
                )
            }
            DragMode::OrbitDirectional => DragChange::ShineFrom(self.orbited_direction(light()?.1.position, at)),
            DragMode::Aim => {
                let aim = light()?.1.aim;
                DragChange::ShineAt(aim + displacement(aim, projection.axes()[2])?)
            }
            DragMode::Highlight { on, distance } => {
                let hit = pick(&self.prepared, projection.ray(at), |item| item.owner == on)?;
                let (toward, (light, world_light)) =
                    (highlight::mirror_direction(hit, &self.prepared, projection), light()?);
                match light.kind {
                    LightKind::Directional => DragChange::ShineFrom(toward),
                    _ => DragChange::Translate(hit.point + toward * distance - world_light.position),
                }
            }
        })
    }

    /// The angle about `axis` from where the drag began.
    fn angle(&self, at: Pos2, pivot: DVec3, axis: DVec3) -> Option<f64> {
        let (projection, toward_eye) = (&self.projection, self.projection.toward_eye(pivot));
        if axis.dot(toward_eye).abs() > EDGE_ON_COSINE {
            let (from, to) = (
                projection.intersect_plane(self.start, pivot, axis)? - pivot,
                projection.intersect_plane(at, pivot, axis)? - pivot,
            );
            return Some(from.cross(to).dot(axis).atan2(from.dot(to)));
        }
        // A ring that is seen edge-on has no usable plane to intersect. The pointer's movement along it turns it like a
        // wheel.
        let tangent = projection
            .project(pivot + axis.cross(toward_eye) * projection.world_units_per_point(pivot) * 10.0)?
            - projection.project(pivot)?;
        Some(f64::from((at - self.start).dot(tangent.normalized())) / gizmo::SIZE)
    }

    /// Returns the new direction toward a directional light, whose badge is dragged over a hemisphere. Past the rim,
    /// the light continues onto the opposite hemisphere.
    fn orbited_direction(&self, toward: DVec3, at: Pos2) -> DVec3 {
        let was = self.projection.view.view_from_world.transform_vector3(toward);
        let displacement = (at - self.start) / hemisphere_radius(&self.projection);
        let place = was.truncate() + DVec2::new(displacement.x.into(), (-displacement.y).into());
        let angle = if place.length() <= 1.0 { place.length().asin() } else { FRAC_PI_2 * place.length().min(1.9) };
        let now = (place.normalize_or_zero() * angle.sin()).extend(angle.cos() * was.z.signum());
        self.projection.world_from_view().transform_vector3(now)
    }
}

fn changed_light(light: &Light, change: DragChange, prepared: &PreparedScene, scale: f64) -> Light {
    let (world_light, mut light) = (WorldLight::new(light, prepared), light.clone());
    let to_light_space = |vector: DVec3| world_light.world_from_light.inverse().transform_vector3(vector);
    let direction =
        |vector: DVec3, or: DVec3| to_light_space(vector).try_normalize().map_or(or, |unit| round_to_scale(unit, 1.0));
    match change {
        DragChange::Translate(translation) => {
            light.position = round_changed(light.position, light.position + to_light_space(translation), scale);
            if light.kind == LightKind::Spot {
                light.direction = direction(world_light.aim - world_light.position - translation, light.direction);
            }
        }
        DragChange::Rotate(_, turn) => {
            let turned = |vector| turn * world_light.world_from_light.transform_vector3(vector);
            match light.kind {
                LightKind::Area => {
                    light.edges = light.edges.map(|edge| round_to_scale(to_light_space(turned(edge)), scale))
                }
                _ => light.direction = direction(turned(light.direction), light.direction),
            }
        }
        DragChange::Scale(_, factor) if light.kind == LightKind::Area => {
            light.edges = light.edges.map(|edge| round_to_scale(edge * factor, scale))
        }
        DragChange::Scale(_, factor) => {
            light.cutoff = (light.cutoff * factor.x).round().clamp(1.0, light.cutoff.max(90.0))
        }
        DragChange::ShineFrom(toward) => light.position = direction(toward, light.position),
        DragChange::ShineAt(point) => light.direction = direction(point - world_light.position, light.direction),
    }
    light
}

fn changed_object(object: &Object, change: DragChange, prepared: &PreparedScene, scale: f64) -> Object {
    let (before, mut object) = (object.placement(), object.clone());
    // The linear part changes first. Then the object is shifted, so that the pivot ends where it should.
    let (pivot, translation) = match change {
        DragChange::Rotate(pivot, turn) => {
            // The animation's spin is applied after the placement, so the rotation is converted to the space before the
            // spin.
            let spin = DQuat::from_mat4(&prepared.scene.animation.rotation(object.spin, DVec3::ZERO));
            let turn = spin.inverse() * turn * spin;
            match &mut object.matrix {
                Some(matrix) => *matrix = DMat4::from_quat(turn) * *matrix,
                None => object.rotate = rotated_euler_angles(object.rotate, turn),
            }
            (pivot, DVec3::ZERO)
        }
        DragChange::Scale(pivot, factor) => {
            let stretched = object.scale.0 * factor;
            match &mut object.matrix {
                Some(matrix) => *matrix *= DMat4::from_scale(factor),
                None => object.scale.0 = round_changed(object.scale.0, stretched, stretched.abs().min_element()),
            }
            (pivot, DVec3::ZERO)
        }
        DragChange::Translate(translation) => (before.w_axis.truncate(), translation),
        DragChange::ShineFrom(_) | DragChange::ShineAt(_) => return object,
    };
    let after = object.placement();
    let origin = after.w_axis.truncate() + translation + pivot
        - after.transform_point3(before.inverse().transform_point3(pivot));
    let origin = round_changed(before.w_axis.truncate(), origin, scale);
    match &mut object.matrix {
        Some(matrix) => matrix.w_axis = origin.extend(1.0),
        None => object.translate = origin,
    }
    object
}

/// Returns the Euler angles of Rz·Ry·Rx after a further rotation `turn`. Two sets of angles give the same rotation, and
/// the one nearer to `angles` is chosen.
fn rotated_euler_angles(angles: DVec3, turn: DQuat) -> DVec3 {
    let (z, y, x) = (turn * DQuat::from_mat4(&model_matrix(DVec3::ZERO, angles, DVec3::ONE))).to_euler(EulerRot::ZYX);
    let first = DVec3::new(x, y, z).map(f64::to_degrees);
    let second = DVec3::new(first.x + 180.0, 180.0 - first.y, first.z + 180.0);
    let [first, second] = [first, second].map(|set| set - ((set - angles) / 360.0).round() * 360.0);
    round_changed(angles, if first.distance(angles) <= second.distance(angles) { first } else { second }, 10.0)
}

fn changed_plane(plane: &Plane, change: DragChange, scale: f64) -> Plane {
    let mut plane = plane.clone();
    match change {
        DragChange::Translate(translation) => {
            plane.center = round_changed(plane.center, plane.center + translation, scale)
        }
        DragChange::Rotate(_, turn) => plane.normal = round_to_scale(turn * plane.normal.normalize(), 1.0),
        DragChange::Scale(_, factor) => plane.size = round_to_scale(factor * plane.size, factor.x * plane.size).x,
        DragChange::ShineFrom(_) | DragChange::ShineAt(_) => {}
    }
    plane
}
