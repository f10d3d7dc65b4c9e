//! Finds which lights a fragment cannot see, with a ray to each.

use glam::Vec3;

use super::frame::{SimulatedFrame, lights_in_world};
use super::inputs::Fragment;
use super::steps::{LightBits, ShadowRays};
use crate::scene::{DrawItem, ItemOwner, Scene, ShadowStyle, ShadowTechnique};

/// A ray starts this far from its surface, as a fraction of the scene's size, so that it does not hit that surface.
const MIN_BIAS: f32 = 1e-4;
/// A light grazes a triangle if |n·l| is less than this, the cosine of 73°.
const GRAZING_COSINE: f32 = 0.3;

/// All that decides where the shadows fall, apart from the geometry. While it stays the same, they need not be found
/// again.
#[derive(PartialEq)]
pub struct ShadowInputs {
    rays: ShadowRays,
    /// For each light point that casts shadows, its position and whether that is a direction.
    lights: Vec<Option<(Vec3, bool)>>,
    /// For each item.
    casts: Vec<bool>,
    receives: Vec<bool>,
}

impl SimulatedFrame<'_> {
    pub fn shadow_inputs(&self) -> ShadowInputs {
        let (scene, steps) = (&self.program.scene, &self.program.shadows);
        let own_lights = steps.own_lights.as_ref().map(|lights| Scene {
            lights: lights.clone(),
            animation: scene.animation.clone(),
            ..Scene::default()
        });
        let points = own_lights.as_ref().map_or(self.lights.clone(), |scene| lights_in_world(scene, self.view));
        let casting = (own_lights.as_ref().unwrap_or(scene).lights.iter())
            .flat_map(|light| std::iter::repeat_n(light.casts_shadow, light.point_count() as usize));
        let lights = points
            .iter()
            .zip(casting)
            .map(|(light, casts)| casts.then_some((light.position, light.is_directional || steps.rays.are_parallel)));
        let has_maps = scene.lighting.shadows == ShadowTechnique::Map;
        let receives = |draw: &DrawItem| match draw.owner {
            ItemOwner::Object(_) => steps.rays.from_objects || (has_maps && draw.receives_shadow),
            ItemOwner::Plane(index) => scene.planes[index].shadow != ShadowStyle::None,
        };
        ShadowInputs {
            rays: steps.rays,
            lights: lights.take(LightBits::BITS as usize).collect(),
            casts: self.items.iter().map(|placed| placed.casts_shadow).collect(),
            receives: self.items.iter().map(|placed| receives(&placed.item.draw)).collect(),
        }
    }

    /// The lights that meet an object's triangle nearly edge on. Whether its neighbours shade it then depends on a
    /// shadow map's bias, so both answers are right.
    pub fn grazing_lights(&self, fragment: &Fragment, inputs: &ShadowInputs) -> LightBits {
        if fragment.is_plane || !inputs.receives[fragment.item] {
            return 0;
        }
        let point = self.world_position(fragment, fragment.weights);
        let normal = self.face_normal(fragment);
        let mut grazing = 0;
        for (index, light) in inputs.lights.iter().enumerate() {
            let Some((position, is_direction)) = *light else { continue };
            let l = if is_direction { position } else { position - point }.normalize_or_zero();
            grazing |= LightBits::from(normal.dot(l).abs() < GRAZING_COSINE) << index;
        }
        grazing
    }

    pub fn blocked_lights(&self, fragment: &Fragment, inputs: &ShadowInputs) -> LightBits {
        if !inputs.receives[fragment.item] {
            return 0;
        }
        let weights = match self.program.shadows.own_lights {
            Some(_) => fragment.weights,
            None => (self.program.visibility.position_weights)(fragment),
        };

        let origin = self.world_position(fragment, weights) - inputs.rays.shift;
        let mut blocked = 0;
        for (index, light) in inputs.lights.iter().enumerate() {
            let Some((position, is_direction)) = *light else { continue };
            let (direction, distance) = match is_direction {
                true => (position.normalize_or_zero(), f32::INFINITY),
                false => (position - origin).normalize_and_length(),
            };
            let span = inputs.rays.bias.max(MIN_BIAS * self.extent)..inputs.rays.reach.unwrap_or(distance);
            let is_blocked = self.items.iter().filter(|placed| placed.casts_shadow).any(|caster| {
                let into_mesh = &caster.mesh_from_world;
                caster.item.bvh().is_hit(
                    into_mesh.transform_point3(origin),
                    into_mesh.transform_vector3(direction),
                    &span,
                )
            });
            blocked |= LightBits::from(is_blocked) << index;
        }
        blocked
    }
}
