//! Between the world and the window's points.

use egui::{Pos2, Rect, pos2};
use glam::{DMat4, DVec2, DVec3};

use crate::scene::View;

/// A camera, and the part of the window that its picture covers.
#[derive(Clone, Copy, Debug)]
pub struct Lens {
    pub view: View,
    pub rect: Rect,
}

impl Lens {
    /// `None` behind the eye, or so far off that a line to it could not be drawn.
    pub fn project(&self, point: DVec3) -> Option<Pos2> {
        let unit =
            self.view.project(point, [1, 1]).filter(|unit| unit.abs().max_element() < 100.0 && unit.is_finite())?;
        Some(self.rect.lerp_inside(pos2(unit.x as f32, unit.y as f32).to_vec2()))
    }

    /// The start and the unit direction of the ray through a point of the window.
    pub fn ray(&self, at: Pos2) -> (DVec3, DVec3) {
        let unit = (at - self.rect.min) / self.rect.size();
        self.view.ray(DVec2::new(unit.x.into(), unit.y.into()), [1, 1])
    }

    /// Where that ray meets a plane, unless it misses or only grazes it.
    pub fn on_plane(&self, at: Pos2, origin: DVec3, normal: DVec3) -> Option<DVec3> {
        let (start, direction) = self.ray(at);
        let distance = (origin - start).dot(normal) / direction.dot(normal);
        // A light may stand before the near plane, so the ray is followed back as far as the eye.
        let ahead = self.view.volume.parallel || distance > -start.distance(self.view.eye);
        (direction.dot(normal).abs() > 0.02 && ahead).then(|| start + direction * distance)
    }

    /// How long one of the window's points is in the world, at `point`.
    pub fn span(&self, point: DVec3) -> f64 {
        let volume = self.view.volume;
        let depth = -self.view.view_from_world.transform_point3(point).z;
        let height = (volume.top - volume.bottom) * if volume.parallel { 1.0 } else { depth.abs() / volume.near };
        height / f64::from(self.rect.height())
    }

    /// The camera's right, up and back, in the world.
    pub fn axes(&self) -> [DVec3; 3] {
        [0, 1, 2].map(|row| self.view.view_from_world.row(row).truncate())
    }

    pub fn world_from_view(&self) -> DMat4 {
        self.view.view_from_world.inverse()
    }

    /// From `point` toward the viewer, of unit length.
    pub fn toward_eye(&self, point: DVec3) -> DVec3 {
        let back = self.axes()[2];
        if self.view.volume.parallel { back } else { (self.view.eye - point).normalize_or(back) }
    }
}

/// Rounds to three places below the first digit of `scale`, so that a dragged value reads well in a file.
pub fn tidy(value: DVec3, scale: f64) -> DVec3 {
    let places = 3 - scale.log10().floor().clamp(-200.0, 200.0) as i32;
    let unit = 10f64.powi(places.abs());
    // Adding zero turns −0 into 0.
    0.0 + if places >= 0 { (value * unit).round() / unit } else { (value / unit).round() * unit }
}

/// `to`, made tidy in the components in which it differs from `from`.
pub fn tidy_change(from: DVec3, to: DVec3, scale: f64) -> DVec3 {
    DVec3::select((to - from).abs().cmpgt(DVec3::splat(scale * 1e-7)), tidy(to, scale), from)
}
