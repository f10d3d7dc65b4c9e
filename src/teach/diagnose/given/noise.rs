//! How much compression, dithering and rounding have changed the colours that a program drew.

use glam::Vec2;

/// Two correct renderers differ by at most this many levels of brightness, and of colour.
const ROUNDING: Vec2 = Vec2::new(2.2, 1.8);
/// The fraction of a JPEG's quantisation step that remains in a smooth area.
const SMOOTH_SHARE: f32 = 0.4;
/// The ringing beside an edge in a JPEG is at most this fraction of the edge, and at most this many steps.
const RINGING_SHARE: f32 = 0.25;
const RINGING_STEPS: f32 = 3.0;

/// Each `Vec2` here is in levels: first of brightness, then of colour.
#[derive(Clone, Copy, Debug, Default)]
pub struct Noise {
    /// A JPEG's mean quantisation steps at low frequencies. Zero for a picture that was never compressed.
    pub jpeg_steps: Vec2,
    /// From dithering, or a conversion between colour spaces.
    pub grain: f32,
}

impl Noise {
    pub fn is_lossy(&self) -> bool {
        self.jpeg_steps.x > 0.0
    }

    /// How far a colour can be off in a smooth area.
    pub fn tolerance(&self) -> Vec2 {
        ROUNDING + self.grain + SMOOTH_SHARE * self.jpeg_steps
    }

    /// How much farther it can be off near an edge of this many levels.
    pub fn ringing(&self, edge: f32) -> Vec2 {
        (RINGING_STEPS * self.jpeg_steps).min(Vec2::splat(RINGING_SHARE * edge))
    }
}
