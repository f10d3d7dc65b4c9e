//! The lighting equation of `shaders/equation.wgsl`, in world space.

use glam::{Mat3, Vec3};

use super::frame::SimulatedFrame;
use super::ggx;
use super::inputs::{Factors, Fragment, LightInputs, MaterialInputs, TermSums};
use crate::scene::{ColorMaterial, ColorOverride, Sides, SpecularModel, Term};

/// For the index of a light point, the fraction of it that no shadow takes away.
pub type LightVisibility<'a> = &'a dyn Fn(usize) -> f32;

/// A point at which the equation runs.
pub struct ShadingPoint {
    pub position: Vec3,
    pub normal: Vec3,
    /// The weights of the triangle's corners at this point.
    pub weights: Vec3,
    /// The texel, if it is part of GGX's base colour. Otherwise 1.
    pub tint: Vec3,
}

impl SimulatedFrame<'_> {
    /// The four terms at one point, each summed over the lights.
    pub(super) fn all_lights(
        &self,
        fragment: &Fragment,
        point: &ShadingPoint,
        visibility: LightVisibility,
    ) -> TermSums {
        let (steps, lighting) = (&self.program.shading, &self.program.scene.lighting);
        let v = match steps.viewer {
            Some(viewer) => (viewer.truncate() - viewer.w * point.position).normalize_or_zero(),
            None if lighting.local_viewer => (steps.view_vector)(self.eye, point.position),
            None => self.toward_viewer,
        };
        let is_two_sided = lighting.two_sided || self.items[fragment.item].item.draw.sides == Sides::Both;
        let is_back = is_two_sided && (steps.flips_normal)(fragment.is_back, point.normal.dot(v));
        let n = steps.fixed_normal.unwrap_or(if is_back { -point.normal } else { point.normal });
        let plain = self.material(fragment, is_back, point.weights);
        let material =
            &MaterialInputs { ambient: plain.ambient * point.tint, diffuse: plain.diffuse * point.tint, ..plain };
        let scene_ambient = lighting.ambient.0.as_vec3();

        let mut sum = TermSums { emission: material.emission, ..TermSums::default() };
        for (index, light) in self.lights.iter().enumerate() {
            let light = &self.placed_light(light, fragment);
            let offset = if light.is_directional {
                light.position
            } else {
                (steps.light_offset)(light.position, point.position)
            };
            let l = (steps.light_vector)(match steps.interpolates_light_vector && !light.is_directional {
                true => self.interpolated_light_vector(fragment, light.position, point.weights),
                false => offset,
            });
            let distance = (steps.light_distance)(light.position, point.position, self.eye);
            let l_for_cone = if steps.keeps_cone { (light.position - point.position).normalize_or_zero() } else { l };
            let n_dot_l = n.dot(l);
            let cosine = match (steps.highlight_cosine, lighting.specular) {
                (Some(cosine), _) => cosine(n, l, v),
                (None, SpecularModel::Phong) => (steps.reflection)(n, l).dot(v),
                (None, _) => n.dot((steps.half_vector)(l, v)),
            };
            let (material, cosine) = &match lighting.specular {
                SpecularModel::Ggx => ggx::as_classic(steps, material, [n, l, v]),
                _ => (*material, cosine),
            };
            let factors = Factors {
                light,
                material,
                scene_ambient,
                attenuation: if light.is_directional { 1.0 } else { (steps.attenuation)(light.attenuation, distance) },
                spot: if light.is_spot { (steps.spot)(-l_for_cone.dot(light.direction), light) } else { 1.0 },
                visibility: visibility(index),
                lambert: (steps.lambert)(n_dot_l),
                highlight: if (steps.faces_light)(n_dot_l) {
                    (steps.highlight)(*cosine, material.shininess)
                } else {
                    0.0
                },
            };
            sum.ambient += (steps.ambient_term)(&factors);
            sum.diffuse = (steps.add_light)(sum.diffuse, (steps.diffuse_term)(&factors));
            sum.specular = (steps.add_light)(sum.specular, (steps.specular_term)(&factors));
        }
        sum.ambient += (steps.scene_ambient)(scene_ambient, material, self.lights.len() as f32);

        let enabled = |term: Term, value: Vec3| if lighting.terms.contains(&term) { value } else { Vec3::ZERO };
        let sum = TermSums {
            emission: enabled(Term::Emission, sum.emission),
            ambient: enabled(Term::Ambient, sum.ambient),
            diffuse: enabled(Term::Diffuse, sum.diffuse),
            specular: enabled(Term::Specular, sum.specular),
        };
        (steps.finish_terms)(sum, material, n)
    }

    fn placed_light(&self, light: &LightInputs, fragment: &Fragment) -> LightInputs {
        if !self.program.shading.lights_follow_objects {
            return *light;
        }
        let model = self.items[fragment.item].normal_matrices.model;
        LightInputs {
            position: (model * light.position.extend(f32::from(!light.is_directional))).truncate(),
            direction: model.transform_vector3(light.direction).normalize_or_zero(),
            ..*light
        }
    }

    fn interpolated_light_vector(&self, fragment: &Fragment, light: Vec3, weights: Vec3) -> Vec3 {
        let (corners, to_lit) = (self.corners(fragment), self.items[fragment.item].lit_from_mesh);
        (0..3).map(|k| weights[k] * (light - to_lit.transform_point3(corners.col(k))).normalize_or_zero()).sum()
    }

    /// One side's material, with the colour that `color_material` puts into it.
    fn material(&self, fragment: &Fragment, is_back: bool, weights: Vec3) -> MaterialInputs {
        let placed = &self.items[fragment.item];
        let mut material = placed.materials[usize::from(is_back)];
        let (replaced, color) = match placed.item.draw.color_override {
            ColorOverride::None => return material,
            ColorOverride::Color(replaced, color) => (replaced, color.0.as_vec3()),
            ColorOverride::VertexColors(replaced) => {
                let [a, b, c] = placed.triangles[fragment.triangle].map(|i| placed.item.draw.mesh().colors[i as usize]);
                (replaced, Mat3::from_cols(a, b, c) * weights)
            }
        };
        match replaced {
            ColorMaterial::Ambient => material.ambient = color,
            ColorMaterial::Diffuse => material.diffuse = color,
            ColorMaterial::Specular => material.specular = color,
            ColorMaterial::Emission => material.emission = color,
            ColorMaterial::AmbientAndDiffuse => {
                material = MaterialInputs { ambient: color, diffuse: color, ..material }
            }
        }
        material
    }
}
