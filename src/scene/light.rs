//! Lights, and the points that they become for the shader.

use glam::{DMat4, DVec3, DVec4};

use super::Animation;
use super::format::{Color, choice, table};

choice! {
    pub enum LightKind {
        Directional = "directional",
        Point = "point",
        Spot = "spot",
        Area = "area",
    }
}

choice! {
    /// What a light's position and direction are measured in.
    pub enum Space {
        World = "world",
        Camera = "camera",
    }
}

table! {
    /// One of `[[lights]]`. Keys that its kind has no use for are kept, and ignored.
    pub struct Light {
        name: String = String::new(),
        kind as "type": LightKind = LightKind::Point,
        /// For a directional light, the direction toward it.
        position: DVec3 = DVec3::Z,
        space: Space = Space::World,
        ambient: Color = Color::grey(0.0),
        diffuse: Color = Color::grey(1.0),
        specular: Color = Color::grey(1.0),
        /// Constant, linear and quadratic.
        attenuation: DVec3 = DVec3::X,
        direction: DVec3 = DVec3::NEG_Z,
        /// Half the cone's angle, in degrees.
        cutoff: f64 = 30.0,
        exponent: f64 = 0.0,
        edges: [DVec3; 2] = [DVec3::X, DVec3::Z],
        grid: [u32; 2] = [3, 3],
        enabled: bool = true,
        casts_shadow: bool = true,
        /// Degrees a second at which the light circles `orbit_center`.
        orbit: f64 = 0.0,
        orbit_center: DVec3 = DVec3::ZERO,
    }
}

/// A light that is switched on, or one cell of an area light, where it stands at the scene's time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LightPoint {
    /// Its place in the scene's `lights`.
    pub light: usize,
    /// In view space. w is 0 for a directional light, else 1.
    pub position: DVec4,
    /// Where a spot points, in view space, of unit length.
    pub direction: DVec3,
    /// Its part of the light's strength: 1, or 1/(nm) in an area light.
    pub share: f64,
}

impl Light {
    /// How many light points it becomes.
    pub fn point_count(&self) -> u64 {
        match self.kind {
            _ if !self.enabled => 0,
            LightKind::Area => u64::from(self.grid[0]) * u64::from(self.grid[1]),
            _ => 1,
        }
    }

    /// From the numbers in the file to view space, at the scene's time.
    pub fn view_from_light(&self, animation: &Animation, view_from_world: DMat4) -> DMat4 {
        let turn = animation.turn(self.orbit, self.orbit_center);
        match self.space {
            Space::World => view_from_world * turn,
            Space::Camera => turn,
        }
    }

    pub(super) fn points(&self, index: usize, view_from_light: DMat4) -> impl Iterator<Item = LightPoint> {
        let count = self.point_count() as u32;
        let direction = view_from_light.transform_vector3(self.direction).normalize_or(DVec3::NEG_Z);
        (0..count).map(move |cell| {
            let centered = |at: u32, of: u32| (f64::from(at) + 0.5) / f64::from(of) - 0.5;
            let ([across, down], [u, v]) = (self.grid, self.edges);
            let position = match self.kind {
                LightKind::Directional => self.position.extend(0.0),
                LightKind::Point | LightKind::Spot => self.position.extend(1.0),
                LightKind::Area => {
                    (self.position + u * centered(cell / down, across) + v * centered(cell % down, down)).extend(1.0)
                }
            };
            LightPoint { light: index, position: view_from_light * position, direction, share: 1.0 / f64::from(count) }
        })
    }
}
