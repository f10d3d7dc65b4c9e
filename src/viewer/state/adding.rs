//! Adding lights, objects and planes to a scene.

use glam::DVec3;

use super::rounding::round_to_scale;
use super::selection::Selection;
use crate::format::{Color, Scale};
use crate::mesh::Shape;
use crate::scene::{ColorMaterial, Light, LightKind, Material, Object, Plane, PreparedScene, Scene};
use crate::viewer::commands::NewItem;

/// The name of the plane that [`NewItem::Plane`] would add.
pub fn next_plane_name(scene: &Scene) -> &'static str {
    plane_name(scene.planes.is_empty())
}

fn plane_name(is_floor: bool) -> &'static str {
    if is_floor { "Floor" } else { "Wall" }
}

/// New shapes take these materials in turn.
const SHAPE_MATERIALS: [&str; 5] = ["pearl", "copper", "turquoise", "red-plastic", "gold"];

/// Adds `item` at a useful position, whatever the scene's units and up direction, and returns it as a selection.
pub fn add(item: NewItem, scene: &mut Scene, prepared: &PreparedScene) -> Selection {
    let layout = SceneLayout::new(scene, prepared);
    match item {
        NewItem::Light(kind) => {
            scene.lights.push(new_light(kind, scene, &layout));
            Selection::Light(scene.lights.len() - 1)
        }
        NewItem::Shape(shape) => {
            scene.objects.push(new_shape(shape, scene, &layout));
            Selection::Object(scene.objects.len() - 1)
        }
        NewItem::Model(file) => {
            // It gets the repairs and the vertex colours that it would have if it were opened on its own.
            let color_material = Some(ColorMaterial::AmbientAndDiffuse);
            scene.objects.push(Object { file: Some(file), repair: true, color_material, ..Object::default() });
            Selection::Object(scene.objects.len() - 1)
        }
        NewItem::Plane => {
            scene.planes.push(new_plane(scene.planes.is_empty(), scene, &layout));
            Selection::Plane(scene.planes.len() - 1)
        }
    }
}

/// Puts a floor under the objects, on which they throw their shadows, or takes the floor away again.
pub fn toggle_floor(scene: &mut Scene, prepared: &PreparedScene) {
    let layout = SceneLayout::new(scene, prepared);
    // A floor that was added before the up axis changed no longer faces up, so it is recognised by its name.
    let is_floor =
        |plane: &Plane| plane.normal.normalize_or_zero().dot(layout.up) > 0.999 || plane.name == plane_name(true);
    match scene.planes.iter().position(is_floor) {
        Some(floor) => drop(scene.planes.remove(floor)),
        None => scene.planes.push(new_plane(true, scene, &layout)),
    }
}

/// The bounding box of the scene's objects, and the directions as the user sees them, in world space.
struct SceneLayout {
    center: DVec3,
    radius: f64,
    half_size: DVec3,
    /// The point under the centre, level with the bottom of the box.
    ground: DVec3,
    right: DVec3,
    up: DVec3,
    front: DVec3,
}

impl SceneLayout {
    fn new(scene: &Scene, prepared: &PreparedScene) -> Self {
        let bounds = prepared.subject;
        let up = scene.camera.up.normalize_or(DVec3::Y);
        let right = prepared.view.view_from_world.row(0).truncate();
        let half_size = (bounds.max - bounds.min) / 2.0;
        Self {
            center: bounds.center(),
            radius: if bounds.radius() > 0.0 { bounds.radius() } else { 1.0 },
            half_size,
            ground: bounds.center() - up * half_size.dot(up.abs()),
            right,
            up,
            front: right.cross(up),
        }
    }
}

/// Each new light comes from a different side, so that it does not hide the previous one.
fn new_light(kind: LightKind, scene: &Scene, layout: &SceneLayout) -> Light {
    let SceneLayout { center, radius, right, up, front, .. } = *layout;
    let azimuth = 0.7 - 1.3 * scene.lights.len() as f64;
    let toward = (right * azimuth.sin() + front * azimuth.cos().abs() + up * 1.1).normalize();
    let side = toward.cross(up).normalize_or(right);
    let mut light = Light { kind, diffuse: Color::grey(0.6), specular: Color::grey(0.6), ..Light::default() };
    light.position = round_to_scale(center + toward * radius * 1.6, radius * 10.0);
    aim_new_light(&mut light, toward, side, radius);
    light
}

/// A new shape rests on the ground, to the right of the existing objects.
fn new_shape(shape: Shape, scene: &Scene, layout: &SceneLayout) -> Object {
    let SceneLayout { radius, half_size, ground, right, up, .. } = *layout;
    let material = Material::preset(SHAPE_MATERIALS[scene.objects.len() % SHAPE_MATERIALS.len()]).ok();
    let mut object = Object { mesh: Some(shape), material, ..Object::default() };
    if !scene.objects.is_empty() {
        let size =
            round_to_scale(DVec3::splat(half_size.dot(up.abs()).clamp(radius / 8.0, radius / 2.0)), radius * 10.0);
        object.scale = Scale(size);
        object.translate =
            round_to_scale(ground + up * size.x + right * (half_size.dot(right.abs()) + size.x * 1.3), radius);
    }
    if up.z > 0.9 {
        object.rotate.x = 90.0;
    }
    object
}

/// A floor under the objects, or a wall behind them.
fn new_plane(is_floor: bool, scene: &Scene, layout: &SceneLayout) -> Plane {
    let SceneLayout { center, radius, ground, up, front, .. } = *layout;
    let (center, normal) = if is_floor {
        (ground, up)
    } else {
        let axis = DVec3::AXES[front.abs().max_position()];
        // Adding zero turns −0 into 0.
        let normal = axis * axis.dot(front).signum() + 0.0;
        (center - normal * radius * 1.5, normal)
    };
    // It is bluish, so that a grey model stands out from it.
    let color = Color(round_to_scale(scene.image.encoding.decode(DVec3::new(0.45, 0.52, 0.62)), 1.0));
    Plane {
        name: plane_name(is_floor).to_owned(),
        center: round_to_scale(center, radius),
        normal,
        size: round_to_scale(DVec3::splat(radius * 6.0), radius * 100.0).x,
        material: Material { ambient: color, diffuse: color, ..Material::default() },
        ..Plane::default()
    }
}

fn aim_new_light(light: &mut Light, toward: DVec3, side: DVec3, radius: f64) {
    match light.kind {
        LightKind::Directional => light.position = round_to_scale(toward, 10.0),
        LightKind::Point => {}
        LightKind::Spot => {
            light.direction = round_to_scale(-toward, 10.0);
            light.exponent = 8.0;
        }
        LightKind::Area => {
            light.edges = [side, side.cross(toward)].map(|edge| round_to_scale(edge * radius * 0.5, radius * 10.0))
        }
    }
}
