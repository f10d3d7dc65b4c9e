//! The camera's position and target, and how orbiting, panning and zooming change them.

use std::f64::consts::PI;

use egui::Vec2;
use glam::{DQuat, DVec3};

use crate::math::{Bounds, look_at, rotation_from_y};
use crate::scene::{Camera, FRAMING_DIRECTION, PreparedScene};
use crate::viewer::commands::StandardView;
use crate::viewer::state::ViewerState;
use crate::viewer::state::rounding::round_to_scale;
use crate::viewer::viewport::projection::ScreenProjection;

/// The smallest angle between the view direction and the up axis, in radians. A look-at matrix is undefined if the two
/// are parallel.
const MIN_POLAR_ANGLE: f64 = 0.001;

/// How far the camera orbits when the pointer moves by one point.
const RADIANS_PER_POINT: f64 = 0.007;

/// A parallel view that frames the objects is this much larger than they are.
const FRAMING_MARGIN: f64 = 1.15;

/// The unit direction from the objects to the camera in a standard view.
pub fn direction_to_camera(view: StandardView, up: DVec3) -> DVec3 {
    let with_y_up = match view {
        StandardView::Front => DVec3::Z,
        StandardView::Back => DVec3::NEG_Z,
        StandardView::Right => DVec3::X,
        StandardView::Left => DVec3::NEG_X,
        StandardView::Top => DVec3::new(0.0, 1.0, MIN_POLAR_ANGLE),
        StandardView::Bottom => DVec3::new(0.0, -1.0, MIN_POLAR_ANGLE),
        StandardView::Corner => FRAMING_DIRECTION,
    };
    rotation_from_y(up) * with_y_up.normalize()
}

/// Where the camera stands, before any turntable has turned it.
#[derive(Clone, Copy, Debug)]
pub struct Pose {
    pub eye: DVec3,
    pub target: DVec3,
    pub ortho_height: Option<f64>,
}

impl Pose {
    /// The pose of the scene's camera. If the scene gives no eye, the automatic framing of the current picture is used.
    pub fn of(state: &ViewerState) -> Option<Self> {
        let (camera, prepared) = (&state.document.scene.camera, state.preview.current_prepared()?);
        let (eye, target) = camera
            .eye
            .map_or_else(|| auto_framed_eye_and_target(prepared), |eye| (eye, camera.target.unwrap_or_default()));
        Some(Self { eye, target, ortho_height: camera.ortho_height })
    }

    pub fn offset(self) -> DVec3 {
        self.eye - self.target
    }

    pub fn orbited(self, drag: Vec2, up: DVec3) -> Self {
        let (up, offset) = (up.normalize_or(DVec3::Y), self.offset());
        let polar_angle = offset.angle_between(up);
        let tilt = (polar_angle - f64::from(drag.y) * RADIANS_PER_POINT).clamp(MIN_POLAR_ANGLE, PI - MIN_POLAR_ANGLE)
            - polar_angle;
        let tilt = DQuat::from_axis_angle(up.cross(offset).normalize_or(DVec3::X), tilt);
        Self {
            eye: self.target + DQuat::from_axis_angle(up, -f64::from(drag.x) * RADIANS_PER_POINT) * tilt * offset,
            ..self
        }
    }

    /// Moves the camera sideways, so that points at the target's depth follow the pointer.
    pub fn panned(self, drag: Vec2, projection: &ScreenProjection) -> Self {
        let [right, up, _] = projection.axes();
        self.centered_on(
            self.target
                + (up * f64::from(drag.y) - right * f64::from(drag.x))
                    * projection.world_units_per_point(projection.view.target),
        )
    }

    pub fn centered_on(self, target: DVec3) -> Self {
        Self { eye: target + self.offset(), target, ..self }
    }

    /// Zooms in by `factor`. The distance is limited, so that objects of the size `scene_radius` stay visible.
    pub fn zoomed(self, factor: f64, scene_radius: f64) -> Self {
        let scaled =
            |length: f64| (length / factor).clamp(length.min(scene_radius * 1e-3), length.max(scene_radius * 1e3));
        match self.ortho_height {
            Some(height) => Self { ortho_height: Some(scaled(height)), ..self },
            None => Self { eye: self.target + self.offset().normalize() * scaled(self.offset().length()), ..self },
        }
    }

    /// Returns the pose at `fraction` of the way to `to`. The eye moves around the target, and not through it.
    pub fn interpolate(self, to: Self, fraction: f64, up: DVec3) -> Self {
        let (from_offset, to_offset) = (self.offset(), to.offset());
        let flat = |offset: DVec3| offset.reject_from(up).normalize_or_zero();
        let around =
            flat(from_offset).cross(flat(to_offset)).dot(up.normalize()).atan2(flat(from_offset).dot(flat(to_offset)));
        let tilt = to_offset.angle_between(up) - from_offset.angle_between(up);
        let turned =
            self.orbited(Vec2::new(around as f32, tilt as f32) * (-fraction / RADIANS_PER_POINT) as f32, up).offset();
        let between = |from: f64, to: f64| from * (to / from).powf(fraction);
        let target = self.target.lerp(to.target, fraction);
        let eye = target + turned.normalize() * between(from_offset.length(), to_offset.length());
        Self { eye, target, ortho_height: self.ortho_height.zip(to.ortho_height).map(|(from, to)| between(from, to)) }
    }

    /// Stores the pose in `camera`, in rounded numbers. A pose that is not finite, or whose eye is at its target, is
    /// ignored.
    pub fn write(self, camera: &mut Camera) {
        let scale = self.ortho_height.unwrap_or(f64::MAX).min(self.offset().length()) / 10.0;
        let moved = Camera {
            eye: Some(round_to_scale(self.eye, scale)),
            target: Some(round_to_scale(self.target, scale)),
            ortho_height: camera
                .ortho_height
                .and(self.ortho_height)
                .map(|height| round_to_scale(DVec3::splat(height), height).x),
            ..camera.clone()
        };
        if self.eye.is_finite() && self.target.is_finite() && moved.eye != moved.target {
            *camera = moved;
        }
    }

    /// Moves the scene's camera to this pose, without an undo step.
    pub fn apply(self, state: &mut ViewerState) {
        state.document.change_without_undo(|scene| self.write(&mut scene.camera));
    }
}

/// The eye and the target that the prepared scene was drawn with, before the turntable's rotation.
pub fn auto_framed_eye_and_target(prepared: &PreparedScene) -> (DVec3, DVec3) {
    let (view, animation) = (prepared.view, &prepared.scene.animation);
    (animation.rotation(-animation.turntable, view.target).transform_point3(view.eye), view.target)
}

/// The pose from which `camera` shows all of `subject`, in a picture of that `size`.
pub fn framing(camera: &Camera, subject: Bounds, direction: DVec3, size: [u32; 2]) -> Pose {
    let (eye, target) = Camera { target: None, ..camera.clone() }.frame(subject, direction, size);
    let ortho_height = camera.ortho_height.map(|height| {
        let in_view_space = subject.transformed(look_at(eye, target, camera.up));
        let extent = in_view_space.max - in_view_space.min;
        let needed = FRAMING_MARGIN * extent.y.max(extent.x * f64::from(size[1]) / f64::from(size[0]));
        if needed > 0.0 { needed } else { height }
    });
    Pose { eye, target, ortho_height }
}

pub fn is_z_up(camera: &Camera) -> bool {
    camera.up.z.abs() > camera.up.y.abs()
}
