//! Fits each light's shadow map around the casters.
//!
//! All of it happens in the casters' space: the world, moved and scaled so that the casters lie in the unit sphere. So
//! a map depends neither on the scene's position and units, nor on the camera.

use glam::{DMat4, DVec3};

use super::data::{DrawItem, PreparedScene};
use super::light_frustum::LightFrustum;
use super::light_points::homogeneous_position;
use crate::math::Bounds;
use crate::scene::check::MAX_SHADOW_FILTER;
use crate::scene::tables::{ShadowTechnique, Space};

/// The most maps of a scene. A light point takes one, or six if casters lie all around it.
pub const MAX_SHADOW_MAPS: u32 = 64;

/// The most texels of all maps together, which is 128 MiB. The resolution is halved until they fit.
const MAX_TEXELS: u32 = 1 << 25;

/// A map reaches this many texels beyond what it must show, so that the filter never reads past its edge.
const MARGIN_TEXELS: u32 = MAX_SHADOW_FILTER / 2 + 1;

/// With more casters, one box around all of them is used in place of each one's own.
const MAX_BOXES: usize = 256;

/// The shadow maps of a scene. They are the layers of one texture.
#[derive(Clone, Debug)]
pub struct ShadowMaps {
    /// The sphere around the casters, in the world.
    center: DVec3,
    pub radius: f64,
    /// One for each of the scene's light points. It is `None` for one that has no map.
    pub frusta: Vec<Option<LightFrustum>>,
    pub layer_count: u32,
    pub resolution: u32,
    /// The scene's lights for which [`MAX_SHADOW_MAPS`] left no room, wholly or in part.
    pub lights_left_out: Vec<usize>,
}

impl ShadowMaps {
    /// `None` if the scene does not ask for shadow maps, or nothing in it casts a shadow.
    pub fn fit(prepared: &PreparedScene, max_resolution: u32) -> Option<Self> {
        let scene = &prepared.scene;
        if scene.lighting.shadows != ShadowTechnique::Map {
            return None;
        }
        let casters: Vec<&DrawItem> = prepared.items.iter().filter(|item| item.casts_shadow).collect();
        let bounds = casters.iter().map(|item| item.bounds()).reduce(Bounds::union)?;
        let mut maps = Self {
            center: bounds.center(),
            radius: Some(bounds.radius()).filter(|radius| radius.is_normal())?,
            frusta: Vec::new(),
            layer_count: 0,
            resolution: scene.lighting.shadow_resolution.min(max_resolution),
            lights_left_out: Vec::new(),
        };
        let casters_from_world = maps.casters_from_world();
        let corners = |bounds: Bounds, matrix: DMat4| bounds.corners().map(|corner| matrix.transform_point3(corner));
        // The parts of one object share its box.
        let objects = casters.chunk_by(|a, b| a.owner == b.owner).map(|parts| parts[0]);
        let mut boxes: Vec<_> =
            objects.map(|item| corners(item.model.bounds, casters_from_world * item.world_from_mesh())).collect();
        if boxes.len() > MAX_BOXES {
            boxes = vec![corners(bounds, casters_from_world)];
        }

        for points in prepared.lights.chunk_by(|a, b| a.light == b.light) {
            let light = &scene.lights[points[0].light];
            let rotation = scene.animation.rotation(light.orbit, light.orbit_center);
            let casters_from_light = match light.space {
                Space::World => casters_from_world * rotation,
                Space::Camera => casters_from_world * prepared.view.view_from_world.inverse() * rotation,
            };
            for cell in 0..points.len() as u32 {
                let position = casters_from_light * homogeneous_position(light, cell);
                let direction = casters_from_light.transform_vector3(light.direction);
                let frustum = light.casts_shadow.then(|| LightFrustum::around(&boxes, light, position, direction));
                maps.add(points[0].light, frustum);
            }
        }

        while maps.layer_count * maps.resolution.pow(2) > MAX_TEXELS {
            maps.resolution /= 2;
        }
        for frustum in maps.frusta.iter_mut().flatten() {
            frustum.width *= f64::from(maps.resolution) / f64::from(maps.resolution - 2 * MARGIN_TEXELS);
        }
        (maps.layer_count > 0).then_some(maps)
    }

    pub fn casters_from_world(&self) -> DMat4 {
        DMat4::from_scale(DVec3::splat(1.0 / self.radius)) * DMat4::from_translation(-self.center)
    }

    /// Gives the next light point its layers, if enough are left.
    fn add(&mut self, light: usize, mut frustum: Option<LightFrustum>) {
        if frustum.is_some_and(|frustum| self.layer_count + frustum.map_count() > MAX_SHADOW_MAPS) {
            frustum = None;
            self.lights_left_out.push(light);
            self.lights_left_out.dedup();
        }
        if let Some(frustum) = &mut frustum {
            frustum.first_layer = self.layer_count;
            self.layer_count += frustum.map_count();
        }
        self.frusta.push(frustum);
    }
}
