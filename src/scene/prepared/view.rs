//! Completes a camera: the values that the file leaves out are fitted to the scene.

use glam::{DMat3, DMat4, DVec2, DVec3};

use crate::math::{Bounds, ViewVolume, look_at};
use crate::scene::tables::{Animation, Camera, aspect_ratio};

/// The fraction of the picture's half-width or half-height that the framed objects may fill.
const FRAMING_FILL: f64 = 0.94;
/// The least distance of a framing camera from its target, in radii of the objects. It keeps the eye outside them.
const MIN_FRAMING_DISTANCE: f64 = 1.1;
/// The same distance under a parallel projection, where it has no effect on the objects' size.
const PARALLEL_FRAMING_DISTANCE: f64 = 3.0;

/// A camera whose values are all known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub eye: DVec3,
    pub target: DVec3,
    pub up: DVec3,
    pub view_from_world: DMat4,
    pub volume: ViewVolume,
}

impl Camera {
    /// Completes the camera for a picture of `size`. With no `eye`, it frames `subject`. Any clip plane that is left
    /// out is placed so that all `boxes` lie between the planes.
    pub fn view(&self, size: [u32; 2], animation: &Animation, subject: Bounds, boxes: &[Bounds]) -> View {
        let window = self.window(aspect_ratio(size));
        let (eye, target) = match self.eye {
            Some(eye) => (eye, self.target.unwrap_or_default()),
            None => self.frame(subject, self.seen_from, size),
        };
        let rotation = animation.rotation(animation.turntable, target);
        let eye = rotation.transform_point3(eye);
        let up = rotation.transform_vector3(self.up);
        let view_from_world = look_at(eye, target, up);
        let (near, far) = self.clip_planes(view_from_world, eye.distance(target), boxes);
        let parallel = self.ortho_height.is_some();
        let [left, right, bottom, top] = window.map(|side| if parallel { side } else { side * near });
        View { eye, target, up, view_from_world, volume: ViewVolume { left, right, bottom, top, near, far, parallel } }
    }

    /// The left, right, bottom and top of the view volume, at distance 1 from the eye.
    fn window(&self, aspect: f64) -> [f64; 4] {
        if let Some(frustum) = self.frustum {
            return frustum.map(|side| side / self.near.unwrap_or(1.0));
        }
        let top = self.ortho_height.map_or(self.tan_half_fov(), |height| height / 2.0);
        [-top * aspect, top * aspect, -top, top]
    }

    /// The eye and the target that show all of `subject`. The eye lies along `direction` from the target, as close as
    /// possible.
    pub fn frame(&self, subject: Bounds, direction: DVec3, size: [u32; 2]) -> (DVec3, DVec3) {
        let target = self.target.unwrap_or(subject.center());
        let rotation = DMat3::from_mat4(look_at(direction, DVec3::ZERO, self.up));
        let corners = subject.corners().map(|corner| rotation * (corner - target));
        let radius = corners.iter().map(|corner| corner.length()).fold(0.0, f64::max);
        let [left, right, bottom, top] = self.window(aspect_ratio(size));
        // An off-centre frustum may not contain the view axis. Half its width is then the best measure of the room.
        let room = |low: f64, high: f64| {
            FRAMING_FILL * if low < 0.0 && high > 0.0 { high.min(-low) } else { (high - low) / 2.0 }
        };
        // The distance from the target at which a corner just fits in the picture.
        let distance_to_fit = |c: &DVec3| c.z + (c.x.abs() / room(left, right)).max(c.y.abs() / room(bottom, top));
        let distance = match self.ortho_height {
            Some(_) => PARALLEL_FRAMING_DISTANCE * radius,
            None => corners.iter().map(distance_to_fit).fold(MIN_FRAMING_DISTANCE * radius, f64::max),
        };
        // A single point has no size, so it gives no distance.
        let distance = if distance > target.length() * 1e-12 { distance } else { target.length().max(1.0) };
        (target + direction.normalize() * distance, target)
    }

    /// The near and far distances. Those that the file leaves out fit the boxes as tightly as possible, which makes the
    /// best use of the depth buffer's precision.
    fn clip_planes(&self, view_from_world: DMat4, distance: f64, boxes: &[Bounds]) -> (f64, f64) {
        let depths: Vec<_> =
            boxes.iter().map(|b| b.transformed(view_from_world)).map(|b| (-b.max.z, -b.min.z)).collect();
        let farthest = depths.iter().map(|&(_, far)| far).fold(distance, f64::max) * 1.05;
        let nearest = if self.ortho_height.is_some() {
            depths.iter().map(|&(near, _)| near).fold(distance, f64::min) - 0.05 * farthest
        } else {
            // A box that extends behind the eye, as a floor does, has no nearest visible depth. A hundredth of the
            // distance to the target is used instead.
            let ahead = depths.iter().filter(|&&(_, far)| far > 0.0).map(|&(near, _)| near.max(distance / 100.0));
            ahead.fold(distance, f64::min) * 0.9
        };
        match (self.near, self.far) {
            (Some(near), Some(far)) => (near, far),
            (Some(near), None) => (near, farthest.max(2.0 * near)),
            (None, Some(far)) => (nearest.min(far - far.abs() / 2.0), far),
            (None, None) => (nearest, farthest),
        }
    }
}

impl View {
    /// Projects a point in world space into a picture of `size`, in pixels from the top left. Returns `None` if the
    /// point is behind the eye.
    pub fn project(&self, point: DVec3, size: [u32; 2]) -> Option<DVec2> {
        let clip = self.volume.clip_from_view() * self.view_from_world.transform_point3(point).extend(1.0);
        let unit = DVec2::new(0.5 + 0.5 * clip.x / clip.w, 0.5 - 0.5 * clip.y / clip.w);
        (clip.w > 0.0).then(|| unit * DVec2::from(size.map(f64::from)))
    }

    /// The ray through a position in the picture, in world space: its start on the near plane, and its unit direction.
    #[cfg(any(test, feature = "viewer"))]
    pub fn ray(&self, pixel: DVec2, size: [u32; 2]) -> (DVec3, DVec3) {
        let ViewVolume { left, right, bottom, top, near, parallel, .. } = self.volume;
        let unit = pixel / DVec2::from(size.map(f64::from));
        let start = DVec3::new(left + unit.x * (right - left), top + unit.y * (bottom - top), -near);
        let direction = if parallel { DVec3::NEG_Z } else { start.normalize() };
        let world_from_view = self.view_from_world.inverse();
        (world_from_view.transform_point3(start), world_from_view.transform_vector3(direction))
    }
}
