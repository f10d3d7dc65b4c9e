//! A range of colours.

use glam::Vec3;

/// A box in colour space: the least and the greatest value of each channel.
#[derive(Clone, Copy, Debug)]
pub struct ColorBounds {
    low: Vec3,
    high: Vec3,
}

impl ColorBounds {
    /// The range that holds only this colour.
    pub fn of(color: Vec3) -> Self {
        Self { low: color, high: color }
    }

    pub fn including(self, color: Vec3) -> Self {
        Self { low: self.low.min(color), high: self.high.max(color) }
    }

    /// The length of the box's longest side.
    pub fn width(self) -> f32 {
        (self.high - self.low).max_element()
    }

    /// The colour in the range that is nearest to `color`.
    pub fn nearest(self, color: Vec3) -> Vec3 {
        color.max(self.low).min(self.high)
    }
}
