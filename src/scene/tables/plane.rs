//! `[[planes]]`: the floors and walls that receive the objects' shadows.

use glam::{DMat4, DVec3};

use super::material::Material;
use crate::format::{Color, choice, table};
use crate::math::rotation_from_y;

choice! {
    /// How a shadow looks on a plane.
    pub enum ShadowStyle {
        /// A point loses the diffuse and specular terms of each light that is blocked.
        Ambient = "ambient",
        /// A point gets `shadow_color` if any light is blocked.
        Color = "color",
        None = "none",
    }
}

table! {
    /// One of `[[planes]]`: a square that receives shadows and casts none.
    pub struct Plane {
        name: String = String::new(),
        center: DVec3 = DVec3::ZERO,
        normal: DVec3 = DVec3::Y,
        size: f64 = 10.0,
        material: Material = Material::default(),
        shadow: ShadowStyle = ShadowStyle::Ambient,
        shadow_color: Color = Color::grey(0.2),
    }
}

impl Plane {
    /// The plane's model matrix, for a square whose corners are (±1, 0, ±1).
    pub fn world_from_square(&self) -> DMat4 {
        DMat4::from_scale_rotation_translation(DVec3::splat(self.size / 2.0), rotation_from_y(self.normal), self.center)
    }
}
