//! The lighting equation of `shaders/equation.wgsl`, in world space, and the way from its sum to a stored colour.

use glam::{Mat3, Vec2, Vec3};

use super::frame::{PlacedItem, SimulatedFrame};
use super::ggx;
use super::sample_points::SamplePoints;
use super::spaces::CoordinateSpace;
use super::steps::{Factors, Fragment, LightBits, LightInputs, MaterialInputs, ShadowPaint, ShadowSteps, TermSums};
use super::texture::filtered_texel;
use crate::scene::{
    ColorMaterial, ColorOverride, Encoding, FlatAt, ItemOwner, Shading, ShadowStyle, Sides, SpecularModel, Term,
    TextureMode,
};

/// For the index of a light point, the fraction of it that no shadow takes away.
type LightVisibility<'a> = &'a dyn Fn(usize) -> f32;

/// A point at which the equation runs.
struct ShadingPoint {
    position: Vec3,
    normal: Vec3,
    /// The weights of the triangle's corners at this point.
    weights: Vec3,
    /// The texel, if it is part of GGX's base colour. Otherwise 1.
    tint: Vec3,
}

impl SimulatedFrame<'_> {
    /// The stored colour at each point, with its shadows. `None` where nothing is drawn.
    pub fn colors(&self, points: &SamplePoints) -> Vec<Option<Vec3>> {
        let shadows = self.shadow_inputs();
        let color = |fragment: Fragment| self.color(&fragment, self.blocked_lights(&fragment, &shadows));
        self.visible_fragments(points).into_iter().map(|fragment| fragment.map(color)).collect()
    }

    /// A fragment's stored colour, in levels from 0 to 255.
    pub fn color(&self, fragment: &Fragment, blocked: LightBits) -> Vec3 {
        self.levels(self.radiance(fragment, blocked))
    }

    /// A fragment's colour before it is clamped and encoded.
    pub fn radiance(&self, fragment: &Fragment, blocked: LightBits) -> Vec3 {
        let steps = &self.program.shadows;
        if let Some(paint) = self.shadow_paint(fragment) {
            let coats = if paint.for_each_light { blocked.count_ones() } else { blocked.count_ones().min(1) };
            let lit = self.radiance_under(fragment, &|_| 1.0);
            return (0..coats).fold(lit, |color, _| color * paint.factor + paint.added);
        }
        let is_blocked = if fragment.is_plane { steps.is_blocked } else { ShadowSteps::default().is_blocked };
        self.radiance_under(fragment, &|light| if is_blocked(blocked, light) { steps.leak } else { 1.0 })
    }

    fn shadow_paint(&self, fragment: &Fragment) -> Option<ShadowPaint> {
        let ItemOwner::Plane(index) = self.items[fragment.item].item.draw.owner else { return None };
        let plane = &self.program.scene.planes[index];
        let of_scene = ShadowPaint { factor: 0.0, added: plane.shadow_color.0.as_vec3(), for_each_light: false };
        self.program.shadows.paint.or((plane.shadow == ShadowStyle::Color).then_some(of_scene))
    }

    pub fn levels(&self, radiance: Vec3) -> Vec3 {
        let steps = &self.program.output;
        // A GPU stores 0 for what is not a number.
        let mut color = (steps.clamp)(Vec3::select(radiance.is_nan_mask(), Vec3::ZERO, steps.exposure * radiance));
        if steps.gamma != 1.0 {
            color = color.powf(steps.gamma.recip());
        }
        color = (steps.store)(Vec3::from(steps.channels.map(|channel| color[channel])));
        if self.program.scene.image.encoding != Encoding::Raw {
            color = self.program.scene.image.encoding.apply(color.as_dvec3()).as_vec3();
        }
        steps.white * color.saturate()
    }

    /// The same as [`Self::radiance`], with any visibility of the lights.
    pub fn radiance_under(&self, fragment: &Fragment, visibility: LightVisibility) -> Vec3 {
        let (placed, steps) = (&self.items[fragment.item], &self.program.shading);
        let (draw, lighting) = (&placed.item.draw, &self.program.scene.lighting);
        let corners = self.corners(fragment);
        let indices = placed.triangles[fragment.triangle];
        let weights = (self.program.visibility.position_weights)(fragment);
        let corner_normal = |corner: usize| {
            let normal = match steps.uses_face_normals {
                true => placed.item.flat_points(fragment.triangle).face_normal,
                false => self.mesh_normal(placed, indices[corner]),
            };
            self.vertex_normal(placed, normal, corners.col(corner))
        };
        let uv = || (0..3).map(|corner| weights[corner] * draw.mesh().uvs[indices[corner] as usize]).sum();
        let mut texel = draw.texture.as_ref().map(|texture| {
            filtered_texel(texture, if steps.decodes_textures { texture.encoding } else { Encoding::Raw }, uv())
        });
        // Otherwise, as in OpenGL, a texture multiplies what has already been clamped.
        let tint = texel.take_if(|_| lighting.has_texel_in_equation()).unwrap_or(Vec3::ONE);
        let light = |position: Vec3, normal: Vec3, weights: Vec3, clamps: bool| {
            let point =
                ShadingPoint { position: placed.lit_from_mesh.transform_point3(position), normal, weights, tint };
            let TermSums { emission, ambient, diffuse, specular } = self.all_lights(fragment, &point, visibility);
            let base = emission + ambient + diffuse;
            match texel {
                None if clamps => (base + specular).saturate(),
                None => base + specular,
                Some(texel) if draw.front.texture_mode == TextureMode::Modulate => texel * (base + specular).saturate(),
                Some(texel) => texel * base.saturate() + specular.saturate(),
            }
        };

        let is_lit_per_pixel = fragment.is_plane && steps.lights_planes_per_pixel;
        match if is_lit_per_pixel { Shading::Phong } else { lighting.shading } {
            Shading::Phong => {
                let normals = Mat3::from_cols(corner_normal(0), corner_normal(1), corner_normal(2));
                let normal = normals * (self.program.visibility.normal_weights)(fragment);
                let mut normal = (steps.pixel_normal)(normal);
                if draw.maps.normal.is_some() {
                    normal = self.mapped_normal(fragment, normal, uv());
                }
                light(corners * weights, normal, weights, false)
            }
            Shading::Gouraud => {
                let at = |k: usize| light(corners.col(k), corner_normal(k), Vec3::AXES[k], steps.clamps_vertices);
                Mat3::from_cols(at(0), at(1), at(2)) * weights
            }
            Shading::Flat => {
                let polygon = placed.item.flat_points(fragment.triangle);
                let last = if fragment.is_plane { indices[2] } else { polygon.last_corner };
                let (position, normal) = match lighting.flat_at {
                    FlatAt::Vertex => (draw.mesh().positions[last as usize], self.mesh_normal(placed, last)),
                    FlatAt::Centroid if fragment.is_plane => (corners * Vec3::splat(1.0 / 3.0), polygon.face_normal),
                    FlatAt::Centroid => (polygon.centroid, polygon.face_normal),
                };
                light(position, self.vertex_normal(placed, normal, position), Vec3::splat(1.0 / 3.0), false)
            }
        }
    }

    /// The normal `n`, tilted by the item's normal map as `shaders/normal_maps.wgsl` does it.
    fn mapped_normal(&self, fragment: &Fragment, n: Vec3, uv: Vec2) -> Vec3 {
        let (placed, steps) = (&self.items[fragment.item], &self.program.shading);
        let (draw, mesh) = (&placed.item.draw, placed.item.draw.mesh());
        let Some(map) = &draw.maps.normal else { return n };
        let to_world = |direction: Vec3| placed.world_from_mesh.transform_vector3(direction).normalize_or_zero();
        let (mut t, mut b) = (Vec3::ZERO, Vec3::ZERO);
        for (vertex, weight) in placed.triangles[fragment.triangle].into_iter().zip(fragment.weights.to_array()) {
            let (tangent, normal) = (mesh.tangents[vertex as usize], mesh.normals[vertex as usize]);
            t += weight * to_world(tangent.truncate());
            b += weight * to_world(tangent.w * normal.cross(tangent.truncate()));
        }
        let strength = draw.front.normal_strength as f32;
        let m =
            (steps.tangent_space_normal)(filtered_texel(map, Encoding::Raw, uv)) * Vec3::new(strength, strength, 1.0);
        (steps.mapped_normal)(Mat3::from_cols(t.normalize_or_zero(), b.normalize_or_zero(), n), m)
    }

    fn mesh_normal(&self, placed: &PlacedItem, vertex: u32) -> Vec3 {
        match self.program.shading.averages_normals {
            true => placed.item.averaged_normals()[vertex as usize],
            false => placed.item.draw.mesh().normals[vertex as usize],
        }
    }

    fn vertex_normal(&self, placed: &PlacedItem, normal: Vec3, position: Vec3) -> Vec3 {
        let steps = &self.program.shading;
        if steps.spares_planes && placed.item.is_plane() {
            return (placed.normal_matrices.inverse_transpose * normal).normalize_or_zero();
        }
        if steps.spaces.normal == CoordinateSpace::Object {
            return placed.normal_turn * normal;
        }
        let position = placed.object_from_mesh.transform_point3(position);
        placed.normal_turn * (steps.vertex_normal)(&placed.normal_matrices, normal, position)
    }

    fn all_lights(&self, fragment: &Fragment, point: &ShadingPoint, visibility: LightVisibility) -> TermSums {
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
