//! The values of the shaders' override constants, with which one pipeline is compiled.

use glam::{Vec3, Vec4};

use super::options::PaintedShadows;
use super::uniforms::{DrawUniform, FrameUniform, LightUniform};
use crate::scene::{
    AlphaMode, ColorOverride, DiffuseModel, DrawItem, Encoding, FlatAt, ItemOwner, LightKind, PreparedScene, Scene,
    Shading, ShadowStyle, Sides, SpecularModel,
};

/// Each field is the constant of that name in `shaders/bindings.wgsl`, which explains it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ShaderConstants {
    shading: u8,
    specular_model: u8,
    oren_nayar: bool,
    pub two_sided: bool,
    has_lights: bool,
    has_spotlights: bool,
    /// This follows from the shader, so it is set only when the pipeline is compiled.
    pub standard_steps: bool,
    textured: bool,
    pub has_normal_map: bool,
    has_metallic_roughness_map: bool,
    has_emission_map: bool,
    has_occlusion_map: bool,
    alpha_mode: u8,
    vertex_colors: bool,
    pub reads_shadow_masks: bool,
    pub reads_shadow_maps: bool,
    shadow_filter: u8,
    colored_shadow: bool,
    pub supersampled_masks: bool,
    pub several_mask_layers: bool,
    /// This also holds the constants of `shaders/painted_shadows.wgsl`.
    pub painted_shadow: Option<PaintedShadows>,
    pub encode_srgb: bool,
    show_normals: bool,
    show_shadow_map: bool,
    mark_clipped: bool,
    fixed_light_count: u8,
    all_terms_on: bool,
    no_light_ambient: bool,
    no_attenuation: bool,
    no_specular_color: bool,
    forwarded_light_count: u8,
    spotlight_bits: u8,
}

impl ShaderConstants {
    /// For lighting an item that receives no shadows.
    pub fn of(prepared: &PreparedScene, item: &DrawItem) -> Self {
        let Scene { lighting, image, overlays, lights, .. } = &prepared.scene;
        let show_normals = overlays.normal_colors && matches!(item.owner, ItemOwner::Object(_));
        Self {
            shading: match (lighting.shading, lighting.flat_at) {
                (Shading::Flat, FlatAt::Centroid) => 0,
                (Shading::Flat, FlatAt::Vertex) => 1,
                (Shading::Gouraud, _) => 2,
                (Shading::Phong, _) => 3,
            },
            specular_model: lighting.specular as u8,
            oren_nayar: lighting.diffuse == DiffuseModel::OrenNayar,
            two_sided: lighting.two_sided || item.sides == Sides::Both,
            has_lights: !prepared.lights.is_empty(),
            // Disabled lights count too, so that switching one on or off needs no new pipeline.
            has_spotlights: lights.iter().any(|light| light.kind == LightKind::Spot),
            textured: item.texture.is_some() && (!show_normals || item.front.alpha != AlphaMode::Opaque),
            has_normal_map: item.maps.normal.is_some() && lighting.shading == Shading::Phong,
            has_metallic_roughness_map: item.maps.metallic_roughness.is_some()
                && lighting.specular == SpecularModel::Ggx,
            has_emission_map: item.maps.emission.is_some() && !show_normals,
            has_occlusion_map: item.maps.occlusion.is_some(),
            alpha_mode: item.front.alpha as u8,
            vertex_colors: matches!(item.color_override, ColorOverride::VertexColors(_)),
            colored_shadow: prepared.plane_of(item).is_some_and(|plane| plane.shadow == ShadowStyle::Color),
            encode_srgb: image.encoding == Encoding::Srgb && !show_normals,
            show_normals,
            mark_clipped: overlays.clipped,
            ..Self::default()
        }
    }

    /// For drawing an item's shadow with its holes.
    pub fn for_cut_out_shadow() -> Self {
        Self::default().with_alpha_mode(AlphaMode::Mask)
    }

    /// The same, for an item that reads the shadow maps.
    pub fn with_shadow_maps(self, scene: &Scene) -> Self {
        let shows_map = scene.overlays.shadow_map;
        Self {
            reads_shadow_maps: true,
            shadow_filter: scene.lighting.shadow_filter as u8,
            show_shadow_map: shows_map,
            encode_srgb: self.encode_srgb && !shows_map,
            has_emission_map: self.has_emission_map && !shows_map,
            ..self
        }
    }

    /// The same, with each value that the uniforms leave at its default as a constant.
    pub fn with_known_defaults(self, frame: &FrameUniform, lights: &[LightUniform], draw: &DrawUniform) -> Self {
        Self {
            all_terms_on: frame.term_switches == Vec4::ONE,
            no_light_ambient: lights.iter().all(|light| light.ambient == Vec3::ZERO),
            no_attenuation: lights.iter().all(|light| light.attenuation == Vec3::X),
            no_specular_color: draw.front.specular == Vec3::ZERO,
            ..self
        }
    }

    /// The same, for the pipeline of `shaders/forwarding.wgsl`.
    pub fn with_forwarded(self, lights: &[LightUniform]) -> Self {
        let bits = lights.iter().enumerate().map(|(index, light)| u8::from(light.cutoff >= 0.0) << index);
        Self { forwarded_light_count: lights.len() as u8, spotlight_bits: bits.sum(), ..self.with_fixed_count(lights) }
    }

    /// The same, with a loop over the lights that the driver can unroll.
    pub fn with_fixed_count(self, lights: &[LightUniform]) -> Self {
        // lavapipe 22 corrupts its own memory if a branch depends on a constant offset in a shader's fourth uniform
        // buffer. That is the shadow maps' settings, and unrolling would make a light's offset in them constant.
        if self.reads_shadow_maps { self } else { Self { fixed_light_count: lights.len() as u8, ..self } }
    }

    pub fn with_alpha_mode(self, mode: AlphaMode) -> Self {
        Self { alpha_mode: mode as u8, ..self }
    }

    /// Whether the material is opaque, and no texture or vertex colour makes it vary across the surface.
    pub fn has_plain_material(&self) -> bool {
        let has_map =
            self.has_normal_map || self.has_metallic_roughness_map || self.has_emission_map || self.has_occlusion_map;
        !(self.textured || self.vertex_colors || has_map) && self.alpha_mode == AlphaMode::Opaque as u8
    }

    /// The constants by their names in WGSL, as wgpu takes them.
    pub fn by_name(&self) -> [(&'static str, f64); 36] {
        let painted = self.painted_shadow.unwrap_or_default();
        [
            ("SHADING", self.shading.into()),
            ("SPECULAR_MODEL", self.specular_model.into()),
            ("OREN_NAYAR", self.oren_nayar.into()),
            ("TWO_SIDED", self.two_sided.into()),
            ("HAS_LIGHTS", self.has_lights.into()),
            ("HAS_SPOTLIGHTS", self.has_spotlights.into()),
            ("STANDARD_STEPS", self.standard_steps.into()),
            ("TEXTURED", self.textured.into()),
            ("HAS_NORMAL_MAP", self.has_normal_map.into()),
            ("HAS_METALLIC_ROUGHNESS_MAP", self.has_metallic_roughness_map.into()),
            ("HAS_EMISSION_MAP", self.has_emission_map.into()),
            ("HAS_OCCLUSION_MAP", self.has_occlusion_map.into()),
            ("ALPHA_MODE", self.alpha_mode.into()),
            ("VERTEX_COLORS", self.vertex_colors.into()),
            ("READS_SHADOW_MASKS", self.reads_shadow_masks.into()),
            ("READS_SHADOW_MAPS", self.reads_shadow_maps.into()),
            ("SHADOW_FILTER", self.shadow_filter.into()),
            ("COLORED_SHADOW", self.colored_shadow.into()),
            ("SUPERSAMPLED_MASKS", self.supersampled_masks.into()),
            ("SEVERAL_MASK_LAYERS", self.several_mask_layers.into()),
            ("PAINTED_SHADOW", self.painted_shadow.is_some().into()),
            ("Z_FIGHTING", painted.z_fighting.into()),
            ("TRANSLUCENT_SHADOW", painted.translucent.into()),
            ("CUT_TO_SQUARE", painted.cut_to_square.into()),
            ("FLATTEN_IN_OBJECT_SPACE", painted.flatten_in_object_space.into()),
            ("ENCODE_SRGB", self.encode_srgb.into()),
            ("SHOW_NORMALS", self.show_normals.into()),
            ("SHOW_SHADOW_MAP", self.show_shadow_map.into()),
            ("MARK_CLIPPED", self.mark_clipped.into()),
            ("FIXED_LIGHT_COUNT", self.fixed_light_count.into()),
            ("ALL_TERMS_ON", self.all_terms_on.into()),
            ("NO_LIGHT_AMBIENT", self.no_light_ambient.into()),
            ("NO_ATTENUATION", self.no_attenuation.into()),
            ("NO_SPECULAR_COLOR", self.no_specular_color.into()),
            ("FORWARDED_LIGHT_COUNT", self.forwarded_light_count.into()),
            ("SPOTLIGHT_BITS", self.spotlight_bits.into()),
        ]
    }
}
