//! Works out the shader's uniforms from a prepared scene. They are all in view space.
//!
//! The scene's numbers are `f64`, and the shader's are `f32`. V·M is multiplied out here, before the conversion, so
//! that a model far from the origin loses no precision.

use glam::{DMat4, DVec3, DVec4, Vec3, Vec4};

use super::options::RenderOptions;
use super::uniforms::{
    DrawUniform, FrameUniform, FrustumUniform, InstanceMatrices, LightUniform, MaterialUniform, ShadowUniform,
};
use crate::format::Color;
use crate::math::{ViewVolume, normal_matrix, plane_through, shadow_matrix};
use crate::scene::{
    ColorMaterial, ColorOverride, DrawItem, LightFrustum, LightKind, LightPoint, MapProjection, Material, Plane,
    PreparedScene, ShadowMaps, Space, Term, TextureMode,
};

/// A prepared scene as the shaders see it.
pub struct ViewSpace<'a> {
    pub prepared: &'a PreparedScene,
    pub options: RenderOptions,
    /// All lengths are multiplied by this. It is 1, unless the scene is so tiny or so huge that `f32` could not
    /// hold the squares of its lengths.
    pub scale: f64,
}

impl<'a> ViewSpace<'a> {
    pub fn new(prepared: &'a PreparedScene, options: RenderOptions) -> Self {
        let size = prepared.view.eye.distance(prepared.view.target).max(prepared.subject.radius());
        Self { prepared, options, scale: scale_for_f32(size) }
    }

    /// The view matrix V.
    pub fn view_from_world(&self) -> DMat4 {
        DMat4::from_scale(DVec3::splat(self.scale)) * self.prepared.view.view_from_world
    }

    /// The model-view matrix V·M, for the positions as the mesh stores them.
    pub fn model_view(&self, item: &DrawItem) -> DMat4 {
        self.view_from_world() * item.world_from_mesh()
    }

    /// The eye, in view space. That of a parallel projection is a direction (w = 0), since it is infinitely far away.
    pub fn eye(&self) -> DVec4 {
        if self.prepared.view.volume.parallel { DVec4::Z } else { DVec4::W }
    }

    /// How far in front of the eye the near plane is.
    pub fn near_distance(&self) -> f64 {
        self.prepared.view.volume.near * self.scale
    }

    /// The projection matrix.
    pub fn clip_from_view(&self) -> DMat4 {
        let volume = self.prepared.view.volume;
        let sides = [volume.left, volume.right, volume.bottom, volume.top, volume.near, volume.far];
        let [left, right, mut bottom, mut top, near, far] = sides.map(|side| side * self.scale);
        if self.options.flip_y {
            std::mem::swap(&mut bottom, &mut top);
        }
        let projection = ViewVolume { left, right, bottom, top, near, far, ..volume }.clip_from_view();
        // This replaces z by w − z, and so a depth d by 1 − d.
        let reversal = DMat4::from_cols(DVec4::X, DVec4::Y, DVec4::NEG_Z, DVec4::Z + DVec4::W);
        if self.options.reverse_depth { reversal * projection } else { projection }
    }

    /// V·M and the normal matrix of one item, which go into a vertex buffer.
    pub fn instance(&self, item: &DrawItem) -> InstanceMatrices {
        let normal_matrix = normal_matrix(self.prepared.view.view_from_world * item.world_from_object);
        let largest_entry = normal_matrix.to_cols_array().into_iter().map(f64::abs).fold(0.0, f64::max);
        InstanceMatrices::new(self.model_view(item), normal_matrix * scale_for_f32(largest_entry))
    }

    /// The shader's `frame`, without its lights: the camera's matrices and the scene's settings.
    pub fn frame_uniform(&self) -> FrameUniform {
        let scene = &self.prepared.scene;
        // The shaders use this matrix for directions too, so only its translation is scaled.
        let mut view_from_world = self.prepared.view.view_from_world;
        view_from_world.w_axis *= DVec3::splat(self.scale).extend(1.0);
        let term_switch = |term| f32::from(scene.lighting.terms.contains(&term));
        let step_switches = self.options.step_switches;
        FrameUniform {
            clip_from_view: self.clip_from_view().as_mat4(),
            view_from_world: view_from_world.as_mat4(),
            world_from_view: view_from_world.inverse().as_mat4(),
            ambient: color_to_f32(scene.lighting.ambient),
            light_count: self.prepared.lights.len() as u32,
            term_switches: [Term::Emission, Term::Ambient, Term::Diffuse, Term::Specular].map(term_switch).into(),
            size: scene.image.size.map(|side| side as f32),
            step_switches: [step_switches as u32, (step_switches >> 32) as u32],
            local_viewer: scene.lighting.local_viewer.into(),
            microfacet: scene.lighting.microfacet as u32,
            time: scene.animation.time as f32,
            padding: 0,
        }
    }

    /// One element of the shader's `frame.lights`. Only an area light has more than one light point.
    pub fn light_uniform(&self, point: &LightPoint) -> LightUniform {
        let light = &self.prepared.scene.lights[point.light];
        let attenuation = match light.kind {
            LightKind::Directional => DVec3::new(1.0, 0.0, 0.0),
            _ => light.attenuation / DVec3::new(1.0, self.scale, self.scale * self.scale),
        };
        LightUniform {
            position: self.light_position(point).as_vec4(),
            direction: point.direction.as_vec3(),
            exponent: light.exponent as f32,
            ambient: color_to_f32(light.ambient) * point.share as f32,
            cutoff: if light.kind == LightKind::Spot { light.cutoff as f32 } else { -1.0 },
            diffuse: color_to_f32(light.diffuse) * point.share as f32,
            // At 180° nothing is outside the cone, even where rounding takes a cosine below −1.
            cos_cutoff: if light.cutoff == 180.0 { -2.0 } else { light.cutoff.to_radians().cos() as f32 },
            specular: color_to_f32(light.specular) * point.share as f32,
            padding: 0,
            attenuation: attenuation.min(DVec3::splat(1e30)).as_vec3(),
            follows_camera: (light.space == Space::Camera).into(),
        }
    }

    /// The light point's position, which is already in view space, at a length that `f32` can square.
    pub fn light_position(&self, point: &LightPoint) -> DVec4 {
        let xyz = point.position.truncate();
        let is_direction = point.position.w == 0.0;
        let scaled =
            if is_direction { xyz * scale_for_f32(xyz.length()) } else { (xyz * self.scale).clamp_length_max(1e18) };
        scaled.extend(point.position.w)
    }

    /// Each mirror image turns counter-clockwise corners clockwise, so two of them cancel.
    pub fn is_winding_reversed(&self, item: &DrawItem) -> bool {
        item.is_mirrored() != self.options.flip_y
    }

    /// The shader's `draw`, which holds the item's materials.
    pub fn draw_uniform(&self, item: &DrawItem) -> DrawUniform {
        let color_material = match item.color_override {
            ColorOverride::VertexColors(choice) => Vec4::from(colors_replaced_by(choice).map(f32::from)),
            _ => Vec4::ZERO,
        };
        DrawUniform {
            front: material_uniform(&item.front, item.color_override),
            back: material_uniform(&item.back, item.color_override),
            color_material,
            shadow_color: self
                .prepared
                .plane_of(item)
                .map(|plane| color_to_f32(plane.shadow_color))
                .unwrap_or_default(),
            winding_reversed: self.is_winding_reversed(item).into(),
            separate_specular: (item.front.texture_mode == TextureMode::SeparateSpecular).into(),
            first_mask_layer: 0,
            item_index: 0,
            opacity: item.front.opacity as f32,
            alpha_cutoff: item.alpha_cutoff() as f32,
            normal_strength: item.front.normal_strength.clamp(-1e9, 1e9) as f32,
            occlusion_strength: item.maps.occlusion_strength as f32,
            padding: 0,
        }
    }

    /// The shadow that one light point throws on a plane. `None` if the light casts no shadows, or lies in the plane:
    /// S is then singular, and the light does not reach the plane's face anyway.
    pub fn shadow_uniform(&self, plane: &Plane, light_index: usize) -> Option<ShadowUniform> {
        let point = &self.prepared.lights[light_index];
        let view_from_world = self.view_from_world();
        let normal = self.prepared.view.view_from_world.transform_vector3(plane.normal.normalize());
        let plane_equation = plane_through(view_from_world.transform_point3(plane.center), normal);
        let light = self.light_position(point);
        let light_height = plane_equation.dot(light);
        let lies_in_plane = light_height.abs() <= 1e-9 * light.truncate().length();
        if lies_in_plane || !self.prepared.scene.lights[point.light].casts_shadow {
            return None;
        }
        let shadow = shadow_matrix(plane_equation, light) / light_height;
        let mut mask_bit = Vec4::ZERO;
        mask_bit[light_index / 8 % 4] = f32::from(1u8 << (light_index % 8)) / 255.0;
        Some(ShadowUniform {
            shadow_matrix: shadow.as_mat4(),
            plane: (plane_equation * light_height.signum()).as_vec4(),
            mask_bit,
            world_shadow_matrix: (view_from_world.inverse() * shadow * view_from_world).as_mat4(),
            square_from_view: (view_from_world * plane.world_from_square()).inverse().as_mat4(),
            normal: normal.as_vec3(),
            light_index: light_index as u32,
        })
    }

    /// What the shader needs to find a point of view space in one light point's shadow map.
    pub fn frustum_uniform(&self, maps: &ShadowMaps, frustum: &LightFrustum) -> FrustumUniform {
        // The length in view space of one unit of the casters' space.
        let unit = maps.radius * self.scale;
        let light_from_world = frustum.light_from_casters * maps.casters_from_world();
        let light_from_view =
            DMat4::from_scale(DVec3::splat(unit)) * light_from_world * self.view_from_world().inverse();
        let window_unit = if frustum.projection == MapProjection::Parallel { unit } else { 1.0 };
        FrustumUniform {
            light_from_view: [0, 1, 2].map(|row| light_from_view.row(row).as_vec4()),
            center: (frustum.center * window_unit).as_vec2().into(),
            width: (frustum.width * window_unit) as f32,
            projection: frustum.projection as u32,
            near: (frustum.near * unit) as f32,
            far: (frustum.far * unit) as f32,
            first_layer: frustum.first_layer,
            padding: 0,
        }
    }

    /// The background before it is encoded.
    pub fn linear_background(&self) -> wgpu::Color {
        let image = &self.prepared.scene.image;
        let [r, g, b] = image.background.0.clamp(DVec3::ZERO, DVec3::ONE).to_array();
        if image.transparent { wgpu::Color::TRANSPARENT } else { wgpu::Color { r, g, b, a: 1.0 } }
    }

    /// The colour that the picture is cleared to. No shader runs for it, so it is encoded here.
    pub fn background(&self) -> wgpu::Color {
        let image = &self.prepared.scene.image;
        let encoded = image.encoding.apply(image.background.0);
        // Rounded here, because adapters differ on which way a half is rounded.
        let [r, g, b] = encoded.to_array().map(|channel| (channel * 255.0).round_ties_even() / 255.0);
        if image.transparent { wgpu::Color::TRANSPARENT } else { wgpu::Color { r, g, b, a: 1.0 } }
    }
}

fn material_uniform(material: &Material, color_override: ColorOverride) -> MaterialUniform {
    let mut colors = [material.emission, material.ambient, material.diffuse, material.specular];
    if let ColorOverride::Color(choice, object_color) = color_override {
        for (color, is_replaced) in colors.iter_mut().zip(colors_replaced_by(choice)) {
            if is_replaced {
                *color = object_color;
            }
        }
    }
    let [emission, ambient, diffuse, specular] = colors.map(color_to_f32);
    MaterialUniform {
        ambient,
        shininess: material.shininess as f32,
        diffuse,
        roughness: material.roughness as f32,
        specular,
        reflectance: material.reflectance as f32,
        emission,
        metallic: material.metallic as f32,
    }
}

/// Whether `color_material` replaces each of emission, ambient, diffuse and specular.
fn colors_replaced_by(choice: ColorMaterial) -> [bool; 4] {
    use ColorMaterial::*;
    let both = choice == AmbientAndDiffuse;
    [choice == Emission, choice == Ambient || both, choice == Diffuse || both, choice == Specular]
}

/// 1 for a length that `f32` can square safely. For any other, the power of two that brings it near 1.
fn scale_for_f32(length: f64) -> f64 {
    if (1e-6..1e9).contains(&length) || !length.is_normal() { 1.0 } else { (-length.log2().round()).exp2() }
}

/// Channels are limited to ±10⁹. Brighter colours look no different, and their products could overflow.
fn color_to_f32(color: Color) -> Vec3 {
    color.0.clamp(DVec3::splat(-1e9), DVec3::splat(1e9)).as_vec3()
}
