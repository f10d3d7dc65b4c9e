//! Dragging a specular highlight. A highlight appears where the view ray, reflected about the normal, points at the
//! light. So to put the highlight at another point, the light is moved onto the reflected ray of that point.

use egui::Pos2;
use glam::DVec3;

use super::handle::{DragHandle, DragMode, HandleShape};
use super::lights::{WorldLight, badge_color};
use super::pick::{RayHit, pick};
use super::projection::ScreenProjection;
use crate::scene::{ItemOwner, Light, LightKind, Lighting, Material, PreparedScene, SpecularModel, Term};
use crate::viewer::state::selection::Selection;

/// The pointer is on a light's highlight if the light is within this many degrees of the reflected ray. The angle is
/// small, so that a drag that is meant to orbit the camera seldom moves a light.
const MAX_GRAB_ANGLE: f64 = 9.0;

/// Below these, a highlight is too faint or too wide to be seen, so it cannot be grabbed.
const MIN_MATERIAL_SPECULAR: f64 = 0.05;
const MIN_LIGHT_SPECULAR: f64 = 0.15;
const MIN_SHININESS: f64 = 2.0;

/// Under GGX, a surface that is rougher than this shows no distinct highlight.
const MAX_GGX_ROUGHNESS: f64 = 0.8;

/// The direction in which a light must lie to put its highlight at `hit`.
pub fn mirror_direction(hit: RayHit, prepared: &PreparedScene, projection: &ScreenProjection) -> DVec3 {
    let toward_eye =
        if prepared.scene.lighting.local_viewer { projection.toward_eye(hit.point) } else { projection.axes()[2] };
    (-toward_eye).reflect(hit.normal)
}

/// The highlight under the pointer, as a handle.
pub fn under_pointer(pointer: Pos2, prepared: &PreparedScene, projection: &ScreenProjection) -> Option<DragHandle> {
    let hit = pick(prepared, projection.ray(pointer), |_| true)?;
    let item = &prepared.items[hit.item];
    if matches!(item.owner, ItemOwner::Plane(_)) || !has_highlight(&item.front, &prepared.scene.lighting) {
        return None;
    }
    let (index, _) =
        nearest_light(hit, prepared, projection, |light| light.specular.0.max_element() > MIN_LIGHT_SPECULAR)
            .filter(|&(_, angle)| angle < MAX_GRAB_ANGLE)?;
    Some(handle(index, hit, pointer, prepared))
}

fn has_highlight(material: &Material, lighting: &Lighting) -> bool {
    let has_specular_color = material.specular.0.max_element() > MIN_MATERIAL_SPECULAR;
    let is_shiny = match lighting.specular {
        SpecularModel::Phong | SpecularModel::Blinn => has_specular_color && material.shininess >= MIN_SHININESS,
        SpecularModel::CookTorrance => has_specular_color,
        SpecularModel::Ggx => material.roughness <= MAX_GGX_ROUGHNESS,
    };
    is_shiny && lighting.terms.contains(&Term::Specular)
}

/// The handle of the tool that places highlights. It moves the selected light, or else the light nearest to the
/// reflected ray.
pub fn at_any_surface_point(
    pointer: Pos2,
    selection: Selection,
    prepared: &PreparedScene,
    projection: &ScreenProjection,
) -> Option<DragHandle> {
    let hit = pick(prepared, projection.ray(pointer), |_| true)?;
    let index = match selection {
        Selection::Light(index) if index < prepared.scene.lights.len() => index,
        _ => nearest_light(hit, prepared, projection, |_| true)?.0,
    };
    Some(handle(index, hit, pointer, prepared))
}

fn handle(index: usize, hit: RayHit, pointer: Pos2, prepared: &PreparedScene) -> DragHandle {
    let light = &prepared.scene.lights[index];
    let distance = WorldLight::new(light, prepared).position.distance(hit.point);
    let mode = DragMode::Highlight { on: prepared.items[hit.item].owner, distance };
    DragHandle { owner: Selection::Light(index), mode, shape: HandleShape::Ring(pointer), color: badge_color(light) }
}

/// Returns the light that is nearest to the reflected ray, and its angle from that ray in degrees.
fn nearest_light(
    hit: RayHit,
    prepared: &PreparedScene,
    projection: &ScreenProjection,
    wanted: impl Fn(&Light) -> bool,
) -> Option<(usize, f64)> {
    let ray = mirror_direction(hit, prepared, projection);
    let lights = prepared.scene.lights.iter().enumerate().filter(|(_, light)| light.enabled && wanted(light));
    let angles = lights.map(|(index, light)| {
        let position = WorldLight::new(light, prepared).position;
        let toward = if light.kind == LightKind::Directional { position } else { position - hit.point };
        (index, toward.angle_between(ray).to_degrees())
    });
    angles.min_by(|a, b| a.1.total_cmp(&b.1))
}
