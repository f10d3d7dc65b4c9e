//! The built-in shapes. Their normals come from their formulas, not from their faces.

mod revolution;
mod surface;
mod teapot;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use glam::{DVec2, DVec3};

use super::Mesh;
use surface::{SurfaceSample, add_grid};

/// A built-in shape. Each is upright on the y axis, between y = −1 and y = 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// Of radius 1.
    Sphere,
    /// Of side 2.
    Cube,
    /// In the xz plane, of outer radius 1.
    Torus,
    /// Of radius 1 and height 2, with both ends closed.
    Cylinder,
    /// Of radius 1 and height 2, with its base closed.
    Cone,
    /// A square of side 2 at y = 0 that faces +Y.
    Plane,
    /// The Utah teapot, about 3.2 wide, standing on y = −1.
    Teapot,
    /// A chess pawn of height 2.
    Pawn,
}

impl Shape {
    /// The shape's polygons. `tessellation` counts the segments around a round shape, and the cells along
    /// an edge of the cube, the plane or one of the teapot's patches. It is clamped to the shape's range.
    pub fn mesh(self, tessellation: Option<u32>) -> Mesh {
        let range = self.tessellation_range();
        let n = tessellation.unwrap_or(self.default_tessellation()).clamp(*range.start(), *range.end());
        let mut mesh = Mesh::default();
        match self {
            Self::Sphere => revolution::sphere(&mut mesh, n),
            Self::Cube => cube(&mut mesh, n),
            Self::Torus => revolution::torus(&mut mesh, n),
            Self::Cylinder => revolution::cylinder(&mut mesh, n),
            Self::Cone => revolution::cone(&mut mesh, n),
            Self::Plane => square(&mut mesh, n, DVec3::ZERO, DVec3::X, DVec3::NEG_Z),
            Self::Teapot => teapot::teapot(&mut mesh, n),
            Self::Pawn => revolution::pawn(&mut mesh, n),
        }
        mesh
    }

    /// Whether it is a closed surface whose front faces all face outward. The teapot has gaps at its lid and its spout.
    pub fn is_solid(self) -> bool {
        !matches!(self, Self::Plane | Self::Teapot)
    }

    /// A tessellation that is fine enough for the silhouette to look round.
    pub fn default_tessellation(self) -> u32 {
        match self {
            Self::Cube | Self::Plane => 1,
            Self::Teapot => 12,
            Self::Sphere | Self::Torus | Self::Cylinder | Self::Cone | Self::Pawn => 64,
        }
    }

    /// The range goes from the coarsest mesh that is still a solid to one of one or two million triangles.
    fn tessellation_range(self) -> RangeInclusive<u32> {
        match self {
            Self::Cube => 1..=256,
            Self::Plane => 1..=1024,
            Self::Teapot => 2..=128,
            Self::Pawn => 3..=512,
            Self::Sphere | Self::Torus | Self::Cylinder | Self::Cone => 3..=1024,
        }
    }
}

fn cube(mesh: &mut Mesh, cells: u32) {
    use DVec3 as V;
    let sides = [(V::X, V::Y), (V::NEG_Z, V::Y), (V::NEG_X, V::Y), (V::Z, V::Y), (V::X, V::NEG_Z), (V::X, V::Z)];
    for (right, up) in sides {
        square(mesh, cells, right.cross(up), right, up);
    }
}

/// A square of side 2 that shows a whole texture.
fn square(mesh: &mut Mesh, cells: u32, center: DVec3, right: DVec3, up: DVec3) {
    add_grid(mesh, cells, cells, |u, v| SurfaceSample {
        position: center + (2.0 * u - 1.0) * right + (2.0 * v - 1.0) * up,
        normal: right.cross(up),
        uv: DVec2::new(u, v),
    });
}
