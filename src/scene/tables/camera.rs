//! `[camera]`, as the file gives it. `prepared::view` computes the values that the file leaves out.

use glam::DVec3;

use crate::format::table;

/// The vertical field of view, in degrees, of a camera that gives no projection.
pub const DEFAULT_FOV: f64 = 40.0;

/// The default direction from the objects toward a camera that has no `eye`.
pub const FRAMING_DIRECTION: DVec3 = DVec3::new(1.0, 0.8, 2.0);

table! {
    /// `[camera]`. At most one of `fov`, `ortho_height` and `frustum` is given.
    pub struct Camera {
        eye: Option<DVec3> = None,
        target: Option<DVec3> = None,
        up: DVec3 = DVec3::Y,
        /// Where a camera with no `eye` stands, as seen from the objects.
        seen_from: DVec3 = FRAMING_DIRECTION,
        fov: Option<f64> = None,
        ortho_height: Option<f64> = None,
        /// Left, right, bottom and top at the near plane, or at distance 1 if `near` is left out.
        frustum: Option<[f64; 4]> = None,
        near: Option<f64> = None,
        far: Option<f64> = None,
    }
}

impl Camera {
    /// tan(fov / 2): half the height of the view at a distance of 1.
    pub fn tan_half_fov(&self) -> f64 {
        (self.fov.unwrap_or(DEFAULT_FOV) / 2.0).to_radians().tan()
    }
}

/// The width of a picture divided by its height.
pub(in crate::scene) fn aspect_ratio([width, height]: [u32; 2]) -> f64 {
    f64::from(width) / f64::from(height)
}
