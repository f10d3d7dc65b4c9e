//! Finds values that are valid but probably not what the user meant. The scene is still drawn as it is written.

use glam::DVec3;

use super::data::{DrawItem, ItemOwner, PreparedScene};
use super::light_points::LightPoint;
use super::shadow_maps::{MAX_SHADOW_MAPS, ShadowMaps};
use super::spot_cone::SpotCone;
use crate::error::{Warning, Warnings};
use crate::format::{Color, KeyError};
use crate::math::Bounds;
use crate::scene::tables::{AlphaMode, LightKind, Lighting, Material};

/// A colour with a channel above this was probably written in bytes, from 0 to 255.
const MAX_PLAUSIBLE_COLOR: f64 = 16.0;
/// A brighter light is still plausible if attenuation reduces it to less than this by the time it reaches the scene.
const MAX_PLAUSIBLE_ATTENUATED_LIGHT: f64 = 4.0;
const BYTE_COLOR_HINT: &str = "colours run from 0 to 1; divide by 255, or write \"#rrggbb\"";

/// The warnings for a scene. `boxes` are the bounding boxes of its items.
pub fn scene_warnings(prepared: &PreparedScene, boxes: &[Bounds]) -> Vec<Warning> {
    let mut warnings = Warnings::default();
    let mut warn =
        |key: String, cause| warnings.add_located(cause, || prepared.scene.locate(KeyError::new(key, cause)));
    // Only an object's first part is checked, so that each object gives each warning once.
    for item in prepared.items.iter().filter(|item| item.part == 0) {
        prepared.check_surface(item, &mut warn);
    }
    if looks_like_bytes(prepared.scene.image.background) {
        warn("image.background".into(), BYTE_COLOR_HINT);
    }

    const { assert!(MAX_SHADOW_MAPS == 64) };
    for light in ShadowMaps::fit(prepared, u32::MAX).into_iter().flat_map(|maps| maps.lights_left_out) {
        let cause = "all 64 shadow maps are in use, so the light points that are left shine without a shadow";
        warn(format!("lights.{light}"), cause);
    }

    // A user's shader or a mistake may light the scene in any way, so the lights are not checked then.
    if !prepared.items.is_empty() && prepared.shader.is_none() && prepared.mistakes.is_empty() {
        if prepared.lacks_light() {
            warn("lights".into(), "there are none, so only the dim ambient light shows; add [[lights]]");
        }
        prepared.check_light_colors(boxes, &mut warn);
        for point in prepared.lights.iter().filter(|point| prepared.is_spot_aimed_at_nothing(point, boxes)) {
            let cause = "this spot points away from everything; to aim it at a point, give that point minus `position`";
            warn(format!("lights.{}.direction", point.light), cause);
        }
    }
    warnings.into_list()
}

impl PreparedScene {
    fn check_light_colors(&self, boxes: &[Bounds], warn: &mut impl FnMut(String, &'static str)) {
        if looks_like_bytes(self.scene.lighting.ambient) {
            warn("lighting.ambient".into(), BYTE_COLOR_HINT);
        }
        // Only the first point of an area light is checked.
        for points in self.lights.chunk_by(|a, b| a.light == b.light) {
            let index = points[0].light;
            let light = &self.scene.lights[index];
            for (name, color) in [("ambient", light.ambient), ("diffuse", light.diffuse), ("specular", light.specular)]
            {
                if looks_like_bytes(color)
                    && color.0.max_element() * self.weakest_attenuation(&points[0], boxes)
                        > MAX_PLAUSIBLE_ATTENUATED_LIGHT
                {
                    warn(format!("lights.{index}.{name}"), BYTE_COLOR_HINT);
                }
            }
        }
    }

    /// The attenuation factor of a light at the centre of the farthest box.
    fn weakest_attenuation(&self, point: &LightPoint, boxes: &[Bounds]) -> f64 {
        let light = &self.scene.lights[point.light];
        if light.kind == LightKind::Directional {
            return 1.0;
        }
        let centers = boxes.iter().map(|bounds| self.view.view_from_world.transform_point3(bounds.center()));
        let distance = centers.map(|center| center.distance(point.position.truncate())).fold(0.0, f64::max);
        1.0 / light.attenuation.dot(DVec3::new(1.0, distance, distance * distance))
    }

    fn check_surface(&self, item: &DrawItem, warn: &mut impl FnMut(String, &'static str)) {
        let (list, index, material) = match item.owner {
            ItemOwner::Plane(index) => {
                if looks_like_bytes(self.scene.planes[index].shadow_color) {
                    warn(format!("planes.{index}.shadow_color"), BYTE_COLOR_HINT);
                }
                ("planes", index, Some(&item.front))
            }
            ItemOwner::Object(index) => {
                let object = &self.scene.objects[index];
                if object.color.is_some() && object.color_material.is_none() {
                    warn(format!("objects.{index}.color"), "has no effect without `color_material`");
                }
                if object.color.is_some_and(looks_like_bytes) {
                    warn(format!("objects.{index}.color"), BYTE_COLOR_HINT);
                }
                for name in object.back_material.iter().flat_map(byte_color_keys) {
                    warn(format!("objects.{index}.back_material.{name}"), BYTE_COLOR_HINT);
                }
                ("objects", index, object.material.as_ref())
            }
        };
        let Some(material) = material else { return };
        let key = |name| format!("{list}.{index}.material.{name}");
        for name in byte_color_keys(material) {
            warn(key(name), BYTE_COLOR_HINT);
        }
        for (name, picture) in [("texture", &material.texture), ("normal_map", &material.normal_map)] {
            if picture.is_some() && item.model.parts.iter().any(|part| part.mesh.uvs.is_empty()) {
                warn(key(name), "the mesh has no texture coordinates, so the texture is not drawn");
            }
        }
        if material.opacity < 1.0 && material.alpha == AlphaMode::Opaque {
            warn(key("opacity"), "has no effect without `alpha = \"blend\"`");
        }
    }

    /// Whether the scene has no lights, and shows no sign of being meant to have none.
    fn lacks_light(&self) -> bool {
        let scene = &self.scene;
        let defaults = Lighting::default();
        scene.lights.is_empty()
            && (scene.lighting.ambient, &scene.lighting.terms) == (defaults.ambient, &defaults.terms)
            && !scene.overlays.normal_colors
            && self.items.iter().all(|item| item.front.emission.0 == DVec3::ZERO)
    }

    /// Whether the light is a spot whose cone contains nothing. In an animated scene, something may move into the cone
    /// later, so that is never reported.
    fn is_spot_aimed_at_nothing(&self, point: &LightPoint, boxes: &[Bounds]) -> bool {
        let light = &self.scene.lights[point.light];
        if light.kind != LightKind::Spot || self.scene.is_animated() {
            return false;
        }
        let world_from_view = self.view.view_from_world.inverse();
        let cone = SpotCone {
            apex: (world_from_view * point.position).truncate(),
            axis: world_from_view.transform_vector3(point.direction),
            half_angle: light.cutoff.to_radians(),
        };
        !boxes.iter().any(|&bounds| cone.may_intersect(bounds))
    }
}

fn looks_like_bytes(color: Color) -> bool {
    color.0.max_element() > MAX_PLAUSIBLE_COLOR
}

/// The keys of those colours of a material that seem to be written in bytes.
fn byte_color_keys(material: &Material) -> impl Iterator<Item = &'static str> {
    let Material { ambient, diffuse, specular, emission, .. } = *material;
    let colors = [("ambient", ambient), ("diffuse", diffuse), ("specular", specular), ("emission", emission)];
    colors.into_iter().filter(|&(_, color)| looks_like_bytes(color)).map(|(name, _)| name)
}
