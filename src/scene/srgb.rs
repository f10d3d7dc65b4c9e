//! Encodes the colours that no shader touches, such as the background.

use glam::DVec3;

use super::Encoding;

impl Encoding {
    /// A colour as it is stored, from 0 to 1. The sRGB curve is that of IEC 61966-2-1.
    pub fn apply(self, color: DVec3) -> DVec3 {
        color.clamp(DVec3::ZERO, DVec3::ONE).map(|c| match self {
            Self::Raw => c,
            Self::Srgb if c <= 0.0031308 => 12.92 * c,
            Self::Srgb => 1.055 * c.powf(1.0 / 2.4) - 0.055,
        })
    }
}
