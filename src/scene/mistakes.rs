//! The mistakes that a scene can ask for with `lighting.mistake`.

use super::Scene;
use super::format::choice;

choice! {
    /// One known way to get a picture wrong. There are at most 64: each has a bit in the shader.
    pub enum Mistake {
        NormalByModelMatrix = "normal-by-model-matrix",
        NormalsAveraged = "normals-averaged",
        LightInterpolated = "light-interpolated",
        UpsideDown = "upside-down",
        ShadowZFighting = "shadow-z-fighting",
        ShadowBlendedTwice = "shadow-blended-twice",
        ShadowPastEdge = "shadow-past-edge",
        ShadowAboveLight = "shadow-above-light",
        ShadowMatrixOrder = "shadow-matrix-order",
    }
}

impl Mistake {
    /// Changes the settings that this mistake gets wrong. Most mistakes are in the shader instead.
    pub fn change_settings(self, _scene: &mut Scene) {}
}
