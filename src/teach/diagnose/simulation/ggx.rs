//! The BRDF of `shaders/ggx.wgsl`, put into the form of the classic equation, so that the same changes apply to both.

use std::f32::consts::PI;

use glam::Vec3;

use super::inputs::MaterialInputs;
use super::steps::ShadingSteps;

/// F₀ of a non-metal.
const DIELECTRIC_REFLECTANCE: f32 = 0.04;
/// A perfect mirror would reflect a point light at no pixel.
const MIN_ROUGHNESS: f32 = 0.02;

/// The material and the `highlight` with which the classic equation gives what GGX does, for one light.
/// kd is π·fd, ks is F, and the highlight is π·(n·l)·D·V.
pub fn as_classic(steps: &ShadingSteps, material: &MaterialInputs, [n, l, v]: [Vec3; 3]) -> (MaterialInputs, f32) {
    let h = (steps.half_vector)(l, v);
    let alpha = (steps.ggx_alpha)(material.roughness.clamp(MIN_ROUGHNESS, 1.0));
    let (n_dot_l, n_dot_v) = (n.dot(l).abs(), n.dot(v).abs());

    // The GGX distribution D, and Smith's height-correlated visibility V.
    let along = alpha * n.dot(h);
    let root = alpha / (n.cross(h).length_squared() + along * along).max(1e-12);
    let distribution = if along > 0.0 { root * root / PI } else { 0.0 };
    let spread = |cosine: f32| (alpha * alpha + (1.0 - alpha * alpha) * cosine * cosine).sqrt();
    let visibility = 0.5 / (n_dot_v * spread(n_dot_l) + n_dot_l * spread(n_dot_v)).max(1e-12);

    // Schlick's approximation of the Fresnel term F.
    let weight = (1.0 - v.dot(h).abs()).clamp(0.0, 1.0).powi(5);
    let of_dielectric = DIELECTRIC_REFLECTANCE + (1.0 - DIELECTRIC_REFLECTANCE) * weight;
    let of_metal = material.diffuse.lerp(Vec3::ONE, weight);
    let scattered = (1.0 - material.metallic) * (1.0 - of_dielectric);
    let classic = MaterialInputs {
        diffuse: PI * scattered * (steps.ggx_diffuse)(material.diffuse),
        specular: Vec3::splat(of_dielectric).lerp(of_metal, material.metallic),
        // The step `highlight` raises its value to this power.
        shininess: 1.0,
        ..*material
    };
    (classic, PI * (steps.lambert)(n.dot(l)) * distribution * visibility)
}
