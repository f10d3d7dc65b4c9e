//! Tests whether the cone of a spot light meets a bounding box.

use glam::DVec3;

use crate::math::Bounds;

/// How many times a box is split in two. A cone that is still near one of the pieces after that counts as hitting the
/// box.
const MAX_SUBDIVISIONS: u32 = 15;

pub struct SpotCone {
    pub apex: DVec3,
    pub axis: DVec3,
    /// In radians.
    pub half_angle: f64,
}

impl SpotCone {
    /// Returns false only if the cone misses the box.
    pub fn may_intersect(&self, bounds: Bounds) -> bool {
        self.may_intersect_piece(bounds, MAX_SUBDIVISIONS)
    }

    /// A bounding sphere is easy to test, but it is far larger than a flat box such as a floor. So if the sphere is
    /// hit, the box is split in two and each half is tested.
    fn may_intersect_piece(&self, bounds: Bounds, subdivisions: u32) -> bool {
        let to_center = bounds.center() - self.apex;
        let radius = bounds.radius();
        let angle = to_center.cross(self.axis).length().atan2(to_center.dot(self.axis));
        if to_center.length() > radius && angle > self.half_angle + (radius / to_center.length()).asin() {
            return false;
        }
        let longest = (bounds.max - bounds.min).max_position();
        let mut low = bounds;
        let mut high = bounds;
        low.max[longest] = bounds.center()[longest];
        high.min[longest] = bounds.center()[longest];
        subdivisions == 0
            || self.may_intersect_piece(low, subdivisions - 1)
            || self.may_intersect_piece(high, subdivisions - 1)
    }
}
