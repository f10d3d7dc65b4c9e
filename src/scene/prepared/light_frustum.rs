//! The view volume that one light point's shadow map covers.
//!
//! All points here are in the casters' space, in which the casters lie in the unit sphere.

use glam::{DMat3, DMat4, DVec2, DVec3, DVec4};

use crate::math::Bounds;
use crate::scene::tables::{Light, LightKind};

/// A perspective map that would be wider than this at a depth of 1 is too coarse, and a cube takes its place.
const MAX_PERSPECTIVE_WIDTH: f64 = 3.0;

/// The rays of a light that is this far away are all but parallel, and `f32` could not tell its depths apart.
const PARALLEL_DISTANCE: f64 = 1000.0;

/// The near and far planes stay about this far from the casters, so that rounding clips none of them.
const DEPTH_MARGIN: f64 = 0.02;

/// The least ratio of the near distance to the far one. Below it, a perspective map's depths lose too much precision.
const MIN_NEAR_TO_FAR: f64 = 1e-3;

/// The numbers are those of `shaders/shadow_maps.wgsl`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MapProjection {
    Parallel = 1,
    Perspective = 2,
    /// Six perspective maps: along +x, −x, +y, −y, +z and −z.
    Cube = 3,
}

/// What one light point's map shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LightFrustum {
    pub projection: MapProjection,
    /// The light's view matrix. The light looks along +z, so z is the depth.
    pub light_from_casters: DMat4,
    /// The square that the map covers. Under a perspective projection, it is measured at a depth of 1.
    pub center: DVec2,
    pub width: f64,
    pub near: f64,
    pub far: f64,
    pub first_layer: u32,
}

impl LightFrustum {
    /// The narrowest frustum that holds all of the `boxes` that a light point reaches. Each box is its eight corners.
    pub(super) fn around(boxes: &[[DVec3; 8]], light: &Light, position: DVec4, direction: DVec3) -> Self {
        let eye = position.truncate();
        if light.kind == LightKind::Directional || eye.length() > PARALLEL_DISTANCE {
            return Self::parallel(boxes.as_flattened(), -eye);
        }
        let cube = Self::cube(boxes, eye);
        let cone = (light.kind == LightKind::Spot && light.cutoff < 90.0).then(|| Self {
            projection: MapProjection::Perspective,
            light_from_casters: looking_along(direction, eye),
            width: 2.0 * light.cutoff.max(1e-3).to_radians().tan(),
            ..cube
        });
        let single_maps = [Self::perspective(boxes.as_flattened(), eye), cone].into_iter().flatten();
        single_maps
            .filter(|map| map.width <= MAX_PERSPECTIVE_WIDTH)
            .min_by(|a, b| a.width.total_cmp(&b.width))
            .unwrap_or(cube)
    }

    fn parallel(corners: &[DVec3], direction: DVec3) -> Self {
        let rotation = looking_along(direction, DVec3::ZERO);
        let bounds = bounds_of(corners.iter().map(|&corner| rotation.transform_point3(corner)));
        // Depths are counted from the near plane.
        let light_from_casters = DMat4::from_translation(DVec3::Z * (DEPTH_MARGIN - bounds.min.z)) * rotation;
        let far = bounds.max.z - bounds.min.z + 2.0 * DEPTH_MARGIN;
        Self::covering(bounds, MapProjection::Parallel, light_from_casters, [0.0, far])
    }

    /// `None` if a corner is beside the light or behind it.
    fn perspective(corners: &[DVec3], eye: DVec3) -> Option<Self> {
        let light_from_casters = looking_along(-eye, eye);
        let in_light_space = || corners.iter().map(|&corner| light_from_casters.transform_point3(corner));
        let depths = bounds_of(in_light_space());
        if depths.min.z < MIN_NEAR_TO_FAR * depths.max.z {
            return None;
        }
        let gap = DEPTH_MARGIN * depths.min.z.min(1.0);
        let window = bounds_of(in_light_space().map(|corner| corner / corner.z));
        Some(Self::covering(
            window,
            MapProjection::Perspective,
            light_from_casters,
            [depths.min.z - gap, depths.max.z + gap],
        ))
    }

    fn cube(boxes: &[[DVec3; 8]], eye: DVec3) -> Self {
        let far =
            (1.0 + DEPTH_MARGIN) * boxes.as_flattened().iter().map(|corner| corner.distance(eye)).fold(0.0, f64::max);
        let distances = boxes.iter().map(|&corners| bounds_of(corners)).map(|b| eye.clamp(b.min, b.max).distance(eye));
        // A caster in the corner of a face has a depth of only about half its distance.
        let near = (0.4 * distances.fold(far, f64::min)).max(MIN_NEAR_TO_FAR * far);
        let face = Bounds { min: DVec3::NEG_ONE, max: DVec3::ONE };
        Self::covering(face, MapProjection::Cube, DMat4::from_translation(-eye), [near, far])
    }

    /// A map of the square around the x and y of `window`.
    fn covering(window: Bounds, projection: MapProjection, light_from_casters: DMat4, [near, far]: [f64; 2]) -> Self {
        let width = (window.max - window.min).truncate().max_element().max(1e-9);
        Self { projection, light_from_casters, center: window.center().truncate(), width, near, far, first_layer: 0 }
    }

    pub(super) fn map_count(&self) -> u32 {
        self.faces().len() as u32
    }

    /// For each of its maps, the light's axes that become that map's x, y and depth. The shader's `along_face` agrees.
    fn faces(&self) -> &'static [[DVec3; 3]] {
        const FACES: [[DVec3; 3]; 6] = [
            [DVec3::Y, DVec3::Z, DVec3::X],
            [DVec3::Y, DVec3::Z, DVec3::NEG_X],
            [DVec3::Z, DVec3::X, DVec3::Y],
            [DVec3::Z, DVec3::X, DVec3::NEG_Y],
            [DVec3::X, DVec3::Y, DVec3::Z],
            [DVec3::X, DVec3::Y, DVec3::NEG_Z],
        ];
        if self.projection == MapProjection::Cube { &FACES } else { &FACES[4..5] }
    }

    /// For each of its maps, the matrix from the casters' space to clip space.
    pub fn map_matrices(&self) -> impl Iterator<Item = DMat4> {
        let Self { center, width, near, far, .. } = *self;
        let (w, depth) = match self.projection {
            MapProjection::Parallel => (DVec4::W, (DVec4::Z - near * DVec4::W) / (far - near)),
            _ => (DVec4::Z, (DVec4::Z - near * DVec4::W) * far / (far - near)),
        };
        // The rows of a texture run the other way than y in clip space.
        let x = (DVec4::X - center.x * w) * 2.0 / width;
        let y = (DVec4::Y - center.y * w) * -2.0 / width;
        let projection = DMat4::from_cols(x, y, depth, w).transpose();
        self.faces().iter().map(move |&axes| projection * with_rows(axes) * self.light_from_casters)
    }
}

/// The view matrix of a light at `eye`, for which `direction` is +z.
fn looking_along(direction: DVec3, eye: DVec3) -> DMat4 {
    let z = direction.normalize_or(DVec3::NEG_Y);
    let x = DVec3::Y.cross(z).normalize_or(DVec3::X);
    with_rows([x, z.cross(x), z]) * DMat4::from_translation(-eye)
}

fn with_rows([x, y, z]: [DVec3; 3]) -> DMat4 {
    DMat4::from_mat3(DMat3::from_cols(x, y, z).transpose())
}

fn bounds_of(corners: impl IntoIterator<Item = DVec3>) -> Bounds {
    Bounds::around(corners).expect("there is a caster, and it has corners")
}
