//! The values that the steps of the simulated pipeline work on.

use glam::{Mat3, Mat4, Vec3};

/// The part of one triangle that covers one pixel.
#[derive(Clone, Copy, Debug)]
pub struct Fragment {
    /// An index into the scene's items.
    pub item: usize,
    pub triangle: usize,
    pub is_plane: bool,
    pub is_back: bool,
    /// From −1 at the near plane to 1 at the far plane.
    pub depth: f64,
    /// The perspective-correct barycentric weights.
    pub weights: Vec3,
    /// The barycentric weights in the picture's plane.
    pub screen_weights: Vec3,
}

/// The matrices that a normal can be sent through.
pub struct NormalMatrices {
    pub model: Mat4,
    /// The inverse transpose of the upper 3×3 of `model`.
    pub inverse_transpose: Mat3,
    pub view: Mat4,
    pub projection: Mat4,
}

impl NormalMatrices {
    /// The inverse transpose of the upper 3×3 of V·M.
    pub fn in_view(&self) -> Mat3 {
        Mat3::from_mat4(self.view) * self.inverse_transpose
    }

    /// Takes a direction from view space back to world space, and gives it unit length.
    pub fn to_world(&self, in_view: Vec3) -> Vec3 {
        (Mat3::from_mat4(self.view).transpose() * in_view).normalize_or_zero()
    }
}

/// One light point, in world space.
#[derive(Clone, Copy)]
pub struct LightInputs {
    pub position: Vec3,
    /// Then `position` is the direction toward the light.
    pub is_directional: bool,
    pub is_spot: bool,
    pub direction: Vec3,
    /// The length that `direction` has in the scene file.
    pub direction_length: f32,
    /// In degrees.
    pub cutoff: f32,
    pub cos_cutoff: f32,
    pub exponent: f32,
    pub attenuation: Vec3,
    pub ambient: Vec3,
    pub diffuse: Vec3,
    pub specular: Vec3,
}

#[derive(Clone, Copy)]
pub struct MaterialInputs {
    pub emission: Vec3,
    pub ambient: Vec3,
    pub diffuse: Vec3,
    pub specular: Vec3,
    pub shininess: f32,
    pub metallic: f32,
    pub roughness: f32,
}

/// The factors of one light's terms at one point.
pub struct Factors<'a> {
    pub light: &'a LightInputs,
    pub material: &'a MaterialInputs,
    pub scene_ambient: Vec3,
    pub attenuation: f32,
    pub spot: f32,
    pub visibility: f32,
    pub lambert: f32,
    pub highlight: f32,
}

impl Factors<'_> {
    /// The fraction of the light that arrives.
    pub fn direct(&self) -> f32 {
        self.attenuation * self.spot * self.visibility
    }

    /// Ld·kd
    pub fn diffuse_color(&self) -> Vec3 {
        self.light.diffuse * self.material.diffuse
    }

    /// Ls·ks
    pub fn specular_color(&self) -> Vec3 {
        self.light.specular * self.material.specular
    }
}

/// The four terms of the equation, each summed over the lights.
#[derive(Clone, Copy, Default)]
pub struct TermSums {
    pub emission: Vec3,
    pub ambient: Vec3,
    pub diffuse: Vec3,
    pub specular: Vec3,
}
