//! A fragment's colour: where flat, Gouraud and Phong shading run the equation, and how the result is stored.

use glam::{Mat3, Vec3};

use super::equation::{LightVisibility, ShadingPoint};
use super::frame::SimulatedFrame;
use super::inputs::{Fragment, TermSums};
use super::sample_points::SamplePoints;
use super::steps::{LightBits, ShadowPaint, ShadowSteps};
use super::texture::filtered_texel;
use crate::scene::{Encoding, FlatAt, ItemOwner, Shading, ShadowStyle, TextureMode};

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
            let layers = if paint.for_each_light { blocked.count_ones() } else { blocked.count_ones().min(1) };
            let lit = self.radiance_under(fragment, &|_| 1.0);
            return (0..layers).fold(lit, |color, _| color * paint.factor + paint.added);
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

    /// Clamps and encodes a colour, and scales it to levels from 0 to 255.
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
}
