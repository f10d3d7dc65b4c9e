//! What a program is expected to draw at one pixel.

use glam::Vec3;

use super::bounds::ColorBounds;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SurfaceId {
    pub item: u32,
    pub triangle: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct PredictedPixel {
    /// In levels. Where nothing is drawn, it is the given picture's background, or the scene's if that is not known.
    pub color: Vec3,
    /// The colours that a correct renderer may give the pixel. That is more than `color` where a shadow map decides
    /// whether grazing light arrives, and where an unknown background shows.
    pub allowed: ColorBounds,
    pub surface: Option<SurfaceId>,
    /// One bit for each of the first 32 light points, set if it is blocked.
    pub blocked: u32,
}

impl PredictedPixel {
    pub fn item(&self) -> Option<usize> {
        self.surface.map(|surface| surface.item as usize)
    }
}
