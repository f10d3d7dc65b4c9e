//! The rules that a valid scene follows, beyond the types of its values. `views::check` adds the rules for lessons and
//! comparisons.

use std::ops::RangeInclusive;

use glam::{DVec3, DVec4};

use super::tables::{Camera, Image, Light, LightKind, Lighting, Material, Object, Plane, Scene};
use crate::files::in_units;
use crate::format::KeyError;
use crate::math::{is_singular, normal_matrix};

/// The most light points in a scene. This many fit in the smallest uniform buffer that wgpu guarantees.
pub const MAX_LIGHT_POINTS: usize = 128;
pub const MAX_PLANES: usize = 16;
pub const MAX_OBJECTS: usize = 100_000;
/// The longest side of a picture. A square of this size just fits in one read-back buffer.
pub const MAX_PICTURE_SIDE: u32 = 8192;
pub const SHADOW_RESOLUTIONS: RangeInclusive<u32> = 16..=4096;
/// The width of the widest shadow filter, in texels.
pub const MAX_SHADOW_FILTER: u32 = 4;
const MAX_TESSELLATION: u32 = 1024;
/// The size of the largest shader that a user can give, as a file or in the scene.
pub const MAX_SHADER_BYTES: u64 = 1 << 20;

type CheckResult = Result<(), KeyError>;

fn require(holds: bool, key: &str, cause: impl std::fmt::Display) -> CheckResult {
    if holds { Ok(()) } else { Err(KeyError::new(key, cause.to_string())) }
}

fn require_direction(direction: DVec3, key: &str) -> CheckResult {
    require(direction.try_normalize().is_some(), key, "a direction cannot be zero")
}

fn check_each<T>(items: &[T], key: &str, check: impl Fn(&T) -> CheckResult) -> CheckResult {
    for (index, item) in items.iter().enumerate() {
        check(item).map_err(|error| error.under(index).under(key))?;
    }
    Ok(())
}

impl Scene {
    /// Returns the first error outside the lesson and the comparison. It does not read the files that the scene names.
    pub(super) fn check_without_figure(&self) -> CheckResult {
        check_image(&self.image).map_err(|error| error.under("image"))?;
        check_camera(&self.camera).map_err(|error| error.under("camera"))?;
        check_lighting(&self.lighting).map_err(|error| error.under("lighting"))?;
        require_direction(self.animation.axis, "animation.axis")?;
        require(self.animation.duration > 0.0, "animation.duration", "must be above 0")?;
        require(self.test.tolerance.is_none_or(|levels| levels <= 255), "test.tolerance", "must be from 0 to 255")?;
        require(
            self.objects.len() <= MAX_OBJECTS,
            "objects",
            format_args!("too many objects: the limit is {MAX_OBJECTS}"),
        )?;
        require(self.planes.len() <= MAX_PLANES, "planes", format_args!("too many planes: the limit is {MAX_PLANES}"))?;
        check_each(&self.lights, "lights", check_light)?;
        check_each(&self.objects, "objects", check_object)?;
        check_each(&self.planes, "planes", check_plane)?;
        let mut points = 0u64;
        for (index, light) in self.lights.iter().enumerate() {
            points = points.saturating_add(light.point_count());
            let key = format!("lights.{index}{}", if light.kind == LightKind::Area { ".grid" } else { "" });
            let cause =
                format_args!("too many lights: this makes {points} light points, and the limit is {MAX_LIGHT_POINTS}");
            require(points <= MAX_LIGHT_POINTS as u64, &key, cause)?;
        }
        Ok(())
    }
}

fn check_image(image: &Image) -> CheckResult {
    let [width, height] = image.size;
    require(width > 0 && height > 0, "size", format_args!("{width}x{height} has no pixels"))?;
    let cause = format_args!("{width}x{height} is too large: the limit is {MAX_PICTURE_SIDE} pixels a side");
    require(width.max(height) <= MAX_PICTURE_SIDE, "size", cause)?;
    require(matches!(image.samples, 1 | 4), "samples", "must be 1 or 4")
}

fn check_camera(camera: &Camera) -> CheckResult {
    require_direction(camera.seen_from, "seen_from")?;
    let to_eye = camera.eye.map_or(camera.seen_from, |eye| eye - camera.target.unwrap_or_default());
    let is_apart = to_eye.length() > camera.eye.unwrap_or_default().length() * 1e-14;
    require(
        is_apart && to_eye.try_normalize().is_some(),
        "eye",
        "the eye equals the target, so the camera looks nowhere",
    )?;
    require_direction(camera.up, "up")?;
    let is_up_along_view = camera.up.normalize().cross(to_eye.normalize()).length() < 1e-9;
    require(!is_up_along_view, "up", "up lies along the view; give an `up` that points across it")?;
    let given = [
        ("fov", camera.fov.is_some()),
        ("ortho_height", camera.ortho_height.is_some()),
        ("frustum", camera.frustum.is_some()),
    ];
    if let Some((second, _)) = given.iter().filter(|(_, given)| *given).nth(1) {
        return Err(KeyError::new(*second, "give only one of `fov`, `ortho_height` and `frustum`"));
    }
    require(camera.fov.is_none_or(|fov| fov > 1e-6 && fov < 180.0), "fov", "must be between 0 and 180 degrees")?;
    require(camera.ortho_height.is_none_or(|height| height > 0.0), "ortho_height", "must be above 0")?;
    let has_area = camera.frustum.is_none_or(|[left, right, bottom, top]| left < right && bottom < top);
    require(has_area, "frustum", "left must be below right, and bottom below top")?;
    if camera.ortho_height.is_none() {
        require(camera.near.is_none_or(|near| near > 0.0), "near", "must be above 0 in a perspective view")?;
        require(camera.far.is_none_or(|far| far > 0.0), "far", "must be above 0 in a perspective view")?;
    }
    match (camera.near, camera.far) {
        (Some(near), Some(far)) => require(near < far, "near", format_args!("near ({near}) must be below far ({far})")),
        _ => Ok(()),
    }
}

fn check_lighting(lighting: &Lighting) -> CheckResult {
    let cause = format_args!("must be from {} to {}", SHADOW_RESOLUTIONS.start(), SHADOW_RESOLUTIONS.end());
    require(SHADOW_RESOLUTIONS.contains(&lighting.shadow_resolution), "shadow_resolution", cause)?;
    require(lighting.shadow_bias >= 0.0, "shadow_bias", "must be 0 or more")?;
    require(lighting.shadow_slope_bias >= 0.0, "shadow_slope_bias", "must be 0 or more")?;
    let cause = format_args!("must be from 0 to {MAX_SHADOW_FILTER}");
    require(lighting.shadow_filter <= MAX_SHADOW_FILTER, "shadow_filter", cause)?;
    let Some(code) = &lighting.shader_code else { return Ok(()) };
    require(lighting.shader.is_none(), "shader_code", "give either `shader` or `shader_code`, not both")?;
    let cause = format_args!("the code is too long: the limit is {}", in_units(MAX_SHADER_BYTES));
    require(code.len() as u64 <= MAX_SHADER_BYTES, "shader_code", cause)
}

fn check_light(light: &Light) -> CheckResult {
    if light.kind == LightKind::Directional {
        return require_direction(light.position, "position");
    }
    require(light.attenuation.min_element() >= 0.0, "attenuation", "no factor may be negative")?;
    require(light.attenuation != DVec3::ZERO, "attenuation", "all three factors are zero, which divides by zero")?;
    match light.kind {
        LightKind::Spot => {
            require_direction(light.direction, "direction")?;
            require((0.0..=180.0).contains(&light.cutoff), "cutoff", "must be from 0 to 180 degrees")?;
            require(light.exponent >= 0.0, "exponent", "must be 0 or more")
        }
        LightKind::Area => require(!light.grid.contains(&0), "grid", "needs at least one cell each way"),
        _ => Ok(()),
    }
}

fn check_object(object: &Object) -> CheckResult {
    require(object.file.is_some() || object.mesh.is_some(), "", "needs a `file` or a `mesh`")?;
    require(object.file.is_none() || object.mesh.is_none(), "mesh", "give either `file` or `mesh`, not both")?;
    let tessellation = object.tessellation.is_none_or(|steps| (1..=MAX_TESSELLATION).contains(&steps));
    require(tessellation, "tessellation", format_args!("must be from 1 to {MAX_TESSELLATION}"))?;
    let matrix = object.placement();
    let key = if object.matrix.is_some() { "matrix" } else { "scale" };
    require(matrix.row(3) == DVec4::W, key, "not affine: the last row must be [0, 0, 0, 1]")?;
    let invertible = !is_singular(matrix) && normal_matrix(matrix).is_finite();
    require(invertible, key, "the matrix is singular: it flattens the object, so normals have no direction")?;
    for (material, key) in [(&object.material, "material"), (&object.back_material, "back_material")] {
        if let Some(material) = material {
            check_material(material).map_err(|error| error.under(key))?;
        }
    }
    Ok(())
}

fn check_plane(plane: &Plane) -> CheckResult {
    require_direction(plane.normal, "normal")?;
    require(plane.size > 1e-60, "size", "must be above 0")?;
    check_material(&plane.material).map_err(|error| error.under("material"))
}

fn check_material(material: &Material) -> CheckResult {
    require(material.shininess >= 0.0, "shininess", "must be 0 or more")?;
    let Material { reflectance, metallic, opacity, alpha_cutoff, .. } = *material;
    for (key, value) in
        [("reflectance", reflectance), ("metallic", metallic), ("opacity", opacity), ("alpha_cutoff", alpha_cutoff)]
    {
        require((0.0..=1.0).contains(&value), key, "must be from 0 to 1")?;
    }
    require(material.roughness >= 0.0, "roughness", "must be 0 or more")
}
